import { hzFromKHz } from '#shared/units/frequency.ts';
import {
  bandOfRow,
  bandsFromMHz,
  describeBand,
  formatHz,
  holds,
  mergeBands,
  restrictedBandAt,
  type Band,
} from './bands.ts';
import type { Rule } from './rule.ts';

/** §15.231(c): 0.25 % of the centre frequency up to 900 MHz, and 0.5 % above. */
export const periodicBandwidthHz = (fundamentalHz: number): number =>
  fundamentalHz * (fundamentalHz > 900e6 ? 0.005 : 0.0025);

const carrierBands = (rule: Rule): Band[] => mergeBands(rule.carrier?.rows.map(bandOfRow) ?? []);

export const centredBand = (centreHz: number, widthHz: number): Band => ({
  fromHz: Math.ceil(centreHz - widthHz / 2),
  toHz: Math.floor(centreHz + widthHz / 2),
});

/** Where emissions count as the fundamental: the rule's window or band, or else the device's own width. */
export function fundamentalBand(rule: Rule, fundamentalHz: number, bandwidthHz?: number): Band {
  const band = carrierBands(rule).find((candidate) => holds(candidate, fundamentalHz));
  const window = rule.carrier?.window;
  if (!band) return centredBand(fundamentalHz, bandwidthHz ?? periodicBandwidthHz(fundamentalHz));
  if (window === undefined) return band;
  const widthHz = window === 'periodic' ? periodicBandwidthHz(fundamentalHz) : hzFromKHz(window);
  const { fromHz, toHz } = centredBand(fundamentalHz, widthHz);
  return { fromHz: Math.max(fromHz, band.fromHz), toHz: Math.min(toHz, band.toHz) };
}

/** Why the rule forbids a fundamental here at any level, or undefined where it does not. */
export function fundamentalRefusal(rule: Rule, fundamentalHz: number): string | undefined {
  const subject = `A fundamental at ${formatHz(fundamentalHz)} is not permitted at any level`;
  const restricted = restrictedBandAt(rule, fundamentalHz);
  if (restricted) return `${subject}: it lies in the restricted band ${describeBand(restricted)} of §15.205.`;
  const television = bandsFromMHz(rule.televisionBandsMHz).find((band) => holds(band, fundamentalHz));
  if (television)
    return `${subject}: §15.209 keeps it out of the television band ${describeBand(television)}.`;
  if (!rule.carrier) return undefined;
  const bands = carrierBands(rule);
  const band = bands.find((candidate) => holds(candidate, fundamentalHz));
  if (!band) return `${subject} under ${rule.clause}, which covers ${bands.map(describeBand).join(', ')}.`;
  const { window } = rule.carrier;
  if (typeof window !== 'number') return undefined;
  const { fromHz, toHz } = centredBand(fundamentalHz, hzFromKHz(window));
  return holds(band, fromHz) && holds(band, toHz)
    ? undefined
    : `${subject}: the ${window} kHz round it must lie within ${describeBand(band)}.`;
}
