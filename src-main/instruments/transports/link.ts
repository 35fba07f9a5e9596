import { connect, type Socket } from 'node:net';
import { CancelledError } from '#shared/errors.ts';
import type { Endpoint } from './address.ts';
import { LARGEST_REPLY_BYTES, type Wait } from './transport.ts';

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'the connection was refused; check the address and the port',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  EHOSTUNREACH: 'the host cannot be reached',
  ENETUNREACH: 'the network cannot be reached',
  ECONNRESET: 'the connection was lost',
  EPIPE: 'the connection was lost',
};

/** One TCP connection, read as whole messages with a deadline. */
export class Link {
  readonly #socket: Socket;
  #received: Buffer = Buffer.alloc(0);
  #connected = false;
  #failure?: Error;
  #wake?: () => void;

  private constructor({ host, port }: Endpoint) {
    this.#socket = connect({ host, port, noDelay: true })
      .on('connect', () => {
        this.#connected = true;
        this.#wake?.();
      })
      .on('data', (chunk: Buffer) => {
        this.#received = Buffer.concat([this.#received, chunk]);
        if (this.#received.length > LARGEST_REPLY_BYTES) this.#fail('the reply does not end');
        this.#wake?.();
      })
      .on('error', (error: NodeJS.ErrnoException) => this.#fail(CAUSES[error.code ?? ''] ?? error.message))
      .on('close', () => this.#fail('the connection was lost'));
  }

  static async open(endpoint: Endpoint, wait: Wait): Promise<Link> {
    const link = new Link(endpoint);
    try {
      await link.#until(
        () => link.#connected || undefined,
        wait,
        () => 'no connection',
      );
      return link;
    } catch (error) {
      link.#socket.destroy();
      throw error;
    }
  }

  #fail(cause: string): void {
    this.#failure ??= new Error(cause);
    this.#socket.destroy();
    this.#wake?.();
  }

  async #until<T>(attempt: () => T | undefined, { timeoutMs, signal }: Wait, lack: () => string): Promise<T> {
    let late = false;
    const wake = (): void => this.#wake?.();
    const giveUp = (): void => {
      late = true;
      wake();
    };
    // Timers run before sockets are read, so after a stall of this process a reply that came in time may be waiting.
    const timer = setTimeout(() => setImmediate(giveUp), timeoutMs);
    signal?.addEventListener('abort', wake);
    try {
      for (;;) {
        if (signal?.aborted) throw new CancelledError();
        const result = attempt();
        if (result !== undefined) return result;
        if (this.#failure) throw this.#failure;
        if (late) throw new Error(`${lack()} within ${Math.round(timeoutMs)} ms`);
        await new Promise<void>((resolve) => (this.#wake = resolve));
      }
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
    }
  }

  send(bytes: Buffer | string): void {
    if (this.#failure) throw this.#failure;
    this.#socket.write(bytes);
  }

  /** Sends a question, unless bytes are waiting that would pass for its answer. */
  ask(bytes: string): void {
    if (this.#received.toString('latin1').trim()) throw new Error('it sent a reply that was not asked for');
    this.#received = Buffer.alloc(0);
    this.send(bytes);
  }

  /** `lengthOf` gives the length of the first whole message in the bytes so far. */
  read(lengthOf: (bytes: Buffer) => number | undefined, wait: Wait): Promise<Buffer> {
    const take = (): Buffer | undefined => {
      const length = lengthOf(this.#received);
      if (length === undefined) return undefined;
      const message = this.#received.subarray(0, length);
      this.#received = this.#received.subarray(length);
      return message;
    };
    return this.#until(take, wait, () =>
      this.#received.length
        ? `the reply was cut after ${this.#received.length} bytes, with no end`
        : 'no reply',
    );
  }

  /** What was sent last, which may be "RF off", still goes out. */
  close(): void {
    this.#failure ??= new Error('the connection is closed');
    this.#socket.destroySoon();
    this.#socket.unref();
  }
}
