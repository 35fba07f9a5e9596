/** A study's readings and traces as field strengths, with the reasons why any cannot be. */
import { lowerBound } from '#shared/content/thin.ts';
import type { CorrectionTerms, TraceSummary } from '#shared/results/compliance.ts';
import type { FactorTable, Reading, Trace } from '#shared/results/imports.ts';
import type { Detector } from '#shared/study/detectors.ts';
import type {
  CorrectionKind,
  EmissionReading,
  Emissions,
  EmissionTrace,
  Polarisation,
} from '#shared/study/emissions.ts';
import type { LimitLine } from '#shared/study/limit-lines.ts';
import { hzFromKHz, hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbuvFromDbm } from '#shared/units/levels.ts';
import { describeBand, formatHz, holds, type Band } from '../limits/bands.ts';
import type { CarrierLine } from '../limits/limit.ts';
import { fieldFromErp } from '../limits/radiated-power.ts';
import { sum } from '../numeric/lists.ts';
import { fieldFromEirp } from '../propagation/field.ts';
import {
  addedDb,
  correctionFrom,
  correctionsFor,
  correctTrace,
  extentOf,
  isAntenna,
  type Correction,
} from './corrections.ts';
import { overlapOf, scannedBands } from './scans.ts';

type Read<Data> = Data & Pick<Reading, 'warnings'>;

export interface ComplianceInput {
  emissions: Emissions;
  limitLines?: LimitLine[];
  /** What the files hold, in the order of `emissions.traces` and `emissions.corrections`. */
  traces?: Read<Trace>[];
  tables?: (Read<FactorTable> | undefined)[];
  /** For a report that is being issued, in which a simulated trace does not count. */
  issuing?: boolean;
}

export interface Source {
  name: string;
  detector: Detector;
  polarisation?: Polarisation;
  distanceM: number;
  rbwHz?: number;
}

/** One level from a reading or from a point of a trace. */
export interface Observation {
  source: Source;
  frequencyHz: number;
  fieldDbuvPerM: number;
  terms(): CorrectionTerms | null;
}

export interface Spot extends Observation {
  /** The span over which the user states it to be the highest. */
  spanHz: number;
}

export const isSpot = (observation: Observation): observation is Spot => 'spanHz' in observation;

export interface Scan extends Source {
  frequenciesHz: Float64Array;
  /** NaN where the corrections do not reach. */
  fields: Float64Array;
  /** What it scanned and could correct. */
  bands: Band[];
  observe(index: number): Observation;
}

export interface Sources {
  spots: Spot[];
  scans: Scan[];
  traces: TraceSummary[];
  /** What keeps a reading or a whole trace from being judged, and so holds up a pass. */
  obstacles: string[];
  warnings: string[];
}

function termsOf(
  readingDbuv: number,
  path: readonly Correction[],
  at: Pick<Observation, 'frequencyHz' | 'fieldDbuvPerM' | 'source'>,
): CorrectionTerms {
  const total = (kind: CorrectionKind): number =>
    sum(
      path.filter((one) => one.kind === kind).map((one) => addedDb(one, at.frequencyHz, at.source.distanceM)),
    );
  const [cableLossDb, preamplifierDb] = [total('cable'), total('preamplifier')];
  const antennaFactorDbPerM = at.fieldDbuvPerM - readingDbuv - cableLossDb - preamplifierDb;
  return { readingDbuv, antennaFactorDbPerM, cableLossDb, preamplifierGainDb: 0 - preamplifierDb };
}

/** Why the corrections give no field strength somewhere in a band. */
function shortfall(path: readonly Correction[], band: Band): string {
  const antennas = path.filter(isAntenna);
  if (!antennas.length)
    return 'no antenna factor applies to it; add one, or check its set-up and polarisation';
  const spans = (one: Correction): boolean =>
    holds(extentOf(one), band.fromHz) && holds(extentOf(one), band.toHz);
  const shared = antennas.flatMap((a, i) =>
    antennas.slice(i + 1).map((b) => overlapOf(extentOf(a), extentOf(b))),
  );
  if (shared.some(({ fromHz, toHz }) => fromHz < toHz && fromHz <= band.toHz && toHz >= band.fromHz))
    return 'more than one antenna factor applies; give it and its antenna the same set-up';
  const short = path.filter((one) => !spans(one));
  return `it lies beyond a correction table, which is never extended (${short.map((one) => `${one.name} holds ${describeBand(extentOf(one))}`).join('; ')})`;
}

function addReading(
  sources: Sources,
  reading: EmissionReading,
  source: Source,
  corrections: Correction[],
): void {
  const { readingDbuv, erpDbm, eirpDbm } = reading;
  const frequencyHz = hzFromMHz(reading.frequencyMHz);
  const band = { fromHz: frequencyHz, toHz: frequencyHz };
  const path = correctionsFor(corrections, reading, band);
  let fieldDbuvPerM = reading.fieldDbuvPerM ?? NaN;
  if (erpDbm !== undefined) fieldDbuvPerM = fieldFromErp(erpDbm, source.distanceM);
  if (eirpDbm !== undefined) fieldDbuvPerM = fieldFromEirp(eirpDbm, source.distanceM);
  if (readingDbuv !== undefined) {
    const point = { frequenciesHz: Float64Array.of(frequencyHz), levels: Float64Array.of(readingDbuv) };
    [fieldDbuvPerM] = correctTrace({ ...point, unit: 'dBuV' }, path, source.distanceM);
  }
  if (Number.isNaN(fieldDbuvPerM)) {
    sources.obstacles.push(
      `${source.name}, at ${formatHz(frequencyHz)}, is not judged: ${shortfall(path, band)}.`,
    );
    return;
  }
  const at = { source, frequencyHz, fieldDbuvPerM };
  const terms = (): CorrectionTerms | null =>
    readingDbuv === undefined ? null : termsOf(readingDbuv, path, at);
  sources.spots.push({ ...at, terms, spanHz: hzFromKHz(reading.spanKHz ?? 0) });
}

/** A sweep shows a line at its nearest point, which in a coarse sweep can lie outside the band of that line's limit. */
function withPointsOnLines(frequenciesHz: Float64Array, lines: readonly CarrierLine[]): Float64Array {
  return lines.reduce((moved, line) => {
    const { centreHz } = line;
    const above = lowerBound(moved, centreHz);
    if (above === 0 || above === moved.length) return moved;
    const nearest = moved[above] - centreHz < centreHz - moved[above - 1] ? above : above - 1;
    const isSweep = Math.abs(moved[nearest] - centreHz) <= 0.05 * lines[0].centreHz;
    return isSweep && !holds(line, moved[nearest]) ? moved.with(nearest, centreHz) : moved;
  }, frequenciesHz);
}

function obstacleOf(entry: EmissionTrace, trace: Trace): string | undefined {
  if (trace.uncalibrated)
    return 'its levels are uncalibrated, so they give no verdict; measure with a calibrated instrument, or leave it out';
  if (entry.detector ?? trace.detector) return undefined;
  return trace.detectorName
    ? `the limits do not apply to its detector, ${trace.detectorName}; scan with the peak, quasi-peak or average detector, or leave it out`
    : 'the file does not name its detector; choose it in the list of traces';
}

function scanOf(corrected: Omit<Scan, 'bands' | 'observe'>, trace: Trace, path: readonly Correction[]): Scan {
  const observe = (i: number): Observation => {
    const frequencyHz = Math.round(corrected.frequenciesHz[i]);
    const at = { source: corrected, frequencyHz, fieldDbuvPerM: corrected.fields[i] };
    const readingDbuv = trace.unit === 'dBm' ? dbuvFromDbm(trace.levels[i]) : trace.levels[i];
    const terms = (): CorrectionTerms | null =>
      trace.unit === 'dBuV/m'
        ? null
        : termsOf(readingDbuv, path, { ...at, frequencyHz: trace.frequenciesHz[i] });
    return { ...at, terms };
  };
  return { ...corrected, bands: scannedBands(corrected), observe };
}

interface TraceSetting {
  input: ComplianceInput;
  corrections: Correction[];
  lines: CarrierLine[];
}

function addTrace(sources: Sources, entry: EmissionTrace, trace: Read<Trace>, setting: TraceSetting): void {
  const simulated = !!entry.simulated || trace.simulated;
  const { polarisation, distanceM = setting.input.emissions.distanceM } = entry;
  const given = `${entry.name || entry.file.name}${simulated ? ' (simulated)' : ''}`;
  const isTaken = sources.traces.some((other) => other.name === given);
  const name = isTaken ? `${given}, trace ${sources.traces.length + 1}` : given;
  const detector = entry.detector ?? trace.detector;
  const rbwHz = entry.rbwKHz === undefined ? trace.rbwHz : hzFromKHz(entry.rbwKHz);
  const band = extentOf(trace);
  const alreadyField = trace.unit === 'dBuV/m';
  const path = alreadyField ? [] : correctionsFor(setting.corrections, entry, band);
  const summary: TraceSummary = {
    name,
    fromMHz: mhzFromHz(band.fromHz),
    toMHz: mhzFromHz(band.toHz),
    points: trace.levels.length,
    detector: detector ?? null,
    polarisation: polarisation ?? null,
    distanceM,
    rbwKHz: rbwHz === undefined ? null : rbwHz / 1e3,
    corrections: path.map((correction) => correction.name),
    alreadyField,
    simulated,
    leftOut: null,
  };
  sources.traces.push(summary);
  if (entry.excluded || (simulated && setting.input.issuing)) {
    summary.leftOut = entry.excluded
      ? 'left out by the user'
      : 'a simulated trace does not count in an issued report';
    sources.warnings.push(`${name} is not judged: ${summary.leftOut}.`);
    return;
  }

  const fields = correctTrace(trace, path, distanceM);
  const obstacle =
    obstacleOf(entry, trace) ?? (fields.every(Number.isNaN) ? shortfall(path, band) : undefined);
  if (obstacle || !detector) {
    summary.leftOut = obstacle ?? null;
    sources.obstacles.push(`${name} is not judged: ${obstacle}.`);
    return;
  }
  sources.warnings.push(...trace.warnings.map((warning) => `${name}: ${warning}`));
  if (fields.some(Number.isNaN))
    sources.warnings.push(`Part of ${name} is not judged: ${shortfall(path, band)}.`);
  if (trace.detectorName && detector !== trace.detector)
    sources.warnings.push(
      `${name} is judged as ${detector}, although its file names the detector ${trace.detectorName}.`,
    );

  const frequenciesHz = withPointsOnLines(trace.frequenciesHz, setting.lines);
  if (frequenciesHz !== trace.frequenciesHz)
    sources.warnings.push(
      `${name} is too coarse to tell the fundamental or a harmonic from what lies beside it. The nearest point is taken to be that line.`,
    );
  const source = { name, detector, polarisation, distanceM, rbwHz };
  sources.scans.push(scanOf({ ...source, frequenciesHz, fields }, trace, path));
}

function correctionWarnings(
  { emissions, tables = [] }: ComplianceInput,
  corrections: Correction[],
): string[] {
  const setups = new Set(
    [...(emissions.traces ?? []), ...(emissions.readings ?? [])].map(({ setup }) =>
      setup?.trim().toLowerCase(),
    ),
  );
  return corrections.flatMap(({ name, kind, setup, valuesDb }, i) => {
    const warnings = (tables[i]?.warnings ?? []).map((warning) => `${name}: ${warning}`);
    if (!isAntenna({ kind }) && valuesDb.every((value) => value <= 0) && valuesDb.some((value) => value < 0))
      warnings.push(
        `${name} is negative throughout. A cable's loss and a preamplifier's gain are positive: check its sign.`,
      );
    if (kind === 'antenna-factor' && (tables[i]?.quantity ?? kind) !== kind)
      warnings.push(
        `${name} is used as an antenna factor, although its file calls the values ${tables[i]?.quantity}.`,
      );
    if (setup?.trim() && !setups.has(setup.trim().toLowerCase()))
      warnings.push(`${name} is not applied: no trace or reading names the set-up "${setup}".`);
    return warnings;
  });
}

export function sourcesOf(input: ComplianceInput, lines: CarrierLine[]): Sources {
  const { emissions, traces = [], tables = [] } = input;
  const corrections = (emissions.corrections ?? []).map((entry, i) => correctionFrom(entry, tables[i]));
  const sources: Sources = {
    spots: [],
    scans: [],
    traces: [],
    obstacles: [],
    warnings: correctionWarnings(input, corrections),
  };
  emissions.readings?.forEach((reading, i) => {
    const { detector, polarisation, distanceM = emissions.distanceM, rbwKHz } = reading;
    const source = {
      name: `Reading ${i + 1}`,
      detector,
      polarisation,
      distanceM,
      rbwHz: rbwKHz && hzFromKHz(rbwKHz),
    };
    addReading(sources, reading, source, corrections);
  });
  emissions.traces?.forEach((entry, i) => addTrace(sources, entry, traces[i], { input, corrections, lines }));
  return sources;
}
