import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { launchBrowser } from '../fixtures/hosts.ts';
import { attachPreload } from './renderer-double.ts';

/**
 * Stands in for the `electron` module, typed against its declarations and enforcing its documented rules.
 * Each window is a real Chromium page, so the built preload and the built window run as they are.
 */

const browser = await launchBrowser();
const ready = Promise.withResolvers<undefined>();
const exited = Promise.withResolvers<number>();
const schemes: string[] = [];
let isReady = false;

/** The test's view of the double. */
export const control = {
  windows: [] as BrowserWindow[],
  menu: [] as Electron.MenuItemConstructorOptions[],
  /** What the user picks in the next file dialog. */
  chosenPath: '',
  /** The button that the user presses in the next message box. */
  answer: 0,
  questions: [] as string[],
  printedOn: [] as unknown[],
  /** Error boxes, page errors and refused requests. */
  faults: [] as string[],
  exited: exited.promise,
  becomeReady() {
    isReady = true;
    ready.resolve(undefined);
  },
  close: () => browser.close(),
};

const needsReady = (what: string) => assert(isReady, `${what} needs the application to be ready`);

/** Chromium lets a test answer only web addresses, so a registered scheme is carried in the host name. */
const toWeb = (url: string) => url.replace(/^(\w+):\/\/(\w+)/, 'http://$2.$1.localhost');
const fromWeb = (url: string) => url.replace(/^http:\/\/(\w+)\.(\w+)\.localhost/, '$2://$1');

class Session {
  #filter: Parameters<Electron.WebRequest['onBeforeRequest']>[0] = null;
  readonly #handlers = new Map<string, Parameters<Electron.Protocol['handle']>[1]>();
  spellChecks = true;
  grantsEverything = true;

  setSpellCheckerLanguages: Electron.Session['setSpellCheckerLanguages'] = () => undefined;
  setSpellCheckerEnabled: Electron.Session['setSpellCheckerEnabled'] = (on) => void (this.spellChecks = on);
  setPermissionRequestHandler: Electron.Session['setPermissionRequestHandler'] = () =>
    void (this.grantsEverything = false);
  webRequest = {
    onBeforeRequest: (filter: Parameters<Electron.WebRequest['onBeforeRequest']>[0]) =>
      void (this.#filter = filter),
  };
  protocol = {
    handle: (scheme, handler) => {
      needsReady('protocol.handle');
      assert(schemes.includes(scheme) && !this.#handlers.has(scheme), `${scheme} is registered and free`);
      this.#handlers.set(scheme, handler);
    },
  } satisfies Partial<Electron.Protocol>;

  allows(url: string): Promise<boolean> {
    const details = { url } as Electron.OnBeforeRequestListenerDetails;
    return new Promise((resolve) =>
      this.#filter ? this.#filter(details, ({ cancel }) => resolve(!cancel)) : resolve(true),
    );
  }

  async fetch(url: string): Promise<Response | undefined> {
    const handler = this.#handlers.get(new URL(url).protocol.slice(0, -1));
    return (await this.allows(url)) ? handler?.(new Request(url)) : undefined;
  }
}

const defaultSession = new Session();
export const session = { defaultSession, fromPartition: () => (needsReady('A session'), new Session()) };

export const protocol = {
  ...defaultSession.protocol,
  registerSchemesAsPrivileged(list) {
    assert(!isReady && !schemes.length, 'schemes are registered once, before ready');
    schemes.push(...list.filter(({ privileges }) => privileges?.standard).map(({ scheme }) => scheme));
  },
} satisfies Partial<Electron.Protocol>;

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => ready.promise,
  setPath: (_name, path) =>
    void (
      (!isReady && existsSync(path)) ||
      control.faults.push(`${path} must exist, and be set before ready`)
    ),
  requestSingleInstanceLock: () => true,
  exit: (status = 0) => exited.resolve(status),
} satisfies Partial<Electron.App>);

export const screen = {
  getPrimaryDisplay: () => (needsReady('screen'), { workAreaSize: { width: 1366, height: 728 } }),
};

export const powerMonitor = new EventEmitter();

const invokeHandlers = new Map<string, Parameters<Electron.IpcMain['handle']>[1]>();
export const ipcMain = Object.assign(new EventEmitter(), {
  handle(channel, handler) {
    assert(!invokeHandlers.has(channel), `${channel} has one handler`);
    invokeHandlers.set(channel, handler);
  },
} satisfies Partial<Electron.IpcMain>);

export const dialog = {
  showOpenDialog: async () => ({ canceled: false, filePaths: [control.chosenPath] }),
  showSaveDialog: async () => ({ canceled: false, filePath: control.chosenPath }),
  async showMessageBox(_parent, options?: Electron.MessageBoxOptions) {
    control.questions.push(`${options?.message} ${options?.detail}`);
    return { response: control.answer, checkboxChecked: false };
  },
  showErrorBox: (title, text) => void control.faults.push(`${title}: ${text}`),
} satisfies Partial<Electron.Dialog>;

export const Menu = {
  buildFromTemplate: (template) => template as never,
  setApplicationMenu: (menu) => void (control.menu = menu as never),
} satisfies Partial<typeof Electron.Menu>;

export class BrowserWindow extends EventEmitter {
  page!: Page;
  url = '';
  shown = false;
  destroyed = false;
  readonly session: Session;
  readonly #preferences: Electron.WebPreferences;
  #send: ((channel: string, args: unknown[]) => void) | undefined;

  readonly webContents = Object.assign(new EventEmitter(), {
    isDestroyed: () => this.destroyed,
    send: (channel, ...args) => this.#send?.(channel, args),
    setWindowOpenHandler: (handler) => assert.equal(handler({} as Electron.HandlerDetails).action, 'deny'),
    reload: () => void this.#navigate(),
    printToPDF: ({ preferCSSPageSize, printBackground }) =>
      this.page.pdf({ preferCSSPageSize, printBackground }),
    print: ({ pageSize, usePrinterDefaultPageSize } = {}, done) => {
      assert(Boolean(pageSize) !== Boolean(usePrinterDefaultPageSize), 'print needs one page size');
      control.printedOn.push(pageSize);
      done?.(true, '');
    },
  } satisfies Partial<Electron.WebContents>);

  constructor({ height = 600, webPreferences = {} }: Electron.BrowserWindowConstructorOptions) {
    super();
    needsReady('A window');
    assert(webPreferences.sandbox && webPreferences.contextIsolation && !webPreferences.nodeIntegration);
    assert(height <= screen.getPrimaryDisplay().workAreaSize.height, 'the window fits the screen');
    this.#preferences = webPreferences;
    this.session = (webPreferences.session as unknown as Session | undefined) ?? defaultSession;
    assert(!this.session.spellChecks && !this.session.grantsEverything, 'the session is confined first');
    control.windows.push(this);
  }

  show: Electron.BrowserWindow['show'] = () => void (this.shown = true);
  focus: Electron.BrowserWindow['focus'] = () => undefined;
  isDestroyed: Electron.BrowserWindow['isDestroyed'] = () => this.destroyed;
  isMinimized: Electron.BrowserWindow['isMinimized'] = () => false;

  close: Electron.BrowserWindow['close'] = () => {
    const event = new Event('close', { cancelable: true });
    this.emit('close', event);
    if (!event.defaultPrevented) this.destroy();
  };

  destroy: Electron.BrowserWindow['destroy'] = () => {
    this.destroyed = true;
    void this.page.close();
    this.emit('closed');
  };

  #toMain = async (kind: 'send' | 'invoke', channel: string, args: unknown[]) => {
    const event = { sender: this.webContents, senderFrame: { parent: null, url: this.url } };
    if (kind === 'send') return ipcMain.emit(channel, event, ...args);
    return structuredClone(await invokeHandlers.get(channel)!(event as never, ...args));
  };

  async #navigate(): Promise<void> {
    this.webContents.emit('did-start-navigation', {
      isMainFrame: true,
      isSameDocument: false,
      url: this.url,
    });
    await this.page.goto(toWeb(this.url));
  }

  loadURL: Electron.BrowserWindow['loadURL'] = async (url) => {
    const { preload, javascript = true } = this.#preferences;
    const page = await browser.newPage({ javaScriptEnabled: javascript });
    page.on('pageerror', (error) => control.faults.push(error.message));
    await page.route('**', async (route) => {
      const response = await this.session.fetch(fromWeb(route.request().url()));
      if (!response?.ok) return (control.faults.push(`Not served: ${route.request().url()}`), route.abort());
      return route.fulfill({
        headers: Object.fromEntries(response.headers),
        body: Buffer.from(await response.arrayBuffer()),
      });
    });
    if (preload) this.#send = await attachPreload(page, preload, this.#toMain);
    [this.page, this.url] = [page, url];
    await this.#navigate();
  };
}
