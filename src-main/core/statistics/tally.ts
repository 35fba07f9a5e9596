import type { Estimate, RiskCurve } from '#shared/results/statistics.ts';
import { EVENT_HEAD, TRACKS } from './events.ts';
import { DbHistogram } from './histogram.ts';
import { estimateFromCounts } from './interval.ts';
import { ANYTHING_FAILS, COMPRESSED, INTERMODULATION_FAILS, MECHANISM_ORDER, NOISE_FAILS } from './judge.ts';
import type { RunPlan } from './plan.ts';

const WORST_KEPT = { total: 10, intermodulation: 5 };
const FIRST_CHECKPOINT = 10;
const CHECKPOINT_GROWTH = 1.1;
const EVENTS_BETWEEN_PRECISION_CHECKS = 500;

/** What a run has gathered, as plain data that can pass between threads. */
export interface Totals {
  events: number;
  stoppedAtPrecision: boolean;
  /** Whether a precision was asked for and every interval is within it. */
  precise: boolean;
  overall: Estimate;
  noiseAlone: Estimate;
  /** In the order of MECHANISM_ORDER. */
  mechanisms: Estimate[];
  /** Histograms of the intermodulation margin and of the worst margin. */
  margins: Int32Array[];
  /** A histogram for each of TRACKS: up to any change of power, the sum is the number of events in which it is on. */
  crossings: Int32Array[];
  convergence: RiskCurve;
  /** Indices, from 0. */
  worstEvents: number[];
}

/** The events with the least margins. Of equal ones the earlier comes first. */
class WorstEvents {
  readonly entries: { event: number; marginDb: number }[] = [];
  readonly #room: number;
  #boundDb = Infinity;

  constructor(room: number) {
    this.#room = room;
  }

  offer(event: number, marginDb: number): void {
    if (marginDb >= this.#boundDb) return;
    const place = this.entries.findLastIndex((entry) => entry.marginDb <= marginDb) + 1;
    this.entries.splice(place, 0, { event, marginDb });
    this.entries.splice(this.#room);
    this.#boundDb = this.entries[this.#room - 1]?.marginDb ?? Infinity;
  }
}

/**
 * Gathers a run in memory that does not grow with it. It takes the events one by one and in order, so neither the
 * size of the blocks nor the number of threads can change the result, or the event at which the run stops.
 */
export class Tally {
  events = 0;
  #stoppedAtPrecision = false;
  readonly #productMargins = new DbHistogram();
  readonly #worstMargins = new DbHistogram();
  readonly #crossings = TRACKS.map(() => new DbHistogram());
  readonly #plan: Pick<RunPlan, 'events' | 'precision' | 'fewestEvents'>;
  readonly #outcomes = new Float64Array(2 * COMPRESSED);
  readonly #worst = new WorstEvents(WORST_KEPT.total);
  readonly #worstProducts = new WorstEvents(WORST_KEPT.intermodulation);
  readonly #checkpoints: RiskCurve = [];
  #nextCheckpoint = FIRST_CHECKPOINT;

  constructor(plan: Pick<RunPlan, 'events' | 'precision' | 'fewestEvents'>) {
    this.#plan = plan;
  }

  get done(): boolean {
    return this.#stoppedAtPrecision || this.events === this.#plan.events;
  }

  /** Takes the block that starts at the next event. */
  add(packed: Float32Array): void {
    for (let at = 0; at < packed.length && !this.done;) {
      this.#outcomes[packed[at]]++;
      this.#productMargins.add(packed[at + 1]);
      this.#worstMargins.add(packed[at + 2]);
      this.#worstProducts.offer(this.events, packed[at + 1]);
      this.#worst.offer(this.events, packed[at + 2]);
      const end = at + EVENT_HEAD + 2 * packed[at + 3];
      for (at += EVENT_HEAD; at < end; at += 2)
        this.#crossings[Math.abs(packed[at]) - 1].add(packed[at + 1], Math.sign(packed[at]));
      this.events++;
      if (this.events === this.#nextCheckpoint) {
        this.#checkpoints.push(this.pointAt(this.events));
        this.#nextCheckpoint = Math.ceil(this.events * CHECKPOINT_GROWTH);
      }
      if (this.events % EVENTS_BETWEEN_PRECISION_CHECKS === 0 && this.events >= this.#plan.fewestEvents)
        this.#stoppedAtPrecision = !this.done && this.#isPrecise();
    }
  }

  /** The events with any of these outcome bits. */
  estimate(mask: number): Estimate {
    const failures = this.#outcomes.reduce((total, count, bits) => total + (bits & mask ? count : 0), 0);
    return estimateFromCounts(failures, this.events);
  }

  /** The estimates so far, as a point of a curve. */
  pointAt(at: number): RiskCurve[number] {
    return {
      at,
      intermodulation: this.estimate(INTERMODULATION_FAILS),
      total: this.estimate(ANYTHING_FAILS),
    };
  }

  totals(): Totals {
    const { events } = this;
    const worst = [...this.#worst.entries, ...this.#worstProducts.entries];
    return {
      events,
      stoppedAtPrecision: this.#stoppedAtPrecision,
      precise: this.#isPrecise(),
      overall: this.estimate(ANYTHING_FAILS),
      noiseAlone: this.estimate(NOISE_FAILS),
      mechanisms: MECHANISM_ORDER.map((_, i) => this.estimate(1 << i)),
      margins: [this.#productMargins.counts, this.#worstMargins.counts],
      crossings: this.#crossings.map(({ counts }) => counts),
      convergence: [...this.#checkpoints.filter(({ at }) => at < events), this.pointAt(events)],
      worstEvents: [...new Set(worst.map(({ event }) => event))],
    };
  }

  #isPrecise(): boolean {
    const { precision } = this.#plan;
    if (precision === undefined) return false;
    return [ANYTHING_FAILS, ...MECHANISM_ORDER.map((_, i) => 1 << i)].every((mask) => {
      const { probability, interval } = this.estimate(mask);
      return interval.every((end) => Math.abs(end - probability) <= precision);
    });
  }
}
