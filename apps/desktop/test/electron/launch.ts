import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { inRoot, scratchFolder } from '@castellan/testing';
import { standIn } from './standIn';

export const BUNDLE = inRoot('dist/desktop');

/** The real main process and the real preload, joined through a stand-in for Electron. */
export async function launch({
  argv = ['castellan'],
  folder = scratchFolder(),
  early = undefined,
  prepare = undefined,
} = {}) {
  const { electron, state, makeReady } = standIn(join(folder, 'settings'));
  prepare?.(electron);
  vi.resetModules();
  vi.doMock('electron', () => electron);
  (await import('../../main/start')).start(BUNDLE, argv);
  early?.(electron);
  await makeReady();
  await import('../../preload/index');
  const file = (name, text = name) => (writeFileSync(join(folder, name), text), join(folder, name));
  return { ...electron, state, folder, file, window: state.window, host: state.exposed.castellanHost };
}
