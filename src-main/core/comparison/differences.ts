/** Sets a calculated figure beside a simulated one, and traces a gap between them by control runs. */
import { AGREEMENT_DB, type Comparison } from '#shared/results/simulation.ts';
import { formatMargin } from '#shared/units/format.ts';
import type { Effect } from '../simulation/simulator.ts';

/** An effect that moves the gap by less than this is not worth naming. */
const NOTICEABLE_DB = 0.1;

export const EFFECTS: Record<Effect, string> = {
  interaction: "Compression: the signals lose gain, and one stage's distortion drives the next",
  saturation: 'Saturation: the waveform reaches the rails, which the small-signal formulas ignore',
  'second-order':
    'Second-order mixing that the calculation does not count: in two stages together, or after a mixer',
  'fifth-order': 'The fifth-order term, which also compresses and adds to third-order products',
  image: 'Products on an image frequency, which the mixer converts into the channel',
  'filter-slope': 'Filter slope across an emitter or the channel, where the calculation takes the centre',
};

const OVERDRIVE =
  'Saturation, with the loss of gain that it brings: the small-signal formulas no longer hold';

export interface Trace {
  reasons: string[];
  remainingDb: number;
}

/**
 * Leaves out one effect after another, each time the one that closes most of the gap.
 * `gapWithout` runs the control, and gives NaN where that leaves nothing to compare.
 */
export function traceGap(gapDb: number, effects: Effect[], gapWithout: (effects: Effect[]) => number): Trace {
  // In saturation the product and the wanted signal both fall, so neither effect may close the gap alone.
  const groups: Effect[][] = [...effects.map((effect) => [effect]), ['saturation', 'interaction']];
  const without: Effect[] = [];
  const reasons: string[] = [];
  let remainingDb = gapDb;
  while (Math.abs(remainingDb) > NOTICEABLE_DB) {
    const found = groups
      .filter((group) => group.every((effect) => effects.includes(effect) && !without.includes(effect)))
      .map((group) => ({ group, gapDb: gapWithout([...without, ...group]) }))
      .filter((trial) => Math.abs(trial.gapDb) < Math.abs(remainingDb) - NOTICEABLE_DB)
      // A pair must beat a single effect clearly.
      .map((trial) => ({ ...trial, rank: Math.abs(trial.gapDb) + NOTICEABLE_DB * trial.group.length }))
      .sort((a, b) => a.rank - b.rank)
      .at(0);
    if (!found) break;
    without.push(...found.group);
    const text = found.group.length > 1 ? OVERDRIVE : EFFECTS[found.group[0]];
    reasons.push(`${text} (${formatMargin(remainingDb - found.gapDb)}).`);
    remainingDb = found.gapDb;
  }
  return { reasons, remainingDb };
}

/** The traced reasons, and `rest` for a remainder that would count as a difference by itself. */
export function reasonsOf({ reasons, remainingDb }: Trace, rest = 'Not traced by any control run'): string[] {
  const open = !reasons.length || Math.abs(remainingDb) > AGREEMENT_DB;
  return open ? [...reasons, `${rest} (${formatMargin(remainingDb)}).`] : reasons;
}

type Figures = Pick<Comparison, 'quantity' | 'unit' | 'calculated' | 'simulated'>;

/** `explain` is called only where the two differ: with the difference, or with null when just one of them exists. */
export function compare(figures: Figures, explain: (differenceDb: number | null) => string[]): Comparison {
  const { calculated, simulated } = figures;
  const differenceDb = calculated === null || simulated === null ? null : simulated - calculated;
  const agrees = differenceDb === null ? calculated === simulated : Math.abs(differenceDb) <= AGREEMENT_DB;
  return { ...figures, differenceDb, agrees, reasons: agrees ? [] : explain(differenceDb) };
}
