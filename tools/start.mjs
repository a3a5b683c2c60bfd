/** `npm start [-- FILE...]`: installs, builds and opens the app, in Electron or else in the browser. */
import { spawn } from 'node:child_process';
import { ensureBuilt } from './build/parts.mjs';
import { installedRuntime, installRuntime, sandboxRemedy } from './setup/runtime.mjs';
import { ensureDependencies, inRoot, ROOT } from './setup/workspace.mjs';

/** A failure this early is a failure to start, such as a missing library or sandbox, and not a crash during work. */
const START_UP_MS = 10_000;

const args = process.argv.slice(2);
// npm runs scripts in the checkout, but the files are named from where the user is.
const cwd = process.env.INIT_CWD ?? process.cwd();
let isStopping = false;

/**
 * Runs a program to its end, passing on requests to stop.
 * @param {string} program
 * @param {string[]} words
 * @param {(text: Buffer) => void} onErrorText
 * @returns {Promise<number>}
 */
function runUntilClosed(program, words, onErrorText) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(program, words, { cwd, env, stdio: ['inherit', 'inherit', 'pipe'] });
  child.stderr.on('data', onErrorText);
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
    process.once(signal, () => {
      isStopping = true;
      child.kill(signal);
    });
  return new Promise((resolve) =>
    child.on('error', () => resolve(1)).on('close', (status) => resolve(status ?? 1)),
  );
}

/**
 * Runs the desktop app, and gives its exit status, or the reason that it cannot start.
 * @returns {Promise<number | { reason: string, detail?: string }>}
 */
async function tryElectron() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return { reason: 'there is no display' };
  // A folder that the user has named is theirs to fill.
  if (!installedRuntime() && !process.env.ELECTRON_OVERRIDE_DIST_PATH) await installRuntime();
  const electron = installedRuntime();
  if (!electron) return { reason: 'its runtime could not be downloaded' };
  const started = Date.now();
  let complaints = '';
  const status = await runUntilClosed(
    electron,
    [ROOT, ...args],
    (text) => (complaints = `${complaints}${text}`.slice(-10_000)),
  );
  if (!status || isStopping) return 0;
  if (Date.now() - started < START_UP_MS) {
    const remedy = sandboxRemedy(electron, complaints);
    if (remedy) return { reason: 'its sandbox is not set up', detail: remedy };
    const [first, ...rest] = complaints.trim().split('\n');
    return { reason: first || `it ended with status ${status}`, detail: rest.join('\n') };
  }
  process.stderr.write(complaints);
  return status;
}

ensureDependencies();
await ensureBuilt('fonts', 'cli', 'desktop');
// Options such as --port are the browser version's.
const outcome = args.some((word) => word.startsWith('-')) ? undefined : await tryElectron();
if (typeof outcome === 'number') process.exit(outcome);
if (outcome) console.error(`Electron cannot start (${outcome.reason}), so Castellan opens in your browser.`);
if (outcome?.detail) console.error(outcome.detail);
const serve = [inRoot('dist/cli/castellan.js'), 'app', ...args];
process.exit(await runUntilClosed(process.execPath, serve, (text) => process.stderr.write(text)));
