/** Sets a calculated figure beside a simulated one, and traces a gap between them by control runs. */
import { AGREEMENT_DB, type Comparison } from '#shared/results/simulation.ts';
import { formatMargin } from '#shared/units/format.ts';
import type { Effect } from '../simulation/simulator.ts';

/** An effect that moves the gap by less than this is not worth naming. */
const NOTICEABLE_DB = 0.1;

/** What a control run can take away: an effect in the simulator, or a feature of the receiver. */
export type Cause = Effect | 'coincidence' | 'given-compression';

export const REASONS: Record<Cause, string> = {
  coincidence:
    'At exactly this tone offset another product falls on the channel, or a tone on an oscillator or an image',
  'given-compression':
    'The rule 1/P = ΣG/Pᵢ takes each stage as a cubic, but a stage with a given compression point follows another curve',
  'second-order':
    'Second-order terms, which also mix through two stages together or after a mixer, where the calculation does not count them',
  'fifth-order':
    'The fifth-order term, which does more than the calculation counts: it compresses, adds to third-order products and mixes up to five emitters',
  image: 'Products on an image frequency, which the mixer converts into the channel',
  'filter-slope': 'Filter slope across an emitter or the channel, where the calculation takes the centre',
  interaction: "Compression: the signals lose gain, and one stage's distortion drives the next",
  saturation: 'Saturation: the waveform reaches the rails, which the small-signal formulas ignore',
};

export const UNTRACED = 'Not traced to a cause';

const OVERDRIVE =
  'Saturation, with the loss of gain that it brings: the small-signal formulas no longer hold';

/** Leaving these out also hides what other causes do through them, so they are blamed last. */
export const isGeneral = (cause: Cause): boolean => cause === 'interaction' || cause === 'saturation';

interface Trace {
  reasons: string[];
  remainingDb: number;
}

/**
 * Leaves out one cause after another, each time the one that closes most of the gap.
 * `gapWithout` runs the control, and gives NaN where that leaves nothing to compare.
 */
export function traceGap<Tried extends Cause>(
  gapDb: number,
  causes: Tried[],
  gapWithout: (causes: Tried[]) => number,
): Trace {
  const without: Tried[] = [];
  const reasons: string[] = [];
  let remainingDb = gapDb;
  const bestOf = (groups: Tried[][]): { group: Tried[]; gapDb: number } | undefined =>
    groups
      .map((group) => ({ group, gapDb: gapWithout([...without, ...group]) }))
      .filter((trial) => Math.abs(trial.gapDb) < Math.abs(remainingDb) - NOTICEABLE_DB)
      // A pair must beat a single cause clearly.
      .map((trial) => ({ ...trial, rank: Math.abs(trial.gapDb) + NOTICEABLE_DB * trial.group.length }))
      .sort((a, b) => a.rank - b.rank)
      .at(0);
  while (Math.abs(remainingDb) > NOTICEABLE_DB) {
    const left = causes.filter((cause) => !without.includes(cause));
    const general = left.filter(isGeneral);
    // In saturation the product and the wanted signal both fall, so neither general cause may close the gap alone.
    const found =
      bestOf(left.filter((cause) => !isGeneral(cause)).map((cause) => [cause])) ??
      bestOf([...general.map((cause) => [cause]), ...(general.length > 1 ? [general] : [])]);
    if (!found) break;
    without.push(...found.group);
    const text = found.group.length > 1 ? OVERDRIVE : REASONS[found.group[0]];
    reasons.push(`${text} (${formatMargin(remainingDb - found.gapDb)}).`);
    remainingDb = found.gapDb;
  }
  return { reasons, remainingDb };
}

/** The traced reasons, and `rest` for a remainder that would count as a difference by itself. */
export function reasonsOf({ reasons, remainingDb }: Trace, rest = UNTRACED): string[] {
  const open = !reasons.length || Math.abs(remainingDb) > AGREEMENT_DB;
  return open ? [...reasons, `${rest} (${formatMargin(remainingDb)}).`] : reasons;
}

export type Figures = Pick<Comparison, 'quantity' | 'unit' | 'calculated' | 'simulated'>;

/** `explain` is called only where the two differ: with the difference, or with null when just one of them exists. */
export function compare(figures: Figures, explain: (differenceDb: number | null) => string[]): Comparison {
  const { calculated, simulated } = figures;
  const differenceDb = calculated === null || simulated === null ? null : simulated - calculated;
  const agrees = differenceDb === null ? calculated === simulated : Math.abs(differenceDb) <= AGREEMENT_DB;
  return { ...figures, differenceDb, agrees, reasons: agrees ? [] : explain(differenceDb) };
}
