import { NEPERS_PER_DB } from './sampler.ts';

const DEGREES = 6;
/** A fifth-order product's power falls with the eighth power of the AGC's voltage gain. */
const AGC_POWERS = 9;
const ROOT_TOLERANCE = 1e-5;

/**
 * An event's intermodulation power at the connector, in mW, as Σ c · scaleᵈ · gainᵖ. `scale` multiplies every device's
 * power and leaves the fixed emitters alone; `gain` is the AGC's voltage gain. So one event answers for every power.
 */
export class ProductPolynomial {
  /** Entry p · DEGREES + d. Without AGC the gain is 1, so the first row takes every term. */
  readonly #terms: Float64Array;
  readonly #kept: Float64Array;
  readonly #stride: number;

  constructor(hasAgc: boolean) {
    this.#terms = new Float64Array(DEGREES * (hasAgc ? AGC_POWERS : 1));
    this.#kept = this.#terms.slice();
    this.#stride = hasAgc ? DEGREES : 0;
  }

  /** Makes the terms so far part of every later event. */
  keep(): void {
    this.#kept.set(this.#terms);
  }

  /** Back to the kept terms. */
  reset(): void {
    for (let i = 0; i < this.#terms.length; i++) this.#terms[i] = this.#kept[i];
  }

  add(degree: number, agcPower: number, powerMw: number): void {
    this.#terms[agcPower * this.#stride + degree] += powerMw;
  }

  powerMw(scale: number, agcGain: number): number {
    const terms = this.#terms;
    let total = 0;
    for (let row = terms.length - DEGREES; row >= 0; row -= DEGREES) {
      let part = 0;
      for (let degree = DEGREES - 1; degree >= 0; degree--) part = part * scale + terms[row + degree];
      total = total * agcGain + part;
    }
    return total;
  }

  /** Without AGC: the scale, in dB, above which the power passes `allowedMw`. −∞ if it always does, +∞ if it never does. */
  onsetDb(allowedMw: number): number {
    const terms = this.#terms;
    const leftMw = allowedMw - terms[0];
    if (leftMw < 0) return -Infinity;
    let logScale = Infinity;
    let used = 0;
    for (let degree = 1; degree < DEGREES; degree++)
      if (terms[degree] > 0) {
        logScale = Math.min(logScale, Math.log(leftMw / terms[degree]) / degree);
        used++;
      }
    // The logarithm of the sum is convex in that of the scale, so Newton's method comes down on the root from above.
    for (let step = Infinity; used > 1 && leftMw > 0 && step > ROOT_TOLERANCE; logScale -= step) {
      const scale = Math.exp(logScale);
      let value = 0;
      let slope = 0;
      for (let degree = DEGREES - 1; degree > 0; degree--) {
        value = (value + terms[degree]) * scale;
        slope = (slope + degree * terms[degree]) * scale;
      }
      step = (Math.log(value / leftMw) * value) / slope;
    }
    return logScale / NEPERS_PER_DB;
  }
}
