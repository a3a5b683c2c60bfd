/** Nothing that was worked out for another design, or with other settings, may look current. */
import { expect, test } from 'vitest';
import { example, holdWork, releaseWork, soon, useApp, withHeldWork } from './harness';

const openApp = useApp();
const markOn = (app, name) => app.page.locator(`[aria-label="${name}"] .stale-mark`).first();
const marks = (app) => app.page.locator('.stale-mark:visible').count();
const isGreen = (locator) =>
  locator.evaluate((element) => {
    const [red, green, blue] = getComputedStyle(element).color.match(/\d+/g).map(Number);
    return green > red + 20 && green > blue + 20;
  });

test('during the long solve of 2,000 wires, the verdict, the curves and the field are stale', async () => {
  const app = await openApp();
  const verdict = app.page.locator('[aria-label="Mask"] header [data-verdict="pass"]');
  await app.page.locator('.colour-scale').waitFor();
  expect([await isGreen(verdict), await marks(app)]).toEqual([true, 0]);
  await app.show('Structure');
  await app.field('Section 5 width').click();
  await app.button('Wire lattice').click();
  for (const [name, text] of Object.entries({ radius: '20 um', spacing: '0.45', rows: '40', columns: '50' }))
    await app.type(`Lattice ${name}`, text);
  await app.button('Add the wires').click();
  for (const part of ['Mask', 'Filter figures', 'Markers', 'Response', 'Structure view'])
    await markOn(app, part).waitFor();
  expect(await isGreen(verdict)).toBe(false);
  await app.button('Freeze the response').click();
  await app.page.getByText('The response was not frozen').waitFor();

  await app.button('Undo').click();
  await app.button('Guide').click();
  await soon(() => marks(app)).toBe(0);
  expect(await isGreen(verdict)).toBe(true);
});

test('a comparison and a study are stale until they are renewed', async () => {
  const app = await openApp({ prepare: withHeldWork });
  await app.show('Measure');
  await app.button('wr90-filter-synthetic.s2p').click();
  await app.page.locator('[data-trace="ΔS21"]').waitFor();
  await holdWork(app);
  await app.choose('Tolerance', '1e−3');
  for (const part of ['Measured less simulated', 'Response']) await markOn(app, part).waitFor();
  await releaseWork(app);
  await soon(() => marks(app)).toBe(0);

  await app.show('Studies');
  await app.page.locator('.study [data-trace]').first().waitFor();
  await holdWork(app);
  await app.type('Responses', '3');
  await app.page.locator('.study .stale-mark').first().waitFor();
  await releaseWork(app);
  await soon(() => marks(app)).toBe(0);
  await app.type('From', '-1');
  await app.page.getByRole('alert').waitFor();
  await app.page.locator('.study .stale-mark').first().waitFor();
});

test("a job's result is stale while its settings or its design are others", async () => {
  const app = await openApp();
  await app.show('Optimise');
  await app.type('Stop at a margin of', '0');
  await app.button('Optimise', '.panel').click();
  await app.page.getByText('The mask is met').waitFor();
  await app.type('Stop at a margin of', '1');
  await markOn(app, 'Optimiser').waitFor();

  await app.show('Yield');
  await app.button('Set all tolerances').click();
  await app.type('Trials', '20');
  await app.button('Estimate yield').click();
  await app.page.locator('.ranked').first().waitFor();
  expect(await marks(app)).toBe(0);
  for (const [name, other, own] of [
    ['Trials', '30', '20'],
    ['Seed', '2', '1'],
    ['Ease the mask by', '1', '0'],
  ]) {
    await app.type(name, other);
    await markOn(app, 'Yield results').waitFor();
    await app.type(name, own);
    await soon(() => marks(app)).toBe(0);
  }
  await app.type('Section 2 width tolerance', '0.02');
  await app.page.getByText('The design has changed since this run.').waitFor();
  await markOn(app, 'Response envelope').waitFor();
});

test("synthesis's banner goes stale with an edit, and its report with the specification", async () => {
  const app = await openApp();
  await app.show('Specify');
  await app.type('Order', '2');
  await app.type('Passband start', '5');
  await markOn(app, 'Prototype').waitFor();
  await app.type('Passband start', '9.9');
  // This lies in the next passband.
  await app.button('Rejection point').click();
  await app.type('Rejection 1 frequency', '15.5');
  await app.button('Synthesise').click();
  const banner = app.page.locator('.notice', { hasText: 'This design misses its specification' });
  await banner.waitFor();
  expect(await banner.locator('.stale-mark').count()).toBe(0);
  await app.type('Height', '9');
  await banner.locator('.stale-mark').waitFor();
  await app.button('Undo').click();
  await soon(() => marks(app)).toBe(0);

  await app.show('Specify');
  await app.type('Return loss', '15');
  await app.show('Structure');
  await markOn(app, 'Synthesis').waitFor();
});

test('an error goes with a later success, but not with one of its own action', async () => {
  const app = await openApp();
  const errors = () => app.page.locator('.notice.bad').count();
  await app.open({ name: 'cut.json', content: '{' });
  await soon(errors).toBe(1);
  await app.type('Points', '201');
  await soon(errors).toBe(0);

  await app.open(
    { name: 'cut.s2p', content: '# GHz S RI R 50\n1 x' },
    { name: 'whole.s2p', content: example('wr90-filter-synthetic.s2p') },
  );
  await app.page.locator('[data-trace="S21 measurement"]').waitFor();
  expect(await errors()).toBe(1);
  await app.button('Save', '.top-bar').click();
  await soon(errors).toBe(0);
});
