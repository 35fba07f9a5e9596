import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { z } from 'zod';
import { withExtension } from '#shared/api/messages.ts';

const openSchema = z.object({ title: z.string(), extensions: z.array(z.string()) });
const saveSchema = openSchema.extend({ suggestedName: z.string() });

const filtersFor = (extensions: string[]): FileFilter[] =>
  extensions.length ? [{ name: extensions.map((extension) => `*.${extension}`).join(', '), extensions }] : [];

/** The native file dialogs. Electron forgets the last folder, so it is kept here. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  #folder: string;

  constructor(window: BrowserWindow, folder: string) {
    this.#window = window;
    this.#folder = folder;
  }

  #chosen(path: string | undefined): string | null {
    if (path) this.#folder = dirname(path);
    return path || null;
  }

  async chooseOpenPath(request: unknown): Promise<string | null> {
    const { title, extensions } = openSchema.parse(request);
    const { filePaths } = await dialog.showOpenDialog(this.#window, {
      title,
      defaultPath: this.#folder,
      filters: [...filtersFor(extensions), { name: 'All files', extensions: ['*'] }],
      properties: ['openFile'],
    });
    return this.#chosen(filePaths[0]);
  }

  async chooseSavePath(request: unknown): Promise<string | null> {
    const { title, extensions, suggestedName } = saveSchema.parse(request);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      title,
      defaultPath: join(this.#folder, suggestedName),
      filters: filtersFor(extensions),
      properties: ['showOverwriteConfirmation', 'createDirectory'],
    });
    if (canceled) return null;
    // Linux adds no extension, so its dialog has not asked about the name that will be written.
    const path = withExtension(filePath, extensions);
    if (path === filePath || !existsSync(path)) return this.#chosen(path);
    const { response } = await dialog.showMessageBox(this.#window, {
      type: 'warning',
      message: `${basename(path)} exists already. Replace it?`,
      buttons: ['Cancel', 'Replace'],
    });
    return response === 1 ? this.#chosen(path) : null;
  }
}
