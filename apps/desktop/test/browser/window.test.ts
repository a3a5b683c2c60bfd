/** The window when things go wrong round it, and its keys and columns. */
import { expect, onTestFinished, test } from 'vitest';
import { parseDesign } from '@castellan/io';
import { serveApp } from '../../../../tools/testing/app';
import { downloaded, example, saved, soon, useApp } from './harness';

const openApp = useApp();

test('with the server stopped, Export says what to do, Save works, and Export works once it is back', async () => {
  const server = await serveApp();
  const app = await openApp({ url: server.url, expected: /ERR_CONNECTION_REFUSED/ });
  await app.page.locator('.colour-scale').waitFor();
  await server.stop();
  const { port } = new URL(server.url);
  await app.button('Export…', '.top-bar').click();
  const advice = await app.page.locator('dialog').getByRole('alert').innerText();
  expect(advice).toContain(`castellan app --port ${port}`);
  expect(advice).not.toMatch(/fetch|module/);
  await app.button('Cancel', 'dialog').click();
  expect((await saved(app)).height).toBe(10.16);

  await app.button('Export…', '.top-bar').click();
  await app.button('Try again').waitFor();
  const again = await serveApp('--port', port);
  onTestFinished(() => void again.stop());
  await app.button('Try again').click();
  expect((await downloaded(app, () => app.button('Export', 'dialog').click())).bytes.length).toBeGreaterThan(
    1000,
  );
});

test('after a crash with three windows, every draft is offered', async () => {
  const windows = [await openApp()];
  const context = windows[0].page.context();
  windows.push(await openApp({ context }), await openApp({ context }));
  for (const [i, app] of windows.entries()) {
    await app.show('Structure');
    await app.type('Name', `Draft ${i + 1}`);
    await app.solved();
  }
  const witness = await openApp({ context });
  for (const { page } of windows) await page.close();
  await soon(() => witness.page.evaluate(async () => (await navigator.locks.query()).held.length)).toBe(1);

  const app = await openApp({ context });
  expect(await app.page.title()).toBe('• Draft 3 – Castellan');
  await app.button('Open the draft').click();
  const { text } = await downloaded(app, () => app.button('Save', 'dialog').click());
  expect(JSON.parse(text).name).toBe('Draft 3');
  await soon(() => app.page.title()).toBe('• Draft 2 – Castellan');
  await app.page.getByText(/Draft 1, last changed/).waitFor();
  await app.page.reload();
  await soon(() => app.page.title()).toBe('• Draft 2 – Castellan');
  await app.show('Start');
  await app.button('Discard the draft Draft 1').click();
  await app.button('Discard', 'dialog').click();
  await soon(() => app.page.getByText(/Draft 1/).count()).toBe(0);
});

test("version 1.0's draft opens whole, and its form can still be had", async () => {
  const first = await openApp();
  const design = { ...parseDesign(example('wr90-filter.json')), height: 7e-3 };
  const measurements = [{ name: 'synthetic.s2p', content: example('wr90-filter-synthetic.s2p') }];
  await first.page.evaluate(
    async ([design, measurements]) => {
      const opening = indexedDB.open('castellan-recovery');
      await new Promise((opened) => (opening.onsuccess = opened));
      const transaction = opening.result.transaction('copies', 'readwrite');
      transaction
        .objectStore('copies')
        .put({ design, file: { name: 'old.json' }, unsaved: true, time: 1 }, 'old');
      transaction.objectStore('copies').put({ measurements, source: undefined }, 'old/bulk');
      await new Promise((done) => (transaction.oncomplete = done));
      const specification = {
        guide: { width: 22.86e-3, height: 10.16e-3 },
        passband: { start: 9.9e9, stop: 10.1e9 },
        returnLoss: 22,
        order: 9,
        coupling: { kind: 'post' },
      };
      localStorage.setItem('specification', JSON.stringify({ state: { specification }, version: 0 }));
    },
    [design, measurements],
  );
  const app = await openApp({ context: first.page.context() });
  expect(await saved(app)).toEqual({ ...JSON.parse(example('wr90-filter.json')), height: 7, measurements });
  await app.show('Specify');
  await app.button('Examples').click();
  await app.page.getByRole('menuitem', { name: 'As last typed in version 1.0' }).click();
  expect(await app.field('Order').inputValue()).toBe('9');
});

const nativeHost = (page) =>
  page.addInitScript(() => {
    const nothing = () => {};
    window.castellanHost = {
      nativeMenus: true,
      recentFiles: async () => [],
      setWindowState: nothing,
      onFiles: nothing,
      onCommand: nothing,
      onClosing: nothing,
    };
  });

test.each([
  ['the browser', undefined],
  ['a host with native menus', nativeHost],
])('under %s, Ctrl+Z undoes the typing in hand and then the last edit', async (_, prepare) => {
  const app = await openApp({ prepare });
  await app.show('Structure');
  const names = ['Height', 'Section 2 width', 'Points'];
  const values = () => Promise.all(names.map((name) => app.field(name).inputValue()));
  const press = (keys) => app.page.keyboard.press(`ControlOrMeta+${keys}`);
  for (const [i, text] of ['9\n', '11\n', '5'].entries()) {
    await app.field(names[i]).click();
    await app.page.keyboard.type(text);
  }
  await press('z');
  expect(await values()).toEqual(['9', '11', '801']);
  await press('z');
  expect(await values()).toEqual(['9', '10.621', '801']);
  await press('z');
  expect(await values()).toEqual(['10.16', '10.621', '801']);
  await press('Shift+z');
  await press('y');
  expect(await values()).toEqual(['9', '11', '801']);
});

test('both columns collapse and give their room to the plot', async () => {
  const app = await openApp();
  await app.page.setViewportSize({ width: 1024, height: 640 });
  const width = async () => (await app.page.locator('.split').boundingBox()).width;
  await app.button('Hide the panel').click();
  await app.page.keyboard.press('ControlOrMeta+j');
  await soon(width).toBeGreaterThan(950);
  await app.show('Structure');
  await app.field('Height').waitFor();
  await app.button('Show the results').click();
  await app.field('Points').waitFor();
});
