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

const STOPPED = 'Intermod Lab is no longer running. Start it again: it will offer your unsaved work.';
const ELSEWHERE = 'Intermod Lab is open in another tab. Reload this page to go on here.';

/** One socket keeps the calls in order, and tells the host at once when the page is gone. */
function overSocket({ receive, lost }: Receiver): Send {
  let socket: WebSocket | undefined;
  let unsent: string[] = [];
  let takenOver = false;

  function open(): WebSocket {
    const opening = new WebSocket(new URL('service', location.href.replace(/^http/, 'ws')));
    opening.onopen = () => unsent.splice(0).forEach((text) => opening.send(text));
    opening.onmessage = ({ data }: MessageEvent<string>) => receive(parse(data) as HostMessage);
    opening.onclose = ({ code }) => {
      socket = undefined;
      unsent = [];
      takenOver = code === TAKEN_OVER;
      lost(takenOver ? ELSEWHERE : STOPPED);
    };
    return opening;
  }

  return (message) => {
    if (takenOver) return lost(ELSEWHERE);
    socket ??= open();
    if (socket.readyState === WebSocket.OPEN) socket.send(stringify(message));
    else unsent.push(stringify(message));
  };
}

export function openTransport(receiver: Receiver): Send {
  if (!desktop) return overSocket(receiver);
  desktop.listen(receiver.receive);
  return desktop.send;
}
