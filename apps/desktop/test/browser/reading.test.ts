import { expect, test } from 'vitest';
import { workbookOf } from '../../../../tools/testing/workbook';
import { example, saved, soon, useApp } from './harness';

const openApp = useApp();

async function expectReading(app, name, text) {
  await app.type('Marker 1', '10');
  await soon(() => app.page.locator(`[data-reading="${name}"]`).innerText()).toBe(text);
}

async function answer(app, question, label, choice, button = 'Import') {
  if (question) await app.button(question).click();
  await app.choose(label, choice);
  await app.button(button, 'dialog').click();
}

test('number fields take sums, with units', async () => {
  const app = await openApp();
  await app.show('Structure');
  for (const [typed, shown] of [
    ['10+0.1', '10.1'],
    ['2*3mm', '6'],
    ['0.4in-0.2mm', '9.96'],
  ]) {
    await app.type('Height', typed);
    await soon(() => app.field('Height').inputValue()).toBe(shown);
  }
  await app.type('Height', '1/0');
  expect(await app.page.locator('.field-error').innerText()).toBe('This divides by zero.');
  await app.field('Height').press('Escape');
  expect((await saved(app)).height).toBe(9.96);
});

test('a sheet, its columns and a sweep are asked for in turn, and the design reopens without them', async () => {
  const app = await openApp();
  // Long enough that the zip library would start a worker for it, which the page's policy forbids.
  const sweep = (gap) =>
    Array.from({ length: 4001 }, (_, i) => [gap, 8000 + i, -gap - Math.floor(Math.abs(i - 2000) / 64)]);
  const content = workbookOf({ Old: [[1, 2]], New: [['gap', 'x', 'y'], ...sweep(4), ...sweep(5)] });
  await app.open({ name: 'runs.xlsx', content });
  await answer(app, 'Choose a sheet…', 'Sheet', 'New');
  await app.field('Columns').fill('gap (mm),Freq(MHz)');
  await app.button('Import', 'dialog').click();
  await soon(() => app.page.locator('dialog').innerText()).toMatch(
    /must name a frequency and an S-parameter/,
  );
  await app.field('Columns').fill('gap (mm),Freq(MHz),S21(dB)');
  await app.button('Import', 'dialog').click();
  await answer(app, undefined, 'Sweep', 'gap=5mm');
  await expectReading(app, 'S21 measurement', '−5.00');
  expect(await app.page.locator('.notice').count()).toBe(0);

  const design = JSON.stringify(await saved(app));
  await app.page.close();
  const reopened = await openApp();
  await reopened.open({ name: 'a.json', content: design });
  await expectReading(reopened, 'S21 measurement', '−5.00');
});

test('a design whose encoding is in doubt opens in the one chosen, and is saved as Unicode', async () => {
  const app = await openApp();
  const text = JSON.stringify({
    ...JSON.parse(example('step-centred.json')),
    description: undefined,
    name: '\xb4\xeb\xbf\xaa\xc7\xca\xc5\xcd',
  });
  await app.open({ name: 'korean.json', content: Buffer.from(text, 'latin1') });
  await app.button('Choose the encoding…').click();
  await app.choose('Encoding', 'Korean (euc-kr)');
  expect(await app.page.locator('dialog pre').innerText()).toContain('대역필터');
  await app.button('Open', 'dialog').click();
  await soon(() => app.page.title()).toMatch(/korean|대역필터/);
  expect((await saved(app)).name).toBe('대역필터');
});

const onePort = (level, comment = '') =>
  `${comment}# GHz S DB R 50\n9.5 -41 10\n10 ${level} 20\n10.5 -42 30\n`;

test('a one-port file that says it holds S21 can be read so', async () => {
  const app = await openApp();
  await app.open({ name: 'trace.s1p', content: onePort(-1.5, '! Measurement: S21\n') });
  await app.button('Read it as S21').click();
  await expectReading(app, 'S21 measurement', '−1.50');
  expect((await saved(app)).measurements).toHaveLength(1);
});

test('traces that were saved apart are joined', async () => {
  const app = await openApp();
  await app.open(
    { name: 'match.s1p', content: onePort(-21) },
    { name: 'through.s1p', content: onePort(-1.5) },
  );
  await app.page.getByText('Join with another file').click();
  await app.button('Join').click();
  await soon(() => app.page.locator('.notice').innerText()).toMatch(/both hold S11/);
  await app.choose('This file holds', 'S21');
  await app.button('Join').click();
  await expectReading(app, 'S21 measurement 3', '−1.50');
  await expectReading(app, 'S11 measurement 3', '−21.00');
});
