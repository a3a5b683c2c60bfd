import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join, resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { ensureBuilt } from '@castellan/testing';
import { COMMANDS } from '../../shared/menu';
import { BUNDLE, launch } from './launch';
import { cancellable, standIn } from './standIn';

const bytesOf = (text) => new TextEncoder().encode(text);
const until = (check) => vi.waitFor(check, { timeout: 20_000 });

beforeAll(() => ensureBuilt('desktop'));

describe('security', () => {
  test('the window is sandboxed, and may not navigate, open windows or gain permissions', async () => {
    const { window, state } = await launch();
    expect(window.options.webPreferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      preload: join(BUNDLE, 'preload.cjs'),
    });
    expect(state.schemes).toEqual([
      { scheme: 'castellan', privileges: { standard: true, secure: true, supportFetchAPI: true } },
    ]);
    const { webContents } = window;
    const navigation = cancellable();
    webContents.emit('will-navigate', navigation);
    expect(navigation.prevented).toBe(true);
    expect(webContents.setWindowOpenHandler.mock.lastCall[0]()).toEqual({ action: 'deny' });
    const answer = vi.fn();
    webContents.session.setPermissionRequestHandler.mock.lastCall[0](webContents, 'media', answer);
    expect(answer).toHaveBeenCalledWith(false);
    expect(webContents.session.setPermissionCheckHandler.mock.lastCall[0]()).toBe(false);
  });

  test('the scheme serves the bundle and nothing else, always under the policy', async () => {
    const { window, state } = await launch();
    const page = await state.serve({ url: window.webContents.mainFrame.url });
    const script = /src="([^"]+)"/.exec(await page.text())[1];
    expect((await state.serve({ url: `castellan://app${script}` })).headers.get('content-type')).toContain(
      'text/javascript',
    );
    for (const url of [
      'castellan://app/../main.js',
      'castellan://app/..%2Fmain.js',
      `castellan://app/${BUNDLE}/main.js`,
      'castellan://other/index.html',
    ]) {
      const { status, headers } = await state.serve({ url });
      expect(status).toBe(404);
      expect(headers.get('content-security-policy')).toContain("script-src 'self' 'wasm-unsafe-eval'");
    }
  });

  test('requests are taken only from the top frame of the app, and only if well formed', async () => {
    const { window, ipcRenderer, host } = await launch();
    const { mainFrame } = window.webContents;
    for (const frame of [null, { url: mainFrame.url }])
      await expect(ipcRenderer.invoke('recent-files', null, frame)).rejects.toThrow('outside');
    await expect(host.save({ name: 'a', bytes: 'text', purpose: 'save' })).rejects.toThrow('malformed');
    await expect(host.readRecent('relative.json')).rejects.toThrow('malformed');
    for (mainFrame.url of ['other://app/index.html', 'castellan://other/', ''])
      await expect(host.recentFiles()).rejects.toThrow('outside');
  });

  test('a file that the user picked can be followed as it changes', async () => {
    const { host, dialog, file } = await launch();
    const location = file('bench.s2p');
    dialog.showOpenDialog.mockResolvedValue({ filePaths: [location] });
    await host.chooseFiles('measurement');
    const before = await host.stampOf(location);
    writeFileSync(location, 'the next sweep');
    expect(await host.stampOf(location)).not.toBe(before);
    expect(new TextDecoder().decode((await host.readAgain(location)).bytes)).toBe('the next sweep');
  });

  test('the page can neither read nor overwrite a file that the user did not pick', async () => {
    const { host, dialog, file } = await launch();
    const location = file('private.txt');
    await expect(host.readRecent(location)).rejects.toThrow(/^\S+ is not a recent file/);
    await expect(host.stampOf(location)).rejects.toThrow('not opened by the user');
    await expect(host.readAgain(location)).rejects.toThrow('not opened by the user');
    await expect(host.addRecent({ name: 'private.txt', location })).rejects.toThrow('not opened by the user');
    dialog.showSaveDialog.mockResolvedValue({ canceled: true });
    expect(
      await host.save({ name: 'private.txt', location, bytes: bytesOf('x'), purpose: 'save' }),
    ).toBeNull();
    expect(readFileSync(location, 'utf8')).toBe('private.txt');
  });

  test('the built preload is one CommonJS file that needs only electron, and exposes named functions', () => {
    const { electron, state } = standIn('');
    const require = vi.fn(() => electron);
    runInNewContext(readFileSync(join(BUNDLE, 'preload.cjs'), 'utf8'), { require });
    expect(require.mock.calls).toEqual([['electron']]);
    expect(Object.keys(state.exposed)).toEqual(['castellanHost']);
    const listener = vi.fn();
    state.exposed.castellanHost.onCommand(listener);
    electron.ipcRenderer.emit('command', { sender: electron.ipcRenderer }, 'save');
    expect(listener.mock.calls).toEqual([['save']]);
  });

  test('the built main process imports only electron and Node', () => {
    const imports = [
      ...readFileSync(join(BUNDLE, 'main.js'), 'utf8').matchAll(/^import .* from "(.+)";$/gm),
    ].map(([, name]) => name);
    expect(new Set(imports.filter((name) => !builtinModules.includes(name.replace('node:', ''))))).toEqual(
      new Set(['electron']),
    );
  });
});

describe('files', () => {
  test('open, save in place, save as, and the recent list across launches', async () => {
    const { host, dialog, file, folder } = await launch();
    const location = file('a.json', 'old');
    dialog.showOpenDialog.mockResolvedValue({ filePaths: [location, folder, join(folder, 'gone.json')] });
    const [opened, ...failed] = await host.chooseFiles('design');
    expect(new TextDecoder().decode(opened.bytes)).toBe('old');
    expect(failed.map(({ error }) => error)).toEqual([
      'It is not a file.',
      'It cannot be read: it has been moved or deleted.',
    ]);

    await host.save({ ...opened, bytes: bytesOf('new'), purpose: 'save' });
    expect([readFileSync(location, 'utf8'), dialog.showSaveDialog.mock.calls.length]).toEqual(['new', 0]);
    for (const [name, purpose] of [
      ['b.json', 'save-as'],
      ['c.pdf', 'export'],
    ]) {
      dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, name) });
      expect(await host.save({ ...opened, purpose })).toEqual({ name, location: join(folder, name) });
    }
    expect(readdirSync(folder).sort()).toEqual(['a.json', 'b.json', 'c.pdf', 'settings']);

    const next = (await launch({ folder })).host;
    expect((await next.recentFiles()).map(({ name }) => name)).toEqual(['b.json', 'a.json']);
    expect(new TextDecoder().decode((await next.readRecent(location)).bytes)).toBe('new');
  });

  test('a save that fails says so, and leaves nothing behind', async () => {
    const { host, dialog, folder } = await launch();
    mkdirSync(join(folder, 'taken.json/inner'), { recursive: true });
    dialog.showSaveDialog.mockResolvedValue({ filePath: join(folder, 'taken.json') });
    await expect(host.save({ name: 'a.json', bytes: bytesOf('x'), purpose: 'save' })).rejects.toThrow(
      /^\S+taken\.json was not written/,
    );
    expect(dialog.showSaveDialog.mock.lastCall[1].defaultPath).toBe('a.castellan');
    await until(() => expect(readdirSync(folder)).toEqual(['settings', 'taken.json']));
  });

  test('a dropped file keeps its path, if it has one', async () => {
    const { host, file } = await launch();
    const onDisk = file('a.s2p');
    expect(await host.readDropped(Object.assign(new File([], 'a.s2p'), { onDisk }))).toMatchObject({
      location: onDisk,
    });
    expect(await host.readDropped(new File(['x'], 'mail.s2p'))).toEqual({
      name: 'mail.s2p',
      bytes: bytesOf('x'),
    });
  });

  test('paths from the command line, the Finder and a second instance wait until the page listens', async () => {
    const opening = cancellable();
    const { host, app, window, file } = await launch({
      argv: ['electron', '--flag', '.', 'typed.json'],
      prepare: ({ app }) => (app.isPackaged = false),
      early: ({ app }) => app.emit('open-file', opening, resolve('clicked.json')),
    });
    expect(opening.prevented).toBe(true);
    expect(app.requestSingleInstanceLock).toHaveBeenCalledWith({ paths: [resolve('typed.json')] });
    const names = [];
    host.onFiles((files) => names.push(...files.map(({ name }) => name)));
    await until(() => expect(names).toEqual(['typed.json', 'clicked.json']));
    app.emit('second-instance', {}, ['castellan', 'decoy.json'], '/', { paths: [file('second.json'), 7] });
    await until(() => expect(names.slice(2)).toEqual(['second.json']));
    expect(window.focus).toHaveBeenCalled();
  });

  test('a second instance quits without a window', async () => {
    const { state } = await launch({
      prepare: ({ app }) => app.requestSingleInstanceLock.mockReturnValue(false),
    });
    expect(state).toMatchObject({ quit: true, window: undefined });
  });
});

describe('the window', () => {
  test('every command is in the native menus, and reaches the page', async () => {
    const { state, host } = await launch();
    const received = [];
    host.onCommand((command) => received.push(command));
    for (const item of state.menu.flatMap(({ submenu = [] }) => submenu)) item.click?.();
    expect(received.sort()).toEqual(Object.keys(COMMANDS).sort());
  });

  test('closes at once if nothing is unsaved', async () => {
    const { window, dialog } = await launch();
    window.close();
    expect([window.isDestroyed(), dialog.showMessageBox.mock.calls.length]).toEqual([true, 0]);
  });

  test.each([
    { button: 'Save', pageAgrees: true, told: ['save'], quits: true },
    { button: 'Save', pageAgrees: false, told: ['save'], quits: false },
    { button: "Don't save", pageAgrees: true, told: ['discard'], quits: true },
    { button: 'Cancel', pageAgrees: true, told: [], quits: false },
  ])(
    'quitting on unsaved work: $button, and the page agrees: $pageAgrees',
    async ({ button, pageAgrees, told, quits }) => {
      const { app, window, dialog, host, state } = await launch();
      const choices = [];
      host.onClosing(async (choice) => choices.push(choice) && pageAgrees);
      host.setWindowState({ title: 'a', dirty: true, theme: 'dark' });
      dialog.showMessageBox.mockImplementation(async (_window, { buttons }) => ({
        response: buttons.indexOf(button),
      }));
      app.quit();
      expect(window.isDestroyed()).toBe(false);
      const { buttons, cancelId } = dialog.showMessageBox.mock.lastCall[1];
      expect(buttons[cancelId]).toBe('Cancel');
      await new Promise((done) => setImmediate(done));
      expect([choices, window.isDestroyed(), state.quit]).toEqual([told, quits, quits]);
    },
  );

  test("a hung page cannot keep the window open after Don't save", async () => {
    const { window, dialog, host } = await launch();
    host.setWindowState({ title: 'a', dirty: true, theme: 'system' });
    dialog.showMessageBox.mockResolvedValue({ response: 1 });
    window.close();
    await until(() => expect(window.isDestroyed()).toBe(true));
  });

  test('a crashed page can be reopened', async () => {
    const { window, dialog } = await launch();
    dialog.showMessageBox.mockResolvedValue({ response: 0 });
    window.webContents.emit('render-process-gone', {}, { reason: 'oom' });
    await until(() => expect(window.webContents.reload).toHaveBeenCalled());
  });
});
