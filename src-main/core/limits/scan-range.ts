import type { Emissions } from '#shared/study/emissions.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { bandOfRow, mergeBands, type Band } from './bands.ts';
import type { Rule } from './rule.ts';

type Device = Pick<Emissions, 'fundamentalMHz' | 'lowestFrequencyMHz' | 'highestClockMHz' | 'requiredRange'>;

export interface ScanRange {
  /** Undefined while the study does not say enough; `basis` then says what is missing. */
  band?: Band;
  basis: string;
}

/** 47 CFR §15.33(a). */
function transmitterTopMHz(fundamentalMHz: number): number {
  if (fundamentalMHz < 10_000) return Math.min(10 * fundamentalMHz, 40_000);
  if (fundamentalMHz < 30_000) return Math.min(5 * fundamentalMHz, 100_000);
  return fundamentalMHz < 95_000
    ? Math.min(5 * fundamentalMHz, 200_000)
    : Math.min(3 * fundamentalMHz, 750_000);
}

/** 47 CFR §15.33(b). A frequency that two rows share takes the longer scan. */
function digitalTopMHz(clockMHz: number): number {
  if (clockMHz < 1.705) return 30;
  if (clockMHz < 108) return 1000;
  if (clockMHz < 500) return 2000;
  return clockMHz <= 1000 ? 5000 : Math.min(5 * clockMHz, 40_000);
}

const between = (fromMHz: number, toMHz: number, basis: string): ScanRange => ({
  band: { fromHz: hzFromMHz(fromMHz), toHz: hzFromMHz(toMHz) },
  basis,
});

function transmitterRange(
  rule: Rule,
  { fundamentalMHz, lowestFrequencyMHz = 0, highestClockMHz }: Device,
): ScanRange {
  if (fundamentalMHz === undefined)
    return { basis: 'The required range depends on the fundamental, which is not stated.' };
  const unverified = fundamentalMHz >= 95_000 || rule.verification === 'unverified';
  return between(
    Math.max(0.009, Math.min(lowestFrequencyMHz, fundamentalMHz)),
    Math.max(transmitterTopMHz(fundamentalMHz), highestClockMHz ? digitalTopMHz(highestClockMHz) : 0),
    `as in 47 CFR §15.33${unverified ? ', unverified for this case' : ''}`,
  );
}

function ruleRange(rule: Rule, device: Device): ScanRange {
  if (rule.scan === 'fcc-transmitter') return transmitterRange(rule, device);
  if (rule.scan === 'rows') {
    const bands = mergeBands(rule.rows.map(bandOfRow));
    return {
      band: { ...bands[bands.length - 1], fromHz: bands[0].fromHz },
      basis: 'the extent of the limits',
    };
  }
  if (!rule.scan) return { basis: 'No required range is held for this rule, and none is stated.' };
  if (device.highestClockMHz === undefined)
    return { basis: 'The required range depends on the highest digital frequency, which is not stated.' };
  const topMHz = digitalTopMHz(device.highestClockMHz);
  return rule.scan === 'fcc-digital'
    ? between(30, topMHz, 'as in 47 CFR §15.33')
    : between(30, Math.min(Math.max(topMHz, 1000), 6000), 'by the highest digital frequency, unverified');
}

/** The range that must be scanned. An entered range may widen the rule's own, but never narrow it. */
export function scanRange(rule: Rule, device: Device): ScanRange {
  const own = ruleRange(rule, device);
  if (!device.requiredRange || (rule.scan && !own.band)) return own;
  const entered = between(device.requiredRange.fromMHz, device.requiredRange.toMHz, 'as entered');
  if (!own.band || !entered.band) return entered;
  const fromHz = Math.min(own.band.fromHz, entered.band.fromHz);
  const toHz = Math.max(own.band.toHz, entered.band.toHz);
  return { band: { fromHz, toHz }, basis: `${own.basis}, and as entered` };
}

/** The measuring bandwidths of CISPR 16-1-1, and 1 MHz above 1 GHz (47 CFR §15.35). */
const REFERENCE_BANDWIDTHS = [
  { aboveHz: 1e9, rbwHz: 1e6 },
  { aboveHz: 30e6, rbwHz: 120e3 },
  { aboveHz: 150e3, rbwHz: 9e3 },
];
const LOWEST_BANDWIDTH_HZ = 200;

export const referenceBandwidthHz = (frequencyHz: number): number =>
  REFERENCE_BANDWIDTHS.find(({ aboveHz }) => frequencyHz > aboveHz)?.rbwHz ?? LOWEST_BANDWIDTH_HZ;

/** 100 kHz between 3 dB points is much the same filter as CISPR's 120 kHz between 6 dB points. */
const LEAST_BANDWIDTH_SHARE = 0.8;

/** The highest frequency at which a resolution bandwidth is wide enough. One that is not known is taken to be. */
export function bandwidthServesToHz(rbwHz = Infinity): number {
  const isTooNarrow = (referenceHz: number): boolean => rbwHz < LEAST_BANDWIDTH_SHARE * referenceHz;
  if (isTooNarrow(LOWEST_BANDWIDTH_HZ)) return 0;
  return REFERENCE_BANDWIDTHS.findLast((reference) => isTooNarrow(reference.rbwHz))?.aboveHz ?? Infinity;
}
