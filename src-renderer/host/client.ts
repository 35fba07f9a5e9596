import { toRaw } from 'vue';
import type { Call } from '#shared/api/contract.ts';
import type { HostEvent, HostMessage } from '#shared/api/messages.ts';
import type { OnProgress } from '#shared/api/method.ts';
import { CancelledError, errorFromFailure } from '#shared/errors.ts';
import { desktop, openTransport } from './transport.ts';

interface Pending {
  resolve(value: unknown): void;
  reject(error: Error): void;
  onProgress?: OnProgress;
}

export const hostKind: 'electron' | 'browser' = desktop ? 'electron' : 'browser';

const pending = new Map<number, Pending>();
const listeners = new Set<(event: HostEvent) => void>();
let lastId = 0;

function receive(message: HostMessage): void {
  if (message.kind === 'event') return listeners.forEach((listener) => listener(message.event));
  const caller = pending.get(message.id);
  if (message.kind === 'progress') caller?.onProgress?.(message.progress);
  else if (message.kind === 'result') caller?.resolve(message.value);
  else caller?.reject(errorFromFailure(message.failure));
}

const send = openTransport({
  receive,
  lost: (reason) => pending.forEach(({ reject }) => reject(new Error(reason))),
});

/** A copy without Vue's proxies, at any depth: they cannot be cloned across IPC. */
export function unwrap<Value>(value: Value): Value {
  const raw = toRaw(value);
  if (typeof raw !== 'object' || raw === null || ArrayBuffer.isView(raw)) return raw;
  if (Array.isArray(raw)) return raw.map(unwrap) as Value;
  return Object.fromEntries(Object.entries(raw).map(([key, field]) => [key, unwrap(field)])) as Value;
}

/** A cancelled call settles once the service has stopped it, so that the window never says "stopped" with RF still on. */
export const call: Call = async (name, args, { signal, onProgress } = {}) => {
  if (signal?.aborted) throw new CancelledError();
  const id = ++lastId;
  const cancel = (): void => send({ kind: 'cancel', id });
  signal?.addEventListener('abort', cancel);
  try {
    return (await new Promise<unknown>((resolve, reject) => {
      pending.set(id, { resolve, reject, onProgress });
      send({ kind: 'call', id, name, args: unwrap(args) });
    })) as never;
  } finally {
    pending.delete(id);
    signal?.removeEventListener('abort', cancel);
  }
};

/** Menu commands, and files that the system asks to open. Returns a function that stops listening. */
export function onHostEvent(listener: (event: HostEvent) => void): () => void {
  listeners.add(listener);
  desktop?.ready();
  return () => listeners.delete(listener);
}
