import type { Change } from '#shared/study/changes.ts';
import type { Order, Stage } from '#shared/study/stages.ts';
import { formatQuantity } from '#shared/units/format.ts';
import type { ChannelAssessment } from '../assessment/channel.ts';
import { tidy } from '../numeric/tidy.ts';
import { isActive, stagesOf } from '../receiver/stages.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { dB, type Remedy } from './remedy.ts';

const ADVISED = 'required by the advisor, not that of a real part';

/** The changes that put a new stage ahead of stage `place`. */
export function inserted({ receiver, wantedDbm }: TunedReceiver, place: number, stage: Stage): Change[] {
  const changes: Change[] = [
    {
      path: ['receiver', 'stages'],
      value: stagesOf(receiver).toSpliced(place, 0, { ...stage, source: `Figure ${ADVISED}` }),
    },
  ];
  if (receiver.dataSheet) changes.push({ path: ['receiver', 'dataSheet'] });
  if (receiver.agc && receiver.agc.stage > place)
    changes.push({ path: ['receiver', 'agc', 'stage'], value: receiver.agc.stage + 1 });
  // Left to follow the noise floor, the wanted signal would rise with the added loss and flatter the result.
  if (receiver.wantedDbm === undefined)
    changes.push({ path: ['receiver', 'wantedDbm'], value: Number(wantedDbm.toFixed(2)) });
  return changes;
}

export function sensitivityCost(before: TunedReceiver, { settled }: ChannelAssessment): string {
  const cost = `Sensitivity falls by ${dB(settled.noiseFloorDbm - before.noiseFloorDbm)}.`;
  if (before.receiver.wantedDbm !== undefined)
    return `${cost} The wanted signal is then ${dB(settled.wantedDbm - settled.noiseFloorDbm)} above the noise.`;
  return `${cost} The wanted level is held at the present noise floor, ${formatQuantity(before.wantedDbm, 'dBm')}.`;
}

export function attenuatorRemedy(tuned: TunedReceiver): Remedy {
  return {
    kind: 'attenuator',
    name: 'An input attenuator',
    // Its noise makes too much of it as bad as too little, so the first size that works has to be felt for.
    probesDb: [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 23, 26, 30, 35, 40],
    propose: (lossDb) => ({
      changes: inserted(tuned, 0, { kind: 'attenuator', name: 'Input attenuator', lossDb }),
      action: `Fit an attenuator of ${dB(lossDb)} at the antenna connector.`,
      cost: (after) => sensitivityCost(tuned, after),
    }),
  };
}

interface RaisedFigure {
  /** As in "Raise the …". */
  what: string;
  unit: string;
  now: number;
  /** From the receiver. */
  path: Change['path'];
  /** Records in the source of the figures that this one is no longer from there. */
  provenance: Change;
}

function raising({ what, unit, now, path, provenance }: RaisedFigure): Remedy {
  return {
    kind: 'intercept',
    name: `A higher ${what}`,
    probesDb: [30],
    propose: (sizeDb) => ({
      changes: [{ path: ['receiver', ...path], value: tidy(now + sizeDb) }, provenance],
      action: `Raise the ${what} by ${dB(sizeDb)}, to ${formatQuantity(now + sizeDb, unit)}.`,
      cost: () =>
        'It takes a more linear part with the same gain and noise figure, which usually draws more current.',
    }),
  };
}

function noted(source: string | undefined, figure: string): string {
  const note = `${figure} ${ADVISED}`;
  if (!source) return note;
  return source.includes(note) ? source : `${note}. Other figures: ${source}`;
}

/** A higher intercept in one stage, in the field in which it was given. */
export function interceptRemedy(
  { receiver, cascade }: TunedReceiver,
  place: number,
  order: Order,
): Remedy | undefined {
  if (receiver.dataSheet)
    return raising({
      what: 'intermodulation rejection of the receiver',
      unit: 'dB',
      now: receiver.dataSheet.rejectionDb,
      path: ['dataSheet', 'rejectionDb'],
      provenance: {
        path: ['receiver', 'source'],
        value: noted(receiver.source, 'Intermodulation rejection'),
      },
    });
  const stage = stagesOf(receiver)[place];
  if (!isActive(stage)) return undefined;
  const side = stage[`iip${order}Dbm`] === undefined ? 'oip' : 'iip';
  const now = stage[`${side}${order}Dbm`];
  if (now === undefined) return undefined;
  const figure = `${side.toUpperCase()}${order}`;
  return raising({
    what: `${figure} of ${cascade.stages[place].name}`,
    unit: 'dBm',
    now,
    path: ['stages', place, `${side}${order}Dbm`],
    provenance: { path: ['receiver', 'stages', place, 'source'], value: noted(stage.source, figure) },
  });
}
