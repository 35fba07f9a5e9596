export type MenuName = 'File' | 'Edit' | 'View' | 'Go' | 'Help';

interface Entry<Id> {
  id: Id;
  label: string;
  menu: MenuName;
  /** In Electron's notation: `CmdOrCtrl+Shift+S`. */
  accelerator?: string;
}

const TABLE = [
  { id: 'new', label: 'New project', menu: 'File', accelerator: 'CmdOrCtrl+N' },
  { id: 'open', label: 'Open…', menu: 'File', accelerator: 'CmdOrCtrl+O' },
  { id: 'save', label: 'Save', menu: 'File', accelerator: 'CmdOrCtrl+S' },
  { id: 'save-as', label: 'Save as…', menu: 'File', accelerator: 'CmdOrCtrl+Shift+S' },
  { id: 'print', label: 'Print report…', menu: 'File', accelerator: 'CmdOrCtrl+P' },
  { id: 'save-pdf', label: 'Save report as PDF…', menu: 'File', accelerator: 'CmdOrCtrl+E' },
  { id: 'close', label: 'Close project', menu: 'File', accelerator: 'CmdOrCtrl+W' },
  { id: 'undo', label: 'Undo', menu: 'Edit', accelerator: 'CmdOrCtrl+Z' },
  { id: 'redo', label: 'Redo', menu: 'Edit', accelerator: 'CmdOrCtrl+Shift+Z' },
  { id: 'theme', label: 'Switch light and dark', menu: 'View', accelerator: 'CmdOrCtrl+Shift+L' },
  { id: 'go-receiver', label: 'Receiver', menu: 'Go', accelerator: 'CmdOrCtrl+1' },
  { id: 'go-scenario', label: 'Scenario', menu: 'Go', accelerator: 'CmdOrCtrl+2' },
  { id: 'go-results', label: 'Results', menu: 'Go', accelerator: 'CmdOrCtrl+3' },
  { id: 'go-simulation', label: 'Simulation', menu: 'Go', accelerator: 'CmdOrCtrl+4' },
  { id: 'go-bench', label: 'Bench', menu: 'Go', accelerator: 'CmdOrCtrl+5' },
  { id: 'go-statistics', label: 'Statistics', menu: 'Go', accelerator: 'CmdOrCtrl+6' },
  { id: 'go-emissions', label: 'Emissions', menu: 'Go', accelerator: 'CmdOrCtrl+7' },
  { id: 'go-report', label: 'Report', menu: 'Go', accelerator: 'CmdOrCtrl+8' },
  { id: 'help', label: 'Manual', menu: 'Help', accelerator: 'F1' },
  { id: 'about', label: 'About Intermod Lab', menu: 'Help' },
] as const;

export type CommandId = (typeof TABLE)[number]['id'];
export type Command = Entry<CommandId>;

/** Electron builds its menus from this table; in a browser the window handles the same keys itself. */
export const COMMANDS: readonly Command[] = TABLE;
