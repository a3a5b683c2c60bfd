/** From a mouse movement on an opening of the five-iris filter to the frame that shows the new response. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { simulate, type Design } from '@castellan/core';
import { serializeDesign, writeTouchstone } from '@castellan/io';
import { AppPage, launchBrowser, serveApp } from '../testing/app';
import { FIVE_IRIS, type Benchmarks, type Job } from './harness';

const WARM_UP_MOVES = 60;
const MOVES = 120;
const SWING_PIXELS = 30;

interface Latency {
  /** Until the new trace is in the page, and until the frame with it has been painted. */
  readonly updated: number;
  readonly painted: number;
}

/** Runs in the page. A task queued from an animation frame runs once that frame has been painted. */
function watchLatency(): void {
  const report = (window as unknown as { reportLatency: (latency: Latency) => void }).reportLatency;
  let moved = 0;
  addEventListener('pointermove', ({ timeStamp }) => (moved = timeStamp), true);
  new MutationObserver(() => {
    const updated = performance.now() - moved;
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => report({ updated, painted: performance.now() - moved });
      port2.postMessage(null);
    });
  }).observe(document.querySelector('[data-trace="S11"]')!, { attributeFilter: ['d'] });
}

async function openInApp(design: Design, preferences: object): Promise<AppPage> {
  const folder = mkdtempSync(join(tmpdir(), 'castellan-'));
  writeFileSync(join(folder, 'filter.json'), serializeDesign(design));
  const { url } = await serveApp(join(folder, 'filter.json'));
  rmSync(folder, { recursive: true });
  const page = await (await launchBrowser()).newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(
    (state) => localStorage.setItem('preferences', JSON.stringify({ state, version: 0 })),
    preferences,
  );
  await page.goto(url);
  await page.getByText('1,001 points').waitFor();
  if (design.measurements) await page.locator('[data-trace="S11 measurement"]').waitFor();
  if ('showField' in preferences && preferences.showField) await page.locator('.colour-scale').waitFor();
  return new AppPage(page);
}

async function drag(design: Design, preferences: object): Promise<Job> {
  const app = await openInApp(design, preferences);
  let onLatency: (latency: Latency) => void;
  await app.page.exposeFunction('reportLatency', (latency: Latency) => onLatency(latency));
  await app.page.evaluate(watchLatency);
  const moveTo = await app.grab('Section 4 width');
  return async () => {
    const latencies: Latency[] = [];
    for (let i = 0; i < WARM_UP_MOVES + MOVES; i++) {
      const shown = new Promise<Latency>((resolve) => (onLatency = resolve));
      await moveTo(5 + SWING_PIXELS - Math.abs((i % (2 * SWING_PIXELS)) - SWING_PIXELS));
      latencies.push(await shown);
    }
    await app.page.context().browser()!.close();
    const at = (key: keyof Latency, share: number): number =>
      latencies
        .slice(WARM_UP_MOVES)
        .map((latency) => latency[key])
        .sort((a, b) => a - b)[Math.floor(share * MOVES)];
    const frames = (at('painted', 0.5) * 0.06).toFixed(1);
    return {
      milliseconds: at('painted', 0.5),
      note: `${frames} frames at 60 Hz; 95% within ${at('painted', 0.95).toFixed(0)} ms; trace ready after ${at('updated', 0.5).toFixed(0)} ms`,
    };
  };
}

function withLongMeasurement(): Design {
  const content = writeTouchstone(
    simulate({ ...FIVE_IRIS, sweep: { start: 8e9, stop: 12e9, points: 100_001 } }),
    { comments: ['Synthetic'] },
  );
  return { ...FIVE_IRIS, measurements: [{ name: 'synthetic.s2p', content }] };
}

/** Each move then also finds the true worst point of every limit. */
const WITH_MASK: Design = {
  ...FIVE_IRIS,
  mask: [
    { parameter: 'S11', start: 9.9e9, stop: 10.1e9, max: -20 },
    { parameter: 'S21', start: 8e9, stop: 9.6e9, max: -40 },
    { parameter: 'S21', start: 10.5e9, stop: 12e9, max: -40 },
  ],
};

const PLAN = { projection: 'plan', showField: false };
const BASE = 'Plot and plan view';

export default {
  title: 'Dragging an opening in the app, 1001 points, from input to painted plot (memory is the driver’s)',
  cases: [
    { name: BASE, runs: 1, setUp: () => drag(FIVE_IRIS, PLAN) },
    { name: 'With a mask', runs: 1, relativeTo: BASE, setUp: () => drag(WITH_MASK, PLAN) },
    {
      name: 'With a 100,001-point measurement',
      runs: 1,
      relativeTo: BASE,
      atMost: 1.5,
      setUp: () => drag(withLongMeasurement(), PLAN),
    },
    {
      name: 'With the 3D view',
      runs: 1,
      relativeTo: BASE,
      setUp: () => drag(FIVE_IRIS, { projection: '3d', showField: false }),
    },
    {
      name: 'With the 3D view and its field',
      runs: 1,
      relativeTo: BASE,
      setUp: () => drag(FIVE_IRIS, { projection: '3d', showField: true }),
    },
  ],
} satisfies Benchmarks;
