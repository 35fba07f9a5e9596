import type { OnProgress } from '#shared/api/method.ts';
import type { Compliance, Emission } from '#shared/results/compliance.ts';
import { DETECTORS_RISING } from '#shared/study/detectors.ts';
import { FREQUENCY_RANGE_MHZ } from '#shared/study/fields.ts';
import { hzFromKHz, hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { InputError } from '#shared/errors.ts';
import { holds } from '../limits/bands.ts';
import { fundamentalBand, fundamentalRefusal } from '../limits/fundamental.ts';
import { carrierLines, harmonicOrder, isLimit, limitAt, type LimitContext } from '../limits/limit.ts';
import { limitProfile, type Piece } from '../limits/profile.ts';
import type { Rule } from '../limits/rule.ts';
import { findRule, summariseRule } from '../limits/rules.ts';
import { scanRange } from '../limits/scan-range.ts';
import { coverageOf } from './coverage.ts';
import { highestByDetector, levelsOf, movedTo } from './evidence.ts';
import { fundamentalFindings, nextSteps, warningsOn } from './findings.ts';
import { judge, worstMargin, worstVerdict, type Method } from './judge.ts';
import { listFindings, type Finding } from './listing.ts';
import { highestIn } from './scans.ts';
import { readingCandidates, traceCandidates, type Candidate } from './search.ts';
import { isSpot, sourcesOf, type ComplianceInput, type Scan, type Sources } from './sources.ts';
import { guardBandCurve, guardBands, uncertaintyBudgets } from './uncertainty.ts';

export interface Assessed {
  result: Compliance;
  rule: Rule;
  /** For drawing: the traces that were judged, and the limit at any distance. */
  scans: Scan[];
  profileAt(distanceM: number): Piece[];
}

const EVERY_FREQUENCY = { fromHz: 1, toHz: hzFromMHz(FREQUENCY_RANGE_MHZ[1]) };

function contextOf({ emissions, limitLines }: ComplianceInput): LimitContext {
  const rule = findRule(emissions.rule, limitLines, ['emissions', 'rule']);
  const { distanceM, fundamentalMHz, bandwidthKHz } = emissions;
  if (fundamentalMHz === undefined && summariseRule(rule).needsFundamental)
    throw new InputError([
      { path: ['emissions', 'fundamentalMHz'], message: `is needed for ${rule.id}`, missing: true },
    ]);
  return {
    rule,
    distanceM,
    fundamentalHz: fundamentalMHz && hzFromMHz(fundamentalMHz),
    bandwidthHz: bandwidthKHz && hzFromKHz(bandwidthKHz),
  };
}

/** The device's limits at any distance, with its measured fundamental brought to that distance. */
function contextsOf(base: LimitContext, { spots, scans }: Sources): (distanceM: number) => LimitContext {
  const { rule, fundamentalHz } = base;
  if (fundamentalHz === undefined || !rule.carrier?.relative) return (distanceM) => ({ ...base, distanceM });
  const band = fundamentalBand(rule, fundamentalHz);
  const carriers = [
    ...spots.filter((spot) => holds(band, spot.frequencyHz)),
    ...scans.flatMap((scan) => [highestIn(scan, band)].filter((i) => i >= 0).map(scan.observe)),
  ];
  return (distanceM) => ({
    ...base,
    distanceM,
    carrierDbuvPerM: levelsOf(carriers.map((one) => movedTo(distanceM, rule, one))),
  });
}

function remembered<Value>(compute: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    const value = known.get(key) ?? compute(key);
    known.set(key, value);
    return value;
  };
}

function judgeCandidate(
  candidate: Candidate,
  context: LimitContext,
  methodAt: (frequencyHz: number) => Method,
): Finding {
  const { frequencyHz, source } = candidate.anchor;
  const limit = limitAt(context, frequencyHz);
  const place = {
    frequencyMHz: mhzFromHz(frequencyHz),
    kind: candidate.kind,
    harmonic: harmonicOrder(context, frequencyHz) ?? null,
    polarisation: source.polarisation ?? null,
    distanceM: source.distanceM,
  };
  if (!isLimit(limit)) {
    const verdict = limit.why === 'forbidden' ? 'fail' : 'not assessed';
    const none = { limitStatedAtM: null, ruleCorrectionDb: 0, guardBandDb: 0, checks: [], marginDb: null };
    return { ...candidate, emission: { ...place, basis: limit.reason, ...none, verdict } };
  }
  const method = methodAt(frequencyHz);
  // A trace also shows clocks and noise, which do not pulse with the carrier. A typed peak is the user's word that it does.
  const isPulsed =
    place.harmonic !== null ||
    candidate.evidence.some((one) => isSpot(one) && one.source.detector === 'peak');
  const { set, checks } = judge(
    levelsOf(candidate.evidence),
    limit,
    isPulsed ? method : { ...method, averagingDb: null },
  );
  const emission = {
    ...place,
    basis: set.basis,
    limitStatedAtM: set.statedAtM,
    ruleCorrectionDb: limit.correctionDb,
    guardBandDb: method.guardBandDb,
    checks,
    verdict: worstVerdict(checks),
    marginDb: worstMargin(checks),
  };
  return { ...candidate, emission };
}

function withMeasurements({ emission, evidence }: Finding): Emission {
  const measurements = highestByDetector(evidence)
    .map(({ source, frequencyHz, fieldDbuvPerM, terms }) => ({
      source: source.name,
      frequencyMHz: mhzFromHz(frequencyHz),
      detector: source.detector,
      fieldDbuvPerM,
      terms: terms(),
    }))
    .sort((a, b) => DETECTORS_RISING.indexOf(b.detector) - DETECTORS_RISING.indexOf(a.detector));
  return { ...emission, measurements };
}

/** Why there can be no verdict when nothing was judged. */
function emptyObstacle(judged: readonly Finding['emission'][], { obstacles, scans }: Sources): string[] {
  if (obstacles.length || judged.some(({ verdict }) => verdict !== 'not assessed')) return [];
  return [
    judged.length || scans.length
      ? 'Nothing that was measured lies where the rule sets a limit.'
      : 'Add a trace or a reading.',
  ];
}

/** Judges every reading and every point of every trace against the study's rule. */
export function assessCompliance(input: ComplianceInput, progress?: OnProgress): Assessed {
  const { emissions } = input;
  const { dutyCycle, decisionRule = 'simple' } = emissions;
  const base = contextOf(input);
  const { rule, fundamentalHz } = base;
  const lines = carrierLines(base);
  const sources = sourcesOf(input, lines);
  const contextAt = remembered(contextsOf(base, sources));
  const profileAt = remembered((distanceM) => limitProfile(contextAt(distanceM), EVERY_FREQUENCY));
  const search = {
    profileAt,
    spots: sources.spots.toSorted((a, b) => a.frequencyHz - b.frequencyHz),
    scans: sources.scans,
    boundaries: [...guardBands(emissions), ...lines],
  };
  const candidates = [
    readingCandidates(search),
    ...sources.scans.map((scan, i) => {
      progress?.({ fraction: i / sources.scans.length, message: `Judging ${scan.name}` });
      return traceCandidates(scan, search);
    }),
  ].flat();

  const averagingDb = dutyCycle !== undefined && rule.pulseAveraging ? dbFromAmplitude(dutyCycle) : null;
  const guardBandAt = guardBandCurve(emissions);
  const methodAt = (hz: number): Method => ({ decisionRule, averagingDb, guardBandDb: guardBandAt(hz) });
  const findings = candidates.map((one) =>
    judgeCandidate(one, contextAt(one.anchor.source.distanceM), methodAt),
  );
  const judged = findings.map(({ emission }) => emission);
  const worstMarginDb = worstMargin(judged);
  const { listed, moreUnlisted } = listFindings(findings, worstMarginDb);
  const found = listed.map(withMeasurements);

  const refusal = fundamentalHz === undefined ? undefined : fundamentalRefusal(rule, fundamentalHz);
  const stronger = fundamentalFindings(candidates, base);
  const violations = refusal ? [refusal, ...stronger.violations] : stronger.violations;
  const obstacles = [...sources.obstacles, ...stronger.obstacles, ...emptyObstacle(judged, sources)];
  const unlimited = profileAt(base.distanceM).filter(({ start }) => !isLimit(start));
  const result: Compliance = {
    rule: summariseRule(rule),
    verdict: violations.length
      ? 'fail'
      : worstVerdict(obstacles.length ? [...judged, { verdict: 'inconclusive' }] : judged),
    worstMarginDb: refusal ? null : worstMarginDb,
    violations,
    nextSteps: refusal ? [] : [...obstacles, ...nextSteps(found, rule, averagingDb !== null)],
    emissions: found,
    moreUnlisted,
    traces: sources.traces,
    coverage: coverageOf(scanRange(rule, emissions), sources.scans, unlimited),
    notAssessed: rule.conditions,
    decisionRule,
    uncertainty: uncertaintyBudgets(emissions.uncertainty),
    averagingDb,
    simulated: sources.traces.some(({ simulated, leftOut }) => simulated && !leftOut),
    warnings: warningsOn(found, { context: base, emissions, sources }),
  };
  return { result, rule, scans: sources.scans, profileAt };
}
