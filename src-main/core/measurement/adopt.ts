import type { Adoption } from '#shared/api/bench.ts';
import type { SweepFit } from '#shared/results/bench.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { receiverSchema, type Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { chainOf } from '../receiver/chain.ts';
import { inputInterceptDbm, isActive, stagesOf } from '../receiver/stages.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { failsACheck } from './checks.ts';
import { measuredPart } from './measured-part.ts';
import { hundredths } from './plan.ts';

interface Shifts {
  iip3Db: number;
  gainDb: number;
}

/** An adoption leaves a note in the source of the figures, ahead of what was there. */
const NOTE = /(?:Two-tone sweep|Simulated bench, not a measurement) \(.*?\): (IIP3 .*?) overall\. ?/s;
const LONGEST_STAGE_SOURCE = 500;

function withNote(source: string | undefined, note: string): string {
  const earlier = source
    ?.replace(new RegExp(`${NOTE.source}(Other figures: )?`, 's'), '')
    .replace(/\. Other figures: $/, '');
  return earlier ? `${note} Other figures: ${earlier}` : note;
}

/** The figures that the first note of an adoption states, as it words them. */
const adoptedFigures = (receiver: Receiver): string | undefined =>
  [receiver, ...(receiver.stages ?? [])].map(({ source = '' }) => NOTE.exec(source)?.[1]).find(Boolean);

/** True once a sweep's figures have been adopted, so that the calculation is no longer independent of the bench. */
export const restsOnSweep = (receiver: Receiver): boolean => adoptedFigures(receiver) !== undefined;

/** The note and each stage's figures are rounded to hundredths. */
const ROUNDING_DB = 0.03;

/** The note stays in the source of the figures through later edits, where it would pass them off as measured. */
export function adoptionWarnings(receiver: Receiver): string[] {
  const figures = adoptedFigures(receiver);
  if (figures === undefined) return [];
  const [iip3Dbm, gainDb] = (figures.replaceAll('−', '-').match(/-?\d+\.\d+/g) ?? []).map(Number);
  const holds = [false, true].some((frontEndOnly) => {
    const part = measuredPart({ ...receiver, agc: undefined }, frontEndOnly);
    if (!part) return false;
    const now = thresholdOf(part);
    const gaps = [
      (now.effectiveIip3Dbm ?? Infinity) - iip3Dbm,
      gainDb === undefined ? 0 : now.gainDb - gainDb,
    ];
    return gaps.every((gapDb) => Math.abs(gapDb) <= ROUNDING_DB);
  });
  return holds
    ? []
    : [
        `The receiver has been changed since it adopted ${figures} from a sweep, so its figures are no longer those of that sweep.`,
      ];
}

/** Every intercept moves alike, which moves the chain's by as much. The last active stage takes the gain, as it feeds no other. */
function shiftedStages(part: Receiver, shifts: Shifts, note: string): Stage[] {
  const stages = stagesOf(part);
  const chain = chainOf(part);
  const last = stages.findLast(isActive);
  return stages.map((stage, i) => {
    if (!isActive(stage)) return stage;
    const { oip3Dbm, ...rest } = stage;
    const iip3Dbm = inputInterceptDbm(chain.stages[i], 3);
    if (iip3Dbm === null && stage !== last) return stage;
    return {
      ...rest,
      source: withNote(stage.source, note).slice(0, LONGEST_STAGE_SOURCE),
      ...(iip3Dbm !== null && { iip3Dbm: hundredths(iip3Dbm + shifts.iip3Db) }),
      gainDb: stage === last ? hundredths(stage.gainDb + shifts.gainDb) : stage.gainDb,
    };
  });
}

function shiftedReceiver(receiver: Receiver, part: Receiver, shifts: Shifts, note: string): Receiver {
  if (part.dataSheet) {
    const rejectionDb = hundredths(part.dataSheet.rejectionDb + (2 * shifts.iip3Db) / 3);
    return {
      ...receiver,
      source: withNote(receiver.source, note),
      dataSheet: { ...part.dataSheet, rejectionDb },
    };
  }
  const stages = shiftedStages(part, shifts, note);
  return { ...receiver, stages: [...stages, ...stagesOf(receiver).slice(stages.length)] };
}

/** The mark goes only when a real sweep replaces all that a simulated one can have set. */
function markedFor({ simulatedFigures, ...receiver }: Receiver, sweep: Sweep): Receiver {
  const stays = simulatedFigures && (sweep.frontEndOnly || sweep.outputDbfs);
  return sweep.origin === 'simulated' || stays ? { ...receiver, simulatedFigures: true } : receiver;
}

function howShifted(part: Receiver, { iip3Db, gainDb }: Shifts): string {
  if (part.dataSheet) return ' The intermodulation rejection changes to match.';
  if (stagesOf(part).length === 1) return '';
  return ` Each stage's IIP3 moves by ${formatMargin(iip3Db)}, and the last active stage's gain by ${formatMargin(gainDb)}.`;
}

/** A chain with no intercept yet gets one on its first active stage, to be shifted into place. */
function withSomeIntercept(part: Receiver): Receiver {
  if (thresholdOf(part).effectiveIip3Dbm !== null) return part;
  const first = part.stages?.find(isActive);
  return {
    ...part,
    stages: part.stages?.map((stage) => (stage === first ? { ...stage, iip3Dbm: 0 } : stage)),
  };
}

/** The receiver changed so that the stages measured have the sweep's gain and intercept. Null without an intercept. */
export function adoptSweep(receiver: Receiver, sweep: Sweep, fit: SweepFit, name: string): Adoption | null {
  if (fit.iip3Dbm === null || fit.gainDb === null) return null;
  if (failsACheck(sweep.checks))
    return {
      receiver: null,
      text: 'The bench made part of the product, so these figures cannot be adopted.',
    };
  // The sweep is taken to be at full gain, like the figures of the stages.
  const measured = measuredPart({ ...receiver, agc: undefined }, sweep.frontEndOnly);
  const part = measured && withSomeIntercept(measured);
  const entered = part && thresholdOf(part);
  if (!entered || entered.effectiveIip3Dbm === null)
    return { receiver: null, text: 'The receiver has no active stage to take these figures.' };

  const takesGain = !sweep.outputDbfs && !part.dataSheet;
  const shifts = {
    iip3Db: fit.iip3Dbm - entered.effectiveIip3Dbm,
    gainDb: takesGain ? fit.gainDb - entered.gainDb : 0,
  };
  const gain = takesGain ? ` and gain ${formatQuantity(fit.gainDb, 'dB')}` : '';
  const figures = `IIP3 ${formatQuantity(fit.iip3Dbm, 'dBm')}${gain}`;
  const origin = sweep.origin === 'simulated' ? 'Simulated bench, not a measurement' : 'Two-tone sweep';
  const note = `${origin} (${name.slice(0, 100)}): ${figures} overall.`;
  const adopted = markedFor(shiftedReceiver(receiver, part, shifts, note), sweep);
  if (!receiverSchema.safeParse(adopted).success)
    return { receiver: null, text: `${figures} would put a figure of the receiver out of its range.` };
  const caution = adopted.simulatedFigures ? ' No report can be issued while it has simulated figures.' : '';
  return {
    receiver: adopted,
    text: `Adopting gives the ${sweep.frontEndOnly ? 'front end' : 'receiver'} ${figures}.${howShifted(part, shifts)}${caution}`,
  };
}
