/** Where each kind of file dialog was last used. Given no folder, Electron opens every one in Downloads. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { writeFile as writeAtomically } from 'atomically';
import { app } from 'electron';
import type { OpenPurpose } from '../shared/host';

type FileKind = OpenPurpose | 'export';

function loadFolders(record: string): Partial<Record<FileKind, unknown>> {
  try {
    return { ...JSON.parse(readFileSync(record, 'utf8')) };
  } catch {
    return {}; // There is no record at the first launch, and a damaged one is not worth stopping for.
  }
}

export class Folders {
  private readonly record = join(app.getPath('userData'), 'folders.json');
  private readonly folders = loadFolders(this.record);

  /** The last folder of this kind that is still there, or else that of the last design. */
  of(kind: FileKind): string | undefined {
    return [this.folders[kind], this.folders.design].find(
      (folder): folder is string => typeof folder === 'string' && existsSync(folder),
    );
  }

  async remember(kind: FileKind, file: string): Promise<void> {
    this.folders[kind] = dirname(file);
    // A record that cannot be kept must not make a good save look failed.
    await writeAtomically(this.record, JSON.stringify(this.folders)).catch(console.error);
  }
}
