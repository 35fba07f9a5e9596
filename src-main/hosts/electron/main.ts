import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog, Menu, protocol, session } from 'electron';
import { quietly } from '#main/project/disk.ts';
import { defaultDataDir } from '#main/service/installation.ts';
import { usualFolder } from '#main/service/project/recent.ts';
import { createService } from '#main/service/service.ts';
import { messageOf } from '#shared/errors.ts';
import { pageFile } from '../page-files.ts';
import { guardExits } from './exits.ts';
import { buildMenu } from './menu.ts';
import { createPrinter } from './printer.ts';
import { confine, PAGE_URL, SCHEME } from './sessions.ts';
import { openMainWindow, type MainWindow } from './window.ts';

const dataDir = defaultDataDir();
let main: MainWindow | undefined;
let pathToOpen: string | undefined;

/** The system may reorder arguments and add its own, and a Linux desktop passes file: URLs. */
function projectAmong(argv: string[], folder: string): string | undefined {
  const name = argv.findLast((argument) => !argument.startsWith('-') && /\.(imlab|json)$/i.test(argument));
  return name?.startsWith('file:') ? fileURLToPath(name) : name && resolve(folder, name);
}

function show(path: string | undefined): void {
  if (!main) {
    pathToOpen = path ?? pathToOpen;
    return;
  }
  if (path) main.emit({ kind: 'open', path });
  if (main.window.isMinimized()) main.window.restore();
  main.window.focus();
}

function start(): void {
  confine(session.defaultSession, (url) => url.startsWith(PAGE_URL));
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await pageFile(new URL(url).pathname);
    return new Response(file?.body, { status: file ? 200 : 404, headers: file?.headers });
  });

  const service = createService({
    dataDir,
    printer: createPrinter(),
    interactive: true,
    alert: (message) => dialog.showErrorBox('Intermod Lab', message),
  });
  main = openMainWindow(service, usualFolder(dataDir));
  const { window, emit } = main;
  guardExits(service, window);
  Menu.setApplicationMenu(buildMenu((id) => emit({ kind: 'command', id })));
  if (pathToOpen) show(pathToOpen);
  service.warm();
}

// Electron refuses a folder that does not exist. Where none can be made it keeps its own, and autosave says why it fails.
quietly(() => {
  mkdirSync(join(dataDir, 'electron'), { recursive: true });
  app.setPath('userData', join(dataDir, 'electron'));
});
protocol.registerSchemesAsPrivileged([
  { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);
app.on('open-file', (event, path) => {
  event.preventDefault();
  show(path);
});

if (app.requestSingleInstanceLock()) {
  show(projectAmong(process.argv.slice(1), process.cwd()));
  app.on('second-instance', (_event, argv, folder) => show(projectAmong(argv, folder)));
  // Awaiting this at the top level would hang: `ready` waits for the module to finish.
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Intermod Lab cannot start', messageOf(error));
      app.exit(1);
    });
} else app.quit();
