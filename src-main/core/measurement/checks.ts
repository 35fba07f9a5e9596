/** The bench's own products fall on the same frequency as the device's. These checks tell them apart. */
import type { Check, Sweep } from '#shared/study/bench.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { amplitudeFromDb, dbFromAmplitude, dbFromPower, powerFromDb } from '#shared/units/levels.ts';

/** One sweep of the analyser, in dBm. */
export interface ToneReading {
  tone1Dbm: number;
  tone2Dbm: number;
  productDbm: number;
  /** The highest noise beside the product, in a window as wide as the product's. */
  floorDbm: number;
}

export const ATTENUATOR_STEP_DB = 10;
const LARGEST_SHIFT_DB = 1;
/** A product this far down moves the sum by under 1 dB at any phase. */
const LEAST_MARGIN_DB = 20;
const CLEAR_OF_FLOOR_DB = 6;

const isClear = ({ productDbm, floorDbm }: ToneReading): boolean =>
  productDbm - floorDbm >= CLEAR_OF_FLOOR_DB;

const withoutNoise = (reading: ToneReading): number =>
  isClear(reading)
    ? dbFromPower(powerFromDb(reading.productDbm) - powerFromDb(reading.floorDbm))
    : reading.productDbm;

/** The display makes up for attenuation, so the device's product stays where it is while the analyser's falls 2 dB per dB. */
export function judgeAnalyser(before: ToneReading, after: ToneReading): Check {
  const valueDb = withoutNoise(after) - withoutNoise(before);
  // Noise can only raise a reading, so a fall counts even where it ends in the noise.
  if (isClear(before) && valueDb < -LARGEST_SHIFT_DB) return { verdict: 'fail', valueDb };
  if (!isClear(before) || !isClear(after)) return { verdict: 'inconclusive', valueDb };
  return { verdict: valueDb > LARGEST_SHIFT_DB ? 'fail' : 'pass', valueDb };
}

/** `deviceDbc` is the product with the device in place, at the same drive as the reading without it. */
export function judgeGenerators(deviceDbc: number, through: ToneReading): Check {
  const valueDb = deviceDbc - (withoutNoise(through) - through.tone1Dbm);
  if (valueDb >= LEAST_MARGIN_DB) return { verdict: 'pass', valueDb };
  return { verdict: isClear(through) ? 'fail' : 'inconclusive', valueDb };
}

/** How far the bench's own products can have moved the reading, as far as the checks could tell. */
export function benchErrorDb({ analyser, generators }: Sweep['checks'] = {}): number {
  const told = (check?: Check): check is Check => !!check && check.verdict !== 'inconclusive';
  return Math.hypot(
    told(analyser) ? analyser.valueDb : 0,
    told(generators) ? dbFromAmplitude(1 + amplitudeFromDb(-generators.valueDb)) : 0,
  );
}

export const failsACheck = ({ analyser, generators }: Sweep['checks'] = {}): boolean =>
  analyser?.verdict === 'fail' || generators?.verdict === 'fail';

export function checkWarnings({ analyser, generators }: Sweep['checks'] = {}): string[] {
  return [
    analyser?.verdict === 'fail' &&
      `The analyser made part of the product: it moved ${formatQuantity(analyser.valueDb, 'dB')} with ${ATTENUATOR_STEP_DB} dB more attenuation. The intercept is not the device's. Raise the attenuation and run again.`,
    generators?.verdict === 'fail' &&
      `The generators made part of the product: without the device it is only ${formatQuantity(generators.valueDb, 'dB')} weaker, where ${LEAST_MARGIN_DB} dB is needed. The intercept is not the device's. Put isolators or pads before the combiner and run again.`,
  ].filter((warning) => warning !== false);
}
