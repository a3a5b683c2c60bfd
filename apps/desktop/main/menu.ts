import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { describeCommand, MENUS, PAGE_COMMANDS, type Command } from '../shared/menu';

export function installMenu(run: (command: Command) => void): void {
  const mac = process.platform === 'darwin';
  const systemItems: Record<string, Item[]> = {
    File: [{ role: mac ? 'close' : 'quit' }],
    // On macOS, text fields have no clipboard keys without these.
    Edit: [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
    View: [{ role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'resetZoom' }, { role: 'togglefullscreen' }],
    Help: [{ role: 'about' }],
  };
  const itemOf = (command: Command): Item => {
    const { label, shortcut } = describeCommand(command);
    const registerAccelerator = !PAGE_COMMANDS.includes(command);
    return { id: command, label, accelerator: shortcut, registerAccelerator, click: () => run(command) };
  };
  const menus = MENUS.map(({ label, groups }): Item => ({
    label: `&${label}`,
    submenu: [
      ...groups.flatMap((group): Item[] => [...group.map(itemOf), { type: 'separator' }]),
      ...systemItems[label],
    ],
  }));
  Menu.setApplicationMenu(Menu.buildFromTemplate(mac ? [{ role: 'appMenu' }, ...menus] : menus));
}
