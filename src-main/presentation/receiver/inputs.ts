import type { Block, Fact } from '#shared/content/blocks.ts';
import type { Cell, Column, Table } from '#shared/content/table.ts';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import { CRITERIA, type Receiver } from '#shared/study/receiver.ts';
import { ORDERS, STAGE_KINDS, stageName, type Stage } from '#shared/study/stages.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { tableBlocks } from '../blocks.ts';

/** A longer response, such as one from a network analyser, is described by its span. */
const MOST_POINTS_LISTED = 12;

function given(label: string, value: number | undefined, unit: string): Fact[] {
  return value === undefined ? [] : [{ label, value: formatQuantity(value, unit) }];
}

function receiverFacts(receiver: Receiver, { threshold }: ReceiverResult): Fact[] {
  const { criterion, dataSheet, agc, channelsMHz } = receiver;
  return [
    ...given('Tuned frequency', receiver.frequencyMHz, 'MHz'),
    ...given('Channel bandwidth', receiver.bandwidthKHz, 'kHz'),
    ...given('Required SIR', receiver.requiredSirDb, 'dB'),
    ...given('Antenna gain', receiver.antennaGainDbi, 'dBi'),
    ...given(
      receiver.wantedDbm === undefined ? 'Wanted signal (noise floor)' : 'Wanted signal',
      threshold.wantedDbm,
      'dBm',
    ),
    { label: 'Criterion', value: CRITERIA[threshold.criterion] },
    ...given('Largest allowed', criterion?.limitDb, 'dB'),
    ...given('Nearer tone', threshold.tonesMHz[0], 'MHz'),
    ...given('Farther tone', threshold.tonesMHz[1], 'MHz'),
    ...given('Sensitivity', dataSheet?.sensitivityDbm, 'dBm'),
    ...given('Intermodulation rejection', dataSheet?.rejectionDb, 'dB'),
    ...given('Test signal above sensitivity', dataSheet?.wantedAboveSensitivityDb, 'dB'),
    ...given('Local oscillator', dataSheet?.loMHz, 'MHz'),
    ...given('Image rejection', receiver.imageRejectionDb, 'dB'),
    ...given('Half-IF rejection', receiver.halfIfRejectionDb, 'dB'),
    ...given('IF rejection', receiver.ifRejectionDb, 'dB'),
    ...given('AGC acts ahead of stage', agc?.stage, ''),
    ...given('AGC attack level', agc?.attackDbm, 'dBm'),
    ...given('AGC range', agc?.rangeDb, 'dB'),
    ...given('Further channels', channelsMHz?.length, ''),
  ];
}

function describePoints(points: { frequencyMHz: number; lossDb: number }[]): string {
  const sorted = points.toSorted((a, b) => a.frequencyMHz - b.frequencyMHz);
  const frequency = (index: number): string => formatQuantity(sorted[index].frequencyMHz, 'MHz');
  if (sorted.length > MOST_POINTS_LISTED)
    return `Loss at ${countOf(sorted.length, 'point')} from ${frequency(0)} to ${frequency(sorted.length - 1)}`;
  return `Loss ${sorted.map(({ lossDb }, i) => `${formatQuantity(lossDb, 'dB')} at ${frequency(i)}`).join(', ')}`;
}

/** What was entered for a stage that the table has no column for. */
function particularsOf(stage: Stage): string | null {
  const parts: string[] = [];
  const add = (label: string, value: number | undefined, unit: string): void => {
    if (value !== undefined) parts.push(`${label} ${formatQuantity(value, unit)}`);
  };
  if (stage.kind === 'mixer') add('LO', stage.loMHz, 'MHz');
  if (stage.kind === 'mixer' || stage.kind === 'amplifier') {
    for (const order of ORDERS) add(`OIP${order}`, stage[`oip${order}Dbm`], 'dBm');
    add('IIP2', stage.iip2Dbm, 'dBm');
    add('IIP5', stage.iip5Dbm, 'dBm');
  }
  if (stage.kind === 'amplifier' && stage.points) add('Gain before the loss', stage.gainDb, 'dB');
  if (stage.kind === 'cable' && stage.lossDb !== undefined)
    add(`${formatQuantity(stage.lossDb, 'dB')} at`, stage.atMHz, 'MHz');
  if (stage.kind === 'filter' && stage.response) {
    const { shape, order, centreMHz, bandwidthMHz, rippleDb, insertionLossDb, ultimateRejectionDb } =
      stage.response;
    parts.push(`${shape === 'chebyshev' ? 'Chebyshev' : 'Butterworth'} of order ${order}`);
    add('centre', centreMHz, 'MHz');
    add('bandwidth', bandwidthMHz, 'MHz');
    add('ripple', rippleDb, 'dB');
    add('insertion loss', insertionLossDb, 'dB');
    add('ultimate rejection', ultimateRejectionDb, 'dB');
  }
  if ('points' in stage && stage.points) parts.push(describePoints(stage.points));
  return parts.join(', ') || null;
}

function stageTable(stages: Stage[], { cascade }: ReceiverResult): Table {
  const rows = stages.map((stage, i): Cell[] => {
    const { gainDb, noiseFigureDb, iip3Dbm, inputP1dbDbm } = cascade.stages[i];
    const [own, kind] = [stageName(stage, i), STAGE_KINDS[stage.kind].toLowerCase()];
    const name = own.toLowerCase().includes(kind) ? own : `${own} (${kind})`;
    return [i + 1, name, gainDb, noiseFigureDb, iip3Dbm, inputP1dbDbm, particularsOf(stage)];
  });
  return {
    title: 'Stages, from the antenna onward',
    columns: [
      { label: 'No.', kind: 'count' },
      { label: 'Stage' },
      { label: 'Gain', unit: 'dB' },
      { label: 'Noise figure', unit: 'dB' },
      { label: 'IIP3', unit: 'dBm' },
      { label: 'Input P1dB', unit: 'dBm' },
      { label: 'Particulars' },
    ],
    rows,
    note: 'Gain and noise figure are those in the tuned channel. Where no compression point was given, it is IIP3 − 9.64 dB.',
  };
}

function offsetTable(title: string, column: Column, rows: Cell[][] = []): Table {
  return { title, columns: [{ label: 'Offset', unit: 'kHz' }, column], rows };
}

function sources({ source, stages = [] }: Receiver): Block[] {
  const facts = [
    { label: 'Source of the figures', value: source ?? '' },
    ...stages.map((stage, i) => ({ label: `Source for ${stageName(stage, i)}`, value: stage.source ?? '' })),
  ].filter(({ value }) => value);
  return facts.length ? [{ kind: 'facts', facts }] : [];
}

/** The receiver as it was entered, so that a reviewer can start from the same figures. */
export function inputBlocks(receiver: Receiver, result: ReceiverResult): Block[] {
  const { name, stages, selectivity, blocking } = receiver;
  const named: Block[] = name ? [{ kind: 'paragraph', text: `Receiver: ${name}` }] : [];
  return [
    ...named,
    { kind: 'facts', facts: receiverFacts(receiver, result) },
    ...tableBlocks(
      stages && stageTable(stages, result),
      offsetTable(
        'Selectivity',
        { label: 'Rejection', unit: 'dB' },
        selectivity?.map((point) => [point.offsetKHz, point.rejectionDb]),
      ),
      offsetTable(
        'Blocking',
        { label: 'Blocking level', unit: 'dBm' },
        blocking?.map((point) => [point.offsetKHz, point.levelDbm]),
      ),
    ),
    ...sources(receiver),
  ];
}
