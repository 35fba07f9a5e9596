import restricted from '#resources/limits/fcc-restricted-bands.json' with { type: 'json' };
import { FREQUENCY_RANGE_MHZ } from '#shared/study/fields.ts';
import { formatQuantity, formatValue } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import type { Row, Rule } from './rule.ts';

/** Whole hertz, both edges included. */
export interface Band {
  fromHz: number;
  toHz: number;
}

export const holds = ({ fromHz, toHz }: Band, frequencyHz: number): boolean =>
  frequencyHz >= fromHz && frequencyHz <= toHz;

export const bandsFromMHz = (pairs: readonly number[][] = []): Band[] =>
  pairs.map(([fromMHz, toMHz]) => ({ fromHz: hzFromMHz(fromMHz), toHz: hzFromMHz(toMHz) }));

const TOP_HZ = hzFromMHz(FREQUENCY_RANGE_MHZ[1]);

export function bandOfRow({ fromMHz = 0, aboveMHz, toMHz, belowMHz }: Row): Band {
  const toHz = toMHz === undefined ? TOP_HZ : hzFromMHz(toMHz);
  return {
    fromHz: aboveMHz === undefined ? hzFromMHz(fromMHz) : hzFromMHz(aboveMHz) + 1,
    toHz: belowMHz === undefined ? toHz : hzFromMHz(belowMHz) - 1,
  };
}

/** The bands in ascending order, joined where they touch or overlap. */
export function mergeBands(bands: readonly Band[]): Band[] {
  const merged: Band[] = [];
  for (const band of bands.toSorted((a, b) => a.fromHz - b.fromHz)) {
    const last = merged.at(-1);
    if (last && band.fromHz <= last.toHz + 1) last.toHz = Math.max(last.toHz, band.toHz);
    else merged.push({ fromHz: band.fromHz, toHz: band.toHz });
  }
  return merged;
}

export const formatHz = (frequencyHz: number): string => formatQuantity(mhzFromHz(frequencyHz), 'MHz');

const MOST_NAMED = 6;

/** The first few, each once. */
export function listOf(names: readonly string[]): string {
  const unique = [...new Set(names)];
  const more = unique.length - MOST_NAMED;
  return unique.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function describeBand({ fromHz, toHz }: Band): string {
  if (toHz >= TOP_HZ) return `${formatHz(fromHz)} and above`;
  return fromHz === toHz ? formatHz(toHz) : `${formatValue(mhzFromHz(fromHz), 'MHz')} to ${formatHz(toHz)}`;
}

/** §15.205 does not say whether its edges belong to a band. Counting them in is the safe reading. */
export const RESTRICTED_BANDS = bandsFromMHz(restricted.bandsMHz);

export function restrictedBandAt(rule: Rule, frequencyHz: number): Band | undefined {
  if (!rule.restrictedBands) return undefined;
  const band = RESTRICTED_BANDS.find((candidate) => holds(candidate, frequencyHz));
  const exempt = band && bandsFromMHz(rule.exemptBandsMHz).some((other) => holds(other, frequencyHz));
  return exempt ? undefined : band;
}
