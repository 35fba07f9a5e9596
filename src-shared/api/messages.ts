import type { CommandId } from '../commands.ts';
import type { Failure } from '../errors.ts';
import type { Progress } from './method.ts';

/** What passes between the window and its host, over IPC or a WebSocket. */

export type HostEvent = { kind: 'command'; id: CommandId } | { kind: 'open'; path: string };

export type WindowMessage =
  { kind: 'call'; id: number; name: string; args: unknown } | { kind: 'cancel'; id: number };

export type HostMessage =
  | { kind: 'progress'; id: number; progress: Progress }
  | { kind: 'result'; id: number; value: unknown }
  | { kind: 'failure'; id: number; failure: Failure }
  | { kind: 'event'; event: HostEvent };

/** The WebSocket close code for a tab that a newer one has taken over from. */
export const TAKEN_OVER = 4000;

export interface OpenDialog {
  title: string;
  /** Without the dot. */
  extensions: string[];
}

export interface SaveDialog extends OpenDialog {
  suggestedName: string;
}

/** Adds the first of the extensions to a name that ends in none of them. */
export function withExtension(name: string, extensions: string[]): string {
  return hasExtension(name, extensions) ? name : `${name}.${extensions[0]}`;
}

export function hasExtension(name: string, extensions: string[]): boolean {
  return !extensions.length || extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
}

/** What the preload gives the page, as `window.desktop`. */
export interface DesktopBridge {
  send(message: WindowMessage): void;
  listen(listener: (message: HostMessage) => void): void;
  /** Tells main that events now have a listener. */
  ready(): void;
  chooseOpenPath(dialog: OpenDialog): Promise<string | null>;
  chooseSavePath(dialog: SaveDialog): Promise<string | null>;
  /** Takes a dropped `File`. Empty when it has no path. */
  pathOfFile(file: object): string;
}
