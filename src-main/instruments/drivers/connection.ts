import { CancelledError, messageOf } from '#shared/errors.ts';
import type { LogEntry } from '#shared/results/bench-run.ts';
import type { Transport, Wait } from '../transports/transport.ts';

/** Names the instrument and the command. */
export class InstrumentError extends Error {
  override readonly name = 'InstrumentError';
}

export interface ConnectionOptions {
  /** Its part on the bench: "Tone 1 generator". */
  name: string;
  address: string;
  transport: Transport;
  wait: Wait;
  log(entry: LogEntry): void;
}

const LOGGED_REPLY_BYTES = 120;
const PRINTABLE = /^[\x20-\x7e]*$/;

/** Only printable text is kept, so that a reply cannot steer a terminal. */
function shownReply(reply: Buffer): string {
  const text = reply.toString('latin1').trim();
  return reply.length <= LOGGED_REPLY_BYTES && PRINTABLE.test(text) ? text : `(${reply.length} bytes)`;
}

export function textOf(reply: Buffer): string {
  const text = reply.toString('latin1').trim();
  if (!PRINTABLE.test(text) || text.length > 500) throw new Error('the reply is garbled');
  return text;
}

/** The exchanges with one instrument, logged. */
export class Connection {
  readonly #options: ConnectionOptions;
  /** Replaced for the steps that must go on after Cancel. */
  wait: Wait;
  /** An exchange failed, so the next reply may belong to an older question. */
  suspect = false;

  constructor(options: ConnectionOptions) {
    this.#options = options;
    this.wait = options.wait;
  }

  get title(): string {
    return `${this.#options.name} (${this.#options.address})`;
  }

  get mustPoll(): boolean {
    return this.#options.transport.mustPoll;
  }

  error(command: string, cause: string): InstrumentError {
    return new InstrumentError(`${this.title}, command "${command}": ${cause}.`);
  }

  async #logged<T>(command: string, exchange: (entry: LogEntry) => Promise<T>): Promise<T> {
    if (this.wait.signal?.aborted) throw new CancelledError();
    const entry: LogEntry = { atMs: Date.now(), instrument: this.#options.name, command };
    try {
      return await exchange(entry);
    } catch (error) {
      this.suspect = true;
      entry.fault = messageOf(error);
      throw error instanceof CancelledError ? error : this.error(command, entry.fault);
    } finally {
      this.#options.log(entry);
    }
  }

  write(command: string): Promise<void> {
    return this.#logged(command, () => this.#options.transport.write(command, this.wait));
  }

  /** `parse` throws on a reply that is not what the command calls for. */
  query<T>(command: string, parse: (reply: Buffer) => T, extraMs = 0): Promise<T> {
    return this.#logged(command, async (entry) => {
      const wait = { ...this.wait, timeoutMs: this.wait.timeoutMs + extraMs };
      const reply = await this.#options.transport.query(command, wait);
      entry.reply = shownReply(reply);
      return parse(reply);
    });
  }

  /** The next exchange connects anew. */
  async close(): Promise<void> {
    await this.#options.transport.close();
    this.suspect = false;
  }
}
