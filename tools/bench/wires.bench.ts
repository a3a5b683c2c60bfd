/** The time of a frame while the 3D view is turned. The solver is kept idle, so that only the drawing is timed. */
import type { Design } from '@castellan/core';
import { serializeDesign } from '@castellan/io';
import { AppPage, launchBrowser, serveApp } from '../testing/app';
import type { Benchmarks, Job } from './harness';

const FRAMES = 90;

const guideWith = (rows: number, columns: number): Design => ({
  height: 10.16e-3,
  sections: [{ width: 22.86e-3, length: 46e-3, lattice: { radius: 2e-5, spacing: 0.45e-3, rows, columns } }],
  sweep: { start: 8e9, stop: 12e9, points: 11 },
});

/** Runs in the page. Shift and an arrow key turn the view. */
async function medianFrame(frames: number): Promise<number> {
  const canvas = document.querySelector('canvas')!;
  const times: number[] = [];
  for (let last = performance.now(); times.length < frames;) {
    canvas.dispatchEvent(new KeyboardEvent('keydown', { code: 'ArrowLeft', shiftKey: true }));
    await new Promise(requestAnimationFrame);
    // Reading a pixel waits for the drawing to end.
    const context = canvas.getContext('webgl2')!;
    context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
    times.push(performance.now() - last);
    last = performance.now();
  }
  return times.sort((a, b) => a - b)[frames >> 1];
}

async function orbit(design: Design, zoomSteps = 0): Promise<Job> {
  const { url } = await serveApp();
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(() => (Worker.prototype.postMessage = (): void => {}));
  await page.goto(url);
  await new AppPage(page).open({ name: 'wires.json', content: serializeDesign(design) });
  await page.getByText('Opened wires.json').waitFor();
  for (let i = 0; i < zoomSteps; i++) await page.getByRole('application', { name: '3D view' }).press('+');
  return async () => {
    const milliseconds = await page.evaluate(medianFrame, FRAMES);
    await browser.close();
    return { milliseconds };
  };
}

const BASE = 'One wire';

export default {
  title: 'Turning the 3D view, for each frame (memory is the driver’s)',
  cases: [
    { name: BASE, runs: 1, setUp: () => orbit(guideWith(1, 1)) },
    { name: '5,000 wires', runs: 1, relativeTo: BASE, setUp: () => orbit(guideWith(100, 50)) },
    { name: '5,000 wires, close up', runs: 1, relativeTo: BASE, setUp: () => orbit(guideWith(100, 50), 13) },
  ],
} satisfies Benchmarks;
