/** A stand-in for the `electron` module, with the behaviour that Electron's documentation gives these calls. */
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';

export function cancellable() {
  const event = { prevented: false, preventDefault: () => (event.prevented = true) };
  return event;
}

export function standIn(appData) {
  // Electron names the user's folder after the product.
  const paths = { appData, userData: join(appData, 'Castellan') };
  const handlers = new Map();
  const state = {
    ready: false,
    quit: false,
    window: undefined,
    exposed: {},
    menu: undefined,
    serve: undefined,
    schemes: undefined,
  };
  let becomeReady;
  const ready = new Promise((resolve) => (becomeReady = resolve));

  const app = Object.assign(new EventEmitter(), {
    isPackaged: true,
    commandLine: { hasSwitch: () => false },
    getName: () => 'Castellan',
    getVersion: () => '1.2.3',
    getPath: (name) => paths[name],
    setPath(name, path) {
      if (!existsSync(path)) throw new Error('Failed to set path');
      paths[name] = path;
    },
    setAboutPanelOptions: vi.fn(),
    addRecentDocument: vi.fn(),
    requestSingleInstanceLock: vi.fn(() => true),
    whenReady: () => ready,
    quit() {
      app.emit('before-quit');
      state.window?.close();
      state.quit ||= state.window?.isDestroyed() ?? true;
    },
  });

  const session = {
    protocol: { handle: (_scheme, serve) => (state.serve = serve) },
    setPermissionRequestHandler: vi.fn(),
    setPermissionCheckHandler: vi.fn(),
    setSpellCheckerEnabled: vi.fn(),
  };

  const ipcRenderer = Object.assign(new EventEmitter(), {
    async invoke(channel, payload, senderFrame = state.window.webContents.mainFrame) {
      try {
        return structuredClone(await handlers.get(channel)({ senderFrame }, structuredClone(payload)));
      } catch (error) {
        throw new Error(`Error invoking remote method '${channel}': ${error}`, { cause: error });
      }
    },
  });

  class BrowserWindow extends EventEmitter {
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      session,
      mainFrame: { url: 'about:blank' },
      send: (channel, notice) => ipcRenderer.emit(channel, { sender: ipcRenderer }, structuredClone(notice)),
      setWindowOpenHandler: vi.fn(),
      reload: vi.fn(),
    });
    setTitle = vi.fn();
    setDocumentEdited = vi.fn();
    focus = vi.fn();
    show = vi.fn();
    isVisible = () => this.show.mock.calls.length > 0;
    isMinimized = () => false;
    isDestroyed = () => this.destroyed;

    constructor(readonly options) {
      super();
      if (!state.ready) throw new Error('Cannot create BrowserWindow before app is ready');
      state.window = this;
      app.emit('web-contents-created', {}, this.webContents);
    }

    async loadURL(url) {
      this.webContents.mainFrame.url = url;
    }

    close() {
      const event = cancellable();
      this.emit('close', event);
      this.destroyed ||= !event.prevented;
    }
  }

  const electron = {
    app,
    BrowserWindow,
    ipcRenderer,
    nativeTheme: {},
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBox: vi.fn() },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (state.menu = menu) },
    contextBridge: { exposeInMainWorld: (name, api) => (state.exposed[name] = api) },
    webUtils: { getPathForFile: (file) => file.onDisk ?? '' },
    ipcMain: { handle: (channel, handler) => handlers.set(channel, handler) },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (state.ready || state.schemes)
          throw new Error('Schemes are registered once, before the app is ready');
        state.schemes = schemes;
      },
    },
  };

  async function makeReady() {
    state.ready = true;
    becomeReady();
    await ready;
  }
  return { electron, state, makeReady };
}
