import type { Change } from '#shared/study/changes.ts';
import type { LossPoint, Stage } from '#shared/study/stages.ts';
import { formatNumber, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import type { ChannelAssessment } from '../assessment/channel.ts';
import type { Source } from '../intermodulation/scene.ts';
import { spuriousResponses } from '../mechanisms/spurious.ts';
import { indexOfLargest } from '../numeric/lists.ts';
import { signalPath } from '../receiver/chain.ts';
import { isActive, stagesOf } from '../receiver/stages.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { tidy, type Remedy } from './remedy.ts';

const FILTER_INSERTION_LOSS_DB = 1;
/** A stop band nearer than this part of the centre frequency is beyond LC, ceramic and SAW filters. */
const STEEP_FILTER = 0.002;
const SOURCE = 'Required figure from the advisor, not that of a real part';
const REJECTION_FIELDS = {
  image: 'imageRejectionDb',
  'half-IF': 'halfIfRejectionDb',
  IF: 'ifRejectionDb',
} as const;

const dB = (value: number): string => formatQuantity(value, 'dB');

function inserted({ receiver, wantedDbm }: TunedReceiver, place: number, stage: Stage): Change[] {
  const changes: Change[] = [
    { path: ['receiver', 'stages'], value: stagesOf(receiver).toSpliced(place, 0, stage) },
  ];
  if (receiver.dataSheet) changes.push({ path: ['receiver', 'dataSheet'] });
  if (receiver.agc && receiver.agc.stage > place)
    changes.push({ path: ['receiver', 'agc', 'stage'], value: receiver.agc.stage + 1 });
  // Left to follow the noise floor, the wanted signal would rise with the added loss and flatter the result.
  if (receiver.wantedDbm === undefined)
    changes.push({ path: ['receiver', 'wantedDbm'], value: Number(wantedDbm.toFixed(2)) });
  return changes;
}

function sensitivityCost(before: TunedReceiver, { settled }: ChannelAssessment): string {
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
      changes: inserted(tuned, 0, { kind: 'attenuator', name: 'Input attenuator', source: SOURCE, lossDb }),
      action: `Fit a ${dB(lossDb)} attenuator at the antenna connector.`,
      cost: (after) => sensitivityCost(tuned, after),
    }),
  };
}

/** A filter ahead of stage `place` that rejects everything from `stopHz` off the channel outwards. */
export function filterRemedy(
  tuned: TunedReceiver,
  sources: readonly Source[],
  place: number,
  stopHz: number,
): Remedy {
  const { chain, channel, cascade, bandwidthHz } = tuned;
  const centreHz = channel.frequenciesHz[place];
  const passHz = Math.max(bandwidthHz / 2, Math.round(stopHz / 4));
  const metHz = sources.map(({ frequencyHz }) => signalPath(chain, frequencyHz).frequenciesHz[place]);
  const farthestHz = Math.max(
    2 * stopHz,
    Math.abs(metHz[indexOfLargest(metHz.map((hz) => Math.abs(hz - centreHz)))] - centreHz),
  );
  const where = place ? `ahead of ${cascade.stages[place].name}` : 'at the antenna connector';
  const offset =
    stopHz < 1e6 ? formatQuantity(stopHz / 1e3, 'kHz') : formatQuantity(mhzFromHz(stopHz), 'MHz');
  const impractical = stopHz / centreHz < STEEP_FILTER;

  const points = (rejectionDb: number): LossPoint[] =>
    [-farthestHz, -stopHz, -passHz, passHz, stopHz, farthestHz]
      .filter((offsetHz) => centreHz + offsetHz >= 0)
      .map((offsetHz) => ({
        frequencyMHz: mhzFromHz(centreHz + offsetHz),
        lossDb: tidy(FILTER_INSERTION_LOSS_DB + (Math.abs(offsetHz) > passHz ? rejectionDb : 0)),
      }));
  // These figures are of the whole receiver, so a filter ahead of the mixer adds to them.
  const betterResponses = (rejectionDb: number): Change[] =>
    (centreHz === tuned.tunedHz ? (spuriousResponses(tuned) ?? []) : []).flatMap((response) =>
      response.rejectionDb === undefined || Math.abs(response.frequencyHz - centreHz) < stopHz
        ? []
        : {
            path: ['receiver', REJECTION_FIELDS[response.name]],
            value: tidy(response.rejectionDb + rejectionDb),
          },
    );
  const steepness = ` The stop band starts ${formatNumber((100 * stopHz) / centreHz, 2)} % from the centre, which calls for a cavity or crystal filter, if one exists.`;
  const retuning =
    tuned.receiver.channelsMHz?.length && centreHz === tuned.tunedHz
      ? ' It passes only the tuned channel.'
      : '';

  return {
    kind: 'filter',
    name: `A filter ${where}`,
    probesDb: [20, 40, 80],
    propose: (rejectionDb) => ({
      changes: [
        ...inserted(tuned, place, {
          kind: 'filter',
          name: 'Added filter',
          source: SOURCE,
          points: points(rejectionDb),
        }),
        ...betterResponses(rejectionDb),
      ],
      action: `Fit a band-pass filter ${where}, with ${dB(rejectionDb)} of rejection from ±${offset} outwards.`,
      cost: (after) =>
        `An insertion loss of ${dB(FILTER_INSERTION_LOSS_DB)} is assumed. ${sensitivityCost(tuned, after)}${impractical ? steepness : ''}${retuning}`,
      impractical,
    }),
  };
}

/** A higher intercept in one stage, in the field in which it was given. */
export function interceptRemedy(
  { receiver, cascade }: TunedReceiver,
  place: number,
  order: 2 | 3 | 5,
): Remedy | undefined {
  const stage = stagesOf(receiver)[place];
  const { dataSheet } = receiver;
  if (!isActive(stage)) return undefined;
  const side = stage[`iip${order}Dbm`] === undefined ? 'oip' : 'iip';
  const nowDbm = stage[`${side}${order}Dbm`];
  if (nowDbm === undefined) return undefined;
  const figure = `${side.toUpperCase()}${order}`;
  const raise = (what: string, unit: string, path: Change['path'], now: number): Remedy => ({
    kind: 'intercept',
    name: `A higher ${what}`,
    probesDb: [30],
    propose: (sizeDb) => ({
      changes: [
        { path: ['receiver', ...path], value: tidy(now + sizeDb) },
        ...(dataSheet
          ? []
          : [{ path: ['receiver', 'stages', place, 'source'], value: `${figure}: ${SOURCE.toLowerCase()}` }]),
      ],
      action: `Raise the ${what} by ${dB(sizeDb)}, to ${formatQuantity(now + sizeDb, unit)}.`,
      cost: () => 'A more linear part with the same gain and noise figure, which usually draws more current.',
    }),
  });
  return dataSheet
    ? raise(
        'intermodulation rejection of the receiver',
        'dB',
        ['dataSheet', 'rejectionDb'],
        dataSheet.rejectionDb,
      )
    : raise(
        `${figure} of ${cascade.stages[place].name}`,
        'dBm',
        ['stages', place, `${side}${order}Dbm`],
        nowDbm,
      );
}
