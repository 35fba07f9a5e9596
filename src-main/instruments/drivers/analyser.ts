import type { AnalyserDriver } from '#shared/study/bench.ts';
import { DETECTORS, type Detector } from '#shared/study/detectors.ts';
import { ANALYSER_FAMILIES, type AnalyserFamily } from './analyser-families.ts';
import type { Connection } from './connection.ts';
import { Scpi } from './scpi.ts';
import { parseTrace } from './trace.ts';

export interface SweepSettings {
  startHz: number;
  stopHz: number;
  rbwHz: number;
  referenceDbm: number;
  attenuationDb: number;
  detector: Detector;
}

/** Evenly spaced from start to stop. */
export interface Spectrum {
  startHz: number;
  stopHz: number;
  levelsDbm: number[];
}

export const frequencyAt = ({ startHz, stopHz, levelsDbm }: Spectrum, point: number): number =>
  startHz + (point * (stopHz - startHz)) / (levelsDbm.length - 1);

const WIDEST_VBW_HZ = 3e6;
/** A narrow bandwidth over a wide span can take 1500 s. Far more is a garbled reply. */
const LONGEST_SWEEP_S = 20_000;

/** A swept spectrum analyser of any family, in single-sweep mode and in dBm. */
export class Analyser {
  readonly scpi: Scpi;
  readonly #family: AnalyserFamily;
  #span = { startHz: 0, stopHz: 0 };
  #points?: number;
  #sweepMs = 0;

  constructor(connection: Connection, driver: AnalyserDriver) {
    this.#family = ANALYSER_FAMILIES[driver];
    this.scpi = new Scpi(connection, this.#family.errors);
  }

  get mostAttenuationDb(): number {
    return this.#family.mostAttenuationDb;
  }

  /** Returns the settings as the analyser took them: it moves a bandwidth to one of its own steps. */
  async prepare(wanted: SweepSettings): Promise<SweepSettings> {
    const { scpi } = this;
    const family = this.#family;
    const detector = family.detectors[wanted.detector];
    if (!detector)
      throw scpi.connection.error(
        family.detector,
        `this family has no EMI ${DETECTORS[wanted.detector].toLowerCase()} detector`,
      );
    await scpi.clear();
    for (const command of family.mode) await scpi.send(command);
    await scpi.setWord(':INIT:CONT', 'OFF');
    await scpi.setWord(':UNIT:POW', 'DBM');
    // The preamplifier is an option, and a model without it may refuse even this.
    if (await scpi.offer(`${family.preamplifier} OFF`)) await scpi.setWord(family.preamplifier, 'OFF');
    await scpi.setNumber(family.referenceOffset, 0, 0);
    await this.setAttenuation(wanted.attenuationDb);
    const referenceDbm = await scpi.setNumber(family.reference, wanted.referenceDbm, 1);
    await this.#setSpan(wanted);
    const rbwHz = await scpi.setNumber(family.rbw, wanted.rbwHz, 3 * wanted.rbwHz);
    await scpi.setNumber(family.vbw, Math.min(3 * rbwHz, WIDEST_VBW_HZ), Infinity);
    await scpi.setWord(family.detector, detector);
    await scpi.setWord(family.traceMode, 'WRIT');
    this.#points = undefined;
    if (family.mostPoints) {
      // Two points to a bandwidth, where the analyser has that many.
      const steps = 1000 * Math.ceil((2 * (wanted.stopHz - wanted.startHz)) / rbwHz / 1000);
      this.#points = await scpi.setNumber(':SWE:POIN', Math.min(steps + 1, family.mostPoints), 0);
    }
    // Not every family is known to have this, so it may be refused and is never asked for.
    await scpi.offer(`${family.sense}:SWE:TIME:AUTO ON`);
    const sweepS = await scpi.readNumber(`${family.sense}:SWE:TIME`);
    if (sweepS < 0 || sweepS > LONGEST_SWEEP_S)
      throw scpi.connection.error(`${family.sense}:SWE:TIME?`, `a sweep would take ${sweepS} s`);
    this.#sweepMs = 1000 * sweepS;
    return { ...wanted, ...this.#span, rbwHz, referenceDbm };
  }

  async #setSpan({ startHz, stopHz }: SweepSettings): Promise<void> {
    const [start, stop] = ['STAR', 'STOP'].map((end) => `${this.#family.sense}:FREQ:${end}`);
    const toleranceHz = (stopHz - startHz) / 1000;
    // Either end can push the other, so the start is set again once the stop is in place.
    await this.scpi.send(`${start} ${startHz}`);
    this.#span = {
      stopHz: await this.scpi.setNumber(stop, stopHz, toleranceHz),
      startHz: await this.scpi.setNumber(start, startHz, toleranceHz),
    };
  }

  async setAttenuation(attenuationDb: number): Promise<void> {
    await this.scpi.setNumber(this.#family.attenuation, attenuationDb, 0);
  }

  async sweep(): Promise<Spectrum> {
    const { scpi } = this;
    const { traceQuery, traceFormat } = this.#family;
    await scpi.connection.write(':INIT:IMM');
    await scpi.complete(':INIT:IMM', this.#sweepMs);
    await scpi.check(':INIT:IMM');
    const levelsDbm = await scpi.connection.query(traceQuery, (reply) =>
      parseTrace(reply, traceFormat, this.#points),
    );
    this.#points = levelsDbm.length;
    return { ...this.#span, levelsDbm };
  }

  /** Leaves the display live for the engineer. */
  release(): Promise<void> {
    return this.scpi.send(':INIT:CONT ON');
  }
}
