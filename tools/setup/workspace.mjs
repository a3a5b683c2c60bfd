/** These scripts are plain JavaScript, because they run before anything is installed. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

/** Found by searching upwards, because benchmarks run this code from a bundle. */
export const ROOT = checkoutAround(dirname(fileURLToPath(import.meta.url)));

/**
 * @param {string} folder
 * @returns {string}
 */
function checkoutAround(folder) {
  return existsSync(join(folder, 'tsconfig.base.json')) ? folder : checkoutAround(dirname(folder));
}

/** @type {(...parts: string[]) => string} */
export const inRoot = (...parts) => join(ROOT, ...parts);

/** @type {(path: string) => any} */
export const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));

/**
 * Runs a program in the checkout with its output shown, and gives its exit status.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {number}
 */
export function run(program, args, options) {
  return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status ?? 1;
}

/**
 * Runs the command of an installed package, without the shell that Windows needs for node_modules/.bin.
 * @param {string} name
 * @param {string} command
 * @param {string[]} args
 * @returns {number}
 */
export function runPackage(name, command, args) {
  const { bin } = readJson(inRoot('node_modules', name, 'package.json'));
  return run(process.execPath, [inRoot('node_modules', name, bin[command] ?? bin), ...args]);
}

/**
 * @param {string} lock
 * @returns {boolean}
 */
function isAbandoned(lock) {
  try {
    const owner = Number(readFileSync(lock, 'utf8'));
    if (owner) process.kill(owner, 0);
    return false;
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === 'ESRCH';
  }
}

/**
 * Does `work` while no other process holds the same lock file.
 * @template Result
 * @param {string} lock
 * @param {() => Result | Promise<Result>} work
 * @returns {Promise<Result>}
 */
export async function exclusively(lock, work) {
  mkdirSync(dirname(lock), { recursive: true });
  for (;;) {
    try {
      writeFileSync(lock, String(process.pid), { flag: 'wx' });
      break;
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== 'EEXIST') throw error;
      if (isAbandoned(lock)) rmSync(lock, { force: true });
      else await sleep(100);
    }
  }
  try {
    return await work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/**
 * Stops on a Node that is outside `engines`. Those cannot `require` an ES module, as Electron's installer does.
 * Each alternative of the range is `^MAJOR.MINOR.0` or `>=MAJOR.MINOR.0`: semver is not installed yet.
 * @param {string} range
 */
function assertNode(range) {
  const [major, minor] = process.versions.node.split('.').map(Number);
  const allowed = [...range.matchAll(/(\^|>=)(\d+)\.(\d+)/g)];
  const fits = allowed.some(([, sign, first, second]) =>
    major === Number(first) ? minor >= Number(second) : sign === '>=' && major > Number(first),
  );
  if (fits) return;
  const wanted = allowed.map(([, , first, second]) => `${first}.${second}+`).join(' or ');
  console.error(`Castellan needs Node ${wanted}, and this is ${process.versions.node}.`);
  process.exit(1);
}

/** Installs the locked packages, unless each one that package.json names is there at its version. */
export function ensureDependencies() {
  const { engines, dependencies, devDependencies } = readJson(inRoot('package.json'));
  assertNode(engines.node);
  const isInstalled = Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = inRoot('node_modules', name, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === version;
  });
  if (isInstalled) return;
  console.error('Installing dependencies...');
  // Under `npm install -g` or `npm pack --dry-run` these settings are inherited, and must be undone.
  const args = [
    'ci',
    '--include=dev',
    '--ignore-scripts',
    '--global=false',
    '--location=project',
    '--dry-run=false',
    // Electron and ESLint ask for a later Node than they need, and npm has no switch for that warning alone.
    '--loglevel=error',
  ];
  const env = { ...process.env, npm_config_prefix: undefined };
  if (run('npm', args, { env, shell: process.platform === 'win32', stdio: ['ignore', 2, 2] })) {
    console.error('The dependencies could not be installed.');
    process.exit(1);
  }
}
