/** The measurements here are synthetic. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { evenlySpaced } from '@castellan/core';
import { writeTouchstone } from '@castellan/io';
import { matrixResponse, synthesizeMatrix } from '@castellan/synthesis';
import { scratchFolder } from '@castellan/testing';
import { serveApp } from '../../../../tools/testing/app';
import { soon, useApp } from './harness';

const openApp = useApp();
const SHOTS = process.env.CASTELLAN_SCREENSHOTS;
const shoot = ({ page }, name) => SHOTS && page.screenshot({ path: join(SHOTS, `${name}.png`) });

const SPECIFICATION = JSON.stringify({
  format: 'castellan-spec/1',
  guide: 'WR-90',
  passband: { start: 9.9, stop: 10.1 },
  returnLoss: 22,
  order: 5,
  zeros: [10.2],
  coupling: { kind: 'iris', thickness: 2 },
});

/** The specified filter, with resonator 3 high by this many half bandwidths, which are 100 MHz. */
function sweepWith(detuning) {
  const filter = synthesizeMatrix({
    passband: { start: 9.9e9, stop: 10.1e9 },
    returnLoss: 22,
    order: 5,
    zeros: [10.2e9],
  });
  const matrix = filter.matrix.map((row) => [...row]);
  matrix[3][3] -= detuning;
  matrix[1][2] = matrix[2][1] *= 0.97;
  return writeTouchstone(
    matrixResponse({ ...filter, matrix, unloadedQ: 4000 }, evenlySpaced(9.6e9, 10.4e9, 401)),
  );
}

const barOf = ({ page }, name) => page.locator(`[data-deviation="${name}"]`).innerText();

test('zeros are typed, dragged and placed, and the matrix follows in each form', async () => {
  const app = await openApp();
  const { page } = app;
  const couplings = () =>
    page.locator('[data-coupling]').evaluateAll((all) => all.map((line) => line.dataset.coupling));
  await app.open({ name: 'specification.json', content: SPECIFICATION });
  await app.button('Zero').click();
  await app.type('Zero 2', '9.75');
  await app.choose('Form', 'Triplets');
  await soon(couplings).toEqual(['S–1', '1–2', '1–3', '2–3', '3–4', '3–5', '4–5', '5–L']);
  expect(await page.getByRole('table', { name: 'Coupling matrix' }).locator('tbody tr').count()).toBe(7);

  const { x, y, width } = await page.getByRole('slider', { name: 'Zero 1' }).boundingBox();
  await page.mouse.move(x + width / 2, y + 50);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 30, y + 50, { steps: 3 });
  const dragged = await page.getByRole('slider', { name: 'Zero 1' }).boundingBox();
  expect(Math.abs(dragged.x - x - 30)).toBeLessThan(2);
  await page.mouse.up();
  expect(Number(await app.field('Zero 1').inputValue())).toBeGreaterThan(10.23);
  await shoot(app, 'zeros-triplets');
  await app.choose('Form', 'Transversal');
  await shoot(app, 'zeros-transversal');

  await app.choose('Form', 'Folded');
  for (const name of ['Remove zero 2', 'Remove zero 1', 'Rejection point']) await app.button(name).click();
  await app.type('Rejection 1 frequency', '10.15');
  await app.type('Rejection 1 stop', '10.5');
  await app.type('Rejection 1 attenuation', '60');
  await app.type('Zeros to place, at most', '2');
  await app.type('Order', '');
  await soon(() => page.getByRole('slider', { name: /^Zero/ }).count()).toBe(2);
  expect(await page.locator('[data-limit="fail"]').count()).toBe(0);
  await shoot(app, 'zeros-placed');
});

test('a filter with a zero is synthesised in the layout that is chosen', async () => {
  const app = await openApp();
  await app.open({ name: 'specification.json', content: SPECIFICATION });
  await app.choose('Layout', 'Folded');
  await shoot(app, 'zeros-layout');
  await app.button('Synthesise').click();
  await app.page.getByText('Order 5, folded, meets the specification.').waitFor({ timeout: 90_000 });
  expect(await app.page.getByText(/^10\.2\d* GHz \/ 10\.20* GHz$/).count()).toBe(1);
  await shoot(app, 'zeros-folded');
});

test('a file from the command line is extracted again when it changes, and a broken one is not taken', async () => {
  const [specification, sweep] = ['specification.json', 'bench.s2p'].map((name) =>
    join(scratchFolder(), name),
  );
  writeFileSync(specification, SPECIFICATION);
  writeFileSync(sweep, sweepWith(0.12));
  const server = await serveApp(specification, sweep);
  onTestFinished(async () => void (await server.stop()));
  const app = await openApp({ url: server.url });
  await app.button('Coupling matrix').click();
  expect(await barOf(app, 'resonator 3')).toContain('12 MHz high');
  expect(await barOf(app, 'coupling 1–2')).toContain('3% weak');
  await app.page.locator('[data-trace="S21 extracted"]').waitFor();
  await shoot(app, 'extraction-bars');

  writeFileSync(sweep, sweepWith(-0.04));
  await soon(() => barOf(app, 'resonator 3')).toContain('4 MHz low');
  writeFileSync(sweep, '# GHz S RI R 50\n9.6 0.1');
  await app.page.getByText('The file was not reloaded').waitFor();
  expect(await barOf(app, 'resonator 3')).toContain('4 MHz low');

  await app.page.getByLabel('Tune to the filter in Specify').uncheck();
  await app.type('Resonators', '4');
  await app.page.getByText('Order 4 does not fit the data').waitFor();
  await shoot(app, 'extraction-misfit');
});

test('a file picked with a handle is followed too', async () => {
  const write = ({ page }, text) =>
    page.evaluate(async (content) => {
      const handle = await (
        await navigator.storage.getDirectory()
      ).getFileHandle('bench.s2p', { create: true });
      const stream = await handle.createWritable();
      await stream.write(content);
      await stream.close();
      window.showOpenFilePicker = async () => [handle];
    }, text);
  const app = await openApp();
  await app.open({ name: 'specification.json', content: SPECIFICATION });
  await app.field('Zero 1').waitFor();
  await app.open({ name: 'bench.s2p', content: sweepWith(0.12) });
  await app.button('Coupling matrix').click();
  await write(app, sweepWith(0.08));
  await app.button('Reload from…').click();
  await soon(() => barOf(app, 'resonator 3')).toContain('8 MHz high');
  await write(app, sweepWith(0.02));
  await soon(() => barOf(app, 'resonator 3')).toContain('2 MHz high');
  expect(await app.page.locator('.grid-row.measurement').count()).toBe(1);
});
