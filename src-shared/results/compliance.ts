import type { Verdict } from '../content/blocks.ts';
import type { Detector } from '../study/detectors.ts';
import type { DecisionRule, Distribution, Polarisation } from '../study/emissions.ts';
import type { MechanismResult, Protection } from './assessment.ts';
import type { RuleSummary } from './limits.ts';

export type Judgement = Exclude<Verdict, 'not assessed'>;

export interface RangeMHz {
  fromMHz: number;
  toMHz: number;
}

/** The terms that turn an instrument's reading into a field strength. */
export interface CorrectionTerms {
  readingDbuv: number;
  antennaFactorDbPerM: number;
  cableLossDb: number;
  preamplifierGainDb: number;
}

export interface Measurement {
  /** A trace's name, or "Reading 3". */
  source: string;
  frequencyMHz: number;
  detector: Detector;
  fieldDbuvPerM: number;
  /** Null for a level that was given as a field strength or as radiated power. */
  terms: CorrectionTerms | null;
}

/** One emission against the limit of one detector. */
export interface Check {
  detector: Detector;
  limitDbuvPerM: number;
  /** The detector of the reading that was compared; null where no reading bears on this limit. */
  readWith: Detector | null;
  /** A higher detector gives an upper bound, which can only pass; a lower one a lower bound, which can only fail. */
  evidence: 'measured' | 'pulse-averaged' | 'upper-bound' | 'lower-bound' | 'none';
  levelDbuvPerM: number | null;
  /** Limit − level, before any guard band. */
  marginDb: number | null;
  verdict: Judgement;
  /** Under the non-binary decision rule, for a result within the guard band. */
  conditional: 'pass' | 'fail' | null;
}

export interface Emission {
  frequencyMHz: number;
  /** A `point` is the worst of a stretch of a trace without being a peak: noise, or a skirt at a band edge. */
  kind: 'reading' | 'peak' | 'point';
  /** 1 for the fundamental, n for its nth harmonic. */
  harmonic: number | null;
  polarisation: Polarisation | null;
  distanceM: number;
  /** The highest with each detector. */
  measurements: Measurement[];
  /** The clause that sets its limit, or why there is none. */
  basis: string;
  limitStatedAtM: number | null;
  /** What the rule takes off a reading at this frequency. */
  ruleCorrectionDb: number;
  guardBandDb: number;
  checks: Check[];
  verdict: Verdict;
  marginDb: number | null;
}

export interface TraceSummary extends RangeMHz {
  name: string;
  points: number;
  detector: Detector | null;
  polarisation: Polarisation | null;
  distanceM: number;
  rbwKHz: number | null;
  /** The names of the corrections that were applied. */
  corrections: string[];
  /** The file held a field strength, so nothing was added to it. */
  alreadyField: boolean;
  simulated: boolean;
  /** Why it does not count; null when it does. */
  leftOut: string | null;
}

export interface Coverage {
  /** Null while the study does not say enough to tell. */
  required: RangeMHz | null;
  basis: string;
  /** `polarisation` is the one that is missing, where the other was scanned. */
  unscanned: (RangeMHz & { polarisation: Polarisation | null })[];
  complete: boolean;
}

export interface UncertaintyBudget {
  /** Null for an open end. */
  fromMHz: number | null;
  toMHz: number | null;
  contributions: {
    name: string;
    valueDb: number;
    distribution: Distribution;
    divisor: number;
    standardDb: number;
  }[];
  combinedDb: number;
  /** With a coverage factor of 2. */
  expandedDb: number;
}

export interface Compliance {
  rule: RuleSummary;
  /** On the readings given. It says nothing of ranges that were not scanned: see `coverage`. */
  verdict: Judgement;
  worstMarginDb: number | null;
  /** Failures that no margin describes, such as a fundamental in a restricted band. */
  violations: string[];
  /** What to measure or enter to reach a verdict. */
  nextSteps: string[];
  /** Worst first: the readings, the fundamental, and the worst points and peaks of the traces. */
  emissions: Emission[];
  /** More points of the traces fail or are unsettled than `emissions` lists. */
  moreUnlisted: boolean;
  traces: TraceSummary[];
  coverage: Coverage;
  /** Conditions of the rule that field strengths cannot show. */
  notAssessed: string[];
  decisionRule: DecisionRule;
  uncertainty: UncertaintyBudget[];
  /** 20 log(duty cycle); null where no pulse averaging applies. */
  averagingDb: number | null;
  /** A simulated trace went into the verdict. */
  simulated: boolean;
  warnings: string[];
}

/** A measured emission against one of the receiver's thresholds, in free space. */
export interface Reach {
  frequencyMHz: number;
  /** At 3 m. */
  fieldDbuvPerM: number;
  /** Closer than this, the receiver fails. */
  distanceM: number;
  /** In field strength, at the required separation. */
  marginDb: number;
}

/** What the measured device does to the receiver. */
export interface DeviceProtection {
  verdict: Verdict;
  /** A simulated trace went into the verdict. */
  simulated: boolean;
  /** Its emissions as they were measured, at the required separation. */
  mechanisms: MechanismResult[];
  /** Two devices as strong as its strongest emission near the channel, on the threshold's two frequencies. */
  intermodulation: Reach | null;
  /** The highest level that a trace shows in the channel, scaled up to the channel's width. Without a peak there, it may be the site's own noise. */
  inChannel: Reach | null;
}

export interface RuleProtection extends Protection {
  /** False where the rule lets no device transmit on the channel, so that its limit is that of unwanted emissions. */
  fundamentalPermitted: boolean;
  coChannelMarginDb: number | null;
  /** How far a pulsed fundamental may exceed the limit while it is on; null where it may not. */
  pulsedAboveDb: number | null;
}

export interface ProtectionByRules extends RuleProtection {
  /** This rule and the others that set a limit at the receiver's frequency, without those for other bands. */
  rules: RuleProtection[];
  /** Null without measurements. */
  device: DeviceProtection | null;
}
