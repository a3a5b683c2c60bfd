/** The one list of commands, from which the native menus, the page's menus and the shortcuts are all made. */
export const COMMANDS = {
  new: { label: 'New filter from a specification', shortcut: 'CmdOrCtrl+Alt+N' },
  blank: { label: 'New blank design', shortcut: 'CmdOrCtrl+Alt+B' },
  open: { label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  import: { label: 'Import measurements…', shortcut: 'CmdOrCtrl+I' },
  save: { label: 'Save', shortcut: 'CmdOrCtrl+S' },
  'save-as': { label: 'Save as…', shortcut: 'CmdOrCtrl+Shift+S' },
  export: { label: 'Export…', shortcut: 'CmdOrCtrl+E' },
  undo: { label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },
  'show-start': { label: 'Start', shortcut: 'CmdOrCtrl+1' },
  'show-specify': { label: 'Specify', shortcut: 'CmdOrCtrl+2' },
  'show-structure': { label: 'Structure', shortcut: 'CmdOrCtrl+3' },
  'show-materials': { label: 'Materials', shortcut: 'CmdOrCtrl+4' },
  'show-optimise': { label: 'Optimise', shortcut: 'CmdOrCtrl+5' },
  'show-yield': { label: 'Yield', shortcut: 'CmdOrCtrl+6' },
  'show-measure': { label: 'Measure', shortcut: 'CmdOrCtrl+7' },
  'show-studies': { label: 'Studies', shortcut: 'CmdOrCtrl+8' },
  'toggle-panel': { label: 'Hide or show the panel', shortcut: 'CmdOrCtrl+B' },
  'toggle-results': { label: 'Hide or show the results', shortcut: 'CmdOrCtrl+J' },
  freeze: { label: 'Freeze the response', shortcut: 'CmdOrCtrl+K' },
  'theme-light': { label: 'Light theme' },
  'theme-dark': { label: 'Dark theme' },
  'theme-system': { label: 'System theme' },
  help: { label: 'Keyboard and mouse', shortcut: 'F1' },
} satisfies Record<string, CommandEntry>;

export interface CommandEntry {
  readonly label: string;
  /** In Electron's accelerator notation. */
  readonly shortcut?: string;
}

export type Command = keyof typeof COMMANDS;

export interface Menu {
  readonly label: 'File' | 'Edit' | 'View' | 'Help';
  /** A separator stands between groups. */
  readonly groups: readonly (readonly Command[])[];
}

const views = (Object.keys(COMMANDS) as Command[]).filter((command) => command.startsWith('show-'));

export const MENUS: readonly Menu[] = [
  { label: 'File', groups: [['new', 'blank', 'open', 'import'], ['save', 'save-as'], ['export']] },
  { label: 'Edit', groups: [['undo', 'redo']] },
  {
    label: 'View',
    groups: [
      views,
      ['toggle-panel', 'toggle-results'],
      ['freeze'],
      ['theme-light', 'theme-dark', 'theme-system'],
    ],
  },
  { label: 'Help', groups: [['help']] },
];

export const describeCommand = (command: Command): CommandEntry => COMMANDS[command];

/**
 * The page takes these commands' keys under every host. On Windows and Linux it sees a key before the menu does, and
 * would spend these on the text of whichever field was last typed in.
 */
export const PAGE_COMMANDS: readonly Command[] = ['undo', 'redo'];
