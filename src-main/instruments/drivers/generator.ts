import { messageOf } from '#shared/errors.ts';
import type { GeneratorDriver } from '#shared/study/bench.ts';
import { textOf, type Connection } from './connection.ts';
import { GENERATOR_FAMILIES, type GeneratorFamily } from './generator-families.ts';
import { Scpi, stateOf } from './scpi.ts';

/** The coarsest family sets levels in steps of 0.1 dB. */
const LEVEL_TOLERANCE_DB = 0.051;
const FREQUENCY_TOLERANCE_HZ = 10;
/** Switching off must end before the application gives up waiting for it. */
const OFF_STEP_MS = 2000;
const OFF_PATIENCE_MS = 10_000;

/** A signal generator of any family. Every level passes the maximum here, whatever procedure asks for it. */
export class Generator {
  readonly scpi: Scpi;
  readonly #family: GeneratorFamily;
  readonly #maxLevelDbm: number;
  #levelChecked = false;

  constructor(connection: Connection, driver: GeneratorDriver, maxLevelDbm: number) {
    this.#family = GENERATOR_FAMILIES[driver];
    this.scpi = new Scpi(connection, this.#family.errors);
    this.#maxLevelDbm = maxLevelDbm;
  }

  /** RF off, then a plain carrier with no level offset. */
  async prepare(): Promise<void> {
    const { scpi } = this;
    const { language, carrier, unverified, offset } = this.#family;
    if (language) {
      const spoken = await scpi.connection.query(`${language}?`, textOf);
      if (!spoken.includes('SCPI'))
        throw scpi.connection.error(`${language}?`, `its command language is ${spoken}; set it to SCPI`);
    }
    await scpi.clear();
    await this.setOutput(false);
    for (const [header, word] of carrier) await scpi.setWord(header, word);
    if (unverified) await scpi.offer(unverified);
    if (offset) await scpi.setNumber(offset, 0, 0);
  }

  setFrequency(frequencyHz: number): Promise<number> {
    return this.scpi.setNumber(this.#family.frequency, frequencyHz, FREQUENCY_TOLERANCE_HZ);
  }

  /** Once the others are set too, this exposes one generator that has been given two parts under two addresses. */
  async confirmFrequency(frequencyHz: number): Promise<void> {
    const { frequency } = this.#family;
    const takenHz = await this.scpi.readNumber(frequency);
    if (Math.abs(takenHz - frequencyHz) > FREQUENCY_TOLERANCE_HZ)
      throw this.scpi.connection.error(
        `${frequency}?`,
        `it has moved from ${frequencyHz} Hz to ${takenHz} Hz. Check that no two addresses lead to one generator`,
      );
  }

  /** Returns the level that the generator reports. */
  async setLevel(levelDbm: number): Promise<number> {
    const { level, levelSuffix, errors } = this.#family;
    const sentDbm = Number(levelDbm.toFixed(2));
    const guard = (dbm: number, what: string): void => {
      if (!(dbm <= this.#maxLevelDbm))
        throw this.scpi.connection.error(
          `${level} ${sentDbm}`,
          `${what} ${dbm} dBm, above the maximum level of ${this.#maxLevelDbm} dBm`,
        );
    };
    this.#levelChecked = false;
    guard(sentDbm, 'not sent, as it asks for');
    const takenDbm = await this.scpi.setNumber(level, sentDbm, LEVEL_TOLERANCE_DB, levelSuffix);
    guard(takenDbm, 'it reads back');
    if (errors === 'queue') await this.scpi.complete(`${level} ${sentDbm}`, 0);
    this.#levelChecked = true;
    return takenDbm;
  }

  async setOutput(on: boolean): Promise<void> {
    const { output } = this.#family;
    if (on && !this.#levelChecked)
      throw this.scpi.connection.error(
        `${output} ON`,
        'not sent, as the level has not been set and read back',
      );
    await this.scpi.setWord(output, on ? 'ON' : 'OFF');
  }

  /** For every exit. It ignores Cancel and never throws: it returns null once RF reads back off, or else why not. */
  async forceOff(): Promise<string | null> {
    const { connection } = this.scpi;
    const { output } = this.#family;
    connection.wait = { timeoutMs: OFF_STEP_MS, signal: AbortSignal.timeout(OFF_PATIENCE_MS) };
    let cause = `${connection.title} did not answer.`;
    if (connection.suspect) {
      // On the old connection this queues behind any "on" still under way. Its replies can no longer be trusted.
      await connection.write(`${output} OFF`).catch(() => undefined);
      await connection.close();
    }
    for (let attempt = 0; attempt < 2 && !connection.wait.signal?.aborted; attempt++) {
      try {
        await connection.write(`${output} OFF`);
        if (!(await connection.query(`${output}?`, stateOf))) return null;
        cause = connection.error(`${output} OFF`, 'it still reads back ON').message;
      } catch (error) {
        if (!connection.wait.signal?.aborted) cause = messageOf(error);
      }
      await connection.close();
    }
    return cause;
  }
}
