import type { Block, Section } from '#shared/content/blocks.ts';
import type { Colour, Figure, Mark, Series } from '#shared/content/figure.ts';
import type { Cell, Table } from '#shared/content/table.ts';
import { MECHANISMS } from '#shared/results/assessment.ts';
import type {
  DeviceProtection,
  ProtectionByRules,
  Reach,
  RuleProtection,
} from '#shared/results/compliance.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { countOf, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import type { CurvePoint, Protected, ProtectionCurve } from '../../core/compliance/protection.ts';
import { figureBlocks, sentences, tableBlocks, underHeading } from '../blocks.ts';
import { mechanismTable } from '../scenario/tables.ts';
import { protectionVerdict } from '../threshold/protection.ts';
import { SIMULATED_VERDICT, simulatedMarks, withMarks } from '../marks.ts';

const CURVE_COLOURS: Colour[] = ['blue', 'orange', 'purple', 'grey', 'teal'];

/** "FCC §15.209" of "FCC §15.209, general limits", with its mark if it is unverified. */
function shortName({ rule }: ProtectionCurve): string {
  const isBuiltIn = rule.verification === 'primary' || rule.verification === 'secondary';
  return isBuiltIn && !rule.unwantedOnly ? rule.name.split(',')[0] : rule.name;
}

const FREQUENCY_AXIS = { label: 'Frequency', unit: 'MHz', log: true };

function seriesOf(
  { byBand, points }: ProtectionCurve,
  key: keyof CurvePoint,
  style: Pick<Series, 'label' | 'colour' | 'faint'>,
): Series[] {
  const y = points.map((point) => point[key]);
  const x = points.map((point) => point.frequencyMHz);
  return y.some(Number.isFinite) ? [{ ...style, kind: byBand ? 'points' : 'line', x, y }] : [];
}

const channelMark = ({ frequencyMHz }: Receiver): Mark => ({
  kind: 'vertical',
  x: frequencyMHz,
  label: 'Channel',
  colour: 'green',
});

function distanceFigure({ curves: [chosen], result, receiver }: Protected): Figure {
  const { separationM } = result;
  const series = [
    ...seriesOf(chosen, 'distanceM', { label: 'Two steady devices', colour: 'blue' }),
    ...seriesOf(chosen, 'pulsedDistanceM', { label: 'Two pulsed devices', colour: 'blue', faint: true }),
    ...seriesOf(chosen, 'coChannelDistanceM', { label: 'One device on the channel', colour: 'orange' }),
  ];
  const distancesM = [separationM, ...series.flatMap(({ y }) => Array.from(y).filter(Number.isFinite))];
  const decades = distancesM.map(Math.log10);
  return {
    title: `Protection distance under ${shortName(chosen)}`,
    caption:
      'How far devices at the limit must be kept from a receiver like this one, tuned to each frequency. The lines run on through bands that are closed to a fundamental.',
    x: FREQUENCY_AXIS,
    y: {
      label: 'Distance',
      unit: 'm',
      log: true,
      min: 10 ** Math.floor(Math.min(...decades) - 0.1),
      max: 10 ** Math.ceil(Math.max(...decades) + 0.1),
    },
    series,
    marks: [
      channelMark(receiver),
      {
        kind: 'horizontal',
        y: separationM,
        label: `Separation, ${formatQuantity(separationM, 'm')}`,
        colour: 'red',
      },
    ],
  };
}

function marginFigure({ curves, result, receiver }: Protected): Figure {
  return {
    title: `Intermodulation margin at ${formatQuantity(result.separationM, 'm')}, by rule`,
    caption:
      'Below zero, two steady devices that meet the rule can break the receiver. A point stands for a narrow band.',
    x: FREQUENCY_AXIS,
    y: { label: 'Margin', unit: 'dB' },
    series: curves.flatMap((curve, i) =>
      seriesOf(curve, 'marginDb', { label: shortName(curve), colour: CURVE_COLOURS[i] }),
    ),
    marks: [channelMark(receiver), { kind: 'horizontal', y: 0, label: 'No margin', colour: 'red' }],
  };
}

function ruleRow(rule: RuleProtection, aboveDb = 0): Cell[] {
  const farther = (distanceM: number | null): Cell => distanceM && distanceM * amplitudeFromDb(aboveDb);
  const shifted = (level: number | null, byDb: number): Cell => (level === null ? null : level + byDb);
  const subject = rule.fundamentalPermitted ? 'Fundamental' : 'Unwanted';
  return [
    rule.ruleName,
    aboveDb ? 'Pulse peak' : subject,
    shifted(rule.limitDbuvPerM, aboveDb),
    farther(rule.distanceM),
    shifted(rule.marginDb, -aboveDb),
    farther(rule.coChannelDistanceM),
    shifted(rule.coChannelMarginDb, -aboveDb),
  ];
}

function rulesTable(
  { rules, rule, separationM, nearFieldM }: ProtectionByRules,
  frequencyMHz: number,
): Table {
  const chosenFirst = rules.toSorted((a, b) => Number(b.rule === rule) - Number(a.rule === rule));
  return {
    title: `The rules at ${formatQuantity(frequencyMHz, 'MHz')}`,
    columns: [
      { label: 'Rule' },
      { label: 'Limit on' },
      { label: 'At 3 m', unit: 'dBµV/m' },
      { label: 'Two-tone distance', unit: 'm' },
      { label: 'Two-tone margin', unit: 'dB', kind: 'margin' },
      { label: 'Co-channel distance', unit: 'm' },
      { label: 'Co-channel margin', unit: 'dB', kind: 'margin' },
    ],
    rows: chosenFirst.flatMap((one) => [
      ruleRow(one),
      ...(one.pulsedAboveDb ? [ruleRow(one, one.pulsedAboveDb)] : []),
    ]),
    note: `Two-tone is the intermodulation of two devices; co-channel is one device on the channel. Margins are in field strength at ${formatQuantity(separationM, 'm')}. "Pulse peak" holds while pulsed devices are on together. "Unwanted" marks a rule that provides for no fundamental here; rules for other bands are left out. Distances under ${formatQuantity(nearFieldM, 'm')} are in the near field, and only indicative. So are those of kilometres, over which the ground takes off far more than free space.`,
  };
}

function deviceVerdict(
  { result, scenario }: Protected,
  { verdict, simulated, mechanisms, intermodulation, inChannel }: DeviceProtection,
): Block {
  const separation = formatQuantity(result.separationM, 'm');
  const governing = scenario?.governing && MECHANISMS[scenario.governing].toLowerCase();
  const open = mechanisms.some((mechanism) => mechanism.verdict === 'not assessed');
  const text = sentences(
    verdict === 'not assessed' && 'No emission was found in the measurements.',
    verdict === 'fail' && 'Its measured emissions break the receiver.',
    governing &&
      `As measured, the least margin is ${formatMargin(scenario.worstMarginDb)}, for ${governing}.`,
    verdict !== 'fail' &&
      inChannel &&
      inChannel.marginDb < 0 &&
      `The level traced in the channel would interfere out to ${formatQuantity(inChannel.distanceM, 'm')}, unless it is noise.`,
    verdict !== 'fail' &&
      intermodulation &&
      `For two such devices with their product on the channel, the margin is ${formatMargin(intermodulation.marginDb)}.`,
    verdict === 'inconclusive' && !inChannel && 'No trace covers the channel.',
    verdict === 'inconclusive' && open && 'Some mechanisms could not be assessed.',
    verdict === 'pass' && 'Its measured emissions leave the receiver working.',
    simulated && SIMULATED_VERDICT,
  );
  return {
    kind: 'verdict',
    verdict,
    title: `The measured device, ${separation} from the receiver`,
    text,
  };
}

function worstCases({ intermodulation, inChannel }: DeviceProtection): Table {
  const row = (label: string, reach: Reach | null): Table['rows'] =>
    reach ? [[label, reach.frequencyMHz, reach.fieldDbuvPerM, reach.distanceM, reach.marginDb]] : [];
  const rows = [
    ...row('Two such devices, with their product on the channel', intermodulation),
    ...row('The highest level traced in the channel', inChannel),
  ];
  return {
    title: 'Worst cases at the measured level',
    columns: [
      { label: 'Case' },
      { label: 'Measured at', unit: 'MHz' },
      { label: 'At 3 m', unit: 'dBµV/m' },
      { label: 'Protection distance', unit: 'm' },
      { label: 'Margin', unit: 'dB', kind: 'margin' },
    ],
    rows,
    note: inChannel
      ? "The level in the channel is scaled up where the channel is wider than the analyser's bandwidth. Without a peak there, it is the test site's own noise, and only bounds what the device emits."
      : 'No trace covers the channel, so what the device emits there is not known.',
  };
}

function comparison({ rules, separationM }: ProtectionByRules): Block[] {
  const count = (breaks: (rule: RuleProtection) => boolean): string =>
    String(rules.filter(breaks).length || 'none');
  const text = sentences(
    `Of ${countOf(rules.length, 'rule')} compared at ${formatQuantity(separationM, 'm')}, two steady devices at the limit cause intermodulation under ${count(({ verdict }) => verdict === 'fail')},`,
    `and two pulsed ones under ${count(({ verdict }) => verdict === 'fail' || verdict === 'inconclusive')}.`,
    `One device on the channel interferes under ${count(({ coChannelMarginDb }) => (coChannelMarginDb ?? -1) < 0)}.`,
  );
  return rules.length ? [{ kind: 'paragraph', text }] : [];
}

export function protectionSection(found: Protected): Section {
  const { result, receiver, threshold, scenario } = found;
  const { device } = result;
  const atLimit = protectionVerdict({ threshold, protection: result });
  const asMeasured = device ? [deviceVerdict(found, device)] : [];
  const figures = [distanceFigure(found), marginFigure(found)].filter(({ series }) => series.length);
  return {
    id: 'protection',
    title: SECTION_NAMES.protection,
    summary: [atLimit, ...comparison(result), ...asMeasured],
    blocks: [
      { kind: 'heading', text: 'At the limit' },
      atLimit,
      ...figureBlocks(...figures),
      ...tableBlocks(rulesTable(result, receiver.frequencyMHz)),
      ...underHeading('At the measured level', [
        ...asMeasured,
        ...withMarks(
          tableBlocks(scenario && mechanismTable(scenario), device && worstCases(device)),
          simulatedMarks(device?.simulated ?? false),
        ),
      ]),
    ],
    assumptions: [
      'Fields fall as 1/d, as in free space, and each device radiates its greatest field towards the receiver.',
      'A limit is taken for a steady signal. Under an average limit, a pulsed device may be up to 20 dB stronger while it is on.',
      "Across frequency, the receiver's figures at its connector and its antenna gain are held, so only the antenna factor changes.",
      ...(device
        ? [
            'The listed emissions of the device are taken as tones, each at the level of its highest detector.',
          ]
        : []),
    ],
    warnings: [...new Set([...result.warnings, ...(scenario?.warnings ?? [])])],
  };
}
