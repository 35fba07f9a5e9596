/** What the engineer is told besides the margins. */
import type { Check, Emission } from '#shared/results/compliance.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { formatHz, listOf } from '../limits/bands.ts';
import { harmonicOrder, type LimitContext } from '../limits/limit.ts';
import type { Rule } from '../limits/rule.ts';
import { referenceBandwidthHz } from '../limits/scan-range.ts';
import type { Candidate } from './search.ts';
import { isSpot, type Observation, type Sources } from './sources.ts';

const placesOf = (emissions: readonly Emission[]): string =>
  listOf(
    emissions.map(({ frequencyMHz, polarisation }) =>
      formatQuantity(frequencyMHz, 'MHz').concat(polarisation ? ` (${polarisation})` : ''),
    ),
  );

function adviceFor({ detector, readWith, conditional }: Check, averagingHint: string): string {
  if (conditional)
    return `The ${detector} level at # is within the guard band: a conditional ${conditional}. Reduce the emission, or measure with less uncertainty.`;
  if (!readWith)
    return `Measure with the ${detector} detector at #: a lower detector cannot prove the ${detector} limit.`;
  const hint = detector === 'average' && readWith === 'peak' ? averagingHint : '';
  return `Measure with the ${detector} detector at #: a ${readWith} reading that does not meet the ${detector} limit proves nothing.${hint}`;
}

export function nextSteps(emissions: readonly Emission[], rule: Rule, hasDutyCycle: boolean): string[] {
  const hint = hasDutyCycle
    ? ' If it pulses with the carrier, enter its peak as a reading, and the duty cycle is applied.'
    : ' For a pulsed emission, the duty cycle may be entered instead.';
  const unsettled = emissions.filter(({ verdict }) => verdict === 'inconclusive');
  const open = unsettled.flatMap((emission) =>
    emission.checks
      .filter(({ verdict }) => verdict === 'inconclusive')
      .map((check) => ({ emission, advice: adviceFor(check, rule.pulseAveraging ? hint : '') })),
  );
  const steps = [...Map.groupBy(open, ({ advice }) => advice)].map(([advice, group]) =>
    advice.replace('#', placesOf(group.map(({ emission }) => emission))),
  );
  const isBroad = unsettled.some(
    ({ kind, checks }) =>
      kind === 'point' &&
      checks.some(({ conditional, verdict }) => verdict === 'inconclusive' && !conditional),
  );
  return isBroad
    ? [
        ...steps,
        'Some of this is noise or a broadband emission. Add a trace taken with that detector, or give a reading the span within which it was the highest.',
      ]
    : steps;
}

/** §15.209(c), §15.215(b): the unwanted emissions that read higher than the fundamental with the same detector and distance. */
export function strongerThanFundamental(
  candidates: readonly Candidate[],
  context: LimitContext,
): Candidate[] {
  if (!context.rule.weakerThanFundamental) return [];
  const keyOf = ({ source }: Observation): string => `${source.detector} ${source.distanceM}`;
  const { wanted = [], unwanted = [] } = Object.groupBy(
    candidates.filter(({ kind }) => kind !== 'point'),
    ({ anchor }) => (harmonicOrder(context, anchor.frequencyHz) === 1 ? 'wanted' : 'unwanted'),
  );
  const carriers = new Map<string, number>();
  for (const { anchor } of wanted)
    carriers.set(keyOf(anchor), Math.max(anchor.fieldDbuvPerM, carriers.get(keyOf(anchor)) ?? -Infinity));
  return unwanted
    .filter(({ kind, evidence }) => kind === 'reading' || !evidence.some(isSpot))
    .filter(({ anchor }) => anchor.fieldDbuvPerM > (carriers.get(keyOf(anchor)) ?? Infinity));
}

export const frequenciesOf = (candidates: readonly Candidate[]): string =>
  listOf(candidates.map(({ anchor }) => formatHz(anchor.frequencyHz)));

/** 100 kHz between 3 dB points is much the same filter as CISPR's 120 kHz between 6 dB points. */
const LEAST_BANDWIDTH_SHARE = 0.8;

export function bandwidthWarnings({ scans, spots }: Sources): string[] {
  const narrow = [
    ...scans.map((scan) => ({ source: scan, frequencyHz: scan.frequenciesHz[scan.fields.length - 1] })),
    ...spots,
  ].filter(
    // A sweep that ends on the edge of a bandwidth's range belongs to the range below.
    ({ source, frequencyHz }) =>
      (source.rbwHz ?? Infinity) < LEAST_BANDWIDTH_SHARE * referenceBandwidthHz(frequencyHz - 1),
  );
  if (!narrow.length) return [];
  return [
    `The RBW of ${listOf(narrow.map(({ source }) => source.name))} is narrower than the reference bandwidth (1 MHz above 1 GHz, 120 kHz from 30 MHz, 9 kHz from 150 kHz, and an unverified 200 Hz below). Broadband and pulsed emissions read low.`,
  ];
}

function passesByAveraging({ verdict, checks, measurements, guardBandDb }: Emission): boolean {
  const averaged = checks.find(({ evidence }) => evidence === 'pulse-averaged');
  const peak = measurements.find(({ detector }) => detector === 'peak');
  return (
    verdict === 'pass' && !!averaged && !!peak && peak.fieldDbuvPerM + guardBandDb > averaged.limitDbuvPerM
  );
}

/** Only what the carrier's modulation switches on and off may be averaged with its duty cycle. */
export function averagingWarnings(emissions: readonly Emission[], { fundamentalHz }: LimitContext): string[] {
  const doubtful = emissions.filter((one) => !one.harmonic && passesByAveraging(one));
  if (fundamentalHz === undefined || !doubtful.length) return [];
  return [
    `At ${placesOf(doubtful)}, the pass rests on pulse averaging, but the emission is no harmonic. Check that it pulses with the carrier, or measure its average.`,
  ];
}
