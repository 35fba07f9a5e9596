import type { Figure, Mark, Series } from '#shared/content/figure.ts';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { REFERENCE_DISTANCE_M } from '../../core/limits/table.ts';
import {
  eirpFromField,
  fieldFromEirp,
  fieldFromReceived,
  receivedFromField,
} from '../../core/propagation/field.ts';
import { thresholdToneDbm, toneOffsetHz, twoToneResponse, twoTones } from '../../core/receiver/threshold.ts';
import {
  settleAgc,
  stageInputsDbm,
  tuneReceiver,
  withAgc,
  type TunedReceiver,
} from '../../core/receiver/tuned.ts';
import { SMALL_SIGNAL_HEADROOM_DB } from '../../core/receiver/warnings.ts';
import { hasOwnIntercept } from '../receiver/cascade.ts';

const DASHED = `A dashed line is within ${SMALL_SIGNAL_HEADROOM_DB} dB of compression, where the formulas do not hold.`;
const FIELD_AXIS = { label: 'Field of each tone at the victim', unit: 'dBµV/m' };

const field = (value: number): string => formatQuantity(value, 'dBµV/m');

const fieldAt = (distanceM: number, limitDbuvPerM: number): number =>
  fieldFromEirp(eirpFromField(limitDbuvPerM, REFERENCE_DISTANCE_M), distanceM);

function steps(from: number, to: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

function nearsCompression(tuned: TunedReceiver, offsetHz: number, toneDbm: number): boolean {
  const inputsDbm = stageInputsDbm(tuned, twoTones(tuned, offsetHz, toneDbm));
  return tuned.cascade.stages.some(
    ({ inputP1dbDbm }, i) => inputP1dbDbm !== null && inputsDbm[i] >= inputP1dbDbm - SMALL_SIGNAL_HEADROOM_DB,
  );
}

/** A line that is solid where the model holds and dashed elsewhere. The dashed part reaches the solid one. */
function partlyValid(
  line: Pick<Series, 'label' | 'colour'> & { x: number[]; y: number[] },
  valid: boolean[],
): Series[] {
  const solid = line.y.map((y, i) => (valid[i] ? y : NaN));
  const dashed = line.y.map((y, i) => (valid.slice(Math.max(0, i - 1), i + 2).includes(false) ? y : NaN));
  const parts: Series[] = [
    { ...line, kind: 'line', y: solid },
    { ...line, kind: 'line', y: dashed, label: `${line.label}, extrapolated`, faint: true },
  ];
  return parts.filter(({ y }) => Array.from(y).some(Number.isFinite));
}

const dashedNote = (series: Series[]): string => (series.some(({ faint }) => faint) ? ` ${DASHED}` : '');

function sirFigure(tuned: TunedReceiver, { threshold, protection }: ReceiverResult): Figure | null {
  const { fieldDbuvPerM, allowedInterferenceDbm, wantedDbm } = threshold;
  if (fieldDbuvPerM === null || allowedInterferenceDbm === null) return null;
  const { frequencyMHz, antennaGainDbi } = tuned.receiver;
  const { limitDbuvPerM, separationM, ruleName } = protection;
  const offsetHz = toneOffsetHz(tuned.receiver);
  const limitHere = limitDbuvPerM === null ? null : fieldAt(separationM, limitDbuvPerM);
  const from = Math.floor(Math.min(fieldDbuvPerM - 15, (limitHere ?? Infinity) - 3) / 5) * 5;
  const to = Math.ceil(Math.max(fieldDbuvPerM + 12, (limitHere ?? -Infinity) + 3) / 5) * 5;
  const x = steps(from, to, Math.min(to - from, 100));
  const points = x.map((each) => {
    const toneDbm = receivedFromField(each, frequencyMHz, antennaGainDbi);
    const { settled, productDbm } = twoToneResponse(tuned, toneDbm);
    return { sirDb: wantedDbm - productDbm, valid: !nearsCompression(settled, offsetHz, toneDbm) };
  });
  const requiredDb = wantedDbm - allowedInterferenceDbm;
  const marks: Mark[] = [
    {
      kind: 'horizontal',
      y: requiredDb,
      colour: 'grey',
      label: `Required${threshold.agc?.attenuationDb ? ' at the threshold:' : ''} ${formatQuantity(requiredDb, 'dB')}`,
    },
    {
      kind: 'point',
      x: fieldDbuvPerM,
      y: requiredDb,
      colour: 'blue',
      label: `Threshold ${field(fieldDbuvPerM)}`,
    },
  ];
  if (limitHere !== null)
    marks.push({
      kind: 'vertical',
      x: limitHere,
      colour: 'red',
      label: `At the limit, ${formatQuantity(separationM, 'm')} away: ${field(limitHere)}`,
    });
  const series = partlyValid(
    { label: 'Calculated SIR', colour: 'blue', x, y: points.map(({ sirDb }) => sirDb) },
    points.map(({ valid }) => valid),
  );
  const limit = limitHere === null ? '' : ` The limit is that of ${ruleName}.`;
  return {
    title: 'SIR against field strength',
    caption: `Reception fails to the right of the threshold, where the SIR falls below what the criterion requires.${limit}${dashedNote(series)}`,
    x: FIELD_AXIS,
    y: { label: 'Signal-to-interference ratio', unit: 'dB' },
    series,
    marks,
  };
}

function interceptFigure(tuned: TunedReceiver, { threshold }: ReceiverResult): Figure | null {
  const { effectiveIip3Dbm: interceptDbm, toneDbm, allowedInterferenceDbm } = threshold;
  if (interceptDbm === null) return null;
  const agcDb = threshold.agc?.attenuationDb ?? 0;
  const gainDb = threshold.gainDb - agcDb;
  const from = Math.floor(Math.min(toneDbm ?? Infinity, interceptDbm - 35) / 5) * 5 - 10;
  const to = Math.ceil(Math.max(toneDbm ?? -Infinity, interceptDbm) / 5) * 5 + 5;
  const held = withAgc(tuned, agcDb);
  const compressed = (levelDbm: number): boolean =>
    nearsCompression(held, toneOffsetHz(tuned.receiver), levelDbm);
  const x = steps(from, to, Math.min(to - from, 100));
  const valid = x.map((levelDbm) => !compressed(levelDbm));
  const marks: Mark[] = [
    {
      kind: 'point',
      x: interceptDbm,
      y: interceptDbm + gainDb,
      colour: 'purple',
      label: `${hasOwnIntercept(threshold) ? 'Effective ' : ''}IIP3 ${formatQuantity(interceptDbm, 'dBm')}`,
    },
  ];
  if (toneDbm !== null && allowedInterferenceDbm !== null)
    marks.push(
      {
        kind: 'horizontal',
        y: allowedInterferenceDbm + gainDb,
        colour: 'red',
        label: 'Allowed interference',
      },
      { kind: 'vertical', x: toneDbm, colour: 'grey', label: `Threshold ${formatQuantity(toneDbm, 'dBm')}` },
    );
  const series = [
    ...partlyValid({ label: 'Fundamental', colour: 'blue', x, y: x.map((level) => level + gainDb) }, valid),
    ...partlyValid(
      { label: 'IM3', colour: 'orange', x, y: x.map((level) => 3 * level - 2 * interceptDbm + gainDb) },
      valid,
    ),
  ];
  const setting = agcDb ? ` The AGC is held at its ${formatQuantity(agcDb, 'dB')} of the threshold.` : '';
  return {
    title: 'Fundamental and IM3 against input level',
    caption: `The product rises 3 dB per dB, and meets the fundamental at the intercept. Both are drawn with the channel's gain.${setting}${dashedNote(series)}`,
    x: { label: 'Input level of each tone', unit: 'dBm' },
    y: { label: 'Output level', unit: 'dBm' },
    series,
    marks,
  };
}

export const NO_REJECTION =
  'Nothing ahead of the non-linear stages rejects the tones, so distant pairs are as harmful as near ones.';

export function isLevel(series: Series[]): boolean {
  const levels = series.flatMap(({ y }) => Array.from(y)).filter(Number.isFinite);
  return Math.max(...levels) - Math.min(...levels) < 0.05;
}

function offsetFigure(tuned: TunedReceiver, { threshold }: ReceiverResult): Figure | null {
  if (threshold.fieldDbuvPerM === null) return null;
  const { frequencyMHz, antennaGainDbi } = tuned.receiver;
  const chosenHz = Math.abs(toneOffsetHz(tuned.receiver));
  const nearestHz = Math.min(chosenHz, tuned.bandwidthHz) / 1.5;
  const farthestHz = Math.max(tuned.tunedHz / 10, 2 * chosenHz);
  // With AGC each point is a search, and this figure is redrawn at every keystroke.
  const count = tuned.receiver.agc ? 20 : 120;
  const spread = steps(Math.log(nearestHz), Math.log(farthestHz), count).map((each) =>
    Math.ceil(Math.exp(each)),
  );
  const offsetsHz = [...new Set([...spread, chosenHz])].sort((a, b) => a - b);
  const [above, below] = [1, -1].map((side) => {
    const points = offsetsHz.map((distanceHz) => {
      const offsetHz = side * distanceHz;
      const toneDbm = tuned.tunedHz + 2 * offsetHz > 0 ? thresholdToneDbm(tuned, offsetHz) : null;
      if (toneDbm === null) return { y: NaN, valid: true };
      const settled = settleAgc(tuned, twoTones(tuned, offsetHz, toneDbm));
      return {
        y: fieldFromReceived(toneDbm, frequencyMHz, antennaGainDbi),
        valid: !nearsCompression(settled, offsetHz, toneDbm),
      };
    });
    return { y: points.map(({ y }) => y), valid: points.map(({ valid }) => valid) };
  });
  const x = offsetsHz.map((offsetHz) => offsetHz / 1e3);
  const levels = [...above.y, ...below.y].filter(Number.isFinite);
  const [lowest, highest] = [Math.min(...levels), Math.max(...levels)];
  const alike = above.y.every((y, i) => Math.abs(y - below.y[i]) < 0.05);
  const series = [
    ...partlyValid(
      {
        label: alike ? 'Tones above or below the channel' : 'Tones above the channel',
        colour: 'blue',
        x,
        y: above.y,
      },
      above.valid,
    ),
    ...(alike
      ? []
      : partlyValid({ label: 'Tones below the channel', colour: 'orange', x, y: below.y }, below.valid)),
  ];
  const reading = isLevel(series)
    ? NO_REJECTION
    : 'The threshold rises where filters reject the tones ahead of the non-linear stages.';
  return {
    title: 'Threshold against tone offset',
    caption: `The tones lie one and two offsets from the channel. ${reading}${dashedNote(series)}`,
    x: { label: 'Tone offset', unit: 'kHz', log: true },
    y: {
      label: 'Threshold field',
      unit: 'dBµV/m',
      min: Math.floor(lowest / 5 - 1) * 5,
      max: Math.ceil(highest / 5 + 1) * 5,
    },
    series,
    marks: [
      {
        kind: 'point',
        x: chosenHz / 1e3,
        y: threshold.fieldDbuvPerM,
        colour: 'purple',
        label: `As assessed, ${field(threshold.fieldDbuvPerM)}`,
      },
    ],
  };
}

export function thresholdFigures(
  receiver: Receiver,
  result: ReceiverResult,
): Record<'sir' | 'intercept' | 'offset', Figure | null> {
  const tuned = tuneReceiver(receiver);
  return {
    sir: sirFigure(tuned, result),
    intercept: interceptFigure(tuned, result),
    offset: offsetFigure(tuned, result),
  };
}

export function distanceFigure({ threshold, protection }: ReceiverResult): Figure | null {
  const { limitDbuvPerM, distanceM, separationM, nearFieldM, ruleName } = protection;
  if (threshold.fieldDbuvPerM === null || limitDbuvPerM === null || distanceM === null) return null;
  const first = Math.floor(Math.log10(Math.min(distanceM, separationM) / 2));
  const last = Math.ceil(Math.log10(Math.max(distanceM, separationM) * 2));
  const spread = steps(first, last, 10 * (last - first)).map((power) => 10 ** power);
  const inView = nearFieldM > 10 ** first;
  const x = inView && nearFieldM < 10 ** last ? [...spread, nearFieldM].sort((a, b) => a - b) : spread;
  const y = x.map((each) => fieldAt(each, limitDbuvPerM));
  const marks: Mark[] = [
    {
      kind: 'horizontal',
      y: threshold.fieldDbuvPerM,
      colour: 'blue',
      label: `Threshold ${field(threshold.fieldDbuvPerM)}`,
    },
    {
      kind: 'point',
      x: distanceM,
      y: threshold.fieldDbuvPerM,
      colour: 'purple',
      label: `Protection distance ${formatQuantity(distanceM, 'm')}`,
    },
    {
      kind: 'vertical',
      x: separationM,
      colour: 'grey',
      label: `Required separation ${formatQuantity(separationM, 'm')}`,
    },
  ];
  if (inView)
    marks.push({
      kind: 'band',
      fromX: 10 ** first,
      toX: Math.min(nearFieldM, 10 ** last),
      colour: 'grey',
      label: 'Near field',
    });
  return {
    title: 'Field against distance',
    caption: `Two devices at the limit exceed the threshold when they are nearer than the protection distance. The limit is that of ${ruleName}.${inView ? ' Inside the near field, λ/2π, the line is only an extrapolation.' : ''}`,
    x: { label: 'Distance from the device', unit: 'm', log: true },
    y: { label: 'Field at the victim', unit: 'dBµV/m' },
    series: partlyValid(
      { label: 'Device at the limit', colour: 'red', x, y },
      x.map((each) => each >= nearFieldM),
    ),
    marks,
  };
}
