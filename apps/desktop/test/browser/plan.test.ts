import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { assessDesign, getParameter, outline } from '@castellan/core';
import { parseDesign } from '@castellan/io';
import { inRoot } from '@castellan/testing';
import { pixelsOf, saved, soon, useApp } from './harness';

const openApp = useApp();
const FOLDED = readFileSync(inRoot('packages/core/test/fixtures/plans-folded.json'), 'utf8');

/** Three ports, with an arm that makes the plan taller than long and a stub that reaches below z = 0. */
const BRANCHED = JSON.stringify({
  format: 'castellan/1',
  height: 10.16,
  sections: [
    { name: 'in', width: 22.86, length: 30, posts: [{ x: 4, z: 15, radius: 1.5 }] },
    { name: 'through', width: 22.86, length: 0 },
    { name: 'arm', from: { section: 'in', side: '-x' }, width: 22.86, length: 50 },
    { name: 'side', from: { section: 'arm', side: '-x', offset: 8 }, width: 20, length: 22 },
  ],
  ports: ['in', 'through', 'side'],
  sweep: { start: 9, stop: 11, points: 21 },
});

const savedDesign = async (app) => parseDesign(JSON.stringify(await saved(app)));
const selectedRow = (app) =>
  app.page.locator('.panel [aria-current="true"][aria-label]').getAttribute('aria-label');
const trace = (app) => app.page.locator('[data-trace="S11"]').getAttribute('d');

async function openPlan(content = undefined) {
  const app = await openApp();
  if (content) {
    await app.open({ name: 'plan.json', content });
    await app.page.getByText('Opened plan.json').waitFor();
  }
  await app.show('Structure');
  await app.button('Plan').click();
  return app;
}

/** Clicks the plan view at shares of a section's box, from its left and its top. */
async function clickOn(app, section, across, down) {
  await app.field(`Section ${section} name`).click();
  const { x, y, width, height } = await app.page.locator('.plan-selection').boundingBox();
  await app.field('Section 1 name').click();
  // The box is drawn two pixels outside the section.
  await app.page.mouse.click(x + 2 + across * (width - 4), y + 2 + down * (height - 4));
}

async function size(app, section, width, length) {
  await app.type(`Section ${section} width`, String(width));
  await app.type(`Section ${section} length`, String(length));
}

/** Presses on a handle, and gives the way to drag it to some pixels from there. */
async function grab({ page }, name) {
  const { x, y, width, height } = await page.locator(`[data-handle="${name}"]`).boundingBox();
  const moveTo = (right, down) => page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 3 });
  await moveTo(0, 0);
  await page.mouse.down();
  return moveTo;
}

test(
  'the folded filter and its cross coupling are built by hand from a straight one',
  { timeout: 400_000 },
  async () => {
    const app = await openPlan();
    await app.field('Section 11 width').click();
    for (let left = 11; left > 5; left--) await app.button('Remove the section').click();
    for (const [i, [width, length]] of [
      [10.624, 2],
      [22.86, 16.915],
      [6.578, 2],
      [22.86, 18.3],
    ].entries())
      await size(app, i + 2, width, length);
    await app.type('Section 5 name', 'c2');

    await clickOn(app, 5, 0.5, 0);
    await app.button('Add a run', '.plan-bar').click();
    await size(app, 6, 6.6, 2);
    await app.button('Add a section').click();
    expect(await app.field('Section 7 width').inputValue()).toBe('18.3');
    await clickOn(app, 7, 0, 0.5);
    await app.button('Add a run', '.plan-bar').click();
    await size(app, 8, 6.578, 2);
    for (const [i, [width, length]] of [
      [22.86, 16.915],
      [10.624, 2],
      [22.86, 10],
    ].entries()) {
      await app.button('Add a section').click();
      await size(app, i + 9, width, length);
    }
    await app.button('Ports').click();
    await app.choose('Port 2 section', 'Far end of section 11');

    await clickOn(app, 3, 0.5, 0);
    await app.button('Add a window to section 9', '.plan-bar').click();
    await app.type('Window 1 width', '3.5');
    await app.type('Window 1 offset', '1');

    const [built, reference] = [await savedDesign(app), parseDesign(FOLDED)];
    expect(built.windows[0].between).toEqual(['c1', 'c4']);
    expect(outline(built)).toEqual(outline(reference));
    const { figures } = assessDesign({ ...reference, sweep: built.sweep, mask: built.mask });
    await soon(() => app.figure('Centre')).toBeCloseTo(figures.centre / 1e9, 2);
  },
);

test('one action folds the filter and keeps its mask, and one undo straightens it', async () => {
  const app = await openPlan();
  const straight = await saved(app);
  await app.button('Fold').click();
  await app.choose('Fold at', 'Section 3');
  await app.button('Fold and retune').click();
  await app.page
    .locator('.details .note.good')
    .getByText(/by up to 0\.00\d.*and is pass/)
    .waitFor();
  const folded = await savedDesign(app);
  expect(folded.sections[3].from).toEqual({ section: 'c1', side: '+x' });
  expect(assessDesign(folded).mask.verdict).toBe('pass');

  await app.type('Section 3 name', '<i>first</i>');
  await app.page.getByRole('group', { name: 'Run 2' }).getByText('from <i>first</i>').waitFor();
  await app.page.getByText(/expected a straight filter/).waitFor();
  await app.button('Undo').click();
  await app.button('Undo').click();
  expect(await saved(app)).toEqual(straight);
});

test('a run and a third port are added from the keyboard, each as one step', async () => {
  const app = await openApp();
  await app.button('New blank design').click();
  await app.button('Plan').click();
  const before = await saved(app);
  await app.button('Walls').press('Enter');
  await app.choose('Wall', '−x, down');
  await app.button('Add a run', '.details').press('Enter');
  await app.button('Ports').press('Enter');
  await app.page.getByRole('button', { name: /^Add a port/ }).press('Enter');
  await app.button('Move port 3 up').press('Enter');
  const { ports } = outline(await savedDesign(app));
  expect(ports.map(({ facing }) => facing)).toEqual(['-z', '-x', '+z']);
  const label = (port) => app.page.locator('.plan').getByText(`Port ${port}`).boundingBox();
  expect((await label(2)).y).toBeGreaterThan((await label(3)).y + 20);
  for (let step = 0; step < 3; step++) await app.button('Undo').click();
  expect(await saved(app)).toEqual(before);
});

test('each handle drags its own dimension, as one step', { timeout: 400_000 }, async () => {
  const app = await openPlan(FOLDED);
  await app.field('Section 3 name').click();
  await app.button('Posts').click();
  await app.button('Add a post').click();
  await app.button('Windows').click();
  const start = await savedDesign(app);
  // Each goes the way that makes it greater. Sections 6 and 7 head up the screen, and section 9 to the left.
  const drags = [
    ['Window 1 width', 'width', -4, 0, 'windows[0].width'],
    ['Window 1 width', 'offset', 4, 0, 'windows[0].offset'],
    ['Section 6 name', 'run offset', 4, 0, 'sections[5].from.offset'],
    ['Section 6 name', 'offset', -4, 0, 'sections[5].offset'],
    ['Section 7 name', 'width', -4, 0, 'sections[6].width'],
    ['Section 9 name', 'length', -4, 0, 'sections[8].length'],
    ['Post 1 x', 'position', 0, -4, 'sections[2].posts[0].x'],
    ['Post 1 x', 'position', 4, 0, 'sections[2].posts[0].z'],
    ['Post 1 x', 'radius', 0, -4, 'sections[2].posts[0].radius'],
  ];
  for (const [field, handle, right, down, path] of drags) {
    if (field.startsWith('Post')) {
      await app.field('Section 3 name').click();
      await app.button('Posts').click();
    }
    await app.field(field).click();
    const perPixel = await app.page
      .locator('.scale-bar')
      .evaluate((bar) => parseFloat(bar.innerText) / bar.offsetWidth / 1e3);
    await (
      await grab(app, handle)
    )(right, down);
    await app.page.mouse.up();
    const change = getParameter(await savedDesign(app), path) - getParameter(start, path);
    expect(change / perPixel, path).toBeCloseTo(handle === 'width' ? 8 : 4, 0);
    await app.button('Undo').click();
  }
  expect(await savedDesign(app)).toEqual(start);
});

test('the response follows a handle, which stops short of an invalid design', async () => {
  const app = await openPlan(FOLDED);
  await app.solved();
  const before = await trace(app);
  await app.field('Section 3 name').click();
  const moveTo = await grab(app, 'width');
  await moveTo(0, -3);
  await soon(() => trace(app)).not.toBe(before);
  await moveTo(0, -30);
  await app.page.locator('.plan').getByRole('alert').waitFor();
  await app.page.mouse.up();
  const { width } = (await savedDesign(app)).sections[2];
  expect(width).toBeGreaterThan(23e-3);
  expect(width).toBeLessThan(22.86e-3 + 4e-3);
  await app.button('Undo').click();
  expect(await app.field('Section 3 width').inputValue()).toBe('22.86');
});

test('a tall plan that reaches below zero is in sight, with the field of any port', async () => {
  const app = await openPlan(BRANCHED);
  const view = app.page.getByRole('img', { name: 'Plan view' });
  const [frame, metal] = [await view.boundingBox(), await view.locator('.plan-metal').boundingBox()];
  expect(metal.height).toBeGreaterThan(metal.width);
  expect(metal.x + metal.width / 2).toBeCloseTo(frame.x + frame.width / 2, -0.5);
  expect(metal.y + metal.height / 2).toBeCloseTo(frame.y + frame.height / 2, -0.5);
  expect(metal.height).toBeLessThan(frame.height);

  const field = () => app.page.locator('.plan-field').evaluate((canvas) => canvas.toDataURL());
  const first = await field();
  await app.choose('Port that drives the field', 'Port 3');
  await soon(field).not.toBe(first);

  await clickOn(app, 4, 0.5, 0.5);
  expect(await selectedRow(app)).toBe('Section 4');
  const { height } = await view.locator('.plan-metal').boundingBox();
  await app.button('Zoom in').click();
  expect((await view.locator('.plan-metal').boundingBox()).height / height).toBeCloseTo(1.5, 1);
});

test('the 3D view shows the field in both arms, and picks sections and windows', async () => {
  const app = await openPlan(FOLDED);
  await app.button('3D').click();
  await app.choose('Lid', 'Lid off');
  await app.button('Top').click();
  await app.page.locator('.viewer-body[data-stale="false"] .colour-scale').waitFor();
  const canvas = app.page.getByRole('application', { name: '3D view' });
  const rows = await pixelsOf(app, canvas);
  const isField = ([red, green, blue]) => (red < 90 && green < 50) || red - green > 50 || red - blue > 50;
  const [top, bottom] = [
    rows.findIndex((row) => row.some(isField)),
    rows.findLastIndex((row) => row.some(isField)),
  ];
  const left = rows[top + 10].findIndex(isField);
  const perMillimetre = (bottom - top) / (2 * 22.86 + 2);
  const at = (z, x) => ({
    x: Math.round(left + z * perMillimetre),
    y: Math.round(bottom - (x + 11.43) * perMillimetre),
  });
  const red = ({ x, y }) => rows[y][x][0];
  for (const x of [0, 24.86]) expect(red(at(40, x))).toBeGreaterThan(red(at(47.5, x + 9.5)) + 50);

  await canvas.click({ position: at(20, 25) });
  expect(await selectedRow(app)).toBe('Section 9');
  await canvas.click({ position: at(21.5, 12.43) });
  expect(await selectedRow(app)).toBe('Window 1');
});
