import { InputError } from '#shared/errors.ts';
import type { SpectralLine, SweepPoint } from '#shared/results/simulation.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { bisect } from '../numeric/solve.ts';
import { squareAt, sumOfSquares, type ComplexArray } from './fourier.ts';
import { firstRailDbm, hasZeroIf, rasterHz, type Model } from './model.ts';
import { outputBinOf, Planner, type Depth } from './plan.ts';
import { placeOf, rangesOf } from './ranges.ts';
import { MOST_SAMPLES } from './sampler.ts';
import { Simulator, totalSquareAt, type Effect, type Output } from './simulator.ts';
import { dbmFromPeakSquared, peakVoltsFromDbm } from './transfer.ts';

/** Deep enough for a stage that is driven to a square wave. */
const DEPTH: Depth = { order: 25, carried: 9 };
/** The spectrum shows the tones and this many products on either side. */
const PRODUCTS_SHOWN = 5;
/** A zero IF is set off by one bin. Bins this much finer keep that away from every line and filter slope. */
const ZERO_IF_DIVISION = 1001;
/** Searches run from this far under the first stage to saturate, to this far above it. */
const SEARCH_BELOW_DB = 200;
const SEARCH_ABOVE_DB = 160;
const SEARCH_STEP_DB = 5;
/** Here a stage is 0.0005 dB from small-signal behaviour. */
const SMALL_SIGNAL_BACK_OFF_DB = 45;
const SLOPE_TOLERANCE = 0.002;
/** A product this far under all the distortion together is the transforms' rounding noise. */
const ROUNDING_NOISE = 1e-26;

const totalDbm = (output: Output, line: number): number => dbmFromPeakSquared(totalSquareAt(output, line));

const orNull = (level: number): number | null => (Number.isFinite(level) ? level : null);

/** The lowest level at which `holds` turns true; null if it holds from the start, or never. */
function firstCrossingDbm(holds: (levelDbm: number) => boolean, railDbm: number): number | null {
  if (!Number.isFinite(railDbm)) return null;
  const lowestDbm = railDbm - SEARCH_BELOW_DB;
  let belowDbm = railDbm - SMALL_SIGNAL_BACK_OFF_DB;
  // For small signals the criterion only gets harder to meet, so there is one crossing at most.
  if (holds(belowDbm)) return holds(lowestDbm) ? null : bisect(holds, lowestDbm, belowDbm, 1e-5);
  for (; belowDbm < railDbm + SEARCH_ABOVE_DB; belowDbm += SEARCH_STEP_DB)
    if (holds(belowDbm + SEARCH_STEP_DB)) return bisect(holds, belowDbm, belowDbm + SEARCH_STEP_DB, 1e-5);
  return null;
}

/** Two equal tones, one and two offsets from the channel, and the wanted signal on it. */
export class TwoToneTest {
  readonly model: Model;
  readonly offsetHz: number;
  /** The level of each tone at which the first stage saturates; Infinity for a linear chain. */
  readonly railDbm: number;
  readonly #simulator: Simulator;
  readonly #toneBins: number[];
  readonly #toneLine: number;

  constructor(model: Model, offsetHz: number, without: readonly Effect[] = []) {
    const tonesHz = [model.tunedHz + offsetHz, model.tunedHz + 2 * offsetHz];
    if (offsetHz === 0 || tonesHz[1] <= 0)
      throw new InputError([
        {
          path: ['receiver', 'toneOffsetKHz'],
          message: offsetHz ? 'puts the farther tone at or below 0 Hz' : 'must be at least 1 Hz',
        },
      ]);
    const stepHz = rasterHz(model, tonesHz) / (hasZeroIf(model) ? ZERO_IF_DIVISION : 1);
    this.#toneBins = tonesHz.map((frequencyHz) => Math.round(frequencyHz / stepHz));
    const reach = PRODUCTS_SHOWN * Math.abs(this.#toneBins[1] - this.#toneBins[0]);
    const planner = new Planner(model, {
      stepHz,
      sources: rangesOf(this.#toneBins.map((bin) => [bin, bin])),
      window: [Math.min(...this.#toneBins) - reach, Math.max(...this.#toneBins) + reach],
    });
    const sketch = planner.sketch(DEPTH);
    if (!sketch)
      throw new InputError(`The two tones cannot be sampled in the limit of ${MOST_SAMPLES} samples.`);
    const plan = planner.plan(sketch);
    this.model = model;
    this.offsetHz = offsetHz;
    this.railDbm = firstRailDbm(model, tonesHz);
    this.#simulator = new Simulator(plan, without);
    this.#toneLine = placeOf(plan.outputBins, outputBinOf(plan, this.#toneBins[0]));
  }

  #input(bins: number[], levelDbm: number): ComplexArray {
    const input = this.#simulator.silence();
    for (const bin of bins)
      input[2 * placeOf(this.#simulator.plan.inputBins, bin)] = peakVoltsFromDbm(levelDbm);
    return input;
  }

  #isAboveRounding({ distortion }: Output, square: number): boolean {
    return square > ROUNDING_NOISE * sumOfSquares(distortion);
  }

  /** With `heldDb` the AGC is held at that attenuation, here and below. */
  at(toneDbm: number, heldDb?: number): SweepPoint {
    const output = this.#simulator.receive(this.#input(this.#toneBins, toneDbm), heldDb);
    const { distortion, wantedGain, agcDb, saturated } = output;
    const line = this.#simulator.plan.wantedOut;
    const square = squareAt(distortion, line);
    const im3Dbm = this.#isAboveRounding(output, square) ? dbmFromPeakSquared(square) : null;
    const wantedGainDb = dbFromAmplitude(Math.abs(wantedGain));
    return {
      toneDbm,
      fundamentalDbm: this.#toneLine < 0 ? null : orNull(totalDbm(output, this.#toneLine)),
      im3Dbm,
      wantedGainDb,
      sirDb: im3Dbm === null ? null : this.model.wantedDbm + wantedGainDb - im3Dbm,
      agcDb,
      saturated,
    };
  }

  /** The level of each tone at which the receiver first fails its criterion. */
  thresholdDbm(heldDb?: number): number | null {
    const { model } = this;
    return firstCrossingDbm((toneDbm) => {
      const { sirDb, agcDb } = this.at(toneDbm, heldDb);
      const allowedDbm = model.allowedDbm(agcDb);
      return allowedDbm === null || (sirDb !== null && model.wantedDbm - sirDb >= allowedDbm);
    }, this.railDbm);
  }

  /** The level of each tone at which compression has cost the wanted signal this much gain. */
  desensitisingDbm(lossDb: number, heldDb?: number): number | null {
    return firstCrossingDbm((toneDbm) => {
      const { wantedGainDb, agcDb } = this.at(toneDbm, heldDb);
      return this.model.gainDb - agcDb - wantedGainDb >= lossDb;
    }, this.railDbm);
  }

  /** Where the product, referred to the antenna, would meet the tones. Null unless it rises 3 dB per dB. */
  interceptDbm(): number | null {
    if (!Number.isFinite(this.railDbm)) return null;
    // A strong fifth-order term still bends the curve at the first of these levels.
    for (const furtherDb of [0, 20, 40]) {
      const toneDbm = this.railDbm - SMALL_SIGNAL_BACK_OFF_DB - furtherDb;
      const [lower, upper] = [toneDbm - 1, toneDbm].map(
        (levelDbm) => (this.at(levelDbm, 0).im3Dbm ?? NaN) - this.model.gainDb,
      );
      if (Math.abs(upper - lower - 3) < SLOPE_TOLERANCE) return toneDbm + (toneDbm - upper) / 2;
    }
    return null;
  }

  /** The gain that one tone on the channel loses by itself, apart from the AGC's attenuation. */
  ownLossDb(levelDbm: number, heldDb?: number): number {
    const { inputBins, wantedIn, wantedOut } = this.#simulator.plan;
    const output = this.#simulator.run(this.#input([inputBins[wantedIn]], levelDbm), heldDb);
    return levelDbm + this.model.gainDb - output.agcDb - totalDbm(output, wantedOut);
  }

  /** The level at which one tone on the channel has lost 1 dB of gain, with the AGC at rest. */
  compressionDbm(): number | null {
    const railDbm = firstRailDbm(this.model, [this.model.tunedHz]);
    return firstCrossingDbm((levelDbm) => this.ownLossDb(levelDbm, 0) >= 1, railDbm);
  }

  /** The tones and their products round the channel. A line that is only rounding noise has no level. */
  linesAt(toneDbm: number, agcDb: number): (Omit<SpectralLine, 'levelDbm'> & { levelDbm: number | null })[] {
    const { plan } = this.#simulator;
    const output = this.#simulator.run(this.#input(this.#toneBins, toneDbm), agcDb);
    const [near, far] = this.#toneBins;
    return Array.from({ length: 2 * PRODUCTS_SHOWN + 2 }, (_, i) => i - PRODUCTS_SHOWN)
      .filter((k) => near + k * (far - near) > 0)
      .map((k) => {
        const bin = outputBinOf(plan, near + k * (far - near));
        const line = placeOf(plan.outputBins, bin);
        const exists = line >= 0 && this.#isAboveRounding(output, totalSquareAt(output, line));
        return {
          multiples: [1 - k, k],
          frequencyMHz: mhzFromHz(Math.round(bin * plan.stepHz)),
          levelDbm: exists ? totalDbm(output, line) : null,
        };
      });
  }
}
