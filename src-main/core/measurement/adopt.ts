import type { Adoption } from '#shared/api/bench.ts';
import type { SweepFit } from '#shared/results/bench.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { receiverSchema, type Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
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
const NOTE = /^(Two-tone sweep|Simulated bench, not a measurement) \(.*?\): IIP3 .*? overall\. ?/s;
const LONGEST_STAGE_SOURCE = 500;

function withNote(source: string | undefined, note: string): string {
  const earlier = source?.replace(NOTE, '').replace(/^Other figures: /, '');
  return earlier ? `${note} Other figures: ${earlier}` : note;
}

/** True once a sweep's figures have been adopted, so that the calculation is no longer independent of the bench. */
export const restsOnSweep = (receiver: Receiver): boolean =>
  [receiver, ...(receiver.stages ?? [])].some((part) => 'source' in part && NOTE.test(part.source ?? ''));

/** Every intercept moves alike, which moves the chain's by as much. The last active stage takes the gain, as it feeds no other. */
function shiftedStages(stages: Stage[], shifts: Shifts, note: string): Stage[] {
  const last = stages.findLast(isActive);
  return stages.map((stage) => {
    if (!isActive(stage)) return stage;
    const { oip3Dbm, ...rest } = stage;
    const iip3Dbm = inputInterceptDbm(stage, 3);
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
  const stages = shiftedStages(stagesOf(part), shifts, note);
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
