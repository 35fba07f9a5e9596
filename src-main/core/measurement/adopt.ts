import type { Adoption } from '#shared/api/bench.ts';
import type { SweepFit } from '#shared/results/bench.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { receiverSchema, type Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { formatMargin, formatQuantity } from '#shared/units/format.ts';
import { inputInterceptDbm, isActive, stagesOf } from '../receiver/stages.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { measuredPart } from './measured-part.ts';
import { hundredths } from './plan.ts';

interface Shifts {
  iip3Db: number;
  gainDb: number;
}

/** Every intercept moves alike, which moves the chain's by as much. The last active stage takes the gain, as it feeds no other. */
function shiftedStages(stages: Stage[], shifts: Shifts, source: string): Stage[] {
  const last = stages.findLast(isActive);
  return stages.map((stage) => {
    if (!isActive(stage)) return stage;
    const { oip3Dbm, ...rest } = stage;
    const iip3Dbm = inputInterceptDbm(stage, 3);
    if (iip3Dbm === null && stage !== last) return stage;
    return {
      ...rest,
      source,
      ...(iip3Dbm !== null && { iip3Dbm: hundredths(iip3Dbm + shifts.iip3Db) }),
      gainDb: stage === last ? hundredths(stage.gainDb + shifts.gainDb) : stage.gainDb,
    };
  });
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
  const simulated = sweep.origin === 'simulated';
  const figures = `IIP3 ${formatQuantity(fit.iip3Dbm, 'dBm')}${takesGain ? ` and gain ${formatQuantity(fit.gainDb, 'dB')}` : ''}`;
  const source = `${simulated ? 'Simulated bench, not a measurement' : 'Two-tone sweep'} (${name.slice(0, 200)}): ${figures} overall. Other figures as entered.`;
  const stages = stagesOf(part);
  const { simulatedFigures, ...adopted }: Receiver = part.dataSheet
    ? {
        ...receiver,
        source: [receiver.source, source].filter(Boolean).join('\n'),
        dataSheet: {
          ...part.dataSheet,
          rejectionDb: hundredths(part.dataSheet.rejectionDb + (2 * shifts.iip3Db) / 3),
        },
      }
    : {
        ...receiver,
        stages: [...shiftedStages(stages, shifts, source), ...stagesOf(receiver).slice(stages.length)],
      };
  // The mark goes only when a real sweep replaces all that a simulated one can have set.
  const replacesAll = !sweep.frontEndOnly && !sweep.outputDbfs;
  const marked =
    simulated || (simulatedFigures && !replacesAll) ? { ...adopted, simulatedFigures: true } : adopted;
  if (!receiverSchema.safeParse(marked).success)
    return { receiver: null, text: `${figures} would put a figure of the receiver out of its range.` };

  const how = part.dataSheet
    ? ' The intermodulation rejection changes to match.'
    : stages.length > 1
      ? ` Each stage's IIP3 moves by ${formatMargin(shifts.iip3Db)}, and the last active stage's gain by ${formatMargin(shifts.gainDb)}.`
      : '';
  return {
    receiver: marked,
    text: `Gives the ${sweep.frontEndOnly ? 'front end' : 'receiver'} ${figures}.${how}`,
  };
}
