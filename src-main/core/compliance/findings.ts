/** What the engineer is told besides the margins. */
import type { Check, Emission } from '#shared/results/compliance.ts';
import {
  detectorEntries,
  DETECTORS_RISING,
  type Detector,
  type DetectorLevels,
} from '#shared/study/detectors.ts';
import type { Emissions } from '#shared/study/emissions.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { formatHz, listOf } from '../limits/bands.ts';
import { extrapolationWarnings } from '../limits/extrapolation.ts';
import { harmonicOrder, type LimitContext } from '../limits/limit.ts';
import type { Rule } from '../limits/rule.ts';
import { verificationWarnings } from '../limits/rules.ts';
import { bandwidthServesToHz } from '../limits/scan-range.ts';
import { REFERENCE_DISTANCE_M } from '../limits/table.ts';
import { extentOf } from './corrections.ts';
import { levelsOf, movedTo } from './evidence.ts';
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
    return `Measure with the ${detector} detector at #: the ${detector} limit applies there, and a lower detector cannot prove that it is met.`;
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

/** The most that the fundamental can read with a detector: Infinity unless that or a higher one was used on it. */
function ceilingFor(detector: Detector, carrier: DetectorLevels): number {
  const entries = detectorEntries(carrier);
  const rank = DETECTORS_RISING.indexOf(detector);
  const bounding = entries.findIndex(([other]) => DETECTORS_RISING.indexOf(other) >= rank);
  return bounding < 0 ? Infinity : Math.max(...entries.slice(0, bounding + 1).map(([, level]) => level));
}

/** §15.209(c), §15.215(b): the unwanted emissions that are shown to be stronger than the fundamental, at one distance. */
function strongerThanFundamental(candidates: readonly Candidate[], context: LimitContext): Candidate[] {
  if (!context.rule.weakerThanFundamental) return [];
  const atReference = ({ anchor }: Candidate): Observation =>
    movedTo(REFERENCE_DISTANCE_M, context.rule, anchor);
  const { wanted = [], unwanted = [] } = Object.groupBy(
    candidates.filter(({ kind }) => kind !== 'point'),
    ({ anchor }) => (harmonicOrder(context, anchor.frequencyHz) === 1 ? 'wanted' : 'unwanted'),
  );
  const carrier = levelsOf(wanted.map(atReference));
  return unwanted
    .filter(({ kind, evidence }) => kind === 'reading' || !evidence.some(isSpot))
    .filter((one) => atReference(one).fieldDbuvPerM > ceilingFor(one.anchor.source.detector, carrier));
}

/** A reading that is stronger than the fundamental is a violation. A peak in a trace may be an ambient signal. */
export function fundamentalFindings(
  candidates: readonly Candidate[],
  context: LimitContext,
): Record<'violations' | 'obstacles', string[]> {
  const stronger = strongerThanFundamental(candidates, context);
  const say = (kind: Candidate['kind'], sentence: (places: string) => string): string[] => {
    const places = stronger
      .filter((one) => one.kind === kind)
      .map(({ anchor }) => formatHz(anchor.frequencyHz));
    return places.length ? [sentence(listOf(places))] : [];
  };
  return {
    violations: say(
      'reading',
      (places) => `No unwanted emission may be stronger than the fundamental, as was measured at ${places}.`,
    ),
    obstacles: say(
      'peak',
      (places) =>
        `The traces show peaks stronger than the fundamental, which the rule forbids, at ${places}. Measure them and the fundamental as readings, or scan without the ambient signals.`,
    ),
  };
}

function deviceWarnings({ rule, fundamentalHz }: LimitContext, { dutyCycle }: Emissions): string[] {
  const warnings = verificationWarnings(rule);
  if (fundamentalHz !== undefined && rule.fundamentalCaution) warnings.push(rule.fundamentalCaution);
  if (fundamentalHz === undefined && rule.restrictedBands)
    warnings.push('No fundamental is entered, so it is not checked against the restricted bands.');
  if (fundamentalHz === undefined && rule.carrier)
    warnings.push(
      "Until the fundamental is entered, whatever lies in the rule's own bands is judged as one.",
    );
  if (fundamentalHz !== undefined && rule.unwantedOnly && !rule.excludes)
    warnings.push(
      `${rule.name} provides for no transmitter, so the fundamental is judged like any other emission.`,
    );
  if (dutyCycle !== undefined && !rule.pulseAveraging)
    warnings.push(`${rule.name} provides no pulse averaging, so the duty cycle is not used.`);
  return warnings;
}

function bandwidthWarnings({ scans, spots }: Sources): string[] {
  const narrow = [
    ...scans.map((scan) => ({ source: scan, frequencyHz: extentOf(scan).toHz })),
    ...spots,
  ].filter(({ source, frequencyHz }) => frequencyHz > bandwidthServesToHz(source.rbwHz));
  if (!narrow.length) return [];
  return [
    `The RBW of ${listOf(narrow.map(({ source }) => source.name))} is narrower than the reference bandwidth (1 MHz above 1 GHz, 120 kHz from 30 MHz, 9 kHz from 150 kHz, and an unverified 200 Hz below). Broadband and pulsed emissions read low, so a trace does not count as a scan there.`,
  ];
}

function unjudgedWarnings(emissions: readonly Emission[]): string[] {
  const unjudged = emissions.filter(({ kind, verdict }) => kind === 'reading' && verdict === 'not assessed');
  return unjudged.length
    ? [`The rule does not cover what was read at ${placesOf(unjudged)}, so that is not judged.`]
    : [];
}

function passesByAveraging({ verdict, checks, measurements, guardBandDb }: Emission): boolean {
  const averaged = checks.find(({ evidence }) => evidence === 'pulse-averaged');
  const peak = measurements.find(({ detector }) => detector === 'peak');
  return (
    verdict === 'pass' && !!averaged && !!peak && peak.fieldDbuvPerM + guardBandDb > averaged.limitDbuvPerM
  );
}

/** Only what the carrier's modulation switches on and off may be averaged with its duty cycle. */
function averagingWarnings(emissions: readonly Emission[], { fundamentalHz }: LimitContext): string[] {
  const doubtful = emissions.filter((one) => !one.harmonic && passesByAveraging(one));
  if (fundamentalHz === undefined || !doubtful.length) return [];
  return [
    `At ${placesOf(doubtful)}, the pass rests on pulse averaging, but the emission is no harmonic. Check that it pulses with the carrier, or measure its average.`,
  ];
}

export const warningsOn = (
  listed: readonly Emission[],
  { context, emissions, sources }: { context: LimitContext; emissions: Emissions; sources: Sources },
): string[] => [
  ...deviceWarnings(context, emissions),
  ...sources.warnings,
  ...bandwidthWarnings(sources),
  ...unjudgedWarnings(listed),
  ...extrapolationWarnings(context.rule, listed),
  ...averagingWarnings(listed, context),
];
