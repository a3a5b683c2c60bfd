import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureBuilt, inRoot, scratchFolder } from '@castellan/testing';
import { beforeAll, expect, onTestFinished, test } from 'vitest';

beforeAll(() => ensureBuilt('fonts', 'cli', 'desktop'));

/** Starts with a shell script standing in for Electron, or with nothing there. No browser can be found to open. */
function start(electron, ...args) {
  const folder = scratchFolder();
  if (electron) writeFileSync(join(folder, 'electron'), `#!/bin/sh\n${electron}\n`, { mode: 0o755 });
  const env = {
    PATH: folder,
    DISPLAY: ':none',
    INIT_CWD: inRoot('examples'),
    ELECTRON_OVERRIDE_DIST_PATH: folder,
  };
  const child = spawn(process.execPath, [inRoot('tools/start.mjs'), ...args], { env });
  onTestFinished(() => void child.kill());
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (said[name] += text));
  return { child, said, folder };
}

test('Electron gets the checkout and the files, in the folder where the user is', async () => {
  const { child, said } = start('echo "$@" in "$PWD"', 'wr90-filter.json');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(said).toEqual({ stdout: `${inRoot()} wr90-filter.json in ${inRoot('examples')}\n`, stderr: '' });
});

test.each([
  [undefined, 'its runtime could not be downloaded'],
  ['echo "no sandbox\nmore detail" >&2; exit 133', 'no sandbox'],
])('without a working Electron, one line says so and the app is served (%#)', async (electron, reason) => {
  const { child, said } = start(electron, 'wr90-filter.json');
  await once(child.stdout, 'data');
  expect(said.stdout).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(await (await fetch(said.stdout.trim())).text()).toContain('Castellan');
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(said.stderr.split('\n')[0]).toBe(
    `Electron cannot start (${reason}), so Castellan opens in your browser.`,
  );
});

test('a sandbox that is not set up gets the commands that set it up', async () => {
  const complaint =
    'FATAL:setuid_sandbox_host.cc:166] The SUID sandbox helper binary was found, but is not configured correctly.';
  const { child, said, folder } = start(`echo "${complaint}" >&2; exit 133`);
  await once(child.stdout, 'data');
  const helper = `'${join(folder, 'chrome-sandbox')}'`;
  await expect.poll(() => said.stderr).toContain(`sudo chown root ${helper} && sudo chmod 4755 ${helper}`);
});

test('the download shows its progress, and why it failed', async () => {
  const junk = Buffer.alloc(3e6);
  const mirror = createServer((_, response) =>
    response.writeHead(200, { 'content-length': junk.length }).end(junk),
  );
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  const env = {
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
    electron_config_cache: scratchFolder(),
  };
  const script = `(await import('${pathToFileURL(inRoot('tools/setup/runtime.mjs'))}')).installRuntime()`;
  async function install() {
    const child = spawn(process.execPath, ['--input-type=module', '-e', script], { env });
    return (await child.stderr.toArray()).join('');
  }
  expect(await install()).toMatch(/^Downloading Electron.*50%.*100%, 3 MB\nThe download failed: .*checksum/s);
  await new Promise((closed) => mirror.close(closed));
  expect(await install()).toMatch(/The download failed: .*ECONNREFUSED/);
});

test.each([
  ['18.20.4', false],
  ['20.18.3', false],
  ['20.19.0', true],
  ['21.7.3', false],
  ['22.11.0', false],
  ['22.12.0', true],
  ['24.0.0', true],
])('Node %s will do: %s', (version, fits) => {
  const script = `Object.defineProperty(process.versions, 'node', { value: '${version}' });
    (await import('${pathToFileURL(inRoot('tools/setup/workspace.mjs'))}')).ensureDependencies()`;
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual(
    fits ? [0, ''] : [1, `Castellan needs Node 20.19+ or 22.12+, and this is ${version}.\n`],
  );
});

test('the first install does not warn of a package that asks for a later Node', () => {
  const folder = scratchFolder();
  cpSync(inRoot('tools/setup/workspace.mjs'), join(folder, 'workspace.mjs'));
  cpSync(inRoot('tsconfig.base.json'), join(folder, 'tsconfig.base.json'));
  mkdirSync(join(folder, 'fussy'));
  const manifest = (name, content) =>
    writeFileSync(join(folder, name, 'package.json'), JSON.stringify(content));
  manifest('fussy', { name: 'fussy', version: '1.0.0', engines: { node: '>=999' } });
  manifest('', { engines: { node: '>=20.0.0' }, devDependencies: { fussy: 'file:fussy' } });
  const options = {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, npm_config_offline: 'true', npm_config_loglevel: 'notice' },
  };
  expect(spawnSync('npm', ['install', '--package-lock-only'], options).stderr).toContain('EBADENGINE');
  const script = "(await import('./workspace.mjs')).ensureDependencies()";
  const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], options);
  expect([status, stderr]).toEqual([0, expect.stringContaining('added 1 package')]);
  expect(stderr).not.toContain('EBADENGINE');
});
