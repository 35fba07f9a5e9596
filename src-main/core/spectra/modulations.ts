/** The spectrum of each modulation's envelope raised to a power, for an emitter of bandwidth 1. See docs/method.md. */
import type { Modulation, Signal } from '#shared/study/emitters.ts';
import { hzFromKHz } from '#shared/units/frequency.ts';
import { factorial } from '../numeric/lists.ts';
import {
  gmskAutocorrelation,
  QPSK_ROLL_OFF,
  qpskAutocorrelation,
  SAMPLES_PER_SYMBOL,
} from './autocorrelation.ts';
import { convolved, powerBetween, shapeFromDensity, stretched, type Shape } from './shape.ts';

export interface RaisedSignal {
  shape: Shape;
  /** E|x|²ᵐ / (E|x|²)ᵐ: the power that the envelope's variation adds. 1 for a constant envelope, m! for noise. */
  moment: number;
}

const GAUSSIAN_99_PERCENT_SIGMAS = 5.152;
const GMSK_99_PERCENT_BIT_RATES = 0.91;
const LONGEST_LAG = 32 * SAMPLES_PER_SYMBOL;

export const signalWidthHz = (signal: Signal): number => hzFromKHz(signal.bandwidthKHz ?? 0);

/** FM and GMSK have skirts beyond their 99 % bandwidth, which products follow to twice that width. */
const unitReach = (modulation: Modulation | undefined): number =>
  modulation === 'fm' || modulation === 'gmsk' ? 1 : 0.5;

/** Half the span that this signal gives a product for each time that it is used. */
export const signalReachHz = (signal: Signal): number => signalWidthHz(signal) * unitReach(signal.modulation);

/** Parzen's lag window, which keeps the spectrum positive and gives a spectral line a narrow width. */
function parzen(x: number): number {
  return x <= 0.5 ? 1 - 6 * x ** 2 * (1 - x) : 2 * (1 - x) ** 3;
}

function fromAutocorrelation(at: (lag: number) => number, reach: number, symbolRates: number): RaisedSignal {
  const windowed = Array.from({ length: LONGEST_LAG }, (_, lag) => at(lag) * parzen(lag / LONGEST_LAG));
  const density = (offset: number): number => {
    const turn = (2 * Math.PI * offset * symbolRates) / SAMPLES_PER_SYMBOL;
    return Math.max(
      0,
      windowed.reduce((total, value, lag) => total + 2 * value * Math.cos(turn * lag), -windowed[0]),
    );
  };
  return { shape: shapeFromDensity(reach, density), moment: windowed[0] };
}

function raise(modulation: Modulation | undefined, m: number): RaisedSignal {
  const reach = m * unitReach(modulation);
  switch (modulation) {
    // The m-th power of wide-deviation FM has m times the deviation: its spectrum is stretched, not convolved.
    case undefined:
      return { shape: shapeFromDensity(reach, () => 1), moment: 1 };
    case 'fm':
      return {
        shape: shapeFromDensity(reach, (offset) =>
          Math.exp(-0.5 * ((offset * GAUSSIAN_99_PERCENT_SIGMAS) / m) ** 2),
        ),
        moment: 1,
      };
    case 'gmsk':
      return fromAutocorrelation(gmskAutocorrelation(m), reach, GMSK_99_PERCENT_BIT_RATES);
    case 'qpsk': {
      const { shape, moment } = fromAutocorrelation(qpskAutocorrelation(m), reach, 1 + QPSK_ROLL_OFF);
      return { shape, moment: moment / qpskAutocorrelation(1)(0) ** m };
    }
    case 'ofdm': {
      const flat = unitSignal(undefined, 1).shape;
      return {
        shape: m === 1 ? flat : convolved(unitSignal('ofdm', m - 1).shape, flat),
        moment: factorial(m),
      };
    }
  }
}

const known = new Map<Modulation | undefined, RaisedSignal[]>();

function unitSignal(modulation: Modulation | undefined, m: number): RaisedSignal {
  const powers = known.get(modulation) ?? [];
  known.set(modulation, powers);
  return (powers[m] ??= raise(modulation, m));
}

/** A signal with a bandwidth, used m times in a product. Offsets are in hertz. */
export function raisedSignal(signal: Signal, m: number): RaisedSignal {
  const { shape, moment } = unitSignal(signal.modulation, m);
  return { shape: stretched(shape, signalWidthHz(signal)), moment };
}

/** The part of an emitter's power between two offsets from its centre. What lies outside its bandwidth is unwanted emission. */
export function signalShare(signal: Signal, fromHz: number, toHz: number): number {
  const widthHz = signalWidthHz(signal);
  if (widthHz === 0) return fromHz <= 0 && toHz >= 0 ? 1 : 0;
  const from = Math.max(fromHz / widthHz, -0.5);
  const to = Math.min(toHz / widthHz, 0.5);
  if (from >= to) return 0;
  const { shape } = unitSignal(signal.modulation, 1);
  return powerBetween(shape, from, to) / powerBetween(shape, -0.5, 0.5);
}
