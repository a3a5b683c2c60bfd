/** A three-port in the window. Its measurements are synthetic. */
import { selectPorts, simulate } from '@castellan/core';
import { serializeDesign, writeTouchstone } from '@castellan/io';
import { expect, test } from 'vitest';
import { DIPLEXER_MASK, ONE_PORT, samplePlan } from '../../../../tools/testing/plans';
import { saved, soon, useApp } from './harness';

const openApp = useApp();
const diplexer = { ...samplePlan('diplexer', 9.2e9, 10.8e9, 161), mask: DIPLEXER_MASK };

async function opened(design) {
  const app = await openApp();
  await app.open({ name: 'plan.json', content: serializeDesign(design) });
  await app.page.locator('[data-fact="Centre"]').waitFor();
  return app;
}

async function shoot({ page }, name) {
  const folder = process.env.CASTELLAN_SCREENSHOTS;
  if (folder) await page.screenshot({ path: `${folder}/ports-${name}.png` });
}

test('any Sij is plotted, read, frozen and saved, and each channel has its figures', async () => {
  const app = await opened(diplexer);
  expect(await app.figure('Centre')).toBeCloseTo(9.62, 2);
  expect(await app.figure('M1 S31')).toBeLessThan(-50);
  await shoot(app, 'response');
  await app.choose('Channel', '1 to 3 (high)');
  expect(await app.figure('Centre')).toBeCloseTo(10.4, 2);
  expect(await app.figure('Least isolation, S32')).toBeGreaterThan(30);

  await app.choose('Show another parameter', 'S32');
  await app.button('Add a bandwidth marker').click();
  await app.type('Marker 2', '10.4');
  await app.choose('M2 trace', 'S31');
  expect(await app.figure('M2 width')).toBeGreaterThan(300);
  await app.button('Freeze the response').click();
  await shoot(app, 'markers');
  await app.button('Smith').click();
  await app.button('S33').click();
  await shoot(app, 'smith');
  const { view } = await saved(app);
  expect(view.parameters).toEqual({ magnitude: ['S11', 'S21', 'S31', 'S32'], smith: ['S11', 'S33'] });
  expect(view.markers[1].parameter).toBe('S31');
  expect(view.memories[0].s).toHaveLength(18 * view.memories[0].frequencies.length);
});

test('a mask names any Sij, and variables and tolerances go by their sections’ names', async () => {
  const app = await opened(diplexer);
  await app.show('Optimise');
  await app.choose('Limit 4 parameter', 'S32');
  await app.button('Suggest variables').click();
  await app.field('tee: post 1 z value').waitFor();
  await app.page.locator('[data-fact^="S32 10.32"]').waitFor();
  await shoot(app, 'optimise');
  await app.show('Yield');
  await app.button('Set all tolerances').click();
  await app.type('Trials', '8');
  await app.button('Estimate yield').click();
  await app.page.getByText('Margin lost to each tolerance').waitFor();
  await app.page.getByText('S32 range').waitFor();
  await shoot(app, 'yield');
  await app.show('Studies');
  await app.choose('Upper plot', 'S31');
  await app.page.getByText('Of the channel from 1 (common) to 3 (high)').waitFor();
  await shoot(app, 'family');
});

test('two two-port files are placed on named ports, and compared and fitted together', async () => {
  const app = await opened(diplexer);
  const built = simulate({ ...diplexer, wallConductivity: 2e7 });
  const file = (name, ports) => ({
    name,
    content: writeTouchstone(selectPorts(built, ports), { comments: ['Synthetic'] }),
  });
  const table = () => app.page.getByRole('table', { name: 'Compared figures' }).innerText();
  await app.open(file('low.s2p', [1, 2]));
  await soon(table).toContain('to 2 (low)');
  await app.open(file('high.s2p', [1, 3]));
  await app.button('Remove measurement 2').waitFor();
  await app.choose('Port 3 (high)', 'File’s port 2');
  await soon(table).toContain('to 3 (high)');
  expect(await table()).not.toContain('to 2 (low)');
  await app.page.getByLabel('Compare and fit all that are shown together').check();
  await soon(table).toMatch(/to 2 \(low\)[^]*to 3 \(high\)/);
  await shoot(app, 'measure');
  await app.page.getByLabel('Wall conductivity').check();
  await app.button('Fit').click();
  await soon(() => app.page.getByRole('table', { name: 'Fitted values' }).innerText()).toMatch(
    /\((2\.0|1\.99)\d* ± .*e7/,
  );
  await shoot(app, 'fit');
  expect((await saved(app)).measurements[1].connections).toEqual([
    { port: 1, filePort: 1 },
    { port: 3, filePort: 2 },
  ]);
});

test('a one-port shows its reflection alone', async () => {
  const app = await opened(ONE_PORT);
  expect(await app.figure('M1 S11')).toBeLessThan(-5);
  expect(await app.page.getByRole('group', { name: 'Parameters' }).innerText()).toBe('S11');
  await shoot(app, 'one');
});
