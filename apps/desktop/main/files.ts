/** The disk. The page may only read or overwrite a path that the user has picked, dropped or launched. */
import { readFileSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { writeFile as writeAtomically } from 'atomically';
import { app, dialog, type BrowserWindow } from 'electron';
import {
  FILE_TYPES,
  type FileRef,
  type OpenedFile,
  type OpenPurpose,
  type SaveRequest,
} from '../shared/host';
import { RECENT_FILES, sizeRefusal } from '../shared/limits';
import { Folders } from './folders';

const CAUSES: Record<string, string> = {
  ENOENT: 'it has been moved or deleted',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

function loadRecent(list: string): string[] {
  try {
    return JSON.parse(readFileSync(list, 'utf8')).filter((path: unknown) => typeof path === 'string');
  } catch {
    return []; // There is no list at the first launch, and a damaged one is not worth stopping for.
  }
}

const refTo = (path: string): Required<FileRef> => ({ name: basename(path), location: path });

export class Files {
  private readonly recentList = join(app.getPath('userData'), 'recent.json');
  private recentPaths = loadRecent(this.recentList);
  private readonly granted = new Set(this.recentPaths);
  private readonly folders = new Folders();

  constructor(private readonly window: BrowserWindow) {}

  /** Reads a path that came from the user. */
  async read(path: string): Promise<OpenedFile> {
    this.granted.add(path);
    try {
      const facts = await stat(path);
      const error = facts.isFile() ? sizeRefusal(facts.size) : 'It is not a file.';
      return error ? { ...refTo(path), error } : { ...refTo(path), bytes: await readFile(path) };
    } catch (error) {
      return { ...refTo(path), error: `It cannot be read: ${causeOf(error)}.` };
    }
  }

  async stampOf(path: string): Promise<string> {
    this.assertGranted(path);
    const facts = await stat(path).catch(() => undefined);
    return facts ? `${facts.mtimeMs} ${facts.size}` : '';
  }

  readAgain(path: string): Promise<OpenedFile> {
    this.assertGranted(path);
    return this.read(path);
  }

  async choose(purpose: OpenPurpose): Promise<OpenedFile[]> {
    const { filePaths } = await dialog.showOpenDialog(this.window, {
      defaultPath: this.folders.of(purpose),
      properties: purpose === 'measurement' ? ['openFile', 'multiSelections'] : ['openFile'],
      filters: [FILE_TYPES[purpose], { name: 'All files', extensions: ['*'] }],
    });
    if (filePaths.length > 0) await this.folders.remember(purpose, filePaths[0]);
    return Promise.all(filePaths.map((path) => this.read(path)));
  }

  async save({ name, location, bytes, purpose }: SaveRequest): Promise<FileRef | null> {
    const known = location !== undefined && this.granted.has(location) ? location : undefined;
    const path = purpose === 'save' && known ? known : await this.askWhere(basename(name), purpose, known);
    if (!path) return null;
    try {
      await writeAtomically(path, Buffer.from(bytes));
    } catch (error) {
      throw new Error(`${path} was not written: ${causeOf(error)}.`, { cause: error });
    }
    this.granted.add(path);
    await (purpose === 'export' ? this.folders.remember(purpose, path) : this.addRecent(path));
    return refTo(path);
  }

  recent(): Required<FileRef>[] {
    return this.recentPaths.map(refTo);
  }

  readRecent(path: string): Promise<OpenedFile> {
    if (!this.recentPaths.includes(path)) throw new Error(`${path} is not a recent file.`);
    return this.read(path);
  }

  async addRecent(path: string): Promise<void> {
    this.assertGranted(path);
    this.recentPaths = [...new Set([path, ...this.recentPaths])].slice(0, RECENT_FILES);
    app.addRecentDocument(path);
    await this.folders.remember('design', path);
    // A list that cannot be kept must not make a good save look failed.
    await writeAtomically(this.recentList, JSON.stringify(this.recentPaths)).catch(console.error);
  }

  private assertGranted(path: string): void {
    if (!this.granted.has(path)) throw new Error(`${path} was not opened by the user.`);
  }

  private async askWhere(
    name: string,
    purpose: SaveRequest['purpose'],
    beside?: string,
  ): Promise<string | undefined> {
    // A new design gets the extension that opens by double click.
    const suggested = purpose === 'export' || beside ? name : name.replace(/\.json$/i, '.castellan');
    const extensions = new Set([
      extname(suggested).slice(1),
      ...(purpose === 'export' ? [] : FILE_TYPES.design.extensions),
    ]);
    const folder = beside ? dirname(beside) : this.folders.of(purpose === 'export' ? purpose : 'design');
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      defaultPath: join(folder ?? '', suggested),
      filters: [...extensions]
        .filter(Boolean)
        .map((extension) => ({ name: `.${extension} file`, extensions: [extension] })),
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : filePath;
  }
}
