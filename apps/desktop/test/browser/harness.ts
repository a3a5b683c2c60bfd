import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { inRoot } from '@castellan/testing';
import { AppPage, launchBrowser, serveApp } from '../../../../tools/testing/app';

export const example = (name) => readFileSync(inRoot('examples', name), 'utf8');

export const fixture = (name) => readFileSync(inRoot('packages/core/test/fixtures', `${name}.json`), 'utf8');

/** Retries, as the window answers a moment after it is asked. */
export const soon = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });

/** Gives a function that opens the app afresh. Its test fails on a console error that is not `expected`, or any request elsewhere. */
export function useApp(...browserFlags) {
  let browser, server;
  beforeAll(async () => {
    server = await serveApp();
    browser = await launchBrowser(...browserFlags);
  });
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));

  return async function openApp({
    url = server.url,
    context = undefined,
    prepare = undefined,
    expected = undefined,
  } = {}) {
    context ??= await browser.newContext({ viewport: { width: 1280, height: 720 } });
    const page = await context.newPage();
    const faults = [];
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('dialog', (dialog) =>
      dialog.type() === 'beforeunload' ? dialog.accept() : faults.push('a script ran'),
    );
    context.on(
      'request',
      (request) => new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !expected?.test(fault))).toEqual([]);
    });
    await prepare?.(page);
    await page.goto(url);
    const app = new AppPage(page);
    await app.solved();
    return app;
  };
}

/** For `prepare`: lets a test keep requests from the workers, so that a solve takes as long as it likes. */
export const withHeldWork = (page) =>
  page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const held = [];
    window.work = { asked: [], holding: false };
    window.work.release = () => {
      window.work.holding = false;
      for (const send of held.splice(0)) send();
    };
    Worker.prototype.postMessage = function (request) {
      window.work.asked.push(request.name);
      if (window.work.holding) held.push(() => post.call(this, request));
      else post.call(this, request);
    };
  });

export const holdWork = ({ page }) => page.evaluate(() => (window.work.holding = true));
export const releaseWork = ({ page }) => page.evaluate(() => window.work.release());

export async function downloaded({ page }, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

export async function exported(app, format) {
  await app.button('Export…', '.top-bar').click();
  await app.choose('Format', format);
  return downloaded(app, () => app.button('Export', 'dialog').click());
}

export const saved = async (app) =>
  JSON.parse((await downloaded(app, () => app.button('Save', '.top-bar').click())).text);

/** The colours on screen within an element, as rows of [red, green, blue]. */
export async function pixelsOf({ page }, locator) {
  const png = (await locator.screenshot()).toString('base64');
  const { width, data } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return { width: image.width, data: context.getImageData(0, 0, image.width, image.height).data.join() };
  }, png);
  const values = data.split(',').map(Number);
  return Array.from({ length: values.length / 4 / width }, (_, y) =>
    Array.from({ length: width }, (_, x) => values.slice(4 * (y * width + x), 4 * (y * width + x) + 3)),
  );
}
