/** Electron's runtime, which its npm package leaves to be downloaded. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inRoot, readJson, run } from './workspace.mjs';

const PACKAGE = inRoot('node_modules/electron');
/** A slow line is waited for, and a dead one is not. */
const STALL_MS = 60_000;

/**
 * The program's path. It is read from the disk, because asking the `electron` package would start a download.
 * @returns {string | undefined}
 */
export function installedRuntime() {
  const record = join(PACKAGE, 'path.txt');
  const name = existsSync(record) ? readFileSync(record, 'utf8').trim() : 'electron';
  return [join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(PACKAGE, 'dist'), name)].find(existsSync);
}

/**
 * Fetches the archive into the cache that Electron's installer reads. The installer itself shows nothing for 30 s.
 * @returns {Promise<void>}
 */
async function download() {
  const { version } = readJson(join(PACKAGE, 'package.json'));
  const getter = createRequire(join(PACKAGE, 'install.js')).resolve('@electron/get');
  const { downloadArtifact } = await import(pathToFileURL(getter).href);
  const stalled = new AbortController();
  const timer = setTimeout(
    () => stalled.abort(new Error(`nothing arrived for ${STALL_MS / 1000} s`)),
    STALL_MS,
  );
  let tenths = 0;
  /** @type {(progress: { percent: number, transferred: number }) => void} */
  const getProgressCallback = ({ percent, transferred }) => {
    timer.refresh();
    if (Math.floor(10 * percent) <= tenths) return;
    tenths = Math.floor(10 * percent);
    console.error(`  ${10 * tenths}%, ${Math.round(transferred / 1e6)} MB`);
  };
  console.error(`Downloading Electron ${version}, about 100 MB. This happens once.`);
  await downloadArtifact({
    version,
    artifactName: 'electron',
    cacheRoot: process.env.electron_config_cache,
    checksums: readJson(join(PACKAGE, 'checksums.json')),
    downloadOptions: { quiet: true, signal: stalled.signal, getProgressCallback },
  }).finally(() => clearTimeout(timer));
}

/**
 * Downloads and unpacks the runtime, and says why if it cannot.
 * @returns {Promise<void>}
 */
export async function installRuntime() {
  try {
    await download();
  } catch (error) {
    const { message, cause } = /** @type {Error} */ (error);
    console.error(`The download failed: ${message}${cause instanceof Error ? ` (${cause.message})` : ''}`);
    console.error(
      'Behind a proxy, set ELECTRON_GET_USE_PROXY=1 and HTTPS_PROXY. ELECTRON_MIRROR names another source.',
    );
    return;
  }
  run(process.execPath, [join(PACKAGE, 'install.js')], { stdio: ['ignore', 2, 2] });
}

/**
 * The commands that set up the sandbox's helper, if that is what Electron complained of. It needs one where users may
 * not make namespaces, as on Ubuntu 24.04 (electron/electron#42510).
 * @param {string} runtime
 * @param {string} complaints
 * @returns {string | undefined}
 */
export function sandboxRemedy(runtime, complaints) {
  if (!/SUID sandbox helper|No usable sandbox/.test(complaints)) return undefined;
  const helper = `'${join(dirname(runtime), 'chrome-sandbox').replaceAll("'", `'\\''`)}'`;
  return `To use the desktop window, run this once and start again:\n  sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
}
