/**
 * Runs a block of events and packs their outcomes into one array, which is cheap to pass between threads.
 * For each event: its outcome bits, its intermodulation margin, its worst margin, and the number of crossings that
 * follow. A crossing is ±(track + 1) and the change of power, in dB, at which the track turns on (+) or off (−).
 */
import { dbFromPower } from '#shared/units/levels.ts';
import { bisect } from '../numeric/solve.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { REACH_DB } from './histogram.ts';
import { ANYTHING_FAILS, COMPRESSED, INTERMODULATION_FAILS, Judge } from './judge.ts';
import type { StatisticsStudy } from './populations.ts';
import { EventRandom } from './random.ts';
import { NEPERS_PER_DB, Sampler } from './sampler.ts';

/** What is followed against the populations' power, as masks of outcome bits. */
export const TRACKS = [INTERMODULATION_FAILS, ANYTHING_FAILS, COMPRESSED];
export const EVENT_HEAD = 4;

const AGC_STEP_DB = 1;
const CROSSING_TOLERANCE_DB = 0.002;

export interface EventRange {
  seed: number;
  first: number;
  count: number;
}

export class EventRunner {
  readonly #sampler: Sampler;
  readonly #judge: Judge;
  #packed = new Float32Array(1024);
  #length = 0;

  constructor(study: StatisticsStudy) {
    this.#sampler = new Sampler(study);
    this.#judge = new Judge(
      tuneReceiver(study.receiver),
      this.#sampler.carriers,
      this.#sampler.mostTransmitters,
    );
  }

  run({ seed, first, count }: EventRange): Float32Array<ArrayBuffer> {
    const judge = this.#judge;
    this.#length = 0;
    for (let event = first; event < first + count; event++) {
      judge.load(this.#sampler.draw(new EventRandom(seed, event)));
      const head = this.#length;
      this.#push(judge.outcome(1), -dbFromPower(judge.ratios[0]));
      this.#push(-dbFromPower(judge.worstRatio), 0);
      if (judge.agcRange > 1) this.#searchCrossings();
      else this.#solveCrossings();
      this.#packed[head + EVENT_HEAD - 1] = (this.#length - head - EVENT_HEAD) / 2;
    }
    return this.#packed.slice(0, this.#length);
  }

  #push(first: number, second: number): void {
    if (this.#length === this.#packed.length) {
      const larger = new Float32Array(2 * this.#length);
      larger.set(this.#packed);
      this.#packed = larger;
    }
    this.#packed[this.#length++] = first;
    this.#packed[this.#length++] = second;
  }

  #solveCrossings(): void {
    const productsDb = this.#judge.intermodulationOnsetDb();
    this.#push(1, productsDb);
    this.#push(2, Math.min(productsDb, this.#judge.linearOnsetDb()));
    this.#push(3, this.#judge.compressionOnsetDb());
  }

  #outcomeAt(changeDb: number): number {
    return this.#judge.outcome(Math.exp(NEPERS_PER_DB * changeDb));
  }

  /**
   * An AGC can mend an event as the devices grow stronger, by holding down the fixed emitters' products.
   * So its range is searched in steps; below and above that range the levels only rise.
   */
  #searchCrossings(): void {
    const rangeDb = dbFromPower(this.#judge.agcRange);
    let lowDb = -REACH_DB;
    let low = this.#outcomeAt(lowDb);
    TRACKS.forEach((mask, track) => low & mask && this.#push(track + 1, -Infinity));
    const steps = Math.ceil(rangeDb / AGC_STEP_DB);
    for (let step = 0; step <= steps + 1; step++) {
      const highDb =
        step > steps ? REACH_DB : Math.min(REACH_DB, this.#judge.agcOnsetDb((rangeDb * step) / steps));
      if (highDb <= lowDb) continue;
      const high = this.#outcomeAt(highDb);
      for (let track = 0; high !== low && track < TRACKS.length; track++) {
        const isOn = (bits: number): boolean => (bits & TRACKS[track]) !== 0;
        if (isOn(low) === isOn(high)) continue;
        const turned = (changeDb: number): boolean => isOn(this.#outcomeAt(changeDb)) === isOn(high);
        this.#push(isOn(high) ? track + 1 : -track - 1, bisect(turned, lowDb, highDb, CROSSING_TOLERANCE_DB));
      }
      lowDb = highDb;
      low = high;
    }
  }
}
