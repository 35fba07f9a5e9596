import { z } from 'zod';
import type { Service } from '#main/service/service.ts';
import type { MethodName } from '#shared/api/contract.ts';
import type { HostMessage, WindowMessage } from '#shared/api/messages.ts';
import { failureFromError } from '#shared/errors.ts';

const messageSchema: z.ZodType<WindowMessage> = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('call'), id: z.number(), name: z.string(), args: z.unknown() }),
  z.object({ kind: z.literal('cancel'), id: z.number() }),
]);

/** One loaded page's line to the service, whatever carries it. */
export interface Connection {
  receive(message: unknown): void;
  /** The page is gone: closed, reloaded or crashed. */
  end(): Promise<void>;
}

export function connect(service: Service, send: (message: HostMessage) => void): Connection {
  const calls = new Map<number, AbortController>();
  let ended: Promise<void> | undefined;
  const answer = (message: HostMessage): void => (ended ? undefined : send(message));

  async function call(id: number, name: string, args: unknown): Promise<void> {
    const controller = new AbortController();
    calls.set(id, controller);
    try {
      const value = await service.call(name as MethodName, args as never, {
        signal: controller.signal,
        onProgress: (progress) => answer({ kind: 'progress', id, progress }),
      });
      answer({ kind: 'result', id, value });
    } catch (error) {
      const failure = failureFromError(error);
      if (failure.kind === 'fault') console.error(error);
      answer({ kind: 'failure', id, failure });
    } finally {
      calls.delete(id);
    }
  }

  return {
    receive(raw) {
      const message = messageSchema.safeParse(raw).data;
      if (ended || !message) return;
      if (message.kind === 'call') void call(message.id, message.name, message.args);
      else calls.get(message.id)?.abort();
    },
    end: () => (ended ??= service.release()),
  };
}
