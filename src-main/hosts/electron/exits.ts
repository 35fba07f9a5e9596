import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import type { Service } from '#main/service/service.ts';
import { messageOf } from '#shared/errors.ts';
import { onTermination } from '../signals.ts';

interface Holdable {
  preventDefault(): void;
}

/** Makes every way out wait for the service, which switches RF off and keeps unsaved work. */
export function guardExits(service: Service, window: BrowserWindow): void {
  async function exit(status: number, fault?: unknown): Promise<void> {
    try {
      await service.close();
      // Only now, since an error box halts this process.
      if (fault) dialog.showErrorBox('Intermod Lab has to close', messageOf(fault));
    } finally {
      app.exit(status);
    }
  }

  /** Unsaved work is offered at the next start, so there is a question only once autosave has stopped. */
  async function mayClose(): Promise<boolean> {
    // It fails while no project is open.
    const status = await service.call('project.status', {}).catch(() => undefined);
    if (!status?.unsaved || !status.warning) return true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Close and lose the unsaved work?',
      detail: status.warning,
      buttons: ['Cancel', 'Close anyway'],
      defaultId: 0,
      cancelId: 0,
    });
    return response === 1;
  }

  async function onUserClose(event: Holdable): Promise<void> {
    event.preventDefault();
    if (await mayClose()) await exit(0);
  }

  /** The event is optional only because Electron's declarations leave it out of `shutdown`. */
  function onShutdown(event?: Holdable): void {
    event?.preventDefault();
    void exit(0);
  }

  window.on('close', onUserClose);
  app.on('before-quit', onUserClose);
  app.on('window-all-closed', () => exit(0));
  window.on('query-session-end', onShutdown);
  window.on('session-end', onShutdown);
  powerMonitor.on('shutdown', onShutdown);
  onTermination(exit);
}
