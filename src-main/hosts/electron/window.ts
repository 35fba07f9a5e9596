import { join } from 'node:path';
import { BrowserWindow, dialog, ipcMain, screen, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { packageDir, resourcesDir } from '#main/service/installation.ts';
import type { Service } from '#main/service/service.ts';
import type { HostEvent, HostMessage } from '#shared/api/messages.ts';
import { connect } from '../connection.ts';
import { CHANNELS } from './channels.ts';
import { FileDialogs } from './dialogs.ts';
import { contextMenu } from './menu.ts';
import { PAGE_URL, SAFE_PREFERENCES } from './sessions.ts';

/** A page that crashes again this soon would do so for ever. */
const CRASH_LOOP_MS = 10_000;

export interface MainWindow {
  window: BrowserWindow;
  /** Waits for the page to listen, if it does not yet. */
  emit(event: HostEvent): void;
}

/** The one window. The application ends with it, so its IPC handlers are registered once. */
export function openMainWindow(service: Service, folder: string): MainWindow {
  // On a laptop of just that size, the foot of the window would lie under the task bar.
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(1366, room.width),
    height: Math.min(768, room.height),
    minWidth: Math.min(1000, room.width),
    minHeight: Math.min(600, room.height),
    show: false,
    icon: join(resourcesDir, 'icons', 'icon.png'),
    webPreferences: { ...SAFE_PREFERENCES, preload: join(packageDir, 'out', 'preload', 'preload.cjs') },
  });
  const contents = window.webContents;
  const dialogs = new FileDialogs(window, folder);
  const send = (message: HostMessage): void =>
    contents.isDestroyed() ? undefined : contents.send(CHANNELS.message, message);
  let connection = connect(service, send);
  let waiting: HostEvent[] | null = [];
  let crashedAtMs = -Infinity;

  function pageLost(): Promise<void> {
    const released = connection.end();
    connection = connect(service, send);
    waiting ??= [];
    return released;
  }

  const fromPage = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    sender === contents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE_URL);

  ipcMain.on(CHANNELS.message, (event, message) => fromPage(event) && connection.receive(message));
  ipcMain.on(CHANNELS.ready, (ipcEvent) => {
    if (!fromPage(ipcEvent)) return;
    for (const event of waiting ?? []) send({ kind: 'event', event });
    waiting = null;
  });
  ipcMain.handle(CHANNELS.chooseOpenPath, (event, request) =>
    fromPage(event) ? dialogs.chooseOpenPath(request) : null,
  );
  ipcMain.handle(CHANNELS.chooseSavePath, (event, request) =>
    fromPage(event) ? dialogs.chooseSavePath(request) : null,
  );

  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.on('will-navigate', (event) => event.url === PAGE_URL || event.preventDefault());
  contents.on('context-menu', (_event, target) => contextMenu(target)?.popup({ window }));
  contents.on('did-start-navigation', ({ isMainFrame, isSameDocument, url }) => {
    if (isMainFrame && !isSameDocument && url.startsWith(PAGE_URL)) void pageLost();
  });
  contents.on('preload-error', (_event, path, error) => console.error(path, error));
  contents.on('render-process-gone', async (_event, { reason }) => {
    const looping = Date.now() - crashedAtMs < CRASH_LOOP_MS;
    crashedAtMs = Date.now();
    // RF goes off first, since an error box halts this process.
    await pageLost();
    if (reason === 'clean-exit' || contents.isDestroyed()) return;
    if (looping)
      dialog.showErrorBox(
        'The window keeps failing',
        `Cause: ${reason}. Restart Intermod Lab; your work is kept.`,
      );
    else contents.reload();
  });

  void window
    .loadURL(PAGE_URL)
    .catch(
      (error: unknown) =>
        window.isDestroyed() || dialog.showErrorBox('The window cannot be loaded', String(error)),
    )
    .then(() => window.isDestroyed() || window.show());

  return { window, emit: (event) => (waiting ? void waiting.push(event) : send({ kind: 'event', event })) };
}
