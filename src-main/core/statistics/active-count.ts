import { lowerBound } from '#shared/content/thin.ts';

/** Outcomes this much rarer than the likeliest one are beyond the reach of a 32-bit draw. */
const NEGLIGIBLE = 1e-14;

/** Draws how many devices of a population are on, by inverting the cumulative distribution. */
export interface ActiveCount {
  most: number;
  fromUniform(uniform: number): number;
}

/** Works outward from the mode, so that no term underflows. `ratio(k)` is P(k + 1) / P(k). */
function weightsAbout(mode: number, ratio: (k: number) => number): { least: number; weights: number[] } {
  const above = [];
  for (let k = mode, weight = 1; weight > NEGLIGIBLE; weight *= ratio(k++)) above.push(weight);
  const below = [];
  for (let k = mode - 1, weight = 1; k >= 0 && (weight /= ratio(k)) > NEGLIGIBLE; k--) below.push(weight);
  return { least: mode - below.length, weights: [...below.reverse(), ...above] };
}

function countFromWeights(least: number, weights: number[]): ActiveCount {
  let sum = 0;
  const cumulative = Float64Array.from(weights, (weight) => (sum += weight)).map((value) => value / sum);
  return {
    most: least + weights.length - 1,
    fromUniform: (uniform) => least + lowerBound(cumulative, uniform),
  };
}

/** Each of `count` devices is on by itself. A fraction of a device is one more that is present that often. */
export function binomialCount(count: number, dutyCycle: number): ActiveCount {
  const whole = Math.floor(count);
  const { least, weights } =
    dutyCycle === 1
      ? { least: whole, weights: [1] }
      : weightsAbout(
          Math.min(whole, Math.floor((whole + 1) * dutyCycle)),
          (k) => ((whole - k) * dutyCycle) / ((k + 1) * (1 - dutyCycle)),
        );
  const extra = (count - whole) * dutyCycle;
  if (extra === 0) return countFromWeights(least, weights);
  return countFromWeights(
    least,
    [...weights, 0].map((weight, k) => weight * (1 - extra) + (k ? weights[k - 1] * extra : 0)),
  );
}

export function poissonCount(mean: number): ActiveCount {
  const { least, weights } = weightsAbout(Math.floor(mean), (k) => mean / (k + 1));
  return countFromWeights(least, weights);
}
