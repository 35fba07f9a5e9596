import { detectorEntries, type DetectorLevels } from '#shared/study/detectors.ts';
import { dbFromAmplitude, dbFromPower } from '#shared/units/levels.ts';
import { bandOfRow, holds } from './bands.ts';
import { fieldFromErp } from './radiated-power.ts';
import type { Row, Rule } from './rule.ts';

/** The distance at which limits are compared, unless another is asked for. */
export const REFERENCE_DISTANCE_M = 3;

/** Levels this close differ only by binary rounding. */
export const SAME_LEVEL_DB = 1e-9;

/** A magnetic limit as the electric field of a plane wave, 120π Ω. */
const WAVE_IMPEDANCE_DB = dbFromAmplitude(120 * Math.PI);

/** Limits that must all be met, in dBµV/m at the distance asked for. */
export interface LimitSet {
  levels: DetectorLevels;
  /** The distance at which the rule states them. */
  statedAtM: number;
  basis: string;
}

/** 47 CFR §15.31(f): 40 dB/decade below 30 MHz, 20 dB/decade from there up. Other rules fall as 1/d. */
export function slopeDbPerDecade(rule: Rule, frequencyHz: number): number {
  return rule.extrapolation === 'fcc' && frequencyHz < 30e6 ? 40 : 20;
}

/** What a field gains between two distances, by the rule's own extrapolation. */
export function distanceGainDb(
  rule: Rule,
  frequencyHz: number,
  path: { fromM: number; toM: number },
): number {
  return slopeDbPerDecade(rule, frequencyHz) * Math.log10(path.fromM / path.toM);
}

/** The level of the lowest detector, which is all that a steady carrier may reach. */
export const mainLevel = ({ levels }: Pick<LimitSet, 'levels'>): number => Math.min(...Object.values(levels));

export function shiftLevels(levels: DetectorLevels, byDb: number): DetectorLevels {
  return Object.fromEntries(detectorEntries(levels).map(([detector, level]) => [detector, level + byDb]));
}

function tabulatedLevel(row: Row, frequencyHz: number): number {
  if (typeof row.level === 'number') return row.overKHz ? row.level / (frequencyHz / 1e3) : row.level;
  const { fromHz, toHz } = bandOfRow(row);
  const share =
    row.unit === 'dBµV/m'
      ? Math.log(frequencyHz / fromHz) / Math.log(toHz / fromHz)
      : (frequencyHz - fromHz) / (toHz - fromHz);
  const [start, end] = row.level;
  return Math.min(start + (end - start) * (share || 0), row.atMost ?? Infinity);
}

const TO_FIELD: Record<Row['unit'], (level: number, distanceM: number) => number> = {
  'µV/m': dbFromAmplitude,
  'µA/m': (level) => dbFromAmplitude(level) + WAVE_IMPEDANCE_DB,
  'dBµV/m': (level) => level,
  'dBm e.r.p.': fieldFromErp,
  'mW e.r.p.': (level, distanceM) => fieldFromErp(dbFromPower(level), distanceM),
};

export interface Lookup {
  rule: Rule;
  frequencyHz: number;
  distanceM: number;
}

function setFromRow(row: Row, { rule, frequencyHz, distanceM }: Lookup, basis: string): LimitSet {
  // A second table for 3 m also serves closer in, where the first would be the more generous.
  const at3M = distanceM <= REFERENCE_DISTANCE_M ? row.levelAt3M : undefined;
  const tabulatedAtM = at3M === undefined ? row.distanceM : REFERENCE_DISTANCE_M;
  // A limit on power belongs to no distance.
  const statedAtM = row.unit.endsWith('e.r.p.') ? distanceM : tabulatedAtM;
  const level =
    TO_FIELD[row.unit](at3M ?? tabulatedLevel(row, frequencyHz), statedAtM) +
    distanceGainDb(rule, frequencyHz, { fromM: statedAtM, toM: distanceM });
  const peak = row.peakAboveDb === undefined ? {} : { peak: level + row.peakAboveDb };
  return { levels: { [row.detector]: level, ...peak }, statedAtM, basis };
}

/** Where rows meet, the lower level at one distance holds, and quasi-peak where they are equal. */
function stricter(a: LimitSet, b: LimitSet): LimitSet {
  const differenceDb = mainLevel(a) - mainLevel(b);
  if (Math.abs(differenceDb) < SAME_LEVEL_DB) return 'quasi-peak' in b.levels ? b : a;
  return differenceDb < 0 ? a : b;
}

/** A user's segments may overlap to give several detectors a limit each. */
function together(a: LimitSet, b: LimitSet): LimitSet {
  const levels = { ...a.levels };
  for (const [detector, level] of detectorEntries(b.levels))
    levels[detector] = Math.min(level, levels[detector] ?? Infinity);
  return { ...a, levels };
}

export function lookUp(rows: readonly Row[], lookup: Lookup, basis: string): LimitSet | undefined {
  const sets = rows
    .filter((row) => holds(bandOfRow(row), lookup.frequencyHz))
    .map((row) => setFromRow(row, lookup, basis));
  return sets.length ? sets.reduce(lookup.rule.verification === 'user' ? together : stricter) : undefined;
}
