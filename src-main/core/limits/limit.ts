import { detectorEntries, type DetectorLevels } from '#shared/study/detectors.ts';
import { hzFromKHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { wavelengthM } from '../propagation/field.ts';
import {
  bandOfRow,
  bandsFromMHz,
  formatHz,
  holds,
  RESTRICTED_BANDS,
  restrictedBandAt,
  type Band,
} from './bands.ts';
import { centredBand, fundamentalBand, fundamentalRefusal, periodicBandwidthHz } from './fundamental.ts';
import type { Rule } from './rule.ts';
import {
  distanceGainDb,
  lookUp,
  mainLevel,
  SAME_LEVEL_DB,
  shiftLevels,
  type LimitSet,
  type Lookup,
} from './table.ts';

/** A rule as it applies to one device at one distance. */
export interface LimitContext {
  rule: Rule;
  distanceM: number;
  fundamentalHz?: number;
  /** The width of the fundamental, where the rule does not set it. */
  bandwidthHz?: number;
  /** The measured fundamental at `distanceM`, for limits that are relative to it. */
  carrierDbuvPerM?: DetectorLevels;
}

export interface Limit extends LimitSet {
  /** Other sets that the rule accepts in place of this one. */
  alternatives: LimitSet[];
  /** Taken off a measured level before it is compared. */
  correctionDb: number;
}

export interface NoLimit {
  /** Forbidden at any level, left to another rule, or outside this one's range. */
  why: 'forbidden' | 'excluded' | 'outside';
  reason: string;
}

export const isLimit = (limit: Limit | NoLimit): limit is Limit => 'levels' in limit;

/** §15.35(b): an average limit brings a peak limit 20 dB higher. */
const PEAK_ABOVE_AVERAGE_DB = 20;
/** §15.35(a): the quasi-peak detector serves up to and including 1000 MHz. */
const QUASI_PEAK_TOP_HZ = 1e9;
const CORRECTION_TOP_HZ = 15e6;
/** No rule here scans past the tenth harmonic. */
const HIGHEST_HARMONIC = 10;

function harmonicBand({ fundamentalHz = 0, bandwidthHz }: LimitContext, order: number): Band {
  return centredBand(order * fundamentalHz, order * (bandwidthHz ?? periodicBandwidthHz(fundamentalHz)));
}

export interface CarrierLine extends Band {
  centreHz: number;
}

/** The fundamental, then its harmonics, each with the band in which an emission counts as it. */
export function carrierLines(context: LimitContext): CarrierLine[] {
  const { rule, fundamentalHz, bandwidthHz } = context;
  if (fundamentalHz === undefined) return [];
  return Array.from({ length: HIGHEST_HARMONIC }, (_, i) => ({
    centreHz: (i + 1) * fundamentalHz,
    ...(i ? harmonicBand(context, i + 1) : fundamentalBand(rule, fundamentalHz, bandwidthHz)),
  }));
}

/** 1 for the fundamental, n for its nth harmonic, undefined for any other emission. */
export function harmonicOrder(context: LimitContext, frequencyHz: number): number | undefined {
  const { rule, fundamentalHz, bandwidthHz } = context;
  if (fundamentalHz === undefined) return undefined;
  if (holds(fundamentalBand(rule, fundamentalHz, bandwidthHz), frequencyHz)) return 1;
  const order = Math.round(frequencyHz / fundamentalHz);
  return order >= 2 && order <= HIGHEST_HARMONIC && holds(harmonicBand(context, order), frequencyHz)
    ? order
    : undefined;
}

/** Up to 15 MHz, Japan takes 24 − 20 log f(MHz) dB off a reading, and Korea multiplies it by 6π/λ. */
function correctionDb({ lowFrequencyCorrection }: Rule, frequencyHz: number): number {
  if (!lowFrequencyCorrection || frequencyHz > CORRECTION_TOP_HZ) return 0;
  const frequencyMHz = mhzFromHz(frequencyHz);
  return lowFrequencyCorrection === 'japan'
    ? 24 - dbFromAmplitude(frequencyMHz)
    : -dbFromAmplitude((6 * Math.PI) / wavelengthM(frequencyMHz));
}

function withQuasiPeakAlternative(set: LimitSet, { rule, frequencyHz }: Lookup): LimitSet[] {
  return rule.carrier?.quasiPeakAlternative && frequencyHz <= QUASI_PEAK_TOP_HZ
    ? [set, { ...set, levels: { 'quasi-peak': mainLevel(set) }, basis: `${set.basis}, by quasi-peak` }]
    : [set];
}

/** The limit of the fundamental, where this frequency is part of it. */
function carrierSets(context: LimitContext, lookup: Lookup): LimitSet[] {
  const { rule, fundamentalHz } = context;
  if (!rule.carrier) return [];
  const windowed = rule.carrier.window !== undefined;
  if (fundamentalHz === undefined ? windowed : harmonicOrder(context, lookup.frequencyHz) !== 1) return [];
  const frequencyHz = (windowed ? fundamentalHz : undefined) ?? lookup.frequencyHz;
  const set = lookUp(rule.carrier.rows, { ...lookup, frequencyHz }, `${rule.clause}, fundamental`);
  return set ? withQuasiPeakAlternative(set, lookup) : [];
}

function relativeBand({ rule, fundamentalHz }: LimitContext): Band | undefined {
  const withinKHz = rule.carrier?.relative?.withinKHz;
  if (withinKHz === undefined || fundamentalHz === undefined) return undefined;
  const { fromHz, toHz } = fundamentalBand(rule, fundamentalHz);
  return { fromHz: fromHz - hzFromKHz(withinKHz), toHz: toHz + hzFromKHz(withinKHz) };
}

/** How far below the measured carrier an emission here must be to be accepted (§15.235(b), §15.249(d)). */
export function relativeAllowanceDb(context: LimitContext, frequencyHz: number): number | undefined {
  const band = relativeBand(context);
  const applies = context.fundamentalHz !== undefined && (!band || holds(band, frequencyHz));
  return applies ? context.rule.carrier?.relative?.belowCarrierDb : undefined;
}

/** The emission and the carrier are compared by the same detector. */
function relativeSets(context: LimitContext, frequencyHz: number): LimitSet[] {
  const { rule, distanceM, carrierDbuvPerM = {} } = context;
  const belowDb = relativeAllowanceDb(context, frequencyHz);
  if (belowDb === undefined) return [];
  return detectorEntries(shiftLevels(carrierDbuvPerM, -belowDb)).map(([detector, level]) => ({
    levels: { [detector]: level, ...(detector === 'average' && { peak: level + PEAK_ABOVE_AVERAGE_DB }) },
    statedAtM: distanceM,
    basis: `${rule.clause}, ${belowDb} dB below the fundamental`,
  }));
}

/** §15.231(b): a tenth of the fundamental's limit, unless the general limit is higher. */
function spuriousSets(lookup: Lookup, fundamentalHz: number, general?: LimitSet): LimitSet[] {
  const { rule, frequencyHz, distanceM } = lookup;
  const { rows = [], spuriousBelowLimitDb = 0 } = rule.carrier ?? {};
  const carrier = lookUp(rows, { ...lookup, frequencyHz: fundamentalHz }, `${rule.clause}, spurious`);
  if (!carrier) return [];
  // The table is read at the fundamental, but the emission is extrapolated at its own frequency.
  const path = { fromM: carrier.statedAtM, toM: distanceM };
  const slopeDb = distanceGainDb(rule, frequencyHz, path) - distanceGainDb(rule, fundamentalHz, path);
  const set = { ...carrier, levels: shiftLevels(carrier.levels, slopeDb - spuriousBelowLimitDb) };
  return general && mainLevel(general) > mainLevel(set) + SAME_LEVEL_DB
    ? []
    : withQuasiPeakAlternative(set, lookup);
}

/** What a band-specific section allows an unwanted emission, besides the general limit. */
function unwantedSets(context: LimitContext, lookup: Lookup, general?: LimitSet): LimitSet[] {
  const { rule, fundamentalHz, distanceM } = context;
  if (!rule.carrier || fundamentalHz === undefined) return [];
  if (rule.carrier.spuriousBelowLimitDb !== undefined) return spuriousSets(lookup, fundamentalHz, general);
  const row = rule.carrier.rows.find((candidate) => holds(bandOfRow(candidate), fundamentalHz));
  if (row?.harmonicUvPerM === undefined || !harmonicOrder(context, lookup.frequencyHz))
    return relativeSets(context, lookup.frequencyHz);
  const average =
    dbFromAmplitude(row.harmonicUvPerM) +
    distanceGainDb(rule, lookup.frequencyHz, { fromM: row.distanceM, toM: distanceM });
  const levels = { average, peak: average + PEAK_ABOVE_AVERAGE_DB };
  return [{ levels, statedAtM: row.distanceM, basis: `${rule.clause}, harmonics` }];
}

/** Whatever meets `set` meets `other` too. */
function isCoveredBy(set: LimitSet, other: LimitSet): boolean {
  return detectorEntries(other.levels).every(
    ([detector, level]) => (set.levels[detector] ?? Infinity) <= level,
  );
}

/** The set that permits the highest field comes first. One on the peak alone cannot be ranked, and stays an alternative. */
function mostGenerousFirst(sets: LimitSet[]): LimitSet[] {
  const rank = (set: LimitSet): number =>
    detectorEntries(set.levels)[0][0] === 'peak' ? Number.MIN_SAFE_INTEGER : mainLevel(set);
  const ranked = sets.toSorted((a, b) => rank(b) - rank(a));
  return ranked.filter((set, i) => !ranked.slice(0, i).some((earlier) => isCoveredBy(set, earlier)));
}

function applicableSets(context: LimitContext, lookup: Lookup, refused: boolean): LimitSet[] {
  const { rule, frequencyHz } = lookup;
  const restricted = restrictedBandAt(rule, frequencyHz);
  const basis = restricted ? '47 CFR §15.205, restricted band' : rule.generalClause;
  const general = lookUp(rule.rows, lookup, basis);
  const generalSets = general ? [general] : [];
  if (restricted || refused) return generalSets;
  const carrier = carrierSets(context, lookup);
  return carrier.length
    ? carrier
    : mostGenerousFirst([...unwantedSets(context, lookup, general), ...generalSets]);
}

/** The limit on an emission at this frequency, or why there is none. */
export function limitAt(context: LimitContext, frequencyHz: number): Limit | NoLimit {
  const { rule, fundamentalHz, distanceM } = context;
  const order = harmonicOrder(context, frequencyHz);
  const refusal = fundamentalHz === undefined ? undefined : fundamentalRefusal(rule, fundamentalHz);
  if (refusal && order === 1) return { why: 'forbidden', reason: refusal };
  if (rule.excludes && order && (order === 1 || rule.excludes === 'transmission-and-harmonics')) {
    const what = order === 1 ? 'the intended transmission' : 'the harmonics of a radio transmitter';
    return { why: 'excluded', reason: `${rule.name} does not cover ${what}.` };
  }
  const [set, ...alternatives] = applicableSets(context, { rule, frequencyHz, distanceM }, !!refusal);
  if (!set) return { why: 'outside', reason: `${rule.name} sets no limit at ${formatHz(frequencyHz)}.` };
  return { ...set, alternatives, correctionDb: correctionDb(rule, frequencyHz) };
}

/** Ascending frequencies between which the limit has no step. */
export function limitEdgesHz(context: LimitContext): number[] {
  const { rule } = context;
  const bands = [
    ...[...rule.rows, ...(rule.carrier?.rows ?? [])].map(bandOfRow),
    ...carrierLines(context),
    ...(rule.restrictedBands ? RESTRICTED_BANDS : []),
    ...bandsFromMHz(rule.exemptBandsMHz),
    ...bandsFromMHz(rule.televisionBandsMHz),
    relativeBand(context) ?? [],
  ].flat();
  const edges = bands.flatMap(({ fromHz, toHz }) => [fromHz, toHz]);
  return [...new Set([...edges, CORRECTION_TOP_HZ, 30e6, QUASI_PEAK_TOP_HZ])].sort((a, b) => a - b);
}
