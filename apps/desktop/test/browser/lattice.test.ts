import { expect, test } from 'vitest';
import { decibels, latticeCutoff, simulate, withWireLattice } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { example, holdWork, pixelsOf, saved, soon, useApp, withHeldWork } from './harness';

const openApp = useApp();
const CUTOFF = 'Cutoff of a guide full of them';

async function withLattice() {
  const app = await openApp();
  await app.button('New blank design').click();
  await app.button('Wire lattice').click();
  return app;
}

test('a lattice in a blank design is typed, dragged and swept, and stays one lattice', async () => {
  const app = await withLattice();
  const blank = await saved(app);
  expect(blank.sections).toEqual([{ width: 22.86, length: 30 }]);
  await app.button('Add the wires').click();
  expect(await app.button('Add the wires').count()).toBe(0);
  await app.type('Lattice spacing', '6');
  await app.type('Lattice rows', '2');
  const moveTo = await app.grab('Lattice radius');
  await moveTo(10);
  await moveTo(20);
  await app.page.mouse.up();
  const { lattice, posts } = (await saved(app)).sections[0];
  expect([lattice, posts]).toEqual([
    { radius: expect.closeTo(0.11, 1), spacing: 6, rows: 2, columns: 4 },
    undefined,
  ]);
  expect(lattice.radius).toBeGreaterThan(0.1);

  const wires = { ...lattice, radius: lattice.radius / 1e3, spacing: 6e-3 };
  const plain = withWireLattice(parseDesign(JSON.stringify(blank)), 0, wires);
  await app.type('Marker 1', '10');
  expect(await app.figure('M1 S21')).toBeCloseTo(
    decibels(simulate(plain, { frequencies: [10e9] }), 2, 1)[0],
    1,
  );
  await soon(() => app.figure(CUTOFF)).toBeCloseTo(latticeCutoff({ ...wires, width: 22.86e-3 }) / 1e9, 2);
  await app.type('Lattice columns', '9');
  await app.page
    .getByRole('alert')
    .getByText(/at most 4 of these wires/)
    .waitFor();
  await app.page.keyboard.press('Escape');

  await app.show('Studies');
  await app.choose('Parameter', 'Section 1 lattice rows');
  await app.type('To', '4');
  await soon(() =>
    app.page.locator('.study figure').first().locator('.legend-label').allInnerTexts(),
  ).toEqual(['1', '2', '3', '4']);

  await app.show('Optimise');
  await app.choose('Parameter to vary', 'Section 1 lattice rows');
  await app.button('Add the variable').click();
  expect((await saved(app)).variables).toEqual([{ parameter: 'sections[0].lattice.rows', min: 1, max: 4 }]);

  await app.show('Structure');
  await app.button('Wire lattice').click();
  await app.button('Split into posts').click();
  expect((await saved(app)).sections[0]).toEqual({
    width: 22.86,
    length: 30,
    posts: expect.objectContaining({ length: 8 }),
  });
});

test('the cutoff search respaces the lattice that is there, and words a refusal in its terms', async () => {
  const app = await withLattice();
  await app.button('Add the wires').click();
  await app.type('Space them for a cutoff of', '900');
  const refusal = await app.page.locator('.notice.bad').innerText();
  expect(refusal).toMatch(/Cutoff: found 900 GHz/);
  expect(refusal).not.toMatch(/section|width/i);
  await app.type('Space them for a cutoff of', '18');
  await soon(() => app.figure(CUTOFF)).toBeCloseTo(18, 2);
  expect(await app.page.locator('.notice').count()).toBe(0);
  const { lattice, posts } = (await saved(app)).sections[0];
  expect([lattice.rows, posts]).toEqual([Math.round(30 / lattice.spacing), undefined]);
});

test("the optimiser tunes a lattice's radius, and a click on a wire brings up its fields", async () => {
  const app = await openApp();
  const design = {
    ...JSON.parse(example('wire-lattice.json')),
    variables: [{ parameter: 'sections[1].lattice.radius', min: 0.02, max: 0.2 }],
    mask: [{ parameter: 'S21', start: 25, stop: 35, max: -80 }],
  };
  await app.open({ name: 'lattice.json', content: JSON.stringify(design) });
  await app.page.locator('[data-verdict="fail"]').first().waitFor();
  await app.show('Optimise');
  await app.button('Optimise', '.panel').click();
  await app.page.getByText('The mask is met').waitFor();
  await app.button('Plan').click();
  await app.page.getByRole('img', { name: 'Plan view' }).click();
  expect(Number(await app.field('Lattice radius').inputValue())).toBeGreaterThan(0.08);
});

test('5,000 thin wires show in 3D from the side and from above, and a click finds one', async () => {
  const app = await openApp({ prepare: withHeldWork });
  await holdWork(app);
  const lattice = { radius: 0.02, spacing: 0.45, rows: 100, columns: 50 };
  const design = {
    ...JSON.parse(example('wire-lattice.json')),
    sections: [{ width: 22.86, length: 46, lattice }],
  };
  await app.open({ name: 'dense.json', content: JSON.stringify(design) });
  await app.field('Section 1 width').waitFor();
  const canvas = app.page.getByRole('application', { name: '3D view' });
  const brass = async () =>
    (await pixelsOf(app, canvas)).flat().filter(([red, green, blue]) => red > green + 15 && green > blue + 15)
      .length;
  for (const view of ['Iso', 'Top']) {
    await app.button(view).click();
    await soon(brass).toBeGreaterThan(2000);
  }
  await canvas.click();
  expect(await app.field('Lattice rows').inputValue()).toBe('100');
});
