import type { Endpoint } from './address.ts';
import { messageLength } from './block.ts';
import { Link } from './link.ts';
import type { Transport, Wait } from './transport.ts';

/** Saving goes off first, or each change of address would wear the adapter's EEPROM. */
const SET_UP = ['savecfg 0', 'mode 1', 'auto 0', 'eoi 1', 'eos 3', 'eot_enable 0', 'read_tmo_ms 3000'];
const ESCAPE = '\x1b';

const escaped = (command: string): string =>
  [...command].map((letter) => (`\r\n+${ESCAPE}`.includes(letter) ? ESCAPE + letter : letter)).join('');

/** A Prologix GPIB-Ethernet adapter. Its instruments share one socket and one queue. */
export class PrologixAdapter {
  readonly #endpoint: Endpoint;
  #link?: Link;
  #queue: Promise<unknown> = Promise.resolve();
  /** The instruments whose buffers have been cleared on this connection. */
  #cleared = new Set<number>();

  constructor(endpoint: Endpoint) {
    this.#endpoint = endpoint;
  }

  #inTurn<T>(step: () => T | Promise<T>): Promise<T> {
    const result = this.#queue.then(step);
    this.#queue = result.catch(() => undefined);
    return result;
  }

  #drop(): void {
    this.#link?.close();
    this.#link = undefined;
    this.#cleared.clear();
  }

  /** Addressing, writing and reading are one step. After a failure, a late reply must not reach the next instrument. */
  #exchange<T>(gpib: number, wait: Wait, step: (link: Link) => T | Promise<T>): Promise<T> {
    return this.#inTurn(async () => {
      try {
        if (!this.#link) {
          this.#link = await Link.open(this.#endpoint, wait);
          this.#link.send(SET_UP.map((line) => `++${line}\n`).join(''));
        }
        this.#link.send(`++addr ${gpib}\n${this.#cleared.has(gpib) ? '' : '++clr\n'}`);
        this.#cleared.add(gpib);
        return await step(this.#link);
      } catch (error) {
        this.#drop();
        throw error;
      }
    });
  }

  transport(gpib: number): Transport {
    return {
      mustPoll: true,
      write: (command, wait) => this.#exchange(gpib, wait, (link) => link.send(`${escaped(command)}\n`)),
      query: (command, wait) =>
        this.#exchange(gpib, wait, (link) => {
          link.ask(`${escaped(command)}\n++read eoi\n`);
          return link.read(messageLength, wait);
        }),
      close: () => this.#inTurn(() => this.#drop()),
    };
  }
}
