import { parse, stringify } from 'devalue';
import {
  TAKEN_OVER,
  type DesktopBridge,
  type HostMessage,
  type WindowMessage,
} from '#shared/api/messages.ts';

export const desktop = (globalThis as { desktop?: DesktopBridge }).desktop;

export interface Receiver {
  receive(message: HostMessage): void;
  /** No call in progress will be answered. */
  lost(reason: string): void;
}

type Send = (message: WindowMessage) => void;

const STOPPED =
  'The link to Intermod Lab is lost. Reload this page, or start the application again: it will offer your unsaved work.';
const ELSEWHERE = 'Intermod Lab is open in another tab. Reload this page to go on here.';

type Frame = string | Uint8Array<ArrayBuffer>;

/** A file's bytes go ahead of their message, each in a binary frame: as text, a large trace would take seconds. */
function framesOf(message: WindowMessage): Frame[] {
  const files: Frame[] = [];
  const text = stringify(message, {
    FileNumber: (value) => value instanceof Uint8Array && files.push(value as Frame),
  });
  return [...files, text];
}

/**
 * One socket keeps the calls in order, and tells the host at once when the page is gone.
 * It is never reopened: meanwhile the project may have become another than the one this page shows.
 */
function overSocket({ receive, lost }: Receiver): Send {
  const socket = new WebSocket(new URL('service', location.href.replace(/^http/, 'ws')));
  const unsent: Frame[] = [];
  let closedBecause: string | undefined;

  socket.onopen = () => unsent.splice(0).forEach((frame) => socket.send(frame));
  socket.onmessage = ({ data }: MessageEvent<string>) => receive(parse(data) as HostMessage);
  socket.onclose = ({ code }) => lost((closedBecause = code === TAKEN_OVER ? ELSEWHERE : STOPPED));

  return (message) => {
    if (closedBecause) lost(closedBecause);
    else if (socket.readyState === WebSocket.OPEN) framesOf(message).forEach((frame) => socket.send(frame));
    else unsent.push(...framesOf(message));
  };
}

export function openTransport(receiver: Receiver): Send {
  if (!desktop) return overSocket(receiver);
  desktop.listen(receiver.receive);
  return desktop.send;
}
