/** Every view at the smallest and a large size, and under axe in both themes. CASTELLAN_SCREENSHOTS=FOLDER saves each. */
import { join } from 'node:path';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { simulate, withParameter } from '@castellan/core';
import { parseDesign, writeTouchstone } from '@castellan/io';
import { example, fixture, holdWork, releaseWork, soon, useApp, withHeldWork } from './harness';

const openApp = useApp();
const FOLDER = process.env.CASTELLAN_SCREENSHOTS;
const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1024, height: 640 },
];

/** Runs in the page. */
function layoutFaults() {
  const root = document.querySelector('dialog') ?? document.body;
  const visible = (selector) =>
    [...root.querySelectorAll(selector)].filter((element) => element.checkVisibility());
  const nameOf = (element) =>
    element.ariaLabel ??
    element.labels?.[0]?.textContent ??
    element.querySelector('img')?.alt ??
    element.textContent;
  const tooWide =
    'input.number, .scroll, .inspector, .toolbar, .legend, .colour-scale, .colour-scale > span, .group, .grid-row.head > span, .grid-row > span:first-child, button:not(.card, .recent), .top-bar, .status-bar';
  const overlaps = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3;
  const captions = visible(
    '.recharts-surface text, .legend-entry, .legend-position, .colour-scale, .scale-bar, .scene-label, .triad, .dimension-label',
  ).map((element) => [element, element.getBoundingClientRect()]);
  return [
    ...visible('button, input, select, textarea')
      .filter((control) => !nameOf(control)?.trim())
      .map((control) => `unlabelled: ${control.outerHTML}`),
    ...visible('button:disabled')
      .filter((button) => !button.ariaDescription && !button.ariaDescribedByElements?.[0]?.checkVisibility())
      .map((button) => `disabled for no reason: ${nameOf(button)}`),
    ...visible(tooWide)
      .filter((element) => element.scrollWidth > element.clientWidth + 1)
      .map((element) => `clipped: ${nameOf(element)}`),
    ...captions.flatMap(([a, box], i) =>
      captions
        .slice(i + 1)
        .flatMap(([b, other]) =>
          overlaps(box, other) ? `overlapping: ${a.textContent} and ${b.textContent}` : [],
        ),
    ),
    ...(document.documentElement.scrollWidth > innerWidth ||
    document.documentElement.scrollHeight > innerHeight
      ? ['the page scrolls']
      : []),
  ];
}

/** Runs in the page. */
async function accessFaults() {
  const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

async function inspect(app, view, ready, { solved = true } = {}) {
  const { page } = app;
  if (solved) await app.solved();
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  await page.locator(ready).first().waitFor();
  for (const size of SIZES) {
    await page.setViewportSize(size);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    expect.soft(await page.evaluate(layoutFaults), `${view} at ${size.width}`).toEqual([]);
    for (const colorScheme of FOLDER || size === SIZES[0] ? ['dark', 'light'] : []) {
      await page.emulateMedia({ colorScheme });
      await page.locator(`[data-theme="${colorScheme}"]`).waitFor();
      if (size === SIZES[0])
        expect.soft(await page.evaluate(accessFaults), `${view}, ${colorScheme}`).toEqual([]);
      if (FOLDER) await page.screenshot({ path: join(FOLDER, `${view}-${size.width}-${colorScheme}.png`) });
    }
  }
}

test(
  'nothing is clipped, overlapping or unlabelled on the way through a job',
  { timeout: 600_000 },
  async () => {
    const app = await openApp();
    await inspect(app, 'start', '.colour-scale');
    await app.show('Specify');
    await app.button('Rejection point').click();
    await inspect(app, 'specify', '[data-trace="S11 ideal"]');
    await app.button('Zero').click();
    await inspect(app, 'zeros', '.handle');
    await app.button('Remove zero 1').click();
    await app.button('Synthesise').click();
    await app.field('Section 4 width').click();
    await inspect(app, 'structure', '.colour-scale');
    await app.show('Optimise');
    await app.button('Smith').click();
    await inspect(app, 'optimise', '[aria-label="Smith chart"]');
    await app.button('Magnitude').click();
    await app.show('Yield');
    await app.button('Set all tolerances').click();
    await app.type('Trials', '100');
    await app.type('Ease the mask by', '4');
    await app.button('Estimate yield').click();
    await inspect(app, 'yield', '.ranked');

    const built = withParameter(parseDesign(example('wr90-filter.json')), 'sections[4].length', 18.6e-3);
    await app.open({
      name: 'synthetic.s2p',
      content: writeTouchstone(simulate({ ...built, wallConductivity: 2e7 })),
    });
    await inspect(app, 'measure', '[data-trace="ΔS21"]');
    await app.button('Fit').click();
    await inspect(app, 'fit', '[aria-label="Fitted values"]');
    await app.button('Coupling matrix').click();
    await inspect(app, 'extraction', '[data-trace="S21 extracted"]');
    await app.button('Export…', '.top-bar').click();
    await inspect(app, 'export', '.sheet img');
    await app.page.keyboard.press('Escape');
    await app.page.keyboard.press('F1');
    await inspect(app, 'help', '.help');
  },
);

test('nor in the questions about a file', { timeout: 600_000 }, async () => {
  const app = await openApp();
  const rows = [4, 5].flatMap((gap) => [9900, 10000].map((megahertz) => `${gap},${megahertz},-${gap}`));
  await app.open({ name: 'runs.csv', content: ['gap,x,y', ...rows, ''].join('\n') });
  await inspect(app, 'refusal', '.notice');
  await app.button('Name the columns…').click();
  await app.field('Columns').fill('gap (mm),Freq(MHz),S21(dB)');
  await inspect(app, 'columns', 'dialog pre');
  await app.button('Import', 'dialog').click();
  await inspect(app, 'sweeps', 'dialog select');
});

test('nor in the materials and the studies', { timeout: 600_000 }, async () => {
  const app = await openApp();
  await app.open({ name: 'ceramic.json', content: example('ceramic-homogenised-wires.json') });
  await app.page.getByText('Opened ceramic.json').waitFor();
  await app.show('Materials');
  await inspect(app, 'materials', '.colour-scale');
  await app.show('Studies');
  const studies = {
    family: 'Parameter family',
    dispersion: 'Dispersion and cutoff',
    coupling: 'Coupling curves',
    axis: 'Optic-axis cases',
    power: 'Unloaded Q and peak field',
  };
  for (const [view, name] of Object.entries(studies)) {
    await app.button(name).click();
    await inspect(app, view, '.study [data-trace]');
  }
});

test(
  'nor in a lattice, the markers, the axis limits, stale results or the drafts',
  { timeout: 600_000 },
  async () => {
    const app = await openApp({ prepare: withHeldWork });
    await app.show('Structure');
    for (const name of ['Add a delta marker', 'Add a bandwidth marker', 'Freeze the response'])
      await app.button(name).click();
    await app.field('Section 5 width').click();
    await app.button('Wire lattice').click();
    await app.page.locator('.colour-scale').waitFor();
    await holdWork(app);
    await app.button('Add the wires').click();
    await inspect(app, 'stale', '.viewer .stale-mark', { solved: false });
    await releaseWork(app);
    await app.button('Undo').click();
    await app.field('Memory trace 1 name').scrollIntoViewIfNeeded();
    await app.button('Axis limits').click();
    await app.type('Magnitude axis minimum', '-60');
    await inspect(app, 'markers', '[data-bracket]');
    await app.page.keyboard.press('Escape');
    await app.button('Hide the panel').click();
    await app.button('Hide the results').click();
    await inspect(app, 'collapsed', '.colour-scale');
    await app.button('Show the results').click();

    const other = await openApp({ context: app.page.context() });
    await other.show('Start');
    await other.button('New blank design').click();
    await inspect(other, 'blank', '.colour-scale');
    await other.button('Wire lattice').click();
    await other.button('Add the wires').click();
    await inspect(other, 'lattice', '.colour-scale');
    await other.page.close();
    await soon(() => app.page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(1);
    await app.page.reload();
    await app.show('Start');
    await inspect(app, 'drafts', '[aria-label="Unsaved drafts"]');
  },
);

test('nor in a plan, its walls, ports, windows and dimensions', { timeout: 600_000 }, async () => {
  const app = await openApp();
  await app.show('Structure');
  await app.button('Fold').click();
  await inspect(app, 'fold', '.colour-scale');
  await app.button('Fold and retune').click();
  await inspect(app, 'folded', '.details .note');
  await app.button('Plan').click();
  await app.field('Section 3 name').click();
  await app.button('Walls').click();
  await app.type('Place, from its middle', '1');
  await inspect(app, 'wall', '.plan-bar');
  await app.button('Add a window to section 9', '.plan-bar').click();
  await inspect(app, 'window', '.dimension-label');
  await app.field('Section 6 name').click();
  await app.button('Ports').click();
  await inspect(app, 'ports', '.dimension-label');
});

test(
  'nor in steps in height, their power handling and their spurious modes',
  { timeout: 600_000 },
  async () => {
    const app = await openApp();
    const field = '.viewer-body[data-stale="false"] .colour-scale';
    await app.open({ name: 'low-pass.json', content: fixture('heights-corrugated') });
    await app.field('Section 4 height').click();
    await inspect(app, 'heights-3d', field);
    await app.button('Side cut').click();
    await inspect(app, 'heights-side', '.dimension-label');
    await app.button('Plan').click();
    await inspect(app, 'heights-plan', field);
    await app.show('Studies');
    await app.button('Unloaded Q and peak field').click();
    await inspect(app, 'heights-power', '[aria-label="Gap voltages"]');
    await app.button('Spurious modes').click();
    await inspect(app, 'spurious', '[data-trace="TE20"]');
  },
);
