import { join } from 'node:path';
import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { CloseGuard } from './closeGuard';
import { Files } from './files';
import { handleRequests, notify } from './ipc';
import type { LaunchQueue } from './launchQueue';
import { installMenu } from './menu';
import { APP_URL, serveBundle } from './protocol';
import { restrict } from './security';

async function offerReload(window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped unexpectedly.',
    detail: 'Unsaved work is recovered when it opens again.',
    buttons: ['Reopen', 'Quit'],
    cancelId: 1,
  });
  if (response === 0) window.webContents.reload();
  else window.destroy();
}

/** `bundle` is the absolute path of the folder that holds the preload and the renderer. */
export function openWindow(bundle: string, launches: LaunchQueue): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    show: false,
    title: 'Castellan',
    webPreferences: {
      preload: join(bundle, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const contents = window.webContents;
  const files = new Files(window);
  const guard = new CloseGuard(window);
  restrict(contents.session);
  serveBundle(contents.session, join(bundle, 'renderer'));
  installMenu((command) => notify(window, 'command', command));

  handleRequests(window, {
    'choose-files': (purpose) => files.choose(purpose),
    'read-dropped': (path) => files.read(path),
    'stamp-of': (path) => files.stampOf(path),
    'read-again': (path) => files.readAgain(path),
    save: (request) => files.save(request),
    'recent-files': () => files.recent(),
    'read-recent': (path) => files.readRecent(path),
    'add-recent': (path) => files.addRecent(path),
    'window-state': ({ title, dirty, theme }) => {
      guard.dirty = dirty;
      window.setTitle(title);
      window.setDocumentEdited(dirty);
      nativeTheme.themeSource = theme;
    },
    'listening-for-files': () =>
      launches.deliverTo(async (paths) => {
        notify(window, 'files', await Promise.all(paths.map((path) => files.read(path))));
      }),
    'answer-closing': (mayClose) => guard.answer(mayClose),
  });

  contents.on('did-navigate', () => launches.deliverTo());
  contents.on('render-process-gone', (_event, { reason }) => {
    launches.deliverTo();
    if (reason !== 'clean-exit') void offerReload(window);
  });
  // On Wayland a hidden window may never be painted, and so never be ready to show (electron/electron#48859).
  const show = (): void => void (window.isVisible() || window.show());
  window.once('ready-to-show', show);
  contents.once('did-finish-load', show);
  contents.once('did-fail-load', show);
  void window.loadURL(APP_URL);
  return window;
}
