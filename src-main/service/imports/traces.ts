import { indexOfLargest } from '#main/core/numeric/lists.ts';
import type { Source } from '#main/importers/source.ts';
import { chooseTrace, findTraces, type FoundTrace, type TraceEntry } from '#main/importers/trace.ts';
import { curveFigure, factsBlock, NO_UNIT } from '#main/presentation/imports/preview.ts';
import type { Block } from '#shared/content/blocks.ts';
import type { Series } from '#shared/content/figure.ts';
import type { Control } from '#shared/results/imports.ts';
import { DETECTORS } from '#shared/study/detectors.ts';
import type { EmissionTrace } from '#shared/study/emissions.ts';
import { TRACE_UNITS } from '#shared/study/imported-file.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import {
  columnControl,
  fileReference,
  frequencyColumnControl,
  insertion,
  isAsked,
  stemOf,
  warnIfPresent,
  type Case,
  type Outcome,
} from './outcome.ts';

export const shownUnit = ({ unit }: Pick<FoundTrace, 'unit'>): string => (unit ? TRACE_UNITS[unit] : NO_UNIT);

export function unitControls(source: Source, { statedFrequencyUnit, statedUnit }: FoundTrace): Control[] {
  return [
    ...frequencyColumnControl(source),
    { choice: 'frequencyUnit', found: statedFrequencyUnit },
    { choice: 'levelUnit', found: statedUnit },
  ];
}

export function traceFigure(source: Source, traces: FoundTrace[], more?: Series[]): Block {
  const [first] = traces;
  return curveFigure({
    title: source.name,
    curves: traces
      .filter(({ unit }) => unit === first.unit)
      .map(({ name, frequenciesHz, levels }) => ({ name, frequenciesHz, values: levels })),
    y: { label: first.unit === 'dBuV/m' ? 'Field strength' : 'Level', unit: shownUnit(first) },
    inHz: !isAsked(source, 'frequencyUnit'),
    more,
  });
}

function summaryOf(trace: FoundTrace, named: boolean): Record<string, string | number | boolean | null> {
  const { frequenciesHz, levels } = trace;
  const peak = indexOfLargest(levels);
  return {
    column: named ? trace.name : null,
    points: levels.length,
    firstHz: frequenciesHz[0],
    lastHz: frequenciesHz[levels.length - 1],
    unit: trace.unit ?? null,
    peakHz: frequenciesHz[peak],
    peakLevel: levels[peak],
    detector: trace.detector ?? null,
    rbwHz: trace.rbwHz ?? null,
    uncalibrated: trace.uncalibrated,
  };
}

function traceTable(traces: FoundTrace[]): Block {
  return {
    kind: 'table',
    table: {
      title: 'Traces',
      columns: [
        { label: 'Trace' },
        { label: 'Points', kind: 'count' },
        ...['From', 'To', 'Peak at'].map((label) => ({ label, unit: 'MHz' })),
        { label: 'Peak' },
        { label: 'Detector' },
        { label: 'RBW', unit: 'kHz' },
      ],
      rows: traces.map((trace) => {
        const { name, frequenciesHz, levels, detectorName, rbwHz } = trace;
        const peak = indexOfLargest(levels);
        const places = [0, levels.length - 1, peak].map((i) => mhzFromHz(frequenciesHz[i]));
        return [
          name,
          levels.length,
          ...places,
          formatQuantity(levels[peak], shownUnit(trace)),
          detectorName ?? null,
          rbwHz ? rbwHz / 1e3 : null,
        ];
      }),
    },
  };
}

const MOST_TRACES_UNASKED = 3;

/** A receiver's peak and average columns are one measurement, so they come in together. */
function haveOwnDetectors(traces: FoundTrace[]): boolean {
  const detectors = new Set(traces.map(({ detector }) => detector));
  return traces.length > 1 && detectors.size === traces.length && !detectors.has(undefined);
}

function entryFor(imported: Case, trace: FoundTrace, named: boolean): EmissionTrace {
  const [{ name, choices, findings }] = imported.sources;
  const detector = choices.detector ?? trace.detector;
  if (!detector)
    findings.ask(
      'detector',
      trace.detectorName
        ? `The file's detector, "${trace.detectorName}", is none that a limit is stated for.`
        : 'The file does not name its detector.',
    );
  if (trace.detector && detector !== trace.detector)
    findings.warn(`The file names the detector "${trace.detectorName}", but ${detector} was chosen.`);
  return {
    name: named ? `${stemOf(name)}, ${trace.name}` : stemOf(name),
    file: fileReference(imported, named ? trace.name : undefined),
    detector,
    ...(choices.polarisation && { polarisation: choices.polarisation }),
    ...(trace.simulated && { simulated: true }),
  };
}

/** Whether the file's traces come in together, unless the user says otherwise. A file that is only being read shows them all. */
function isUsuallyAll({ sources: [{ choices }], draft }: Case, own: TraceEntry[]): boolean {
  if (choices.column !== undefined) return false;
  if (!draft) return true;
  const isFew = own.length > 1 && own.length <= MOST_TRACES_UNASKED;
  return isFew && haveOwnDetectors(own.map((entry) => entry.read()));
}

export function importTraces(imported: Case): Outcome {
  const {
    sources: [source],
    draft,
  } = imported;
  const entries = findTraces(source);
  const names = entries.map(({ name }) => name);
  const own = entries.filter(({ derived }) => !derived);
  const named = entries.length > 1;
  const usuallyAll = isUsuallyAll(imported, own);
  const all = source.choices.allTraces ?? usuallyAll;
  const traces = (all ? own : [chooseTrace(source, entries)]).map((entry) => entry.read());
  const [first] = traces;
  const { detector } = source.choices;
  const shown = traces.map((trace) =>
    detector ? { ...trace, detector, detectorName: DETECTORS[detector] } : trace,
  );
  const note =
    first.unit === 'dBuV/m' ? 'A field strength already: no correction is added to it.' : undefined;
  const outcome: Outcome = {
    controls: [
      ...(own.length > 1 ? [{ choice: 'allTraces', found: usuallyAll } as const] : []),
      ...(all ? [] : columnControl(names, first.name)),
      ...unitControls(source, first),
      ...(haveOwnDetectors(traces) ? [] : [{ choice: 'detector', found: first.detector } as const]),
      { choice: 'polarisation', found: 'Not stated' },
    ],
    blocks: [
      traceFigure(source, traces),
      factsBlock({ Format: source.findings.format, Levels: note }),
      ...(isAsked(source, 'frequencyUnit') ? [] : [traceTable(shown)]),
    ],
    result: { traces: shown.map((trace) => summaryOf(trace, named)) },
  };
  if (!draft) return outcome;
  const added = traces.map((trace) => entryFor(imported, trace, named));
  warnIfPresent(
    imported,
    draft.emissions?.traces,
    added.map(({ file }) => file),
  );
  const summary = `Added ${countOf(added.length, 'trace')} from ${source.name}.`;
  return { ...outcome, edit: insertion(draft, ['emissions', 'traces'], added, summary) };
}
