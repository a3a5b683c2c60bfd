import type { Command } from './menu';

/** Where a file lives. */
export interface FileRef {
  readonly name: string;
  /** Means something only to the host that gave it. None means that the host cannot reach the file again. */
  readonly location?: string;
}

/** A file's content, or why it could not be read. One unreadable file does not stop the others. */
export type OpenedFile = FileRef & ({ readonly bytes: Uint8Array } | { readonly error: string });

export type OpenPurpose = 'design' | 'measurement';

export interface SaveRequest extends FileRef {
  readonly bytes: Uint8Array;
  /** `save` writes to `location` without asking, where it can. Designs join the recent files; exports do not. */
  readonly purpose: 'save' | 'save-as' | 'export';
}

export interface WindowState {
  readonly title: string;
  readonly dirty: boolean;
  readonly theme: 'system' | 'light' | 'dark';
}

export type CloseChoice = 'save' | 'discard';

/** All that the renderer asks of its surroundings. Electron and the browser each implement it. */
export interface Host {
  /** Whether the host shows the menus and takes their shortcuts. If not, the page does. */
  readonly nativeMenus: boolean;
  /** Empty if the user cancels. `toFollow` asks for a `location` even where that takes another kind of dialog. */
  chooseFiles(purpose: OpenPurpose, options?: { readonly toFollow: boolean }): Promise<OpenedFile[]>;
  readDropped(file: File): Promise<OpenedFile>;
  /** A text that changes whenever the file does. It is empty while the file cannot be reached. */
  stampOf(location: string): Promise<string>;
  readAgain(location: string): Promise<OpenedFile>;
  /** Writes the file whole or not at all. Null if the user cancels. */
  save(request: SaveRequest): Promise<FileRef | null>;
  recentFiles(): Promise<Required<FileRef>[]>;
  readRecent(location: string): Promise<OpenedFile>;
  addRecent(file: FileRef & { readonly bytes: Uint8Array }): Promise<void>;
  setWindowState(state: WindowState): void;
  /** Files from the command line or a double click, those that came before this call included. */
  onFiles(listener: (files: OpenedFile[]) => void): void;
  onCommand(listener: (command: Command) => void): void;
  /** The window is closing on unsaved work and the user has chosen. The listener says whether it may close. */
  onClosing(listener: (choice: CloseChoice) => Promise<boolean>): void;
}

export const FILE_TYPES: Record<OpenPurpose, { name: string; extensions: string[] }> = {
  design: { name: 'Designs and specifications', extensions: ['json', 'castellan'] },
  measurement: {
    name: 'Measurements',
    extensions: [
      's1p',
      's2p',
      's3p',
      's4p',
      's5p',
      's6p',
      's7p',
      's8p',
      's9p',
      'ts',
      'cti',
      'citi',
      'mdf',
      'mdif',
      'csv',
      'prn',
      'txt',
      'dat',
      'xlsx',
    ],
  },
};
