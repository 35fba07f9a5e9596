/**
 * The autocorrelation of the m-th power of a digitally modulated envelope of unit power, averaged over a symbol.
 * Lags are in samples. The symbols are independent and equally likely.
 */
import { factorial, sum } from '../numeric/lists.ts';

export const SAMPLES_PER_SYMBOL = 16;
const GMSK_BT = 0.3;
export const QPSK_ROLL_OFF = 0.35;

/** A pulse is taken this many samples to either side of its centre. */
const HALF_PULSE = 6 * SAMPLES_PER_SYMBOL;
const SYMBOL_PHASES = [0, 2, 4, 6, 8, 10, 12, 14];

const pulseTimes = (): number[] =>
  Array.from({ length: 2 * HALF_PULSE + 1 }, (_, i) => (i - HALF_PULSE) / SAMPLES_PER_SYMBOL);

/** Averages `expectation` over a symbol. It gets the pulse's index at both instants, for each symbol that reaches either. */
function overSymbol(lag: number, expectation: (indices: [number, number][]) => number): number {
  const values = SYMBOL_PHASES.map((phase) => {
    const indices: [number, number][] = [];
    for (let later = phase; later - lag <= 2 * HALF_PULSE; later += SAMPLES_PER_SYMBOL)
      indices.push([later - lag, later]);
    return expectation(indices);
  });
  return sum(values) / values.length;
}

/** How much of its quarter turn a symbol has made: the integral of a rectangle through a Gaussian filter. */
function gmskPhasePulse(): number[] {
  const sigma = Math.sqrt(Math.LN2) / (2 * Math.PI * GMSK_BT);
  const times = pulseTimes();
  const weights = times.map((time) => Math.exp(-0.5 * (time / sigma) ** 2));
  const ramp = (time: number): number => Math.min(Math.max(time + 0.5, 0), 1);
  return times.map((time) => sum(weights.map((weight, i) => weight * ramp(time - times[i]))) / sum(weights));
}

/** Binary continuous-phase modulation with index m/2 (Proakis, Digital Communications, power spectra of CPM). */
export function gmskAutocorrelation(m: number): (lag: number) => number {
  const pulse = gmskPhasePulse();
  const turned = (index: number): number => pulse[Math.min(Math.max(index, 0), 2 * HALF_PULSE)];
  return (lag) =>
    overSymbol(lag, (indices) =>
      indices.reduce(
        (product, [earlier, later]) =>
          product * Math.cos(((m * Math.PI) / 2) * (turned(later) - turned(earlier))),
        1,
      ),
    );
}

/** Of unit energy. No sample falls on the removable pole at 1/(4·roll-off). */
function rootRaisedCosine(time: number): number {
  const beta = QPSK_ROLL_OFF;
  if (time === 0) return 1 - beta + (4 * beta) / Math.PI;
  const numerator =
    Math.sin(Math.PI * time * (1 - beta)) + 4 * beta * time * Math.cos(Math.PI * time * (1 + beta));
  return numerator / (Math.PI * time * (1 - (4 * beta * time) ** 2));
}

/**
 * E[xᵐ·y*ᵐ] is m!² times the coefficient of uᵐvᵐ in E[exp(u·x + v·y*)], which is a product over the symbols.
 * For a QPSK symbol a, E[aʳ·a*ˢ] is 1 where r − s is a multiple of 4, and 0 elsewhere.
 */
export function qpskAutocorrelation(m: number): (lag: number) => number {
  const pulse = pulseTimes().map(rootRaisedCosine);
  const powers = Array.from({ length: m + 1 }, (_, r) => r);
  const terms = powers.flatMap((r) =>
    powers.filter((s) => (r - s) % 4 === 0).map((s) => ({ r, s, scale: 1 / (factorial(r) * factorial(s)) })),
  );
  const moment = (indices: [number, number][]): number => {
    let series = new Array<number>(terms.length).fill(0).with(0, 1);
    for (const [earlier, later] of indices) {
      const p = pulse[earlier] ?? 0;
      const q = pulse[later] ?? 0;
      if (p === 0 && q === 0) continue;
      const symbol = terms.map(({ r, s, scale }) => scale * p ** r * q ** s);
      const next = series.map(() => 0);
      for (const [a, b, product] of products) next[product] += series[a] * symbol[b];
      series = next;
    }
    return factorial(m) ** 2 * series[terms.length - 1];
  };
  const products = terms
    .flatMap((a, i) =>
      terms.map((b, j) => [i, j, terms.findIndex(({ r, s }) => r === a.r + b.r && s === a.s + b.s)]),
    )
    .filter(([, , product]) => product >= 0);
  return (lag) => overSymbol(lag, moment);
}
