/** What each menu command does, and the keys that reach it. */
import { flushSync } from 'react-dom';
import { COMMANDS, describeCommand, PAGE_COMMANDS, type Command } from '../../shared/menu';
import { host } from '../host';
import { stepSpecification } from '../panels/specify/specification';
import { freeze } from '../response/memories';
import { load, PLAIN_GUIDE, redo, undo } from '../state/document';
import { countAction, dismiss } from '../state/messages';
import { chooseAndOpen } from '../state/opening';
import { commitTyping, mayReplaceDesign, save } from '../state/saving';
import { setView, usePreferences, useView, type Preferences, type Workspace } from '../state/view';

const IS_MAC = /Mac/.test(navigator.userAgent);

/** Drops what is being typed in the focused field, as Escape does. Returns whether that changed its text. */
function dropTyping(): boolean {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement) || field.dataset.draft === undefined) return false;
  const typed = field.value;
  flushSync(() => field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape', bubbles: true })));
  return field.value !== typed;
}

/** The browser's own undo runs through every field that was ever typed in, so it is kept for a dialog's text. */
function history(direction: 'undo' | 'redo'): void {
  if (document.querySelector('dialog')) return void document.execCommand(direction);
  if (direction === 'undo' && dropTyping()) return;
  if (useView.getState().workspace === 'specify') stepSpecification(direction);
  else ({ undo, redo })[direction]();
}

async function startBlank(): Promise<void> {
  if (!(await mayReplaceDesign())) return;
  dismiss();
  load(PLAIN_GUIDE);
  setView({ workspace: 'structure', selection: { section: 0 } });
}

export function show(workspace: Workspace): void {
  commitTyping();
  setView({ workspace });
  usePreferences.setState({ showPanel: true });
}

const theme = (choice: Preferences['theme']) => (): void => void usePreferences.setState({ theme: choice });

const toggle = (column: 'showPanel' | 'showResults') => (): void => {
  commitTyping();
  usePreferences.setState((shown) => ({ [column]: !shown[column] }));
};

const ACTIONS: Record<Command, () => unknown> = {
  new: () => show('specify'),
  blank: startBlank,
  open: () => chooseAndOpen('design'),
  import: () => chooseAndOpen('measurement'),
  save: () => save('save'),
  'save-as': () => save('save-as'),
  export() {
    commitTyping();
    setView({ dialog: 'export' });
  },
  undo: () => history('undo'),
  redo: () => history('redo'),
  'show-start': () => show('start'),
  'show-specify': () => show('specify'),
  'show-structure': () => show('structure'),
  'show-materials': () => show('materials'),
  'show-optimise': () => show('optimise'),
  'show-yield': () => show('yield'),
  'show-measure': () => show('measure'),
  'show-studies': () => show('studies'),
  'toggle-panel': toggle('showPanel'),
  'toggle-results': toggle('showResults'),
  freeze,
  'theme-light': theme('light'),
  'theme-dark': theme('dark'),
  'theme-system': theme('system'),
  help: () => setView({ dialog: 'help' }),
};

export function runCommand(command: Command): void {
  const blocked = document.querySelector('dialog') && command !== 'undo' && command !== 'redo';
  countAction();
  if (!blocked) void ACTIONS[command]();
}

export const shortcutText = (command: Command): string | undefined =>
  describeCommand(command).shortcut?.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl');

/** Takes the shortcuts that the host's menus do not. */
export function onShortcut(event: KeyboardEvent): void {
  // With Alt, or on a keyboard that is not Latin, the key's place names it better than its character.
  const key = /^([a-z\d]|F\d)$/i.test(event.key ?? '')
    ? event.key.toUpperCase()
    : event.code?.replace(/^(Key|Digit)/, '');
  const modifiers = [
    (IS_MAC ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  const pressed = [...modifiers, key].filter(Boolean).join('+');
  const command =
    pressed === 'CmdOrCtrl+Y'
      ? 'redo'
      : (Object.keys(COMMANDS) as Command[]).find((name) => describeCommand(name).shortcut === pressed);
  if (!command || event.getModifierState('AltGraph')) return;
  if (host.nativeMenus && !PAGE_COMMANDS.includes(command)) return;
  event.preventDefault();
  runCommand(command);
}
