import { amplitudeFromDb, dbFromPower, IMPEDANCE_OHM, powerFromDb } from '#shared/units/levels.ts';
import { bisect } from '../numeric/solve.ts';

const MW_PER_PEAK_VOLT_SQUARED = 1000 / (2 * IMPEDANCE_OHM);

export const peakVoltsFromDbm = (levelDbm: number): number =>
  Math.sqrt(powerFromDb(levelDbm) / MW_PER_PEAK_VOLT_SQUARED);

/** From the square of a sine's peak voltage, or the sum of such squares over a spectrum. */
export const dbmFromPeakSquared = (voltsSquared: number): number =>
  dbFromPower(voltsSquared * MW_PER_PEAK_VOLT_SQUARED);

/** y = x + a2·x² + a3·x³ + a5·x⁵ at unit gain, with x in volts held between `lowV` and `highV`. */
export interface Transfer {
  a2: number;
  a3: number;
  a5: number;
  lowV: number;
  highV: number;
}

export interface Intercepts {
  iip2Dbm?: number;
  iip3Dbm?: number;
  iip5Dbm?: number;
  inputP1dbDbm?: number;
}

/** y − x. The linear part is kept out of the transforms, so that its rounding noise cannot bury a product. */
export function distortionAt({ a2, a3, a5, lowV, highV }: Transfer, volts: number): number {
  const x = volts < lowV ? lowV : volts > highV ? highV : volts;
  const square = x * x;
  return x - volts + square * (a2 + x * (a3 + square * a5));
}

/** Where the slope reaches zero on one side. It is concave, so there is one such point at most. */
function turningPointV({ a2, a3, a5 }: Transfer, side: 1 | -1): number {
  if (a3 === 0 && a5 === 0 && side * a2 >= 0) return side * Infinity;
  const foldsBack = (logVolts: number): boolean => {
    const x = side * 10 ** logVolts;
    return 1 + 2 * a2 * x + 3 * a3 * x ** 2 + 5 * a5 * x ** 4 <= 0;
  };
  return side * 10 ** bisect(foldsBack, -24, 24, 1e-13);
}

function sineGain(transfer: Transfer, peakV: number): number {
  const samples = 512;
  let sum = 0;
  for (let i = 0; i < samples; i++) {
    const cosine = Math.cos((Math.PI * (i + 0.5)) / samples);
    sum += distortionAt(transfer, peakV * cosine) * cosine;
  }
  return 1 + (2 * sum) / (samples * peakV);
}

/** Lowers the rails until a sine of that level loses 1 dB. The intercepts stay as they are. */
function withCompressionPoint(transfer: Transfer, inputP1dbDbm: number): Transfer {
  const peakV = peakVoltsFromDbm(inputP1dbDbm);
  const compresses = (candidate: Transfer): boolean => sineGain(candidate, peakV) <= amplitudeFromDb(-1);
  if (compresses(transfer)) return transfer;
  const railedAt = (railV: number): Transfer => ({
    ...transfer,
    lowV: Math.max(transfer.lowV, -railV),
    highV: Math.min(transfer.highV, railV),
  });
  return railedAt(bisect((railV) => !compresses(railedAt(railV)), 0, peakV, peakV * 1e-9));
}

/**
 * The power series of a memoryless stage, with A the peak voltage at each intercept:
 * a2 = 1/A, a3 = −4/(3A²), a5 = −8/(5A⁴). It is held where it would fold back. Null for a linear stage.
 */
export function fitTransfer({ iip2Dbm, iip3Dbm, iip5Dbm, inputP1dbDbm }: Intercepts): Transfer | null {
  if ((iip2Dbm ?? iip3Dbm ?? iip5Dbm ?? inputP1dbDbm) === undefined) return null;
  const term = (factor: number, order: number, interceptDbm?: number): number =>
    interceptDbm === undefined ? 0 : factor / peakVoltsFromDbm(interceptDbm) ** (order - 1);
  const series = {
    a2: term(1, 2, iip2Dbm),
    a3: term(-4 / 3, 3, iip3Dbm),
    a5: term(-8 / 5, 5, iip5Dbm),
    lowV: -Infinity,
    highV: Infinity,
  };
  const lowV = turningPointV(series, -1);
  const highV = turningPointV(series, 1);
  // A parabola turns on one side only, and a stage has two rails.
  const held = { ...series, lowV, highV: Number.isFinite(highV) ? highV : -lowV };
  return inputP1dbDbm === undefined ? held : withCompressionPoint(held, inputP1dbDbm);
}
