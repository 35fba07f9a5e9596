import { powerFromDb } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import {
  fitLine,
  fullestLine,
  levelUncertainty,
  mean,
  median,
  residualOf,
  scatterOf,
  spanOf,
  type Sample,
} from './regression.ts';

/** Input (x) and output (y) in dBm, in ascending order of input. */
export interface Reading extends Sample {
  /** The engineer's choice, where one was made. */
  chosen?: boolean;
}

export interface FundamentalFit {
  gainDb: number;
  uncertaintyDb: number;
  /** The standard deviation of one reading. */
  scatterDb: number;
  freeSlope: number;
  used: Set<Reading>;
  /** The smooth onset of compression. Valid up to about 1.5 dB. */
  onsetDb(inputDbm: number): number;
  /** A reading's loss of gain: the onset, or more where the reading clearly shows more. */
  compressionDb(reading: Reading): number;
  oneDbInputDbm: number | null;
}

const LEAST_TOLERANCE_DB = 0.15;
const LEAST_SPAN_DB = 1.5;
const SLOPE_TOLERANCE = 0.15;
const ONSET_RANGE_DB = 1.5;

const gainOf = ({ x, y }: Sample): number => y - x;

/**
 * An analytic device first loses gain in dB in proportion to input power; a limiter has a sharper knee.
 * Fits gain = G − a · Pⁿ, and takes a higher n only where it fits better than scatter can explain.
 */
function fitOnset(readings: readonly Reading[], scatterDb: number): (inputDbm: number) => number {
  const topDbm = readings[readings.length - 1].x;
  let best = { error: Infinity, scaleDb: 0, exponent: 1 };
  for (const exponent of [1, 1.5, 2, 3, 5]) {
    const samples = readings.map((r) => ({ x: powerFromDb(exponent * (r.x - topDbm)), y: gainOf(r) }));
    const line = fitLine(samples);
    if (!line || line.slope >= 0) continue;
    const penalty = exponent === 1 ? 0 : (2 * scatterDb) ** 2;
    const error = penalty + sum(samples.map((sample) => residualOf(sample, line) ** 2));
    if (error < best.error) best = { error, scaleDb: -line.slope, exponent };
  }
  return (inputDbm) => best.scaleDb * powerFromDb(best.exponent * (inputDbm - topDbm));
}

/** Interpolates where the gain falls 1 dB for good, so that one stray row is not taken for compression. */
function oneDbInput(readings: readonly Reading[], gainDb: number): number | null {
  const last = readings.findLastIndex((reading) => gainDb - gainOf(reading) < 1);
  if (last < 0 || last === readings.length - 1) return null;
  const [below, above] = [readings[last], readings[last + 1]];
  return below.x + ((above.x - below.x) * (gainOf(below) - gainDb + 1)) / (gainOf(below) - gainOf(above));
}

/** The line of slope 1, through readings clear of the noise floor and of compression. Null where there is none. */
export function fitFundamental(readings: readonly Reading[]): FundamentalFit | null {
  const scatterDb = scatterOf(readings);
  const toleranceDb = Math.max(LEAST_TOLERANCE_DB, 2.5 * scatterDb);
  const plateau = fullestLine(readings, 1, toleranceDb);
  if (!plateau.length) return null;
  const plateauDb = median(plateau.map(gainOf));
  const lossDb = (reading: Reading): number => plateauDb - gainOf(reading);
  const onPlateau = new Set(plateau);

  const topDbm = plateau[plateau.length - 1].x;
  const above = readings.filter((reading) => reading.x > topDbm && lossDb(reading) > 0);
  // Scatter widens the plateau, so the knee has to reach further to stand out from it.
  const knee = above.filter((reading) => lossDb(reading) <= ONSET_RANGE_DB + 4 * scatterDb);
  const compresses = knee.length > 0 && above.some((reading) => lossDb(reading) > 2 * toleranceDb);
  const onsetDb = compresses ? fitOnset([...plateau, ...knee], scatterDb) : () => 0;

  const used = readings.filter((reading) => reading.chosen ?? onPlateau.has(reading));
  const free = fitLine(used);
  if (!free || spanOf(used) < LEAST_SPAN_DB || Math.abs(free.slope - 1) > SLOPE_TOLERANCE) return null;
  const gains = used.map((r) => ({ x: r.x, y: gainOf(r) + Math.min(ONSET_RANGE_DB, onsetDb(r.x)) }));
  const gainDb = mean(gains.map(({ y }) => y));
  return {
    gainDb,
    uncertaintyDb: levelUncertainty(gains, scatterDb),
    scatterDb,
    freeSlope: free.slope,
    used: new Set(used),
    onsetDb,
    compressionDb: (reading) => Math.max(onsetDb(reading.x), gainDb - gainOf(reading) - 3 * scatterDb),
    oneDbInputDbm: oneDbInput(readings, gainDb),
  };
}
