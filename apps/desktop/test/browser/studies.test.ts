import { expect, test } from 'vitest';
import { fieldMap, latticeCutoff, unloadedQ } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { couplingCoefficient } from '@castellan/synthesis';
import { example, saved, soon, useApp } from './harness';

const openApp = useApp();
const column = async (app, table, index) =>
  (await app.page.getByRole('table', { name: table }).locator(`td:nth-child(${index})`).allInnerTexts()).map(
    parseFloat,
  );

test('a family, a coupling curve, Q and the peak field of an iris filter', async () => {
  const app = await openApp();
  await app.show('Materials');
  await app.choose('Metal', 'Copper');
  const design = parseDesign(JSON.stringify(await saved(app)));
  await app.show('Studies');
  await app.choose('Parameter', 'Section 6 width');
  await app.type('From', '5.9');
  await app.type('To', '6.2');
  await app.type('Responses', '4');
  await soon(() => column(app, 'Family figures', 1)).toEqual([5.9, 6, 6.1, 6.2]);
  const centres = await column(app, 'Family figures', 2);
  expect(centres[3]).toBeLessThan(centres[0]);

  await app.button('Coupling curves').click();
  const [cavity, iris] = design.sections.slice(4);
  const { k } = couplingCoefficient({
    guide: { width: cavity.width, height: design.height },
    length: cavity.length,
    thickness: iris.length,
    opening: iris.width,
  });
  await soon(() => app.figure('Coupling k')).toBeCloseTo(k, 4);

  await app.button('Unloaded Q and peak field').click();
  await app.type('Frequency', '10');
  await app.type('Incident power', '100 W');
  await soon(() => app.figure('From the metal')).toBeCloseTo(unloadedQ(design, 10e9).metal, -1);
  await soon(() => app.figure('Amplitude')).toBeCloseTo(
    fieldMap(design, 10e9, { power: 100 }).peak.magnitude / 1e3,
    0,
  );
});

test('homogenised wires are set against real ones, and made real', async () => {
  const app = await openApp();
  await app.open({ name: 'wires.json', content: example('wire-medium.json') });
  await soon(() => app.page.title()).toContain('wires.json');
  const { sections, media } = parseDesign(example('wire-medium.json'));
  const index = sections.findIndex(({ medium }) => media[medium]?.wires);
  const { width, medium } = sections[index];
  const { radius, spacing } = media[medium].wires;
  await app.show('Studies');
  await app.button('Dispersion and cutoff').click();
  expect(await app.figure('Real wires')).toBeCloseTo(latticeCutoff({ width, radius, spacing }) / 1e9, 2);
  expect(await app.page.locator('[aria-label="Phase constant"] [data-trace]').count()).toBe(5);

  await app.show('Structure');
  await app.field(`Section ${index + 1} width`).click();
  await app.button('Wire lattice').click();
  await app.type('Lattice columns', '3');
  await app.type('Space them for a cutoff of', '46');
  await soon(() => app.figure('Cutoff of a guide full of them')).toBeCloseTo(46, 2);
  await app.button('Make its wires real').click();
  const file = await saved(app);
  expect(file.sections[index].lattice).toMatchObject({ radius: 1e3 * radius, spacing: 1e3 * spacing });
  expect(file.media[file.sections[index].medium].wires).toBeUndefined();
});

test('a substrate is picked, turned three ways, and walled with vias', async () => {
  const app = await openApp();
  await app.show('Materials');
  await app.button('Add a medium').click();
  await app.page.getByRole('menuitem', { name: /^sapphire/ }).click();
  await app.button('Fill every section with sapphire').click();
  await app.type('Start', '2.7');
  await app.type('Stop', '3.5');
  await app.show('Optimise');
  for (const remove of (await app.page.getByRole('button', { name: /^Remove limit/ }).all()).reverse())
    await remove.click();
  await app.show('Studies');
  await app.button('Optic-axis cases').click();
  await soon(() => column(app, 'Optic-axis figures', 2)).toEqual([9.3, 11.5, 9.3]);
  const [alongZ, alongY] = await column(app, 'Optic-axis figures', 3);
  expect(alongZ / alongY).toBeCloseTo(Math.sqrt(11.5 / 9.3), 3);

  await app.show('Structure');
  await app.button('Via walls').click();
  await app.button('Convert to rows of vias').click();
  await app.button('Convert to solid walls').waitFor();
  expect(Math.abs((await app.figure('Centre')) / alongY - 1)).toBeLessThan(0.003);
});

test('higher port modes and a list of frequencies are reachable', async () => {
  const app = await openApp();
  await app.open({ name: 'step.json', content: example('step-one-sided.json') });
  await soon(() => app.page.title()).toContain('step.json');
  await app.button('List of frequencies').click();
  await app.field('Frequencies').fill('20\n33,5\n36000 MHz');
  await app.button('Use this list').click();
  await app.choose('Port modes', 'Up to TE20');
  await app.page.locator('[data-trace="S21 TE20"]').waitFor();
  expect(await app.page.locator('[aria-label="Warnings"]').innerText()).toContain('TE20');
  expect((await saved(app)).sweep).toEqual({ frequencies: [20, 33.5, 36] });
});
