import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serve, siteOf, type LaunchFile } from '../app/server';
import { causeOf, defineCommand, Failure, integerBetween, note, print, readInput } from '../shell';

/** A browser keeps recent files and unsaved work by address, so the same port is tried first every time. */
const USUAL_PORTS = [4790, 4791, 4792, 4793, 0];

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['cmd', '/c', 'start', ''],
  };
  const [program, ...args] = openers[process.platform] ?? ['xdg-open'];
  const giveUp = (): void => note('No browser could be started. Open the address yourself.');
  spawn(program, [...args, url], { stdio: 'ignore', detached: true, windowsHide: true })
    .on('error', giveUp)
    .on('exit', (status) => status && giveUp())
    .unref();
}

/** A file that is read again when it has changed. While it cannot be read, its last content stands. */
function launchFile(path: string): LaunchFile {
  const tagOf = (): string => {
    const facts = path === '-' ? undefined : statSync(path);
    return facts?.isFile() ? `${facts.mtimeMs}-${facts.size}` : 'fixed';
  };
  const read = (): Uint8Array => readInput(path, (bytes) => bytes);
  let last = { bytes: read(), tag: tagOf() };
  const latest = (): typeof last => {
    try {
      const tag = tagOf();
      if (tag !== last.tag) last = { bytes: read(), tag };
    } catch {
      // An analyser may remove its file for a moment before writing the next.
    }
    return last;
  };
  return { name: basename(path), latest };
}

export default defineCommand({
  operands: ['[FILE...]'],
  description:
    'Serves the app to a browser on this machine, and prints its address. FILE is a design or a specification to open, or a measurement to lay over it. Ctrl-C ends it.',
  options: {
    port: {
      value: 'N',
      help: `The port to listen on, or 0 for any. The default is ${USUAL_PORTS[0]}, or another if that is taken.`,
      parse: integerBetween(0, 65535),
    },
    'no-open': { help: 'Do not start a browser.' },
  },
  examples: ['castellan app', 'castellan app filter.json measured.s2p'],
  async run({ operands, options }) {
    const launched = operands.map(launchFile);
    const root = fileURLToPath(new URL('../desktop/renderer', import.meta.url));
    if (!existsSync(join(root, 'served.json')))
      throw new Failure('the app has not been built; run npm run build');
    const ports = options.port === undefined ? USUAL_PORTS : [options.port];
    const { server, url } = await serve(siteOf(root, launched), ports).catch(
      (error: NodeJS.ErrnoException) => {
        const cause = error.code === 'EADDRINUSE' ? 'it is in use' : causeOf(error);
        throw new Failure(`cannot listen on port ${ports[0]}: ${cause}; choose another with --port`);
      },
    );
    const interrupted = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
    try {
      await print(`${url}\n`);
      note('Castellan is running at that address. Press Ctrl-C to end it.');
      if (!options['no-open']) openInBrowser(url);
      await interrupted;
    } finally {
      server.close().closeAllConnections();
    }
  },
});
