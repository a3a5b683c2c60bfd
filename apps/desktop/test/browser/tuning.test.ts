import { expect, test } from 'vitest';
import { decibels, groupDelay, simulate, vswr } from '@castellan/core';
import { parseDesign, writeTouchstone } from '@castellan/io';
import { estimateYield } from '@castellan/synthesis';
import { downloaded, example, saved, soon, useApp } from './harness';

const openApp = useApp();
const FILTER = parseDesign(example('wr90-filter.json'));
const pathOf = (app, label) => app.page.locator(`[data-trace="${label}"]`).getAttribute('d');
const reading = async (app, label) =>
  Number((await app.page.locator(`[data-reading="${label}"]`).innerText()).replace('−', '-'));

test('the response follows a drag, which is one step to undo', async () => {
  const app = await openApp();
  await app.show('Structure');
  await app.button('Link the halves').click();
  await app.button('Freeze the response').click();
  const before = await pathOf(app, 'S11');
  const moveTo = await app.grab('Section 4 width');
  for (let pixels = 4; pixels <= 24; pixels += 2) await moveTo(pixels);
  await soon(() => pathOf(app, 'S11')).not.toBe(before);
  await app.page.mouse.up();
  expect(Number(await app.field('Section 8 width').inputValue())).toBeCloseTo(
    FILTER.sections[3].width * 1e3 + 0.21,
    6,
  );
  expect(await pathOf(app, 'S11 frozen 1')).toBe(before);

  // The last of many quick requests is the one that stays on screen.
  const dragged = parseDesign(JSON.stringify(await saved(app)));
  await app.type('Marker 1', '10');
  expect(await app.figure('M1 S11')).toBeCloseTo(
    decibels(simulate(dragged, { frequencies: [10e9] }), 1, 1)[0],
    1,
  );
  await app.button('Undo').click();
  await soon(() => pathOf(app, 'S11')).toBe(before);
  expect(await app.button('Undo').isDisabled()).toBe(true);
});

test('a refused entry is explained beside its field, and the last result stays', async () => {
  const app = await openApp();
  await app.show('Structure');
  const before = await pathOf(app, 'S21');
  const row = app.page.getByRole('group', { name: 'Section 2', exact: true });
  for (const [name, text, reason] of [
    ['width', '-3', /greater than 0/],
    ['width', '3 GHz', /not a unit here/],
    ['width', 'wide', /Type a number/],
    ['offset', '40', /overlap/],
  ]) {
    await app.type(`Section 2 ${name}`, text);
    expect(await row.getByRole('alert').innerText()).toMatch(reason);
    await app.page.keyboard.press('Escape');
  }
  expect(await pathOf(app, 'S21')).toBe(before);
  expect(await app.button('Undo').isDisabled()).toBe(true);

  await app.field('Section 2 length').press('Shift+ArrowUp');
  expect(await app.field('Section 2 length').inputValue()).toBe('2.01');
  await app.page.keyboard.press('PageDown');
  expect(await app.page.locator('.sections[aria-current="true"]').getAttribute('aria-label')).toBe(
    'Section 3',
  );
});

test('each display reads what the library gives, and saves as SVG, PNG and CSV', async () => {
  const app = await openApp();
  const network = simulate(FILTER);
  const at = network.frequencies.findIndex((hertz) => hertz === 10.05e9);
  await app.type('Marker 1', '10.05');
  await app.button('Delay').click();
  expect(await reading(app, 'S21')).toBeCloseTo(groupDelay(network, 2, 1)[at] * 1e9, 2);
  await app.button('VSWR').click();
  expect(await reading(app, 'S11')).toBeCloseTo(vswr(network)[at], 2);
  await app.button('Smith').click();
  expect(await app.page.locator('[data-reading="S11"]').innerText()).toMatch(/^z = [01]\.\d+ [+−] j0\.\d+$/);
  await app.button('Magnitude').click();

  const save = async (format) => {
    await app.button('Save plot').click();
    return downloaded(app, () => app.page.getByRole('menuitem', { name: `Save as ${format}` }).click());
  };
  const rows = (await save('CSV')).text.trim().split('\r\n');
  expect(rows[0]).toBe('Frequency (GHz),S11 (dB),S21 (dB)');
  expect(rows).toHaveLength(network.frequencies.length + 1);
  expect(Number(rows[at + 1].split(',')[1])).toBeCloseTo(decibels(network, 1, 1)[at], 6);
  const { text } = await save('SVG');
  for (const part of ['Frequency (GHz)', 'Magnitude (dB)', '>10.2<', 'data-trace="S21"', '>S21 −0.0'])
    expect(text).toContain(part);
  expect(text).not.toContain('var(--');
  const { bytes } = await save('PNG');
  expect([bytes.subarray(1, 4).toString(), bytes.readUInt32BE(16)]).toEqual(['PNG', 1200]);

  const ticks = async () =>
    (await app.page.locator('.recharts-xAxis-tick-labels text').allTextContents()).map(Number);
  await app.page.getByRole('application', { name: 'Response plot' }).press('+');
  await soon(async () => Math.min(...(await ticks()))).toBeGreaterThan(9.5);
  await app.button('Reset zoom').click();
  await soon(async () => Math.min(...(await ticks()))).toBe(9);
});

test('a one-point notch in a 100,001-point measurement is drawn to its full depth', async () => {
  const frequencies = Float64Array.from({ length: 100_001 }, (_, i) => 9e9 + 2e4 * i);
  const s = new Float64Array(8 * frequencies.length).fill(Math.SQRT1_2 / 10);
  const notches = [7, 33_333, 50_001, 99_990];
  for (const point of notches) s.fill(Math.SQRT1_2 / 1e4, 8 * point, 8 * point + 8);
  const app = await openApp();
  await app.open({ name: 'synthetic.s2p', content: writeTouchstone({ ports: 2, frequencies, s }) });
  await app.page.locator('[data-trace="S21 measurement"]').waitFor();
  const heights = (await pathOf(app, 'S21 measurement'))
    .slice(1)
    .split('L')
    .map((point) => Number(point.split(',')[1]));
  expect(heights.length).toBeLessThan(1300);
  const deepest = Math.max(...heights);
  expect(heights.filter((height) => height === deepest)).toHaveLength(notches.length);
  expect(deepest - Math.min(...heights)).toBeGreaterThan(100);
});

test('the optimiser meets the mask on a machining grid, and yield agrees with the library', async () => {
  const app = await openApp();
  await app.open({ name: 'untuned.json', content: example('wr90-untuned.json') });
  await app.page.locator('[data-verdict="fail"]').first().waitFor();
  await app.show('Optimise');
  await app.type('Round to a machining grid', '5 um');
  await app.button('Optimise', '.panel').click();
  await app.page.getByText('The mask is met').waitFor();

  await app.show('Yield');
  await app.type('Every cut dimension ±', '15 um');
  await app.button('Set all tolerances').click();
  await app.type('Trials', '200');
  await app.type('Ease the mask by', '2');
  await app.type('Common bias ±', '3 um');
  await app.button('Estimate yield').click();
  await app.page.getByText('Margin lost to each tolerance').waitFor();
  const file = await saved(app);
  for (const { width } of file.sections)
    expect(Math.abs(width * 200 - Math.round(width * 200))).toBeLessThan(1e-6);
  const { passed } = estimateYield(parseDesign(JSON.stringify(file)), { trials: 200, relax: 2, bias: 3e-6 });
  expect(passed).toBeGreaterThan(0);
  expect(await app.figure('Passed')).toBe(passed);
  await app.page.getByText('Bias', { exact: true }).waitFor();

  // A long run shows its progress, and keeps its trials so far when it is stopped.
  await app.type('Trials', '200000');
  await app.button('Estimate yield').click();
  await app.page.locator('[data-fact="Not yet run"]').waitFor();
  await app.button('Stop').click();
  await app.button('Estimate yield').waitFor();
  expect(await app.figure('Not yet run')).toBeGreaterThan(100_000);
});

test('a drag that is cut short by a change of workspace still ends its step', async () => {
  const app = await openApp();
  await app.show('Structure');
  const moveTo = await app.grab('Section 4 width');
  await moveTo(20);
  await app.page.keyboard.press('ControlOrMeta+4');
  await app.page.mouse.up();
  await app.choose('Metal', 'Copper');
  await app.button('Undo').click();
  const file = await saved(app);
  expect(file.wallConductivity).toBeUndefined();
  expect(file.sections[3].width).toBeGreaterThan(FILTER.sections[3].width * 1e3);
});
