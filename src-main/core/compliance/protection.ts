/** Whether a device at a rule's limit, or at its measured level, breaks the receiver. */
import type { MechanismResult, ScenarioResult, Threshold } from '#shared/results/assessment.ts';
import type {
  DeviceProtection,
  ProtectionByRules,
  Reach,
  RuleProtection,
} from '#shared/results/compliance.ts';
import { DEFAULT_RULE } from '#shared/study/assessment.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { hzFromKHz, hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude, dbFromPower } from '#shared/units/levels.ts';
import { assessScenario } from '../assessment/scenario.ts';
import type { AssessedStudy } from '../assessment/sources.ts';
import { bandOfRow, formatHz, holds } from '../limits/bands.ts';
import { limitEdgesHz } from '../limits/limit.ts';
import { permittedField } from '../limits/permitted.ts';
import type { Rule } from '../limits/rule.ts';
import { allRules, findRule } from '../limits/rules.ts';
import { referenceBandwidthHz } from '../limits/scan-range.ts';
import { REFERENCE_DISTANCE_M } from '../limits/table.ts';
import { fieldFromReceived } from '../propagation/field.ts';
import { allowedFieldDbuvPerM, protectionDistanceM, protectionOf } from '../receiver/protection.ts';
import { thresholdOf } from '../receiver/threshold.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import type { Assessed } from './assess.ts';
import { around, highestIn, stepAt } from './scans.ts';

export interface ProtectionInput extends Omit<AssessedStudy, 'emitters'> {
  rule?: string;
  device?: Assessed;
}

/** NaN where the rule provides for no such device. */
export type CurvePoint = Record<
  'frequencyMHz' | 'distanceM' | 'pulsedDistanceM' | 'coChannelDistanceM' | 'marginDb',
  number
>;

export interface ProtectionCurve {
  rule: Rule;
  /** The rule's bands are too narrow to show as lines, so each has one point. */
  byBand: boolean;
  points: CurvePoint[];
}

export interface Protected {
  result: ProtectionByRules;
  receiver: Receiver;
  threshold: Threshold;
  /** The chosen rule first. */
  curves: ProtectionCurve[];
  scenario?: ScenarioResult;
}

/** One of each kind of rule: general, periodic, band-specific, European and weak-field. */
const COMPARED_RULES = ['fcc-15.209', 'fcc-15.231-b', 'fcc-15.249', 'japan-weak-field', 'erc-70-03'];
const CURVE_POINTS = 120;
/** A device this near the channel, as a share of its frequency, could be tuned to make a product on it. */
const NEAR_SHARE = 0.1;
const MOST_EMITTERS = 50;

function ruleProtection(
  receiver: Receiver,
  threshold: Threshold,
  rule: Rule,
  separationM: number,
): RuleProtection {
  const protection = protectionOf(receiver, threshold, rule, separationM);
  const { coChannelDistanceM } = protection;
  const field = permittedField(rule, hzFromMHz(receiver.frequencyMHz));
  const carrier = field.permitted && !rule.unwantedOnly ? field : undefined;
  return {
    ...protection,
    fundamentalPermitted: carrier !== undefined,
    pulsedAboveDb: carrier?.peakDbuvPerM ? carrier.peakDbuvPerM - carrier.fieldDbuvPerM : null,
    coChannelMarginDb: coChannelDistanceM === null ? null : dbFromAmplitude(separationM / coChannelDistanceM),
  };
}

function curveFrequenciesHz(rule: Rule, byBand: boolean, tunedHz: number): number[] {
  const band = { fromHz: Math.min(30e6, tunedHz / 2), toHz: Math.max(6e9, tunedHz * 2) };
  const grid = Array.from({ length: CURVE_POINTS + 1 }, (_, i) =>
    Math.round(band.fromHz * (band.toHz / band.fromHz) ** (i / CURVE_POINTS)),
  );
  const edges = limitEdgesHz({ rule, distanceM: REFERENCE_DISTANCE_M }).flatMap((hz) => [hz - 1, hz, hz + 1]);
  const centres = (rule.carrier?.rows ?? [])
    .map(bandOfRow)
    .map(({ fromHz, toHz }) => Math.round((fromHz + toHz) / 2));
  return (byBand ? centres : [...grid, ...edges]).filter((hz) => holds(band, hz)).sort((a, b) => a - b);
}

/** For a receiver with these figures at its connector and this antenna gain, wherever it is tuned. */
function curveOf(rule: Rule, receiver: Receiver, threshold: Threshold, separationM: number): ProtectionCurve {
  // Some forty forbidden bands would cut the curve into crumbs.
  const unbroken = { ...rule, restrictedBands: false, televisionBandsMHz: [] };
  const byBand = !!rule.carrier && rule.carrier.window === undefined;
  const frequenciesHz = curveFrequenciesHz(unbroken, byBand, hzFromMHz(receiver.frequencyMHz));
  const points = frequenciesHz.map((hz) => {
    const frequencyMHz = mhzFromHz(hz);
    const field = permittedField(unbroken, hz);
    const [steady, pulsed] = field.permitted ? [field.fieldDbuvPerM, field.peakDbuvPerM ?? NaN] : [NaN, NaN];
    const [tones, onChannel] = [threshold.toneDbm, threshold.allowedInterferenceDbm].map((levelDbm) =>
      fieldFromReceived(levelDbm ?? NaN, frequencyMHz, receiver.antennaGainDbi),
    );
    return {
      frequencyMHz,
      distanceM: protectionDistanceM(steady, tones),
      pulsedDistanceM: protectionDistanceM(pulsed, tones),
      coChannelDistanceM: protectionDistanceM(steady, onChannel),
      marginDb: allowedFieldDbuvPerM(tones, separationM) - steady,
    };
  });
  return { rule, byBand, points };
}

type Measured = Pick<Reach, 'frequencyMHz' | 'fieldDbuvPerM'>;

const at3M = (fieldDbuvPerM: number, distanceM: number): number =>
  fieldDbuvPerM + dbFromAmplitude(distanceM / REFERENCE_DISTANCE_M);

const strongestFirst = (a: Measured, b: Measured): number => b.fieldDbuvPerM - a.fieldDbuvPerM;

/** Each emission once, by its highest detector: a receiver is hit while a pulse is on. */
function emissionsOf({ result }: Assessed): Measured[] {
  const all = result.emissions
    .filter(({ kind }) => kind !== 'point')
    .map(({ measurements: [highest], distanceM }) => ({
      frequencyMHz: highest.frequencyMHz,
      fieldDbuvPerM: at3M(highest.fieldDbuvPerM, distanceM),
    }))
    .sort(strongestFirst);
  return [...Map.groupBy(all, ({ frequencyMHz }) => frequencyMHz).values()]
    .map(([strongest]) => strongest)
    .slice(0, MOST_EMITTERS);
}

function highestInChannel(
  { scans }: Assessed,
  { frequencyMHz, bandwidthKHz }: Receiver,
): Measured | undefined {
  const tunedHz = hzFromMHz(frequencyMHz);
  const bandwidthHz = hzFromKHz(bandwidthKHz);
  const levels = scans.flatMap((scan) => {
    if (!scan.bands.some((band) => holds(band, tunedHz))) return [];
    const index = highestIn(scan, around(tunedHz, Math.max(bandwidthHz, stepAt(scan, tunedHz) + 2) / 2));
    if (index < 0) return [];
    // A channel wider than the analyser's bandwidth collects that much more of a broadband emission.
    const widthDb = dbFromPower(Math.max(1, bandwidthHz / (scan.rbwHz ?? referenceBandwidthHz(tunedHz))));
    return {
      frequencyMHz: mhzFromHz(Math.round(scan.frequenciesHz[index])),
      fieldDbuvPerM: at3M(scan.fields[index], scan.distanceM) + widthDb,
    };
  });
  return levels.sort(strongestFirst)[0];
}

/** The level traced in the channel stands in for a mask of unwanted emissions, and must bear out a co-channel pass. */
function withTracedChannel(mechanisms: MechanismResult[], inChannel: Reach | null): MechanismResult[] {
  const measurable = mechanisms.filter(({ mechanism }) => mechanism !== 'unwanted-emissions');
  if (inChannel && inChannel.marginDb >= 0) return measurable;
  const note = inChannel
    ? 'The level traced in the channel would interfere, unless it is noise.'
    : 'No trace covers the channel.';
  return measurable.map((one) =>
    one.mechanism === 'co-channel' && one.verdict === 'pass'
      ? { ...one, verdict: 'not assessed', note }
      : one,
  );
}

function deviceProtection(
  device: Assessed,
  receiver: Receiver,
  threshold: Threshold,
  separationM: number,
): { device: DeviceProtection; scenario: ScenarioResult } {
  const emissions = emissionsOf(device);
  const traced = highestInChannel(device, receiver);
  const emitters = emissions.map((emission): Emitter => ({
    fieldDbuvPerM: emission.fieldDbuvPerM,
    // A peak at the trace's nearest point to the channel cannot be told from one on it.
    frequencyMHz:
      emission.frequencyMHz === traced?.frequencyMHz ? receiver.frequencyMHz : emission.frequencyMHz,
    name: formatHz(hzFromMHz(emission.frequencyMHz)),
    referenceDistanceM: REFERENCE_DISTANCE_M,
    distanceM: separationM,
  }));
  const scenario = assessScenario({ receiver: { ...receiver, channelsMHz: undefined }, emitters });
  const reach = (measured: Measured | undefined, thresholdDbuvPerM: number | null): Reach | null =>
    measured && thresholdDbuvPerM !== null
      ? {
          ...measured,
          distanceM: protectionDistanceM(measured.fieldDbuvPerM, thresholdDbuvPerM),
          marginDb: allowedFieldDbuvPerM(thresholdDbuvPerM, separationM) - measured.fieldDbuvPerM,
        }
      : null;
  const near = emissions.find(
    ({ frequencyMHz }) => Math.abs(frequencyMHz / receiver.frequencyMHz - 1) <= NEAR_SHARE,
  );
  const intermodulation = reach(near, threshold.fieldDbuvPerM);
  const inChannel = reach(traced, threshold.coChannelFieldDbuvPerM);
  const mechanisms = withTracedChannel(scenario.mechanisms, inChannel);
  // The two worst cases need not happen, so they cannot fail the device; but neither may it pass in spite of them.
  const isDoubtful =
    (intermodulation?.marginDb ?? 0) < 0 || mechanisms.some(({ verdict }) => verdict === 'not assessed');
  const isSettled = scenario.verdict === 'fail' || scenario.verdict === 'not assessed';
  const verdict = isSettled ? scenario.verdict : isDoubtful ? 'inconclusive' : 'pass';
  return {
    scenario: { ...scenario, mechanisms },
    device: { verdict, simulated: device.result.simulated, mechanisms, intermodulation, inChannel },
  };
}

export function protectionByRules({
  receiver,
  assessment,
  limitLines,
  rule: id,
  device,
}: ProtectionInput): Protected {
  const rule =
    id === undefined
      ? findRule(assessment?.rule ?? DEFAULT_RULE, limitLines, ['assessment', 'rule'])
      : findRule(id, limitLines);
  const separationM = assessment?.separationM ?? REFERENCE_DISTANCE_M;
  const threshold = thresholdOf(receiver);
  const measured = device && deviceProtection(device, receiver, threshold, separationM);
  const compared = COMPARED_RULES.filter((other) => other !== rule.id)
    .slice(0, COMPARED_RULES.length - 1)
    .map((other) => findRule(other));
  const result = {
    ...ruleProtection(receiver, threshold, rule, separationM),
    rules: allRules(limitLines)
      .filter(
        (each) =>
          each.id === rule.id ||
          !each.carrier ||
          permittedField(each, hzFromMHz(receiver.frequencyMHz)).permitted,
      )
      .map((each) => ruleProtection(receiver, threshold, each, separationM))
      .filter(({ limitDbuvPerM }) => limitDbuvPerM !== null),
    device: measured?.device ?? null,
  };
  result.warnings.push(...provenanceWarnings(receiver));
  if (device?.result.simulated)
    result.warnings.push("The device's levels come in part from a simulated trace, which is no measurement.");
  const curves = [rule, ...compared].map((each) => curveOf(each, receiver, threshold, separationM));
  return { result, receiver, threshold, curves, scenario: measured?.scenario };
}
