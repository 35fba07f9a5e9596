import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';

type Listener = (event: object, ...args: unknown[]) => void;

interface PageGlobals {
  toMain(kind: 'send' | 'invoke', channel: string, args: unknown[]): Promise<unknown>;
  fromMain(channel: string, args: unknown[]): void;
}

/** Runs in the page: what a sandboxed preload gets from `require`. Everything that crosses is cloned, as in Electron. */
function sandboxedRequire(name: string): object {
  if (name !== 'electron') throw new Error(`A sandboxed preload cannot load ${name}.`);
  const page = globalThis as unknown as PageGlobals;
  const listeners = new Map<string, Listener>();
  page.fromMain = (channel, args) => listeners.get(channel)?.({}, ...args);

  const ipcRenderer = {
    send: (channel, ...args) => void page.toMain('send', channel, structuredClone(args)),
    invoke: (channel, ...args) => page.toMain('invoke', channel, structuredClone(args)),
    on: (channel, listener) => listeners.set(channel, listener as Listener) as never,
  } satisfies Partial<Electron.IpcRenderer>;
  const contextBridge = {
    exposeInMainWorld: (key, api) => void Object.assign(globalThis, { [key]: api }),
  } satisfies Partial<Electron.ContextBridge>;
  const webUtils = { getPathForFile: () => '' } satisfies Partial<Electron.WebUtils>;
  return { ipcRenderer, contextBridge, webUtils };
}

/** Runs a preload file in a Chromium page, and returns the way to send to it. */
export async function attachPreload(
  page: Page,
  preload: string,
  toMain: PageGlobals['toMain'],
): Promise<(channel: string, args: unknown[]) => void> {
  await page.exposeFunction('toMain', toMain);
  await page.addInitScript(
    `if (window === top) ((require) => {${readFileSync(preload, 'utf8')}\n})(${sandboxedRequire});`,
  );
  let delivered: Promise<unknown> = Promise.resolve();
  return (channel, args) => {
    const message: [string, unknown[]] = [channel, structuredClone(args)];
    delivered = delivered
      .then(() => page.evaluate((sent) => (globalThis as unknown as PageGlobals).fromMain(...sent), message))
      // Electron, too, drops a message to a page that has gone.
      .catch(() => undefined);
  };
}
