import { amplitudeFromDb } from '#shared/units/levels.ts';
import { sumOfSquares, type ComplexArray } from './fourier.ts';
import { firstRailDbm, type ModelStage } from './model.ts';
import type { Plan, Step } from './plan.ts';
import { Sampler } from './sampler.ts';
import { dbmFromPeakSquared, fitTransfer, peakVoltsFromDbm, type Transfer } from './transfer.ts';

/** Effects that a control run leaves out, to measure what each of them contributes. */
export type Effect = 'interaction' | 'saturation' | 'second-order' | 'fifth-order' | 'image' | 'filter-slope';

/** Peak voltages at the plan's output lines. The whole signal is the sum of the two parts. */
export interface Output {
  linear: ComplexArray;
  distortion: ComplexArray;
  agcDb: number;
  /** The names of the stages in which a sample hit a rail. */
  saturated: string[];
}

export const totalSquareAt = ({ linear, distortion }: Output, line: number): number =>
  (linear[2 * line] + distortion[2 * line]) ** 2 + (linear[2 * line + 1] + distortion[2 * line + 1]) ** 2;

/** The output for the interferers alone, and the gain that the wanted signal has among them. */
export interface Reception extends Output {
  /** A voltage ratio from the antenna connector to the output. */
  wantedGain: number;
}

/** The wanted signal's gain is the difference of two runs, so its probe must stand clear of their rounding noise. */
const WEAKEST_PROBE = 1e-7;
/** A probe this far under saturation does not compress the chain by itself. */
const PROBE_BACK_OFF_DB = 70;

/** A term that is left out takes with it the rails that it set. */
function curveOf({ intercepts, transfer }: ModelStage, without: readonly Effect[]): Transfer | null {
  if (!without.length) return transfer;
  const curve = fitTransfer({
    ...intercepts,
    ...(without.includes('second-order') && { iip2Dbm: undefined }),
    ...(without.includes('fifth-order') && { iip5Dbm: undefined }),
  });
  return curve && without.includes('saturation') ? { ...curve, lowV: -Infinity, highV: Infinity } : curve;
}

/** Through a stage's gain and mixer. A line below the local oscillator comes out with its phase reversed. */
function handOn(step: Step, values: ComplexArray, next: ComplexArray, rejectsImage: boolean): ComplexArray {
  const { bins, gains, places } = step;
  const lo = step.lo ?? 0;
  next.fill(0);
  for (let i = 0; i < places.length; i++) {
    const reversed = bins[i] < lo;
    if (places[i] < 0 || (rejectsImage && reversed !== step.wanted < lo)) continue;
    next[2 * places[i]] += gains[i] * values[2 * i];
    next[2 * places[i] + 1] += (reversed ? -gains[i] : gains[i]) * values[2 * i + 1];
  }
  return next;
}

function addInto(total: ComplexArray, a: ComplexArray, b: ComplexArray): ComplexArray {
  for (let i = 0; i < total.length; i++) total[i] = a[i] + b[i];
  return total;
}

function scale(values: ComplexArray, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** Passes one period of a waveform through the chain. */
export class Simulator {
  readonly plan: Plan;
  readonly #without: readonly Effect[];
  readonly #curves: (Transfer | null)[];
  readonly #smallSignalV: number;
  readonly #samplers: (Sampler | null)[];
  readonly #buffers: { linear: ComplexArray; distortion: ComplexArray; total: ComplexArray }[];

  constructor(plan: Plan, without: readonly Effect[] = []) {
    const { model } = plan;
    this.plan = plan;
    this.#without = without;
    this.#curves = model.stages.map((stage) => curveOf(stage, without));
    this.#smallSignalV = peakVoltsFromDbm(
      Math.min(firstRailDbm(model, [model.tunedHz]) - PROBE_BACK_OFF_DB, model.wantedDbm),
    );
    this.#samplers = plan.steps.map(({ sampled, bins }) => sampled && new Sampler(sampled.sampling, bins));
    this.#buffers = [...plan.steps.map(({ bins }) => bins), plan.outputBins].map(({ length }) => ({
      linear: new Float64Array(2 * length),
      distortion: new Float64Array(2 * length),
      total: new Float64Array(2 * length),
    }));
  }

  /** An input with every line at zero. */
  silence(): ComplexArray {
    return new Float64Array(2 * this.plan.inputBins.length);
  }

  /** Without `agcDb` the AGC settles on this input. The output's arrays are reused by the next run. */
  run(input: ComplexArray, agcDb?: number): Output {
    const without = this.#without;
    const { agc } = this.plan.model;
    const saturated: string[] = [];
    this.#buffers[0].linear.set(input);
    this.#buffers[0].distortion.fill(0);
    this.plan.steps.forEach((step, i) => {
      const { linear, distortion, total } = this.#buffers[i];
      const drive = (): ComplexArray =>
        without.includes('interaction') ? linear : addInto(total, linear, distortion);
      if (agc?.stage === i) {
        const excessDb = dbmFromPeakSquared(sumOfSquares(drive())) - agc.attackDbm;
        agcDb ??= Math.min(Math.max(excessDb, 0), agc.rangeDb);
        scale(linear, amplitudeFromDb(-agcDb));
        scale(distortion, amplitudeFromDb(-agcDb));
      }
      const curve = this.#curves[i];
      if (curve && step.sampled && this.#samplers[i]?.distort(curve, drive(), step.sampled.reads, distortion))
        saturated.push(step.stage.name);
      handOn(step, linear, this.#buffers[i + 1].linear, false);
      handOn(step, distortion, this.#buffers[i + 1].distortion, without.includes('image'));
    });
    const { linear, distortion } = this.#buffers[this.plan.steps.length];
    return { linear, distortion, agcDb: agcDb ?? 0, saturated };
  }

  /** Saturation also returns the wanted signal's mirror image. At 45° that lies in quadrature, and drops out. */
  #withWanted(interferers: ComplexArray, peakV: number): ComplexArray {
    const input = interferers.slice();
    input[2 * this.plan.wantedIn] += peakV * Math.SQRT1_2;
    input[2 * this.plan.wantedIn + 1] += peakV * Math.SQRT1_2;
    return input;
  }

  /** The voltage on the channel that is in phase with the wanted signal. */
  #inPhaseV({ linear, distortion }: Output): number {
    const { steps, wantedOut } = this.plan;
    const sense = steps.reduce((sign, { wanted, lo }) => (wanted < (lo ?? 0) ? -sign : sign), 1);
    const along = (values: ComplexArray): number =>
      (values[2 * wantedOut] + sense * values[2 * wantedOut + 1]) * Math.SQRT1_2;
    return along(linear) + (this.#without.includes('interaction') ? 0 : along(distortion));
  }

  /**
   * The AGC settles with the wanted signal at its true level, but its gain is read with a weak probe. What a strong
   * wanted signal loses by itself, a product on its channel loses too, so that must not count against the SIR.
   */
  receive(interferers: ComplexArray, agcDb?: number): Reception {
    const { agc, wantedDbm } = this.plan.model;
    if (agc) agcDb ??= this.run(this.#withWanted(interferers, peakVoltsFromDbm(wantedDbm))).agcDb;
    const probeV = Math.max(this.#smallSignalV, WEAKEST_PROBE * Math.sqrt(sumOfSquares(interferers)));
    const withProbeV = this.#inPhaseV(this.run(this.#withWanted(interferers, probeV), agcDb));
    const alone = this.run(interferers, agcDb);
    return { ...alone, wantedGain: (withProbeV - this.#inPhaseV(alone)) / probeV };
  }
}
