import { Menu, type ContextMenuParams, type MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, type CommandId, type MenuName } from '#shared/commands.ts';

const SEPARATOR: Item = { type: 'separator' };
const roles = (...names: Item['role'][]): Item[] => [SEPARATOR, ...names.map((role) => ({ role }))];

export function buildMenu(run: (id: CommandId) => void): Menu {
  const mac = process.platform === 'darwin';
  const systemItems: Record<MenuName, Item[]> = {
    File: mac ? [] : roles('quit'),
    Edit: roles('cut', 'copy', 'paste', 'selectAll'),
    View: roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'),
    Go: [],
    Help: [],
  };
  const menus = Object.entries(systemItems).map(([name, items]): Item => {
    const commands = COMMANDS.filter(({ menu }) => menu === name).map(({ id, label, accelerator }): Item => ({
      id,
      label,
      accelerator,
      click: () => run(id),
    }));
    return { label: `&${name}`, submenu: [...commands, ...items] };
  });
  if (!mac) return Menu.buildFromTemplate(menus);
  return Menu.buildFromTemplate([{ role: 'appMenu' }, ...menus.toSpliced(-1, 0, { role: 'windowMenu' })]);
}

/** Electron, unlike a browser, shows nothing on a right click by itself. */
export function contextMenu({ isEditable, selectionText }: ContextMenuParams): Menu | null {
  if (isEditable) return Menu.buildFromTemplate([{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]);
  return selectionText ? Menu.buildFromTemplate([{ role: 'copy' }]) : null;
}
