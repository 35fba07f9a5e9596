import type { Verdict } from '../content/blocks.ts';
import type { Change } from '../study/changes.ts';
import type { CriterionKind } from '../study/receiver.ts';
import type { Order, Stage } from '../study/stages.ts';

/** One stage at the tuned frequency. */
interface CascadeStage {
  name: string;
  kind: Stage['kind'];
  /** Where the channel lies at this stage's input: the tuned frequency, or an IF. */
  frequencyMHz: number;
  gainDb: number;
  noiseFigureDb: number;
  iip2Dbm: number | null;
  iip3Dbm: number | null;
  iip5Dbm: number | null;
  inputP1dbDbm: number | null;
  /** From the antenna connector to this stage's input. */
  gainBeforeDb: number;
  /** From the antenna connector up to and including this stage. */
  cumulative: { gainDb: number; noiseFigureDb: number; iip3Dbm: number | null };
  /** Its part, from 0 to 1, of the noise that the chain adds. */
  noiseShare: number;
  /** Its part, from 0 to 1, of the flat cascade's 1/IIP3. */
  linearityShare: number;
}

/** The chain at the tuned frequency, as if every signal had the channel's gain. */
export interface Cascade {
  stages: CascadeStage[];
  gainDb: number;
  noiseFigureDb: number;
  iip2Dbm: number | null;
  iip3Dbm: number | null;
  iip5Dbm: number | null;
  /** Indices into `stages`. */
  noiseLimitingStage: number;
  linearityLimitingStage: number | null;
}

export interface AgcState {
  attenuationDb: number;
  /** Of the whole receiver, with that attenuation. */
  noiseFigureDb: number;
}

/** The level of two equal tones at which their third-order product uses up the allowed interference. */
export interface Threshold {
  gainDb: number;
  noiseFigureDb: number;
  /** The flat cascade at the tuned frequency. */
  iip3Dbm: number | null;
  /** The intercept that the two tones meet, after the filters and any AGC: toneDbm = (2·this + allowed) / 3. */
  effectiveIip3Dbm: number | null;
  noiseFloorDbm: number;
  wantedDbm: number;
  criterion: CriterionKind;
  /** In the channel, at the antenna connector. Null when noise alone breaks the criterion. */
  allowedInterferenceDbm: number | null;
  /** The nearer tone, then the farther. */
  tonesMHz: [number, number];
  /** Of each tone, at the antenna connector. Null without an IIP3 or without allowed interference. */
  toneDbm: number | null;
  antennaFactorDbPerM: number;
  fieldDbuvPerM: number | null;
  /** The field of one emission on the channel that does the same harm. */
  coChannelFieldDbuvPerM: number | null;
  /** Each stage's part, from 0 to 1, of the product's voltage at the threshold. */
  stageShares: number[];
  /** At the threshold. Null for a receiver without AGC. */
  agc: AgcState | null;
  warnings: string[];
}

/** The threshold set against an emission limit, in free space. */
export interface Protection {
  rule: string;
  ruleName: string;
  /** The limit for the tones, at 3 m. Null where the rule sets none. */
  limitDbuvPerM: number | null;
  /** The same at the tuned frequency, for `coChannelDistanceM`. */
  channelLimitDbuvPerM: number | null;
  separationM: number;
  /** Where two devices just at the limit reach the threshold. */
  distanceM: number | null;
  /** Where one device just at the limit, on the channel, breaks the criterion. */
  coChannelDistanceM: number | null;
  /** λ/2π. */
  nearFieldM: number;
  /** At 3 m, for devices kept at `separationM`. */
  allowedFieldDbuvPerM: number | null;
  /** Allowed field − limit. */
  marginDb: number | null;
  /** The same for pulsed devices while they are on, where the rule allows them more. Below 0 it makes a pass inconclusive. */
  peakMarginDb: number | null;
  /** Whether the limit prevents two-tone intermodulation at `separationM`. It says nothing of other mechanisms. */
  verdict: Verdict;
  /** Kim and Kim's Eq. 11, with the receiver's gain at both ends. It is no physical conversion and decides nothing. */
  asPublishedDbuvPerM: number | null;
  warnings: string[];
}

export interface ReceiverResult {
  cascade: Cascade;
  threshold: Threshold;
  protection: Protection;
}

export interface EmitterResult {
  name: string;
  frequencyMHz: number;
  /** At the antenna connector. */
  receivedDbm: number;
  /** At the victim's antenna. */
  fieldDbuvPerM: number;
  /** Between isotropic antennas, for an emitter with a distance. */
  pathLossDb: number | null;
}

export interface Product {
  /** The multiple of each emitter, signed so that the frequency is positive. */
  terms: Record<string, number>;
  order: Order;
  frequencyMHz: number;
  /** The width of its spectrum: 0 for tones. */
  spanKHz: number;
  /** The part in the channel, referred to the antenna connector. */
  levelDbm: number;
  /** What the emitters' varying envelopes add: 0 for tones and constant envelopes. */
  envelopeDb: number;
  /** The part in the channel against the whole product: 0 for tones, else negative. */
  inChannelDb: number;
  /** The stage that adds most to it, and that stage's part of its voltage. */
  stage: string;
  stageIndex: number;
  stageShare: number;
}

export interface ProductTotal {
  count: number;
  totalDbm: number | null;
}

export interface Intermodulation extends ProductTotal {
  /** Allowed interference − total. */
  marginDb: number | null;
  /** The orders that were computed: those for which some stage has an intercept. */
  orders: (ProductTotal & { order: Order })[];
  strongest: Product[];
}

export const MECHANISMS = {
  intermodulation: 'Intermodulation',
  'co-channel': 'Co-channel',
  'unwanted-emissions': 'Unwanted emissions',
  'adjacent-channel': 'Adjacent channel',
  blocking: 'Blocking',
  'spurious-response': 'Spurious responses',
} as const;
export type Mechanism = keyof typeof MECHANISMS;

export interface MechanismResult {
  mechanism: Mechanism;
  /** With inputs missing it is "not assessed", unless what is known fails already. */
  verdict: Exclude<Verdict, 'inconclusive'>;
  /** The equivalent level in the channel; for blocking, the total off the channel. */
  levelDbm: number | null;
  /** What that level may reach. */
  allowedDbm: number | null;
  marginDb: number | null;
  /** The emitters behind the largest contribution. */
  emitters: string[];
  /** What is missing, or why there is no level. */
  note: string;
}

export interface ChannelResult extends ProductTotal {
  frequencyMHz: number;
  /** For intermodulation alone. */
  marginDb: number | null;
  /** Over all mechanisms. */
  worstMarginDb: number | null;
  governing: Mechanism | null;
  verdict: Verdict;
  noiseFigureDb: number;
  /** A stage is too near compression for the small-signal formulas. */
  compressed: boolean;
}

export interface ScenarioResult {
  /** "Pass" needs every mechanism assessed, and no effect outside the total that could break the criterion. */
  verdict: Verdict;
  /** The mechanism with the least margin, and that margin. */
  governing: Mechanism | null;
  worstMarginDb: number | null;
  wantedDbm: number;
  allowedInterferenceDbm: number | null;
  agc: AgcState | null;
  emitters: EmitterResult[];
  intermodulation: Intermodulation;
  mechanisms: MechanismResult[];
  /** In the order of the receiver's `channelsMHz`. */
  channels: ChannelResult[];
  warnings: string[];
}

/** Everything that follows from a receiver and its emitters. Without emitters the verdict is "not assessed". */
export type Assessment = ReceiverResult & ScenarioResult;

export interface Scan {
  channels: ChannelResult[];
  /** Best first. */
  cleanest: ChannelResult[];
  warnings: string[];
}

export interface Suggestion {
  kind: 'attenuator' | 'filter' | 'intercept' | 'distance' | 'power' | 'frequency';
  /** What to do, as an instruction. */
  action: string;
  cost: string;
  /** The size of the change in dB, by which suggestions are ordered. Null for a change of frequency. */
  sizeDb: number | null;
  /** From running the assessment again on the changed study. A null margin means that nothing is left in the channel. */
  worstMarginDb: number | null;
  governing: Mechanism | null;
  verdict: Verdict;
  /** A first step: it helps but does not reach the target. Offered only where no ordinary single change does. */
  partial: boolean;
  changes: Change[];
}

export interface Advice {
  /** The margin that each suggestion restores. */
  targetMarginDb: number;
  /** Before any change. */
  worstMarginDb: number | null;
  governing: Mechanism | null;
  /** False when the study meets the target as it is. */
  needed: boolean;
  suggestions: Suggestion[];
  /** What was tried and does not work alone. */
  rejected: string[];
  /** Where the receiver's figures, on which every size rests, are not measured ones. */
  warnings: string[];
}
