import { amplitudeFromDb } from '#shared/units/levels.ts';
import { sumOfSquares, type ComplexArray } from './fourier.ts';
import type { Plan, Step } from './plan.ts';
import { Sampler } from './sampler.ts';
import { dbmFromPeakSquared, peakVoltsFromDbm, type Transfer } from './transfer.ts';

/** Effects that a control run leaves out, to measure what each of them contributes. */
export type Effect = 'interaction' | 'saturation' | 'second-order' | 'fifth-order' | 'image' | 'filter-slope';

export interface Settings {
  /** Holds the AGC at this attenuation. */
  agcDb?: number;
  without?: readonly Effect[];
}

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

/** The wanted signal is found as a difference of two runs, so it must stand clear of their rounding noise. */
const WEAKEST_PROBE = 1e-7;

function curveFor(transfer: Transfer, without: readonly Effect[]): Transfer {
  return {
    ...transfer,
    ...(without.includes('saturation') && { lowV: -Infinity, highV: Infinity }),
    ...(without.includes('second-order') && { a2: 0 }),
    ...(without.includes('fifth-order') && { a5: 0 }),
  };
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
  readonly #samplers: (Sampler | null)[];
  readonly #buffers: { linear: ComplexArray; distortion: ComplexArray; total: ComplexArray }[];

  constructor(plan: Plan) {
    this.plan = plan;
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

  /** The output's arrays are reused by the next run. */
  run(input: ComplexArray, { agcDb, without = [] }: Settings = {}): Output {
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
      const { transfer, name } = step.stage;
      if (transfer && step.sampled) {
        const curve = without.length ? curveFor(transfer, without) : transfer;
        if (this.#samplers[i]?.distort(curve, drive(), step.sampled.reads, distortion)) saturated.push(name);
      }
      handOn(step, linear, this.#buffers[i + 1].linear, false);
      handOn(step, distortion, this.#buffers[i + 1].distortion, without.includes('image'));
    });
    const { linear, distortion } = this.#buffers[this.plan.steps.length];
    return { linear, distortion, agcDb: agcDb ?? 0, saturated };
  }

  /** Runs the interferers with the wanted signal, on which the AGC settles, and again without it. */
  receive(interferers: ComplexArray, settings: Settings = {}): Reception {
    const { model, steps, wantedIn, wantedOut } = this.plan;
    const probeV = Math.max(
      peakVoltsFromDbm(model.wantedDbm),
      WEAKEST_PROBE * Math.sqrt(sumOfSquares(interferers)),
    );
    const input = interferers.slice();
    // Saturation also returns the wanted signal's mirror image. At 45° that lies in quadrature, and drops out.
    input[2 * wantedIn] += probeV * Math.SQRT1_2;
    input[2 * wantedIn + 1] += probeV * Math.SQRT1_2;
    const sense = steps.reduce((sign, { wanted, lo }) => (wanted < (lo ?? 0) ? -sign : sign), 1);
    const along = (values: ComplexArray): number =>
      (values[2 * wantedOut] + sense * values[2 * wantedOut + 1]) * Math.SQRT1_2;
    const inPhase = ({ linear, distortion }: Output): number =>
      along(linear) + (settings.without?.includes('interaction') ? 0 : along(distortion));

    const both = this.run(input, settings);
    const withWanted = inPhase(both);
    const alone = this.run(interferers, { ...settings, agcDb: both.agcDb });
    return { ...alone, wantedGain: (withWanted - inPhase(alone)) / probeV };
  }
}
