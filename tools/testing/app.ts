/** The built app in a real browser, for its tests, its benchmark and its screenshot. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chromium, type Browser, type Locator, type Page } from 'playwright-core';

import { ensureBrowser } from '../setup/programs.mjs';
import { inRoot, run } from '../setup/workspace.mjs';

export interface ServedApp {
  readonly url: string;
  /** Gives the exit status. */
  stop(): Promise<number | null>;
}

/** Runs `castellan app`, on a free port unless one is asked for. */
export async function serveApp(...words: string[]): Promise<ServedApp> {
  // In a process of its own, because a benchmark runs from a bundle, where the bundler cannot.
  if (run(process.execPath, ['tools/build.mjs', 'fonts', 'cli', 'desktop'], { stdio: ['ignore', 2, 2] }))
    throw new Error('The app did not build.');
  const port = words.includes('--port') ? [] : ['--port', '0'];
  const command = [inRoot('dist/cli/castellan.js'), 'app', '--no-open', ...port, ...words];
  const server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'ignore'] });
  const end = (): boolean => server.kill();
  process.once('exit', end);
  const exited = once(server, 'exit').finally(() => process.off('exit', end));
  const [printed] = await Promise.race([once(server.stdout, 'data'), exited]);
  if (!String(printed).startsWith('http')) throw new Error(`castellan app ended with status ${printed}`);
  return {
    url: String(printed).trim(),
    async stop() {
      end();
      return (await exited)[0];
    },
  };
}

export async function launchBrowser(...args: string[]): Promise<Browser> {
  return chromium.launch({
    executablePath: await ensureBrowser(),
    args: ['--enable-unsafe-swiftshader', '--disable-quic', ...args],
  });
}

/** The app's page, in the words of someone using it. */
export class AppPage {
  constructor(readonly page: Page) {}

  button(name: string, within = 'body'): Locator {
    return this.page.locator(within).getByRole('button', { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  async show(workspace: string): Promise<void> {
    await this.button(workspace, '.rail').click();
  }

  async type(name: string, text: string): Promise<void> {
    // Behind a dialog that is still closing, a field would drop the keys without a word.
    await this.page.waitForFunction(
      (field) => document.querySelector('dialog')?.contains(field) ?? true,
      await this.field(name).elementHandle(),
    );
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async choose(name: string, label: string): Promise<void> {
    await this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  }

  async solved(): Promise<void> {
    await this.page.locator('[data-state="solved"]').waitFor();
  }

  /** The first number in a figure that the window shows. */
  async figure(name: string): Promise<number> {
    await this.solved();
    const text = await this.page.locator(`[data-fact="${name}"]`).first().innerText();
    return parseFloat(text.replace('−', '-').replace(/^[^\d-]+|,(?=\d)/g, ''));
  }

  /** Opens files through the file chooser. */
  async open(...files: { name: string; content: string | Buffer }[]): Promise<void> {
    const chooser = this.page.waitForEvent('filechooser');
    await this.button('File').click();
    await this.page
      .getByRole('menuitem', { name: files[0].name.endsWith('.json') ? 'Open…' : 'Import measurements…' })
      .click();
    await (
      await chooser
    ).setFiles(
      files.map(({ name, content }) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })),
    );
  }

  /** Presses on a field, and gives the way to drag it to some pixels from there. */
  async grab(name: string): Promise<(pixels: number) => Promise<void>> {
    const { x, y, width, height } = (await this.field(name).boundingBox())!;
    const moveTo = (pixels: number): Promise<void> =>
      this.page.mouse.move(Math.round(x + width / 2) + pixels, y + height / 2);
    await moveTo(0);
    await this.page.mouse.down();
    return moveTo;
  }
}
