import { warningBlocks, type Block, type Fact } from '#shared/content/blocks.ts';
import type { Figure, Series } from '#shared/content/figure.ts';
import { failsCriterion, type ScenarioRun } from '#shared/results/simulation.ts';
import { countOf, formatCount, formatMargin, formatNumber, formatQuantity } from '#shared/units/format.ts';
import { comparisonTable } from './comparison.ts';
import { channelMark } from './spectrum.ts';

/** The figure reaches this far under its strongest cell. */
const DEPTH_DB = 160;

const levelOrNone = (levelDbm: number | null): string =>
  levelDbm === null ? 'None' : formatQuantity(levelDbm, 'dBm');
const width = (hz: number): string =>
  hz < 1e3 ? `${formatNumber(hz, 3)}\u00a0Hz` : `${formatNumber(hz / 1e3, 3)}\u00a0kHz`;

/** A failure is a finding. Its absence is no pass, since masks, blocking and selectivity are not simulated. */
export function failureBlocks(run: ScenarioRun): Block[] {
  if (!failsCriterion(run)) return [];
  const text =
    run.marginDb === null
      ? 'Noise alone breaks the criterion.'
      : `The interference in the channel is ${formatQuantity(-run.marginDb, 'dB')} above what the receiver allows.`;
  return [{ kind: 'verdict', verdict: 'fail', title: 'Simulated scenario', text }];
}

export function interferenceFact({ interferenceDbm, marginDb }: ScenarioRun): Fact {
  const margin = marginDb === null ? '' : `, margin ${formatMargin(marginDb)}`;
  return {
    label: 'Simulated interference in the channel',
    value: `${levelOrNone(interferenceDbm)}${margin}. It leaves out selectivity, blocking limits and masks.`,
  };
}

function levelFacts(run: ScenarioRun): Fact[] {
  const interval =
    run.uncertaintyDb === null ? '' : ` ± ${formatQuantity(run.uncertaintyDb, 'dB')} (95\u00a0%)`;
  return [
    interferenceFact(run),
    { label: 'Made by non-linearity', value: levelOrNone(run.distortionDbm) + interval },
    {
      label: 'Of that, regrowth and cross-modulation',
      value: run.regrowthDbm === null ? 'None found' : `About ${formatQuantity(run.regrowthDbm, 'dBm')}`,
    },
    { label: 'Received directly, through an ideal channel filter', value: levelOrNone(run.directDbm) },
    { label: "Wanted signal's loss of gain", value: formatQuantity(run.gainLossDb, 'dB') },
    ...(run.agcDb === null ? [] : [{ label: 'AGC attenuation', value: formatQuantity(run.agcDb, 'dB') }]),
  ];
}

function coverage({
  spanMHz,
  emitters,
  leftOut,
  records,
  seed,
  resolutionHz,
  samples,
  order,
}: ScenarioRun): string {
  const [from, to] = spanMHz.map((frequencyMHz) => formatQuantity(frequencyMHz, 'MHz'));
  return (
    `The run covers ${from} to ${to}, with ${countOf(emitters.length, 'emitter')} and ${leftOut.length || 'none'} left out. ` +
    `It averages ${countOf(records, 'record')} from seed ${seed}, each of up to ${formatCount(samples)} samples in steps of ${width(resolutionHz)}, ` +
    `and reads mixing up to order ${order}. Levels are referred to the antenna connector.`
  );
}

function spectrumFigure({ spectrum }: ScenarioRun): Figure {
  const { frequenciesMHz, outputDbm, linearDbm, discrete, cellHz } = spectrum;
  const topDbm = outputDbm.reduce<number>((top, levelDbm) => Math.max(top, levelDbm ?? top), -Infinity);
  const lowestDbm = outputDbm.reduce<number>(
    (lowest, levelDbm) => Math.min(lowest, levelDbm ?? lowest),
    topDbm,
  );
  const bottomDbm = 20 * Math.floor(Math.max(lowestDbm - 10, topDbm - DEPTH_DB) / 20);
  const trace = (label: string, colour: Series['colour'], levelsDbm: (number | null)[]): Series => {
    // A continuous trace drops out of the plot where it is empty, so that a lone tone still shows as a spike.
    if (!discrete)
      return {
        label,
        colour,
        kind: 'line',
        x: frequenciesMHz,
        y: levelsDbm.map((each) => each ?? bottomDbm - 20),
      };
    const shown = [...levelsDbm.keys()].filter((i) => (levelsDbm[i] ?? -Infinity) > bottomDbm);
    return {
      label,
      colour,
      kind: 'stems',
      x: shown.map((i) => frequenciesMHz[i]),
      y: shown.map((i) => levelsDbm[i] ?? NaN),
    };
  };
  return {
    title: 'Simulated spectrum round the channel',
    caption: discrete
      ? 'The output, referred to the antenna connector. Products on one frequency are shown together, at their mean power.'
      : 'The output, referred to the antenna connector. Whatever rises above the linear chain is made in the receiver: products, and regrowth beside each modulated emitter.',
    x: { label: 'Output frequency', unit: 'MHz' },
    y: { label: discrete ? 'Level' : `Level in ${width(cellHz)}`, unit: 'dBm', min: bottomDbm },
    series: discrete
      ? [
          trace(
            'Emitters',
            'blue',
            outputDbm.map((levelDbm, i) => (linearDbm[i] === null ? null : levelDbm)),
          ),
          trace(
            'Products',
            'orange',
            outputDbm.map((levelDbm, i) => (linearDbm[i] === null ? levelDbm : null)),
          ),
        ]
      : [trace('With non-linearity', 'orange', outputDbm), trace('Linear chain', 'blue', linearDbm)],
    marks: [channelMark(spectrum)],
  };
}

function regrowthTable({ regrowth }: ScenarioRun): Block {
  return {
    kind: 'table',
    table: {
      title: 'Spectral regrowth of the nearest QPSK and OFDM emitters',
      columns: [
        { label: 'Emitter' },
        { label: 'Received', unit: 'dBm' },
        { label: 'Beside its band', unit: 'dBc', decimals: 1 },
      ],
      rows: regrowth.map(({ name, receivedDbm, adjacentDbc }) => [name, receivedDbm, adjacentDbc]),
      note: 'Each emitter alone: the power that the chain spreads into the two bands of its width beside it, against its own. A constant envelope does not regrow.',
    },
  };
}

function leftOutTable({ leftOut }: ScenarioRun): Block {
  return {
    kind: 'table',
    table: {
      title: 'Emitters left out of the simulation',
      columns: [{ label: 'Emitter' }, { label: 'Frequency', unit: 'MHz' }, { label: 'Why' }],
      rows: leftOut.map(({ name, frequencyMHz, reason }) => [name, frequencyMHz, reason]),
    },
  };
}

/** Without the warnings, which the report prints by themselves. */
export function scenarioFindings(run: ScenarioRun): Block[] {
  const hasSpectrum = run.spectrum.outputDbm.some((levelDbm) => levelDbm !== null);
  return [
    ...failureBlocks(run),
    { kind: 'facts', facts: levelFacts(run) },
    comparisonTable('Scenario: calculation beside simulation', run.comparison),
    ...(hasSpectrum ? [{ kind: 'figure', figure: spectrumFigure(run) } as const] : []),
    { kind: 'paragraph', text: coverage(run) },
    ...(run.regrowth.length ? [regrowthTable(run)] : []),
    ...(run.leftOut.length ? [leftOutTable(run)] : []),
  ];
}

export const scenarioBlocks = (run: ScenarioRun): Block[] => [
  ...warningBlocks(run.warnings),
  ...scenarioFindings(run),
];
