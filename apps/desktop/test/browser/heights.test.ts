import { expect, test } from 'vitest';
import { powerHandling } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { fixture, saved, soon, useApp } from './harness';

const openApp = useApp();

async function openDesign(content) {
  const app = await openApp();
  await app.open({ name: 'steps.json', content });
  await app.page.getByText('Opened steps.json').waitFor();
  await app.show('Structure');
  return app;
}

test('a height is typed in the table, and picked and dragged in the side cut', async () => {
  const sections = [10, 4, 10].map((length) => ({ width: 22.86, length }));
  const sweep = { start: 9, stop: 11, points: 11 };
  const app = await openDesign(JSON.stringify({ format: 'castellan/1', height: 10.16, sections, sweep }));
  await app.button('Show heights').click();
  await app.type('Section 2 height', '4');
  await app.type('Section 2 y offset', '1');
  await app.button('Side cut').click();
  await app.field('Section 1 name').click();

  const metal = await app.page.locator('[aria-label="Side view"] .plan-metal').first().boundingBox();
  await app.page.mouse.click(metal.x + metal.width / 2, metal.y + metal.height * 0.8);
  await app.page.locator('[aria-label="Section 2"][aria-current="true"]').waitFor();
  const handle = await app.page.locator('[data-handle="height"]').boundingBox();
  const [x, y] = [handle.x + handle.width / 2, handle.y + handle.height / 2];
  await app.page.mouse.move(x, y);
  await app.page.mouse.down();
  await app.page.mouse.move(x, y - metal.width / 24, { steps: 3 });
  await app.page.mouse.up();
  const { height, offsetY } = (await saved(app)).sections[1];
  // The ceiling rose by a millimetre, and the floor fell by as much.
  expect(height).toBeCloseTo(6, 0.5);
  expect(offsetY).toBe(1);

  await app.button('Undo').click();
  expect(await app.field('Section 2 height').inputValue()).toBe('4');
  await app.type('Section 2 height', '10.16');
  await app.type('Section 2 y offset', '0');
  expect((await saved(app)).sections).toEqual(sections);
});

test('the studies give the breakdown power at a pressure, each gap, and the bands of other modes', async () => {
  const content = fixture('heights-iris');
  const app = await openDesign(content);
  await app.show('Studies');
  await app.button('Unloaded Q and peak field').click();
  await app.type('Frequency', '10');
  await app.type('Air pressure', '50');
  await app.type('Distance from an edge', '0.2');
  const { breakdown, gaps } = powerHandling(parseDesign(content), 10e9, {
    pressure: 5e4,
    edgeDistance: 2e-4,
  });
  await soon(() => app.figure('Breakdown power')).toBe(Number((breakdown.power / 1000).toPrecision(3)));
  expect(await app.page.locator('[aria-label="Gap voltages"] td:last-child').allInnerTexts()).toEqual(
    gaps.map(({ voltage }) => `${Number(voltage.toPrecision(3))} V`),
  );

  await app.button('Spurious modes').click();
  await app.page.getByText('No mode but TE10 travels').waitFor();
  await app.type('To', '14');
  await app.page.getByRole('cell', { name: /^Passes 13\.1\d* GHz to 14 GHz/ }).waitFor();
});
