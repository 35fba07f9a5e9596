/** What all the families share: replies, error checks, waiting, and setting with read-back. */
import { setTimeout as sleep } from 'node:timers/promises';
import { textOf, type Connection } from './connection.ts';

/** How a family reports a refused command. Where it cannot, only the read-back shows it. */
export type ErrorCheck = 'queue' | 'status' | 'none';

export const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/i;

/** The DSG800 answers with units, and both mHz and MHz occur. */
const UNIT_SCALES = new Map(
  Object.entries({ '': 1, dBm: 1, DBM: 1, dB: 1, s: 1, mHz: 1e-3, Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 }),
);
/** SCPI writes infinity as 9.9E37. */
const NO_VALUE_FROM = 9e37;

function numberOf(reply: Buffer): number {
  const text = textOf(reply);
  const digits = DECIMAL.exec(text)?.[0] ?? '';
  const value = Number(digits || NaN) * (UNIT_SCALES.get(text.slice(digits.length).trim()) ?? NaN);
  if (!(Math.abs(value) < NO_VALUE_FROM)) throw new Error(`the reply "${text}" is not a number`);
  return value;
}

export function stateOf(reply: Buffer): boolean {
  const text = textOf(reply);
  if (!/^(\+?[01]|ON|OFF)$/i.test(text)) throw new Error(`the reply "${text}" is neither on nor off`);
  return /1|ON/i.test(text);
}

function queuedErrorOf(reply: Buffer): string | null {
  const text = textOf(reply);
  const code = /^([+-]?\d+)\s*,/.exec(text)?.[1];
  if (code === undefined) throw new Error(`the reply "${text}" is not an error report`);
  return Number(code) === 0 ? null : text;
}

const STATUS_COMPLETE = 0x01;
const STATUS_ERRORS = { query: 0x04, device: 0x08, execution: 0x10, command: 0x20 };
const MOST_ERRORS_READ = 8;
const POLL_MS = 20;
/** A generator that is set to one of these may answer with the other. */
const FIXED_MODES = ['CW', 'FIX'];

function errorInStatus(status: number): string | null {
  const kinds = Object.entries(STATUS_ERRORS).flatMap(([kind, bit]) => (status & bit ? [kind] : []));
  return kinds.length ? `a ${kinds.join(' and ')} error` : null;
}

export class Scpi {
  readonly connection: Connection;
  /** What the instrument itself last reported for each setting, by header. */
  readonly settings: Record<string, string | number> = {};
  readonly #errors: ErrorCheck;

  constructor(connection: Connection, errors: ErrorCheck) {
    this.connection = connection;
    this.#errors = errors;
  }

  async clear(): Promise<void> {
    if (this.#errors !== 'none') await this.connection.write('*CLS');
  }

  /** What the instrument has to complain of. Reading it clears it. */
  async #complaint(): Promise<string | null> {
    const { connection } = this;
    if (this.#errors === 'none') return null;
    if (this.#errors === 'status') return errorInStatus(await connection.query('*ESR?', numberOf));
    const reports = new Set<string>();
    for (let read = 0; read < MOST_ERRORS_READ; read++) {
      const report = await connection.query(':SYST:ERR?', queuedErrorOf);
      if (report === null) break;
      reports.add(report);
    }
    return [...reports].join('; ') || null;
  }

  async check(command: string): Promise<void> {
    const complaint = await this.#complaint();
    if (complaint) throw this.connection.error(command, `it reports ${complaint}`);
  }

  /** Errors are checked before any read-back: a query that a DSA815 cannot answer kills its port. */
  async send(command: string): Promise<void> {
    await this.connection.write(command);
    await this.check(command);
  }

  /** For a command that only some models or options know. Returns false if the instrument refuses it. */
  async offer(command: string): Promise<boolean> {
    await this.connection.write(command);
    return (await this.#complaint()) === null;
  }

  async readNumber(header: string): Promise<number> {
    return (this.settings[header] = await this.connection.query(`${header}?`, numberOf));
  }

  /** Returns what the instrument took. Numbers go as plain decimals, since an exponent form would lose digits. */
  async setNumber(header: string, value: number, tolerance: number, suffix = ''): Promise<number> {
    const command = `${header} ${Number(value.toFixed(2))}${suffix}`;
    await this.send(command);
    const taken = await this.readNumber(header);
    if (Math.abs(taken - value) > tolerance) throw this.connection.error(command, `it reads back ${taken}`);
    return taken;
  }

  /** `word` is a keyword's short form, ON or OFF. */
  async setWord(header: string, word: string): Promise<void> {
    const command = `${header} ${word}`;
    await this.send(command);
    const parse = (reply: Buffer): string =>
      word === 'ON' || word === 'OFF' ? (stateOf(reply) ? 'ON' : 'OFF') : textOf(reply).toUpperCase();
    const taken = await this.connection.query(`${header}?`, parse);
    this.settings[header] = taken;
    const answers = FIXED_MODES.includes(word) ? FIXED_MODES : [word];
    if (!answers.some((answer) => taken.startsWith(answer)))
      throw this.connection.error(command, `it reads back ${taken}`);
  }

  /** Waits for `command`, already sent, which should take about `expectedMs`. */
  async complete(command: string, expectedMs: number): Promise<void> {
    const { connection } = this;
    if (!connection.mustPoll) {
      if (!(await connection.query('*OPC?', stateOf, 2 * expectedMs)))
        throw connection.error('*OPC?', 'it answers 0');
      return;
    }
    const allowedMs = 2 * expectedMs + connection.wait.timeoutMs;
    const deadline = performance.now() + allowedMs;
    await connection.write('*OPC');
    do {
      const status = await connection.query('*ESR?', numberOf);
      const error = errorInStatus(status);
      if (error) throw connection.error(command, `it reports ${(await this.#complaint()) ?? error}`);
      if (status & STATUS_COMPLETE) return;
      await sleep(Math.max(POLL_MS, expectedMs / 20), undefined, { signal: connection.wait.signal });
    } while (performance.now() < deadline);
    throw connection.error(command, `it did not finish within ${Math.round(allowedMs)} ms`);
  }
}
