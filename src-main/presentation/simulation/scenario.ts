import { warningBlocks, type Block, type Fact } from '#shared/content/blocks.ts';
import type { Figure, Series } from '#shared/content/figure.ts';
import type { Table } from '#shared/content/table.ts';
import { failsCriterion, type ScenarioRun } from '#shared/results/simulation.ts';
import { countOf, formatMargin, formatNumber, formatQuantity } from '#shared/units/format.ts';
import { figureBlocks, sentences, tableBlocks } from '../blocks.ts';
import { comparisonTable } from './comparison.ts';
import { channelMark } from './spectrum.ts';

/** The figure reaches this far under its strongest cell. */
const DEPTH_DB = 160;

const NO_PASS =
  "A positive margin here is no pass: the receiver's stated selectivity and blocking levels, and the emitters' masks, are assessed only by the calculation.";

const levelOrNone = (levelDbm: number | null): string =>
  levelDbm === null ? 'None' : formatQuantity(levelDbm, 'dBm');
const width = (hz: number): string =>
  hz < 1e3 ? `${formatNumber(hz, 3)}\u00a0Hz` : `${formatNumber(hz / 1e3, 3)}\u00a0kHz`;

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
  return { label: 'Simulated interference in the channel', value: levelOrNone(interferenceDbm) + margin };
}

function levelFacts(run: ScenarioRun): Fact[] {
  const interval =
    run.uncertaintyDb === null ? '' : ` ± ${formatQuantity(run.uncertaintyDb, 'dB')} (95\u00a0%)`;
  return [
    interferenceFact(run),
    { label: 'Made by distortion in the receiver', value: levelOrNone(run.distortionDbm) + interval },
    {
      label: 'Of that, regrowth and cross-modulation',
      value: run.regrowthDbm === null ? 'None found' : `About ${formatQuantity(run.regrowthDbm, 'dBm')}`,
    },
    { label: 'Received directly, on the channel or an image', value: levelOrNone(run.directDbm) },
    { label: "Wanted signal's loss of gain", value: formatQuantity(run.gainLossDb, 'dB') },
    ...(run.agcDb === null ? [] : [{ label: 'AGC attenuation', value: formatQuantity(run.agcDb, 'dB') }]),
  ];
}

function coverage(run: ScenarioRun): string {
  const [from, to] = run.spanMHz.map((frequencyMHz) => formatQuantity(frequencyMHz, 'MHz'));
  return (
    `The run covers ${from} to ${to}, with ${countOf(run.emitters.length, 'emitter')} and ${run.leftOut.length || 'none'} left out. ` +
    `It averages ${countOf(run.records, 'record')} (waveforms drawn afresh from seed ${run.seed}) at a resolution of ${width(run.resolutionHz)}, ` +
    `and holds products up to order ${run.order}. Levels are referred to the antenna connector.`
  );
}

function spectrumSeries(spectrum: ScenarioRun['spectrum'], bottomDbm: number): Series[] {
  const { frequenciesMHz, outputDbm, linearDbm } = spectrum;
  if (spectrum.discrete) {
    const stems = (ofEmitters: boolean): Pick<Series, 'kind' | 'x' | 'y'> => {
      const shown = [...outputDbm.keys()].filter(
        (i) => (outputDbm[i] ?? -Infinity) > bottomDbm && (linearDbm[i] !== null) === ofEmitters,
      );
      return {
        kind: 'stems',
        x: shown.map((i) => frequenciesMHz[i]),
        y: shown.map((i) => outputDbm[i] ?? NaN),
      };
    };
    return [
      { label: 'Emitters', colour: 'blue', ...stems(true) },
      { label: 'Products', colour: 'orange', ...stems(false) },
    ];
  }
  // A trace drops out of the plot where it is empty, so that a lone tone still shows as a spike.
  const trace = (levelsDbm: (number | null)[]): Pick<Series, 'kind' | 'x' | 'y'> => ({
    kind: 'line',
    x: frequenciesMHz,
    y: levelsDbm.map((levelDbm) => levelDbm ?? bottomDbm - 20),
  });
  return [
    { label: 'With distortion', colour: 'orange', ...trace(outputDbm) },
    { label: 'Linear chain', colour: 'blue', ...trace(linearDbm) },
  ];
}

function spectrumFigure({ spectrum }: ScenarioRun): Figure | null {
  const { discrete, cellHz } = spectrum;
  const levelsDbm = spectrum.outputDbm.filter((levelDbm) => levelDbm !== null);
  if (!levelsDbm.length) return null;
  const lowestDbm = Math.max(Math.min(...levelsDbm) - 10, Math.max(...levelsDbm) - DEPTH_DB);
  const bottomDbm = 20 * Math.floor(lowestDbm / 20);
  return {
    title: 'Simulated spectrum round the channel',
    caption: discrete
      ? 'The output, referred to the antenna connector. Products on one frequency are shown together, at their mean power.'
      : 'The output, referred to the antenna connector. Whatever rises above the linear chain is made in the receiver: products, and regrowth beside each modulated emitter.',
    x: { label: 'Output frequency', unit: 'MHz' },
    y: { label: discrete ? 'Level' : `Level in ${width(cellHz)}`, unit: 'dBm', min: bottomDbm },
    series: spectrumSeries(spectrum, bottomDbm),
    marks: [channelMark(spectrum)],
  };
}

const regrowthTable = ({ regrowth }: ScenarioRun): Table => ({
  title: 'Spectral regrowth of the nearest QPSK and OFDM emitters',
  columns: [
    { label: 'Emitter' },
    { label: 'Received', unit: 'dBm' },
    { label: 'Beside its band', unit: 'dBc', decimals: 1 },
  ],
  rows: regrowth.map(({ name, receivedDbm, adjacentDbc }) => [name, receivedDbm, adjacentDbc]),
  note: 'Each emitter alone: the power that the receiver spreads into the two adjacent bands, each as wide as the emitter, against the power in its own band. A constant envelope does not regrow.',
});

const leftOutTable = ({ leftOut }: ScenarioRun): Table => ({
  title: 'Emitters left out of the simulation',
  columns: [{ label: 'Emitter' }, { label: 'Frequency', unit: 'MHz' }, { label: 'Why' }],
  rows: leftOut.map(({ name, frequencyMHz, reason }) => [name, frequencyMHz, reason]),
});

/** Without the warnings, which the report prints by themselves. */
export const scenarioFindings = (run: ScenarioRun): Block[] => [
  ...failureBlocks(run),
  { kind: 'facts', facts: levelFacts(run) },
  ...tableBlocks(comparisonTable('Scenario: calculation beside simulation', run.comparison)),
  ...figureBlocks(spectrumFigure(run)),
  { kind: 'paragraph', text: sentences(coverage(run), !failsCriterion(run) && NO_PASS) },
  ...tableBlocks(regrowthTable(run), leftOutTable(run)),
];

export const scenarioBlocks = (run: ScenarioRun): Block[] => [
  ...warningBlocks(run.warnings),
  ...scenarioFindings(run),
];
