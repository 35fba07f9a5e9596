import { factorAt } from '#main/core/compliance/corrections.ts';
import { indexOfLargest } from '#main/core/numeric/lists.ts';
import { findFactor, type FoundFactor } from '#main/importers/factor.ts';
import type { Source } from '#main/importers/source.ts';
import { isTouchstone, NOT_TOUCHSTONE } from '#main/importers/touchstone.ts';
import { describeSpan } from '#main/presentation/imports/preview.ts';
import { InputError } from '#shared/errors.ts';
import type { Control } from '#shared/results/imports.ts';
import { stageName, type LossPoint, type Stage } from '#shared/study/stages.ts';
import type { Draft, StudyDraft } from '#shared/study/study.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { describeFactor, factorControls, isMostlyNegative } from './factors.ts';
import { insertion, stemOf, type Case, type Outcome } from './outcome.ts';

/** A passive part reads above 0 dB by no more than a network analyser's calibration ripple. */
const RIPPLE_DB = 0.5;
const LARGEST_LOSS_DB = 400;

const rounded = (db: number): number => Number(db.toFixed(4)) + 0;

/** A table that does not say what it holds is a gain for an amplifier, and otherwise a loss or, if negative, an S21. */
function transmissionDb({ choices }: Source, { quantity, valuesDb }: FoundFactor): Float64Array {
  if (quantity === 'antenna-factor')
    throw new InputError('An antenna factor is not a stage of the receiver.');
  const isGain =
    quantity === 'gain' || isMostlyNegative(valuesDb) || (!quantity && choices.stageKind === 'amplifier');
  return isGain ? valuesDb : valuesDb.map((db) => -db);
}

function lossPoints({ frequenciesHz }: FoundFactor, s21Db: Float64Array, topDb: number): LossPoint[] {
  return Array.from(s21Db, (db, i) => ({
    frequencyMHz: mhzFromHz(frequenciesHz[i]),
    lossDb: rounded(Math.min(Math.max(0, topDb - db), LARGEST_LOSS_DB)),
  }));
}

function passiveStage(
  { findings }: Source,
  kind: 'filter' | 'cable',
  factor: FoundFactor,
  s21Db: Float64Array,
): Draft<Stage> {
  const topDb = s21Db[indexOfLargest(s21Db)];
  const gains = s21Db.filter((db) => db > 0).length;
  if (topDb > RIPPLE_DB)
    findings.ask(
      'stageKind',
      `The file has up to ${formatQuantity(topDb, 'dB')} of gain, which a ${kind} cannot have.`,
    );
  else if (gains)
    findings.warn(
      `${countOf(gains, 'point shows', 'points show')} up to ${formatQuantity(topDb, 'dB')} of gain, taken as no loss.`,
    );
  return { kind, points: lossPoints(factor, s21Db, 0) };
}

function amplifierStage(
  { findings }: Source,
  factor: FoundFactor,
  s21Db: Float64Array,
  channelHz: number,
): Draft<Stage> {
  const gainDb = rounded(s21Db[indexOfLargest(s21Db)]);
  const noise = {
    frequenciesHz: Float64Array.from(factor.noise, ({ frequencyHz }) => frequencyHz),
    valuesDb: Float64Array.from(factor.noise, ({ noiseFigureDb }) => noiseFigureDb),
  };
  const noiseFigureDb = factorAt(noise, channelHz);
  const stage = { kind: 'amplifier', gainDb, points: lossPoints(factor, s21Db, gainDb) } as const;
  if (Number.isNaN(noiseFigureDb)) {
    findings.warn(
      "The file gives no noise figure at the channel's frequency, and no intercept point. Enter them in the stage.",
    );
    return stage;
  }
  findings.warn(
    `The noise figure, ${formatQuantity(noiseFigureDb, 'dB')}, is for ${formatQuantity(mhzFromHz(channelHz), 'MHz')} and a source at the reference impedance. The file gives no intercept point: enter it in the stage.`,
  );
  return { ...stage, noiseFigureDb: rounded(noiseFigureDb) };
}

/** Behind a mixer a stage works at the IF. NaN while the tuning or an oscillator is still to be entered. */
const channelAfter = (stages: Draft<Stage>[], tunedMHz = NaN): number =>
  stages.reduce(
    (hz, stage) => (stage.kind === 'mixer' ? Math.abs(hz - hzFromMHz(stage.loMHz ?? NaN)) : hz),
    hzFromMHz(tunedMHz),
  );

function positionControl({ receiver }: StudyDraft): Control[] {
  const stages = receiver?.stages ?? [];
  const places = [...stages.map((stage, i) => `Before ${stageName(stage, i)}`), 'Last'];
  return stages.length
    ? [{ choice: 'position', options: places.map((label, i) => [i + 1, label]), found: '1' }]
    : [];
}

export function importStage(imported: Case): Outcome {
  const {
    sources: [source],
    draft,
  } = imported;
  const { choices, findings } = source;
  if (imported.kind === 'touchstone' && !isTouchstone(source)) throw new InputError(NOT_TOUCHSTONE);
  const factor = findFactor(source);
  const s21Db = transmissionDb(source, factor);
  const described = describeFactor(imported, factor, { label: 'S21', unit: 'dB' }, s21Db);
  if (!draft) return { controls: [], ...described };

  const usual = s21Db[indexOfLargest(s21Db)] > RIPPLE_DB ? 'amplifier' : 'filter';
  const { stageKind = usual, position = 1 } = choices;
  const { frequencyMHz, dataSheet, agc, stages = [] } = draft.receiver ?? {};
  const channelHz = channelAfter(stages.slice(0, position - 1), frequencyMHz);
  if (!Number.isNaN(channelHz) && !findings.questions.length && Number.isNaN(factorAt(factor, channelHz)))
    findings.warn(
      `The file runs from ${describeSpan(factor.frequenciesHz)}, and at this place in the chain the channel lies at ${formatQuantity(mhzFromHz(channelHz), 'MHz')}. Beyond its ends the last value is held.`,
    );
  if (dataSheet)
    findings.warn('The receiver is described by a data sheet. With a stage it needs a whole chain instead.');
  if (position > stages.length + 1)
    throw new InputError(
      `The chain has ${countOf(stages.length, 'stage')}, so there is no place ${position}.`,
    );
  const figures =
    stageKind === 'amplifier'
      ? amplifierStage(source, factor, s21Db, channelHz)
      : passiveStage(source, stageKind, factor, s21Db);
  const stage = {
    ...figures,
    name: stemOf(source.name),
    source: `${source.name} (SHA-256 ${imported.sha256})`,
  };
  const edit = insertion(
    draft,
    ['receiver', 'stages'],
    [stage],
    `Added ${source.name} as stage ${position} of the receiver.`,
    position - 1,
  );
  // The AGC names its stage by number.
  if (agc?.stage && agc.stage >= position)
    edit.changes.push({ path: ['receiver', 'agc', 'stage'], value: agc.stage + 1 });
  const controls: Control[] = [
    ...factorControls(source, factor),
    { choice: 'stageKind', found: usual },
    ...positionControl(draft),
  ];
  return {
    kind: 'stage',
    controls: controls.filter(({ choice }) => choice !== 'reverseSign'),
    ...described,
    edit,
  };
}
