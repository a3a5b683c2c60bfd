import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { _electron } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { ensureBuilt, inRoot, scratchFolder } from '@castellan/testing';
import { installedRuntime } from '../../../tools/setup/runtime.mjs';
import { AppPage } from '../../../tools/testing/app';

test('real Electron opens a file, solves it in a sandbox and saves it in place', async ({ skip }) => {
  const executablePath = installedRuntime();
  const { DISPLAY, WAYLAND_DISPLAY, CASTELLAN_REQUIRE_ELECTRON } = process.env;
  const lack = !executablePath
    ? 'its runtime is not installed (npx install-electron gets it)'
    : process.platform === 'linux' &&
      ((!DISPLAY && !WAYLAND_DISPLAY && 'there is no display') ||
        (process.getuid() === 0 && 'its sandbox does not run as root'));
  if (lack) {
    const message = `Electron was NOT launched: ${lack}.`;
    if (CASTELLAN_REQUIRE_ELECTRON) throw new Error(message);
    process.stderr.write(`\n${message}\n`);
    skip(message);
  }

  await ensureBuilt('desktop');
  const folder = scratchFolder();
  const file = join(folder, 'filter.json');
  copyFileSync(inRoot('examples/wr90-filter.json'), file);
  // Unless it is told otherwise, Playwright adds --no-sandbox on Linux.
  const args = [`--user-data-dir=${join(folder, 'settings')}`, inRoot(), file];
  const electron = await _electron.launch({ executablePath, args, chromiumSandbox: true });
  onTestFinished(() => electron.close());

  expect(await electron.evaluate(({ app }) => app.commandLine.hasSwitch('no-sandbox'))).toBe(false);
  const app = new AppPage(await electron.firstWindow());
  await app.page.getByText('Opened filter.json').waitFor();
  expect(app.page.url()).toBe('castellan://app/index.html');
  expect(await app.page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  expect(await app.figure('Centre')).toBeCloseTo(10, 1);
  await app.type('Height', '9');
  await app.type('Height', '8');
  await app.page.keyboard.press('ControlOrMeta+z');
  await electron.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('save').click());
  await app.page.getByText('Saved filter.json').waitFor();
  expect(JSON.parse(readFileSync(file, 'utf8')).height).toBe(9);
});
