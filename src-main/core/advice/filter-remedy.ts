import type { Change } from '#shared/study/changes.ts';
import type { LossPoint } from '#shared/study/stages.ts';
import { formatNumber, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import type { Source } from '../intermodulation/scene.ts';
import { blockingCurve, selectivityCurve } from '../mechanisms/couplings.ts';
import { spuriousResponses } from '../mechanisms/spurious.ts';
import { linearCurve, type Curve } from '../numeric/curve.ts';
import { tidy } from '../numeric/tidy.ts';
import { signalPath } from '../receiver/chain.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { inserted, sensitivityCost } from './receiver-remedies.ts';
import { dB, type Remedy } from './remedy.ts';

const INSERTION_LOSS_DB = 1;
/** A stop band nearer than this part of the centre frequency is beyond LC, ceramic and SAW filters. */
const STEEPEST_ORDINARY = 0.002;
const REJECTION_FIELDS = {
  image: 'imageRejectionDb',
  'half-IF': 'halfIfRejectionDb',
  IF: 'ifRejectionDb',
} as const;

/** A filter that passes up to one offset from its centre, and has its full rejection from another outwards. */
interface Skirt {
  passHz: number;
  stopHz: number;
  rejectionDb: number;
}

const rejectionCurve = ({ passHz, stopHz, rejectionDb }: Skirt): Curve =>
  linearCurve([
    [passHz, 0],
    [stopHz, rejectionDb],
  ]);

/** The table reaches `farthestHz` to either side, so that no emitter lies beyond its ends. */
function filterPoints(skirt: Skirt, centreHz: number, farthestHz: number): LossPoint[] {
  const { passHz, stopHz } = skirt;
  const offsetsHz = [-farthestHz, -stopHz, -passHz, passHz, stopHz, farthestHz];
  const frequenciesHz = new Set(offsetsHz.map((offsetHz) => Math.max(0, centreHz + offsetHz)));
  return [...frequenciesHz].map((hz) => ({
    frequencyMHz: mhzFromHz(hz),
    lossDb: tidy(INSERTION_LOSS_DB + rejectionCurve(skirt)(Math.abs(hz - centreHz))),
  }));
}

/** These figures are of the whole receiver, so a filter ahead of the mixer adds to them. */
function betterResponses(tuned: TunedReceiver, skirt: Skirt): Change[] {
  return (spuriousResponses(tuned) ?? []).flatMap(({ name, frequencyHz, rejectionDb }) => {
    if (rejectionDb === undefined) return [];
    const addedDb = rejectionCurve(skirt)(Math.abs(frequencyHz - tuned.tunedHz));
    return { path: ['receiver', REJECTION_FIELDS[name]], value: tidy(rejectionDb + addedDb) };
  });
}

/** Only a filter at the connector is sure to precede whatever limits the selectivity and causes blocking. */
function betterTables(tuned: TunedReceiver, skirt: Skirt): Change[] {
  const raised = (table: 'selectivity' | 'blocking', field: string, now: Curve | undefined): Change[] => {
    if (!now) return [];
    const givenKHz = tuned.receiver[table]?.map(({ offsetKHz }) => offsetKHz) ?? [];
    const offsetsKHz = [...new Set([...givenKHz, skirt.passHz / 1e3, skirt.stopHz / 1e3])].sort(
      (a, b) => a - b,
    );
    const value = offsetsKHz.map((offsetKHz) => ({
      offsetKHz,
      [field]: tidy(now(offsetKHz * 1e3) + rejectionCurve(skirt)(offsetKHz * 1e3)),
    }));
    return [{ path: ['receiver', table], value }];
  };
  return [
    ...raised('selectivity', 'rejectionDb', selectivityCurve(tuned)),
    ...raised('blocking', 'levelDbm', blockingCurve(tuned)),
  ];
}

const isSteep = (stopHz: number, centreHz: number): boolean => stopHz < STEEPEST_ORDINARY * centreHz;

/** A filter ahead of stage `place` that rejects everything from `stopHz` off the channel outwards. */
function filterRemedy(
  tuned: TunedReceiver,
  sources: readonly Source[],
  place: number,
  stopHz: number,
): Remedy {
  const { receiver, chain, channel, cascade, tunedHz, bandwidthHz } = tuned;
  const centreHz = channel.frequenciesHz[place];
  const atRf = centreHz === tunedHz;
  const passHz = Math.max(bandwidthHz / 2, Math.round(stopHz / 4));
  const farthestHz = sources
    .map(({ frequencyHz }) => Math.abs(signalPath(chain, frequencyHz).frequenciesHz[place] - centreHz))
    .reduce((most, offsetHz) => Math.max(most, offsetHz), 2 * stopHz);
  const where = place ? `ahead of ${cascade.stages[place].name}` : 'at the antenna connector';
  const offset =
    stopHz < 1e6 ? formatQuantity(stopHz / 1e3, 'kHz') : formatQuantity(mhzFromHz(stopHz), 'MHz');
  const impractical = isSteep(stopHz, centreHz);
  const steepness = `The stop band starts ${formatNumber((100 * stopHz) / centreHz, 2)} % from the centre, which calls for a cavity or crystal filter, if one exists.`;
  const drawbacks = [
    ...(impractical ? [steepness] : []),
    ...(atRf && receiver.channelsMHz?.length ? ['It is designed for the tuned channel only.'] : []),
  ];

  return {
    kind: 'filter',
    name: `A filter ${where} that stops from ±${offset}`,
    probesDb: [20, 40, 80],
    propose(rejectionDb) {
      const skirt = { passHz, stopHz, rejectionDb };
      const points = filterPoints(skirt, centreHz, farthestHz);
      return {
        changes: [
          ...inserted(tuned, place, { kind: 'filter', name: 'Added filter', points }),
          ...(atRf ? betterResponses(tuned, skirt) : []),
          ...(place === 0 ? betterTables(tuned, skirt) : []),
        ],
        action: `Fit a band-pass filter ${where}, with ${dB(rejectionDb)} of rejection from ±${offset} outwards.`,
        cost: (after) =>
          [
            `An insertion loss of ${dB(INSERTION_LOSS_DB)} is assumed.`,
            sensitivityCost(tuned, after),
            ...drawbacks,
          ].join(' '),
        impractical,
      };
    },
  };
}

/** At the connector and ahead of the limiting stage: one that stops all the blamed emitters, and one of ordinary steepness. */
export function filterRemedies(
  tuned: TunedReceiver,
  sources: readonly Source[],
  blamed: readonly Source[],
  limitingStage: number,
): Remedy[] {
  const offsetsHz = blamed
    .map(({ frequencyHz }) => Math.abs(frequencyHz - tuned.tunedHz))
    .filter((hz) => hz > tuned.bandwidthHz / 2)
    .sort((a, b) => a - b);
  return [...new Set([0, limitingStage])].flatMap((place) => {
    const ordinaryHz = offsetsHz.find((hz) => !isSteep(hz, tuned.channel.frequenciesHz[place]));
    return [...new Set([offsetsHz.at(0), ordinaryHz])].flatMap((stopHz) =>
      stopHz === undefined ? [] : filterRemedy(tuned, sources, place, stopHz),
    );
  });
}
