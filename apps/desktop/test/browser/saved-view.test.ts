/** Markers, memory traces, axis limits and the specification: what they do, and that the design's file keeps them. */
import { expect, test } from 'vitest';
import { decibels, filterFigures, simulate } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { example, saved, soon, useApp, withHeldWork } from './harness';

const openApp = useApp();
const FILTER = parseDesign(example('wr90-filter.json'));
const pathOf = (app, label) => app.page.locator(`[data-trace="${label}"]`).getAttribute('d');
const ticks = async (app, axis) => {
  const labels = await app.page.locator(`.split .recharts-${axis}Axis-tick-labels text`).allTextContents();
  const values = labels.map((text) => Number(text.replace('−', '-')));
  return [Math.min(...values), Math.max(...values)];
};

async function typeLimits(app, limits) {
  await app.button('Axis limits').click();
  for (const [name, text] of Object.entries(limits)) await app.type(name, text);
  await app.page.keyboard.press('Escape');
}

test('they are saved, come back elsewhere and after a reload, and solve nothing', async () => {
  const app = await openApp({ prepare: withHeldWork });
  const solves = () => app.page.evaluate(() => window.work.asked.filter((name) => name === 'solve').length);
  const before = await solves();
  await app.type('Marker 1', '9.95');
  expect(await app.page.title()).toMatch(/^•/);
  await app.button('Add a delta marker').click();
  await app.button('Add a bandwidth marker').click();
  await app.button('Freeze the response').click();
  await app.type('Memory trace 1 name', 'as drawn');
  await typeLimits(app, {
    'Frequency axis minimum': '9600 MHz',
    'Frequency axis maximum': '10.4',
    'Magnitude axis minimum': '-40',
  });
  await app.button('Delay').click();
  await typeLimits(app, { 'Group delay axis maximum': '20' });
  await app.show('Specify');
  await app.type('Order', '7');
  // An unfinished specification is work too.
  await app.type('Passband stop', '9');
  await app.show('Structure');
  expect(await solves()).toBe(before);
  expect(await app.button('Undo').isDisabled()).toBe(true);

  async function expectAllBack(other) {
    await soon(() => ticks(other, 'x')).toEqual([9.6, 10.4]);
    expect(await ticks(other, 'y')).toEqual([0, 20]);
    expect(await other.field('Marker 1').inputValue()).toBe('9.95');
    await other.button('Magnitude').click();
    await soon(() => ticks(other, 'y')).toEqual([-40, 0]);
    expect(await pathOf(other, 'S11 as drawn')).toBe(await pathOf(other, 'S11'));
    await other.button('Delay').click();
    await other.show('Specify');
    expect(await other.field('Order').inputValue()).toBe('7');
    expect(await other.field('Passband stop').inputValue()).toBe('9');
  }
  await app.page.reload();
  await expectAllBack(app);
  const file = await saved(app);
  expect(file.view.markers).toEqual([
    { frequency: 9.95 },
    { frequency: 10.475, relativeTo: 1 },
    { frequency: expect.closeTo(10, 1), down: 3 },
  ]);
  const elsewhere = await openApp();
  await elsewhere.open({ name: 'kept.json', content: JSON.stringify(file) });
  await expectAllBack(elsewhere);
  expect(await elsewhere.page.title()).toBe('kept.json – Castellan');

  // Another design has none of them, and its form starts from its own guide and band.
  await elsewhere.open({ name: 'milled.json', content: example('milled-copper-filter.json') });
  await soon(() => elsewhere.page.title()).toBe('milled.json – Castellan');
  expect(await elsewhere.page.locator('[aria-label="Memory traces"]').count()).toBe(0);
  await elsewhere.show('Specify');
  expect(await elsewhere.field('Passband start').inputValue()).toBe('34.5');
  expect(await elsewhere.field('Guide width').inputValue()).toBe('7.112');
  expect(await saved(elsewhere)).toEqual(JSON.parse(example('milled-copper-filter.json')));
});

test('a synthesised design keeps its specification, and the form takes no value that a file could not', async () => {
  const app = await openApp();
  await app.show('Specify');
  await app.type('Thickness', '-1');
  await app.page
    .getByRole('alert')
    .getByText(/0 or greater/)
    .waitFor();
  await app.page.keyboard.press('Escape');
  await app.type('Order', '2');
  await app.button('Synthesise').click();
  await app.page.getByText('Order 2 meets the specification.').waitFor();
  expect((await saved(app)).specification).toMatchObject({ order: 2, passband: { start: 9.9, stop: 10.1 } });
});

test('delta and bandwidth markers read what the library gives', async () => {
  const app = await openApp();
  await app.type('Marker 1', '10');
  await app.button('Add a delta marker').click();
  await app.type('Marker 2', '10.3');
  const [from, to] = decibels(simulate(FILTER, { frequencies: [10e9, 10.3e9] }), 2, 1);
  expect(await app.figure('M2 Δf')).toBe(0.3);
  expect(await app.figure('M2 ΔS21')).toBeCloseTo(to - from, 1);

  await app.button('Add a bandwidth marker').click();
  expect(await app.figure('M3 width')).toBeCloseTo(filterFigures(simulate(FILTER)).bandwidth / 1e6, 0);
  expect(await app.page.locator('[data-bracket]').count()).toBe(1);
  await app.type('M3 S21 down', '200');
  await app.page.getByText('S21 does not fall so far').waitFor();

  await app.choose('Marker 2 relative to', 'M3');
  await app.button('Remove marker 1').click();
  expect((await saved(app)).view.markers[0]).toEqual({ frequency: 10.3, relativeTo: 2 });
  await app.button('Remove marker 2').click();
  expect((await saved(app)).view.markers).toEqual([{ frequency: 10.3 }]);
  await app.button('Remove marker 1').click();
  await app.button('Smith').click();
  expect((await saved(app)).view.markers).toEqual([]);
});

test('a marker stays where it is through an edit, and through a double click that resets the zoom', async () => {
  const app = await openApp();
  const position = () => app.field('Marker 1').inputValue();
  const [first, centre] = [await position(), await app.figure('Centre')];
  await app.show('Structure');
  await app.button('Link the halves').click();
  for (const section of [3, 5]) await app.type(`Section ${section} length`, section === 3 ? '16' : '17.6');
  expect(await app.figure('Centre')).toBeGreaterThan(centre + 0.1);
  expect(await position()).toBe(first);

  await app.type('Marker 1', '10.1');
  const plot = app.page.getByRole('application', { name: 'Response plot' });
  await plot.press('+');
  await plot.dblclick({ position: { x: 100, y: 60 } });
  await soon(() => ticks(app, 'x')).toEqual([9, 11]);
  expect(await position()).toBe('10.1');
});

test('axis limits must be in order, and last until the sweep leaves them', async () => {
  const app = await openApp();
  await typeLimits(app, { 'Frequency axis minimum': '9.8', 'Frequency axis maximum': '10.2' });
  await app.button('Axis limits').click();
  await app.type('Frequency axis minimum', '10.5');
  await app.page.getByText('Type less than the maximum.').waitFor();
  await app.page.keyboard.press('Escape');
  await app.page.keyboard.press('Escape');
  await app.type('Stop', '12');
  await app.solved();
  expect(await ticks(app, 'x')).toEqual([9.8, 10.2]);
  await app.type('Start', '11');
  await soon(() => ticks(app, 'x')).toEqual([11, 12]);
});
