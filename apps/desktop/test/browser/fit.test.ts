import { expect, test } from 'vitest';
import { simulate, withParameter } from '@castellan/core';
import { parseDesign, writeTouchstone } from '@castellan/io';
import { example, saved, soon, useApp } from './harness';

const openApp = useApp();
const FILTER = parseDesign(example('wr90-filter.json'));
const SLOW = { timeout: 300_000 };

async function withMeasurement(content = example('wr90-filter-synthetic.s2p'), design = 'wr90-filter.json') {
  const app = await openApp();
  await app.open({ name: design, content: example(design) });
  await app.page.getByText(`Opened ${design}`).waitFor();
  await app.open({ name: 'synthetic.s2p', content });
  await app.page.getByText('Why does it differ?').waitFor();
  return { app, report: app.page.getByRole('region', { name: 'Fit result' }) };
}

/** What stands beside a disabled button, or null if it is enabled. */
const reasonOf = (app, name) =>
  app
    .button(name)
    .evaluate((button) =>
      button.disabled ? document.getElementById(button.getAttribute('aria-describedby')).innerText : null,
    );

test('the default fit explains the example, goes stale, and applies only its values', SLOW, async () => {
  const { app, report } = await withMeasurement();
  const stale = report.locator('.stale-note');
  const curve = app.page.locator('[data-trace="S21 fit"]');
  await app.button('Fit').click();
  await report.getByText('Good fit').waitFor();
  expect(await report.innerText()).toMatch(/Cavity 2 is 40 µm too long[^]*† marks an equivalent value/);
  await curve.waitFor();
  expect(await stale.count()).toBe(0);

  await app.type('Adapter return loss', '40');
  expect(await stale.innerText()).toMatch(/settings have changed/);
  await soon(() => curve.count()).toBe(0);
  await app.type('Adapter return loss', '30');
  expect(await stale.count()).toBe(0);

  await app.button('Apply').click();
  expect([await stale.count(), await reasonOf(app, 'Apply')]).toEqual([0, 'Applied.']);
  expect(await reasonOf(app, 'Correct for the next build')).toBe(null);
  await app.button('Undo').click();

  // The height is no fitted value, and opening 4 is one.
  await app.show('Structure');
  await app.type('Height', '9');
  await app.type('Section 8 width', '6.6');
  await app.show('Measure');
  expect(await stale.innerText()).toMatch(/design has changed/);
  expect(await reasonOf(app, 'Correct for the next build')).toBe('Fit again first.');
  await app.button('Apply').click();
  const file = await saved(app);
  expect([file.height, file.sections[7].width, file.sections[4].length]).toEqual([
    9,
    6.6,
    expect.closeTo(18.607, 3),
  ]);
  expect(file.description).toBe(FILTER.description);
  expect(file.measurements).toHaveLength(1);
});

test('only a good fit promises a margin for the next build', SLOW, async () => {
  const { app, report } = await withMeasurement();
  await app.page.getByLabel('Machining bias').check();
  await app.page.getByLabel('Feeds at the ports').check();
  await app.button('Fit').click();
  await report.getByText('The model does not describe the data').waitFor();
  expect(await reasonOf(app, 'Correct for the next build')).toMatch(/poor fit/);

  await app.page.getByLabel('Machining bias').uncheck();
  await app.page.getByLabel('Each dimension').check();
  await app.button('Fit').click();
  await report.getByText('Fair fit').waitFor();
  await app.button('Correct for the next build').click();
  await app.page.getByText('The true margin may be several dB less.').waitFor();
  expect(await app.page.getByText('is expected to meet').count()).toBe(0);
  await app.button('Undo').click();

  await app.page.getByLabel('Wall conductivity').check();
  await app.type('Adapter return loss', '20');
  await app.button('Fit').click();
  await report.getByText('Good fit').waitFor();
  await app.button('Correct for the next build').click();
  await app.page.getByText('the margin may be as low as').waitFor();
  await app.button('Undo').click();

  await app.type('Adapter return loss', '40');
  await app.button('Fit').click();
  await report.getByText('return loss of 40 dB or better').waitFor();
  await app.button('Correct for the next build').click();
  await app.page.getByText('is expected to meet the mask').waitFor();
  // Cavity 2 came out 40 µm long, so it is drawn that much shorter than its twin.
  const { sections } = await saved(app);
  expect(sections[6].length - sections[4].length).toBeCloseTo(0.04, 3);
  const banner = app.page.locator('.notice', { hasText: 'dimensions to draw' });
  expect(await banner.locator('.stale-mark').count()).toBe(0);
  await app.button('Undo').click();
  await banner.locator('.stale-mark').waitFor();
});

test('Fit says why it cannot be pressed for frequencies outside the band', SLOW, async () => {
  const { app } = await withMeasurement();
  await soon(() => reasonOf(app, 'Fit')).toBe(null);
  await app.type('Fit from', '12');
  expect(await reasonOf(app, 'Fit')).toMatch(/band to fit holds none of the measurement/);
  await app.type('Fit from', '');
  const above = simulate({ ...FILTER, sweep: { start: 11.5e9, stop: 12.4e9, points: 21 } });
  await app.open({ name: 'above.s2p', content: writeTouchstone(above) });
  await soon(() => reasonOf(app, 'Fit')).toMatch(/11.5 GHz to 12.4 GHz, is outside the design’s sweep/);
});

test('a stopped fit shows the values that Apply would set', SLOW, async () => {
  const drawn = parseDesign(example('milled-copper-filter.json'));
  const built = withParameter(drawn, 'sections[4].length', drawn.sections[4].length + 40e-6);
  const { app, report } = await withMeasurement(
    writeTouchstone(simulate(built)),
    'milled-copper-filter.json',
  );
  await app.page.getByLabel('Each dimension').check();
  await app.button('Fit').click();
  await app.button('Stop', '[aria-label="Fit settings"]').click();
  await app.page.getByText('stopped before it had any values').first().waitFor({ state: 'attached' });
  expect(await app.button('Apply').count()).toBe(0);

  await app.button('Fit').click();
  await app.page.getByText('Refining').first().waitFor();
  await app.button('Stop', '[aria-label="Fit settings"]').click();
  expect(await report.getByRole('table').innerText()).toMatch(/Section 5 length\s+4.8956 mm\s+4.93/);
  expect(await reasonOf(app, 'Apply')).toBe(null);
  expect(await reasonOf(app, 'Correct for the next build')).toMatch(/finished fit/);
});
