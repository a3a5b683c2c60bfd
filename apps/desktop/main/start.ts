import { mkdirSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { app, type BrowserWindow } from 'electron';
import { LaunchQueue, pathsInArguments } from './launchQueue';
import { registerScheme } from './protocol';
import { confine } from './security';
import { openWindow } from './window';

function pathsFromSecondInstance(data: unknown): string[] {
  const paths = (data as { paths?: unknown } | null)?.paths;
  return Array.isArray(paths) ? paths.filter((path) => typeof path === 'string' && isAbsolute(path)) : [];
}

/**
 * Electron names the folder of drafts and recent files after `productName`, which has a capital letter. Version 1.0
 * had only the package's name, and on Linux that is another folder. The single-instance lock is kept there too.
 */
function keepUserData(): void {
  if (app.commandLine.hasSwitch('user-data-dir')) return;
  const folder = join(app.getPath('appData'), 'castellan');
  mkdirSync(folder, { recursive: true });
  app.setPath('userData', folder);
}

/** On Linux the About panel shows only what is set here. */
function describeApp(): void {
  app.setAboutPanelOptions({
    applicationName: app.getName(),
    applicationVersion: app.getVersion(),
    copyright: 'The Castellan authors. MIT licence.',
  });
}

export function start(bundle: string, argv: readonly string[]): void {
  keepUserData();
  const paths = pathsInArguments(argv, app.isPackaged);
  // The first instance sees our arguments reordered and has another working folder, so paths go as data.
  if (!app.requestSingleInstanceLock({ paths })) return app.quit();

  let window: BrowserWindow | undefined;
  const launches = new LaunchQueue();
  launches.add(paths);
  registerScheme();
  describeApp();

  app.on('open-file', (event, path) => {
    event.preventDefault();
    launches.add([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    launches.add(pathsFromSecondInstance(data));
    if (window?.isMinimized()) window.restore();
    window?.focus();
  });
  app.on('web-contents-created', (_event, contents) => confine(contents));
  app.on('window-all-closed', () => app.quit());
  // A top-level await of this promise would hang an ES module main.
  void app.whenReady().then(() => (window = openWindow(bundle, launches)));
}
