/** The Electron host. It is bundled into one CommonJS file, as a sandboxed preload must be. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Notices, Payload, Reply, Requests } from '../shared/channels';
import type { Host } from '../shared/host';

async function ask<C extends keyof Requests>(channel: C, payload: Payload<C>): Promise<Reply<C>> {
  try {
    return await ipcRenderer.invoke(channel, payload);
  } catch (error) {
    // Electron puts the channel's name before the message, which is no use to the user.
    const message = (error as Error).message.replace(
      /^Error invoking remote method '.*?': (\w*Error: )?/,
      '',
    );
    throw new Error(message, { cause: error });
  }
}

/** The event stays here: it would hand the page `ipcRenderer`. */
function listen<C extends keyof Notices>(channel: C, listener: (notice: Notices[C]) => void): void {
  ipcRenderer.on(channel, (_event, notice) => listener(notice));
}

const host: Host = {
  nativeMenus: true,
  chooseFiles: (purpose) => ask('choose-files', purpose),
  async readDropped(file) {
    const path = webUtils.getPathForFile(file);
    return path
      ? ask('read-dropped', path)
      : { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
  },
  stampOf: (location) => ask('stamp-of', location),
  readAgain: (location) => ask('read-again', location),
  save: (request) => ask('save', request),
  recentFiles: () => ask('recent-files', null),
  readRecent: (location) => ask('read-recent', location),
  async addRecent({ location }) {
    if (location) await ask('add-recent', location);
  },
  setWindowState: (state) => void ask('window-state', state),
  onFiles(listener) {
    listen('files', listener);
    void ask('listening-for-files', null);
  },
  onCommand: (listener) => listen('command', listener),
  onClosing(listener) {
    listen('closing', async (choice) => {
      await ask('answer-closing', await listener(choice).catch(() => false));
    });
  },
};

contextBridge.exposeInMainWorld('castellanHost', host);
