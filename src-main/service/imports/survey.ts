import { correctionsFor, correctTrace, extentOf, isAntenna } from '#main/core/compliance/corrections.ts';
import { findPeaks } from '#main/core/compliance/peaks.ts';
import { fieldFromReceived } from '#main/core/propagation/field.ts';
import type { Source } from '#main/importers/source.ts';
import { chooseTrace, findTraces, type FoundTrace } from '#main/importers/trace.ts';
import { emitterTable } from '#main/presentation/imports/preview.ts';
import type { Series } from '#shared/content/figure.ts';
import type { Control } from '#shared/results/imports.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import { FREQUENCY_RANGE_MHZ } from '#shared/study/fields.ts';
import type { TraceUnit } from '#shared/study/imported-file.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { countOf, formatFixed, formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbmFromDbuv } from '#shared/units/levels.ts';
import { emittersEdit, withOwnNames } from './emitters.ts';
import { columnControl, type Case, type Outcome } from './outcome.ts';
import { shownUnit, traceFigure, unitControls } from './traces.ts';

const USUAL_ABOVE_FLOOR_DB = 10;
const USUAL_MOST_PEAKS = 50;

/** The strongest peaks, in order of frequency. The floor is the trace's median; an analyser's own peak at 0 Hz is none. */
function strongestPeaks({ choices, findings }: Source, trace: FoundTrace): number[] {
  const { aboveFloorDb = USUAL_ABOVE_FLOOR_DB, mostPeaks = USUAL_MOST_PEAKS } = choices;
  const { frequenciesHz, levels } = trace;
  const floor = levels.toSorted()[levels.length >> 1];
  const peaks = findPeaks(levels).filter(
    (i) => levels[i] >= floor + aboveFloorDb && frequenciesHz[i] >= hzFromMHz(FREQUENCY_RANGE_MHZ[0]),
  );
  if (!peaks.length)
    findings.ask(
      'aboveFloorDb',
      `No peak stands ${formatQuantity(aboveFloorDb, 'dB')} above the floor of ${formatQuantity(floor, shownUnit(trace))}.`,
    );
  if (peaks.length > mostPeaks)
    findings.warn(`Of ${countOf(peaks.length, 'peak')}, the ${mostPeaks} strongest were taken.`);
  return peaks
    .sort((a, b) => levels[b] - levels[a])
    .slice(0, mostPeaks)
    .sort((a, b) => a - b);
}

function correctedFields(
  { sources: [{ choices, findings }], corrections }: Case,
  trace: FoundTrace & { unit: TraceUnit },
): Float64Array | undefined {
  // A factor to e.r.p. describes a test site at one distance, not the field where the antenna stands.
  const path = correctionsFor(
    corrections.filter(({ kind }) => kind !== 'erp-factor'),
    choices,
    extentOf(trace),
  );
  if (!path.some(isAntenna))
    return void findings.ask(
      'measuredAt',
      'The project has no antenna factor for this trace. Import one first, or choose a polarisation that has one.',
    );
  findings.warn(`Corrected with ${path.map(({ name }) => name).join(', ')}.`);
  return correctTrace(trace, path, NaN);
}

/** Each point's level as an emitter gives it, or undefined while the user has to say how the trace was taken. */
function levelReader(
  imported: Case,
  trace: FoundTrace & { unit: TraceUnit },
): ((i: number) => ['receivedDbm' | 'fieldDbuvPerM', number]) | undefined {
  const [{ choices, findings }] = imported.sources;
  const { unit, levels, frequenciesHz } = trace;
  const { antennaGainDbi, measuredAt = antennaGainDbi === undefined ? undefined : 'antenna' } = choices;
  const dbmAt = (i: number): number => (unit === 'dBm' ? levels[i] : dbmFromDbuv(levels[i]));
  if (unit === 'dBuV/m') return (i) => ['fieldDbuvPerM', levels[i]];
  if (measuredAt === 'connector') return (i) => ['receivedDbm', dbmAt(i)];
  if (measuredAt === 'corrections') {
    const fields = correctedFields(imported, trace);
    return fields && ((i) => ['fieldDbuvPerM', fields[i]]);
  }
  if (!measuredAt)
    return void findings.ask(
      'measuredAt',
      'The trace is not a field strength, and the file does not say what the analyser was connected to.',
    );
  if (antennaGainDbi === undefined)
    return void findings.ask(
      'antennaGainDbi',
      "The gain of the survey's antenna, less its cable's loss, is needed.",
    );
  return (i) => ['fieldDbuvPerM', fieldFromReceived(dbmAt(i), mhzFromHz(frequenciesHz[i]), antennaGainDbi)];
}

function emittersFromPeaks(imported: Case, trace: FoundTrace, peaks: number[]): Emitter[] {
  const [{ findings }] = imported.sources;
  const levelAt =
    trace.unit && !findings.questions.length && levelReader(imported, { ...trace, unit: trace.unit });
  if (!levelAt) return [];
  const emitters = peaks.flatMap((i) => {
    const [field, level] = levelAt(i);
    if (Number.isNaN(level)) return [];
    const frequencyMHz = mhzFromHz(Math.round(trace.frequenciesHz[i]));
    return {
      name: `${trace.simulated ? 'Simulated survey' : 'Survey'} ${formatFixed(frequencyMHz, 3)} MHz`,
      frequencyMHz,
      [field]: Number(level.toFixed(3)),
    };
  });
  const beyond = peaks.length - emitters.length;
  if (!emitters.length)
    findings.ask('measuredAt', 'Every peak lies beyond the ends of the correction tables.');
  else if (beyond)
    findings.warn(
      `${countOf(beyond, 'peak lies', 'peaks lie')} beyond the ends of the correction tables, and cannot be used.`,
    );
  return emitters;
}

/** Whether a product falls on the channel turns on frequencies that a coarse trace does not give. */
function warnOfFrequencies(
  { findings }: Source,
  { frequenciesHz }: FoundTrace,
  emitters: Emitter[],
  draft: StudyDraft | undefined,
): void {
  if (!emitters.length) return;
  const stepKHz =
    (frequenciesHz[frequenciesHz.length - 1] - frequenciesHz[0]) / (frequenciesHz.length - 1) / 1e3;
  const { frequencyMHz = NaN, bandwidthKHz = 0 } = draft?.receiver ?? {};
  if (stepKHz > bandwidthKHz / 3)
    findings.warn(
      `Each peak becomes a tone at a point of the trace, and the points lie ${formatQuantity(stepKHz, 'kHz')} apart. Check the frequencies against the band plan before trusting a product's place in the channel.`,
    );
  const wanted = emitters.find(
    (emitter) => Math.abs(emitter.frequencyMHz - frequencyMHz) * 1e3 <= Math.max(bandwidthKHz, stepKHz) / 2,
  );
  if (wanted)
    findings.warn(`"${wanted.name}" lies in the receiver's channel. Remove it if it is the wanted signal.`);
}

function surveyControls(source: Source, trace: FoundTrace): Control[] {
  const { measuredAt } = source.choices;
  const path: Control[] = [{ choice: 'measuredAt' }];
  if (measuredAt === 'antenna') path.push({ choice: 'antennaGainDbi' });
  if (measuredAt === 'corrections') path.push({ choice: 'polarisation', found: 'Not stated' });
  return [
    ...unitControls(source, trace),
    ...(trace.unit && trace.unit !== 'dBuV/m' ? path : []),
    { choice: 'aboveFloorDb' },
    { choice: 'mostPeaks' },
  ];
}

export function importSurvey(imported: Case): Outcome {
  const {
    sources: [source],
    draft,
  } = imported;
  const entries = findTraces(source);
  const held = source.choices.column === undefined && entries.find(({ name }) => /max ?hold/i.test(name));
  const trace = (held || chooseTrace(source, entries)).read();
  const peaks = source.findings.questions.length ? [] : strongestPeaks(source, trace);
  const emitters = withOwnNames(source, emittersFromPeaks(imported, trace, peaks), draft);
  warnOfFrequencies(source, trace, emitters, draft);
  const marks: Series = {
    label: 'Peaks',
    kind: 'points',
    colour: 'orange',
    x: peaks.map((i) => mhzFromHz(trace.frequenciesHz[i])),
    y: peaks.map((i) => trace.levels[i]),
  };
  return {
    controls: [
      ...columnControl(
        entries.map(({ name }) => name),
        trace.name,
      ),
      ...surveyControls(source, trace),
    ],
    blocks: [
      traceFigure(source, [trace], peaks.length ? [marks] : []),
      ...(emitters.length ? [emitterTable(emitters)] : []),
    ],
    result: { emitters },
    edit: draft && emittersEdit(draft, emitters),
  };
}
