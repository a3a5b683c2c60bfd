/** Ties the page to its window: title, theme, menus, dropped and launched files, and closing. */
import { host } from '../host';
import { isDirty, useDocument } from '../state/document';
import { countAction, notify } from '../state/messages';
import { openFiles } from '../state/opening';
import { forgetRecovery } from '../state/recovery';
import { save } from '../state/saving';
import { usePreferences } from '../state/view';
import { errorLines } from '../ui/problems';
import { onShortcut, runCommand } from './commands';

function keepWindowState(): void {
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  let last = '';
  const update = (): void => {
    const state = useDocument.getState();
    const { theme } = usePreferences.getState();
    const dirty = isDirty(state);
    const title = `${dirty ? '• ' : ''}${(state.file?.name ?? (state.design.name || 'Untitled')).slice(0, 120)} – Castellan`;
    const resolved = theme === 'system' ? (systemDark.matches ? 'dark' : 'light') : theme;
    const summary = JSON.stringify([title, dirty, theme, resolved]);
    if (summary === last) return;
    last = summary;
    document.title = title;
    document.documentElement.dataset.theme = resolved;
    host.setWindowState({ title, dirty, theme });
  };
  useDocument.subscribe(update);
  usePreferences.subscribe(update);
  systemDark.addEventListener('change', update);
  update();
}

function acceptDrops(): void {
  const mark = (on: boolean): boolean => document.body.classList.toggle('dropping', on);
  window.addEventListener('dragover', (event) => {
    if (mark(!!event.dataTransfer?.types.includes('Files'))) event.preventDefault();
  });
  window.addEventListener('dragleave', () => mark(false));
  window.addEventListener('drop', async (event) => {
    mark(false);
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length === 0) return;
    event.preventDefault();
    await openFiles(await Promise.all(files.map((file) => host.readDropped(file))));
  });
}

export function connectHost(): void {
  keepWindowState();
  acceptDrops();
  for (const action of ['pointerdown', 'keydown', 'input', 'drop'])
    window.addEventListener(action, countAction, true);
  window.addEventListener('keydown', onShortcut);
  window.addEventListener('unhandledrejection', ({ reason }) =>
    notify('bad', 'Something failed', errorLines(reason)),
  );
  host.onCommand(runCommand);
  host.onFiles((files) => void openFiles(files));
  host.onClosing(async (choice) => {
    if (choice === 'save' && !(await save('save'))) return false;
    await forgetRecovery().catch(console.warn);
    return true;
  });
}
