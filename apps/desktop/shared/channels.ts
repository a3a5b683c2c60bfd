import type { CloseChoice, FileRef, OpenedFile, OpenPurpose, SaveRequest, WindowState } from './host';
import type { Command } from './menu';

/** What the preload may ask of the main process. */
export interface Requests {
  'choose-files': (purpose: OpenPurpose) => OpenedFile[];
  'read-dropped': (path: string) => OpenedFile;
  'stamp-of': (location: string) => string;
  'read-again': (location: string) => OpenedFile;
  save: (request: SaveRequest) => FileRef | null;
  'recent-files': (nothing: null) => Required<FileRef>[];
  'read-recent': (location: string) => OpenedFile;
  'add-recent': (location: string) => void;
  'window-state': (state: WindowState) => void;
  'listening-for-files': (nothing: null) => void;
  'answer-closing': (mayClose: boolean) => void;
}

/** What the main process tells the preload. */
export interface Notices {
  files: OpenedFile[];
  command: Command;
  closing: CloseChoice;
}

export type Payload<Channel extends keyof Requests> = Parameters<Requests[Channel]>[0];
export type Reply<Channel extends keyof Requests> = ReturnType<Requests[Channel]>;
