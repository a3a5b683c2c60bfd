/** What the app owes to the desktop that it runs on. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ensureBuilt, inRoot, scratchFolder } from '@castellan/testing';
import { launch } from './launch';

beforeAll(() => ensureBuilt('desktop'));

test.each(['did-finish-load', 'did-fail-load'])(
  'the window is shown once, on %s if not before',
  async (event) => {
    const { window } = await launch();
    expect(window.isVisible()).toBe(false);
    window.webContents.emit(event);
    expect(window.isVisible()).toBe(true);
    window.emit('ready-to-show');
    expect(window.show).toHaveBeenCalledTimes(1);
  },
);

test('the menu shows the keys of undo and redo, and leaves them to the page', async () => {
  const { state } = await launch();
  const left = state.menu
    .flatMap(({ submenu = [] }) => submenu)
    .filter((item) => item.registerAccelerator === false);
  expect(left.map(({ accelerator }) => accelerator)).toEqual(['CmdOrCtrl+Z', 'CmdOrCtrl+Shift+Z']);
});

test('the About panel has the name and the version', async () => {
  const { app } = await launch();
  expect(app.setAboutPanelOptions.mock.lastCall[0]).toMatchObject({
    applicationName: 'Castellan',
    applicationVersion: '1.2.3',
  });
});

test("version 1.0's folder stays in use, unless another is asked for", async () => {
  const folder = scratchFolder();
  const released = join(folder, 'settings', 'castellan');
  mkdirSync(released, { recursive: true });
  writeFileSync(join(released, 'recent.json'), JSON.stringify([join(folder, 'old.castellan')]));
  let locked;
  const prepare = ({ app }) =>
    app.requestSingleInstanceLock.mockImplementation(() => (locked = app.getPath('userData')));
  const { host } = await launch({ folder, prepare });
  expect(locked).toBe(released);
  expect((await host.recentFiles()).map(({ name }) => name)).toEqual(['old.castellan']);

  const { app } = await launch({ folder, prepare: ({ app }) => (app.commandLine.hasSwitch = () => true) });
  expect(app.getPath('userData')).not.toBe(released);
});

test('each kind of dialog opens where it was last used, after a restart too', async () => {
  const first = await launch();
  const [designs, lab, shop] = ['designs', 'lab', 'shop'].map((name) => join(first.folder, name));
  for (const folder of [designs, lab, shop]) mkdirSync(folder);
  const bytes = new Uint8Array(1);
  const opensIn = async ({ host, dialog }, purpose, picked = []) => {
    dialog.showOpenDialog.mockResolvedValue({ filePaths: picked });
    await host.chooseFiles(purpose);
    return dialog.showOpenDialog.mock.lastCall[1].defaultPath;
  };
  const savesAs = async ({ host, dialog }, name, purpose, filePath = undefined) => {
    dialog.showSaveDialog.mockResolvedValue({ canceled: !filePath, filePath });
    await host.save({ name, bytes, purpose });
    return dialog.showSaveDialog.mock.lastCall[1].defaultPath;
  };
  await opensIn(first, 'design', [join(designs, 'a.json')]);
  expect(await opensIn(first, 'measurement', [join(lab, 'a.s2p')])).toBe(designs);
  expect(await savesAs(first, 'a.dxf', 'export', join(shop, 'a.dxf'))).toBe(join(designs, 'a.dxf'));

  const second = await launch({ folder: first.folder });
  expect(await opensIn(second, 'measurement')).toBe(lab);
  expect(await savesAs(second, 'b.pdf', 'export')).toBe(join(shop, 'b.pdf'));
  expect(await savesAs(second, 'b.json', 'save')).toBe(join(designs, 'b.castellan'));
  rmSync(lab, { recursive: true });
  expect(await opensIn(second, 'measurement')).toBe(designs);
});

test('Linux gets a .deb, with what its packager insists on, and an AppImage that needs no libfuse2', () => {
  const { linux, toolsets, extraMetadata } = JSON.parse(
    readFileSync(inRoot('electron-builder.json'), 'utf8'),
  );
  expect(linux).toMatchObject({
    target: ['AppImage', 'deb'],
    maintainer: expect.any(String),
    syncDesktopName: true,
  });
  expect(URL.canParse(extraMetadata.homepage)).toBe(true);
  expect(toolsets.appimage).toMatch(/^1\./);
});
