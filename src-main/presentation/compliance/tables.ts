import type { Cell, Column, Table } from '#shared/content/table.ts';
import type { Check, Compliance, Emission, RangeMHz, TraceSummary } from '#shared/results/compliance.ts';
import { DETECTORS } from '#shared/study/detectors.ts';
import {
  CORRECTION_KINDS,
  POLARISATIONS,
  type Emissions,
  type Polarisation,
} from '#shared/study/emissions.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { describeBand } from '../../core/limits/bands.ts';
import { sentences } from '../blocks.ts';

type Spec<Row> = Column & {
  cell(row: Row): Cell;
  /** Left out where no row has a value. */
  optional?: boolean;
};

function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  specs: (Spec<Row> | false)[],
  note?: string,
): Table {
  const shown = specs.filter(
    (spec): spec is Spec<Row> => spec && (!spec.optional || rows.some((row) => spec.cell(row) !== null)),
  );
  return {
    title,
    columns: shown.map(({ cell, optional, ...column }) => column),
    rows: rows.map((row) => shown.map(({ cell }) => cell(row))),
    note,
  };
}

export const describeRange = ({ fromMHz, toMHz }: RangeMHz): string =>
  describeBand({ fromHz: hzFromMHz(fromMHz), toHz: hzFromMHz(toMHz) });

const polarisationCell = (polarisation?: Polarisation | null): Cell =>
  polarisation ? POLARISATIONS[polarisation][0] : null;

function natureOf({ harmonic, kind }: Emission): Cell {
  if (harmonic === 1) return 'Fundamental';
  return kind === 'point' ? 'No peak' : harmonic && `Harmonic ${harmonic}`;
}

const SHORT_DETECTORS = { peak: 'PK', 'quasi-peak': 'QP', average: 'AV' };

function detectorCell(check?: Check): Cell {
  if (!check) return null;
  const limit = SHORT_DETECTORS[check.detector];
  if (!check.readWith || check.evidence === 'measured') return limit;
  const read = SHORT_DETECTORS[check.readWith];
  const text = check.evidence === 'pulse-averaged' ? `${limit} from ${read}` : `${read} (${limit} limit)`;
  return text.replaceAll(' ', '\u00a0');
}

/** One row for each limit that an emission must meet. */
export function worstTable({ emissions, moreUnlisted }: Compliance): Table {
  const rows = emissions.flatMap((emission): { emission: Emission; check?: Check }[] =>
    emission.checks.length ? emission.checks.map((check) => ({ emission, check })) : [{ emission }],
  );
  const varies = (key: 'distanceM' | 'basis'): boolean =>
    emissions.some((one) => one[key] !== emissions[0][key]);
  const has = (evidence: Check['evidence']): boolean =>
    rows.some(({ check }) => check?.evidence === evidence);
  const text = sentences(
    'Margin = limit − level.',
    !varies('distanceM') && `At ${formatQuantity(emissions[0].distanceM, 'm')}.`,
    !varies('basis') && `${emissions[0].basis.replace(/\.$/, '')}.`,
    varies('basis') &&
      emissions.some(({ basis }) => basis.includes('restricted')) &&
      '§15.205 marks a restricted band.',
    'PK is peak, QP quasi-peak and AV average.',
    has('pulse-averaged') && '"AV from PK" is the peak reading with pulse averaging.',
    (has('upper-bound') || has('lower-bound')) &&
      "A detector that reads higher than the limit's own can only prove a pass, and a lower one only a failure.",
    emissions.some(({ kind }) => kind === 'point') &&
      '"No peak" marks the worst point of noise, or of the slope of an emission at a band edge.',
    moreUnlisted && 'Further points of the traces fail or are unsettled, with better margins than these.',
  );
  return tableOf(
    'Worst emissions',
    rows,
    [
      { label: 'Frequency', unit: 'MHz', cell: ({ emission }) => emission.frequencyMHz },
      { label: 'Emission', optional: true, cell: ({ emission }) => natureOf(emission) },
      { label: 'Pol.', optional: true, cell: ({ emission }) => polarisationCell(emission.polarisation) },
      varies('distanceM') && { label: 'Distance', unit: 'm', cell: ({ emission }) => emission.distanceM },
      {
        label: 'Detector',
        cell: ({ emission, check }) =>
          detectorCell(check) ?? SHORT_DETECTORS[emission.measurements[0].detector],
      },
      {
        label: 'Level',
        unit: 'dBµV/m',
        cell: ({ emission, check }) => (check ? check.levelDbuvPerM : emission.measurements[0].fieldDbuvPerM),
      },
      { label: 'Limit', unit: 'dBµV/m', cell: ({ check }) => check?.limitDbuvPerM ?? null },
      { label: 'Margin', unit: 'dB', kind: 'margin', cell: ({ check }) => check?.marginDb ?? null },
      {
        label: 'Guard band',
        unit: 'dB',
        optional: true,
        cell: ({ emission }) => emission.guardBandDb || null,
      },
      { label: 'Verdict', kind: 'verdict', cell: ({ emission, check }) => (check ?? emission).verdict },
      { label: 'Conditional', optional: true, cell: ({ check }) => check?.conditional ?? null },
      varies('basis') && {
        label: 'Clause',
        cell: ({ emission }) =>
          emission.basis.replace(/^47 CFR |, (fundamental|spurious|harmonics|restricted band)/g, ''),
      },
    ],
    text,
  );
}

/** The terms of each listed level, so that a reviewer can add them up. Undefined where no level was corrected. */
export function termsTable({ emissions }: Compliance): Table | undefined {
  const all = emissions.flatMap(({ measurements }) => measurements);
  const rows = [...new Map(all.map((one) => [`${one.source} ${one.frequencyMHz}`, one])).values()];
  if (!rows.some(({ terms }) => terms)) return undefined;
  return tableOf(
    'Readings and their corrections',
    rows.sort((a, b) => a.frequencyMHz - b.frequencyMHz),
    [
      { label: 'Frequency', unit: 'MHz', cell: (row) => row.frequencyMHz },
      { label: 'Source', cell: (row) => row.source },
      { label: 'Detector', cell: (row) => SHORT_DETECTORS[row.detector] },
      { label: 'Reading', unit: 'dBµV', cell: ({ terms }) => terms?.readingDbuv ?? null },
      { label: 'Antenna', unit: 'dB/m', cell: ({ terms }) => terms?.antennaFactorDbPerM ?? null },
      { label: 'Cable', unit: 'dB', cell: ({ terms }) => terms?.cableLossDb ?? null },
      { label: 'Preamp.', unit: 'dB', cell: ({ terms }) => terms?.preamplifierGainDb ?? null },
      { label: 'Field', unit: 'dBµV/m', cell: (row) => row.fieldDbuvPerM },
    ],
    'Field = reading + antenna factor + cable loss − preamplifier gain.',
  );
}

function treatmentOf({ leftOut, alreadyField, corrections }: TraceSummary): string {
  if (leftOut) return `Not judged: ${leftOut}`;
  return alreadyField ? 'None: a field strength already' : corrections.join(', ');
}

export function tracesTable(traces: readonly TraceSummary[]): Table {
  return tableOf('Traces', traces, [
    { label: 'Trace', cell: (trace) => trace.name },
    { label: 'Range', cell: describeRange },
    { label: 'Points', kind: 'count', cell: (trace) => trace.points },
    { label: 'Detector', cell: ({ detector }) => detector && SHORT_DETECTORS[detector] },
    { label: 'RBW', unit: 'kHz', cell: (trace) => trace.rbwKHz },
    { label: 'Pol.', optional: true, cell: (trace) => polarisationCell(trace.polarisation) },
    { label: 'Distance', unit: 'm', cell: (trace) => trace.distanceM },
    { label: 'Corrections', cell: treatmentOf },
  ]);
}

/** Undefined where no reading says how it was taken. */
export function geometryTable({ readings = [] }: Emissions): Table | undefined {
  if (!readings.some((one) => (one.heightM ?? one.azimuthDeg ?? one.rbwKHz ?? one.spanKHz) !== undefined))
    return undefined;
  return tableOf(
    'How the readings were taken',
    readings.map((reading, i) => ({ ...reading, number: i + 1 })),
    [
      { label: 'Reading', kind: 'count', cell: (row) => row.number },
      { label: 'Frequency', unit: 'MHz', cell: (row) => row.frequencyMHz },
      { label: 'Detector', cell: (row) => DETECTORS[row.detector] },
      { label: 'RBW', unit: 'kHz', optional: true, cell: (row) => row.rbwKHz ?? null },
      { label: 'Pol.', optional: true, cell: (row) => polarisationCell(row.polarisation) },
      { label: 'Height', unit: 'm', optional: true, cell: (row) => row.heightM ?? null },
      { label: 'Azimuth', unit: '°', optional: true, cell: (row) => row.azimuthDeg ?? null },
      { label: 'Highest within', unit: 'kHz', optional: true, cell: (row) => row.spanKHz ?? null },
    ],
  );
}

/** A reviewer can match these digits of a file's SHA-256 against the laboratory's records. */
const HASH_DIGITS = 16;

export function sourcesTable({ traces = [], corrections = [] }: Emissions): Table {
  const rows = [
    ...traces.map((trace) => ({ ...trace, role: 'Trace', valueDb: undefined })),
    ...corrections.map((correction) => ({ ...correction, role: CORRECTION_KINDS[correction.kind] })),
  ];
  return tableOf('Files and corrections', rows, [
    { label: 'Used as', cell: (row) => row.role },
    { label: 'Name', optional: true, cell: (row) => row.name ?? null },
    {
      label: 'File or value',
      cell: ({ file, valueDb }) =>
        file?.name ?? (valueDb === undefined ? 'A table in the study' : formatQuantity(valueDb, 'dB')),
    },
    { label: 'Column', optional: true, cell: ({ file }) => file?.column ?? null },
    { label: 'Set-up', optional: true, cell: (row) => row.setup ?? null },
    {
      label: 'SHA-256 begins',
      optional: true,
      cell: ({ file }) => file?.sha256.slice(0, HASH_DIGITS) ?? null,
    },
  ]);
}
