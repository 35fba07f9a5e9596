import type { Block, Formula } from '#shared/content/blocks.ts';
import { texNumber } from '#shared/content/math.ts';
import type { Table } from '#shared/content/table.ts';
import type { Cascade, ReceiverResult, Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatFixed } from '#shared/units/format.ts';
import { hzFromKHz } from '#shared/units/frequency.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { indexOfLargest } from '../../core/numeric/lists.ts';
import { equation, texLevel } from '../formula.ts';

/** A ratio in dB as the plain number that Friis's formula takes. */
const texRatio = (levelDb: number): string =>
  Math.abs(levelDb) < 50 ? texNumber(powerFromDb(levelDb), '') : `10^{${(levelDb / 10).toFixed(3)}}`;

/** Whether filters or AGC give the tones another intercept than the flat cascade's. */
export function hasOwnIntercept({ iip3Dbm, effectiveIip3Dbm }: Threshold): boolean {
  return iip3Dbm !== null && effectiveIip3Dbm !== null && Math.abs(effectiveIip3Dbm - iip3Dbm) >= 0.005;
}

/** A stage behind the IF filter can set the flat cascade's IIP3 and yet never see the tones, so the tones decide. */
function linearityLimit({ cascade, threshold }: ReceiverResult): number | null {
  return cascade.iip3Dbm === null ? null : indexOfLargest(threshold.stageShares);
}

function cascadeTable(result: ReceiverResult): Table {
  const { cascade, threshold } = result;
  const filtered = hasOwnIntercept(threshold);
  const shareLabels = filtered ? ['IM3 share, in channel', 'IM3 share, at the tones'] : ['IM3 share'];
  return {
    title: 'Cascade in the tuned channel',
    columns: [
      { label: 'Up to and including' },
      { label: 'Gain', unit: 'dB' },
      { label: 'Noise figure', unit: 'dB' },
      { label: 'IIP3', unit: 'dBm' },
      ...['Noise share', ...shareLabels].map((label) => ({ label, unit: '%', decimals: 1 })),
      { label: 'Limits' },
    ],
    rows: cascade.stages.map(({ name, cumulative, noiseShare, linearityShare, iip3Dbm }, i) => {
      const [noise, linearity] = [i === cascade.noiseLimitingStage, i === linearityLimit(result)];
      const shares = filtered ? [linearityShare, threshold.stageShares[i]] : [linearityShare];
      return [
        name,
        cumulative.gainDb,
        cumulative.noiseFigureDb,
        cumulative.iip3Dbm,
        100 * noiseShare,
        ...shares.map((share) => (iip3Dbm === null ? null : 100 * share)),
        noise && linearity ? 'Noise and linearity' : noise ? 'Noise' : linearity ? 'Linearity' : '',
      ];
    }),
    note: "The shares are each stage's own: of the noise that the chain adds, and of the third-order product's voltage.",
  };
}

function limitingStages(result: ReceiverResult): string {
  const { stages, noiseLimitingStage, linearityLimitingStage: inChannel } = result.cascade;
  const share = (part: number): string => `${formatFixed(100 * part, 0)}\u00a0%`;
  const noisiest = stages[noiseLimitingStage];
  const noise = `${noisiest.name} limits the noise figure, with ${share(noisiest.noiseShare)} of the added noise.`;
  const limit = linearityLimit(result);
  if (limit === null || inChannel === null) return `${noise} No stage has a third-order intercept.`;
  const other =
    limit === inChannel ? '' : ` For signals inside the channel it would be ${stages[inChannel].name}.`;
  return `${noise} ${stages[limit].name} limits the linearity, with ${share(result.threshold.stageShares[limit])} of the two tones' product.${other}`;
}

function chainFormulas({ stages, gainDb, noiseFigureDb, iip3Dbm }: Cascade): Formula[] {
  const noiseTerms = stages.map(
    (stage) => `\\frac{${texRatio(stage.noiseFigureDb)} - 1}{${texRatio(stage.gainBeforeDb)}}`,
  );
  const interceptTerms = stages.flatMap((stage) =>
    stage.iip3Dbm === null ? [] : `\\frac{${texRatio(stage.gainBeforeDb)}}{${texRatio(stage.iip3Dbm)}}`,
  );
  // Plain brackets, unlike \left and \right, let a long sum break across lines.
  const formulas = [
    equation({
      label: 'Gain of the chain',
      value: gainDb,
      unit: 'dB',
      symbol: 'G',
      sides: ['\\sum_i G_i', stages.map((stage) => texLevel(stage.gainDb)).join(' + ')],
      source: 'Gains in dB add.',
    }),
    equation({
      label: 'Noise figure of the chain',
      value: noiseFigureDb,
      unit: 'dB',
      symbol: '\\mathit{NF}',
      sides: [
        '10\\log\\left(1 + \\sum_i \\frac{F_i - 1}{g_i}\\right)',
        `10\\log\\Big(1 + ${noiseTerms.join(' + ')}\\Big)\\nobreak`,
      ],
      source: "Friis's formula. F is a stage's noise factor and g the gain ahead of it, as ratios.",
    }),
    equation({
      label: 'IIP3 of the chain',
      value: iip3Dbm,
      unit: 'dBm',
      symbol: '\\mathit{IIP3}',
      sides: [
        '-10\\log\\sum_i \\frac{g_i}{p_i}',
        `-10\\log\\Big(${interceptTerms.join(' + ')}\\Big)\\nobreak`,
      ],
      source:
        "For tones that no filter rejects. p is a stage's IIP3 in mW. The stages' products add in voltage, the worst case.",
    }),
  ];
  return formulas.filter(({ value }) => value !== null);
}

function dataSheetFormulas(
  { dataSheet, requiredSirDb, bandwidthKHz }: Receiver,
  cascade: Cascade,
): Formula[] {
  if (!dataSheet) return [];
  const [sensitivity, rejection, above, sir] = [
    dataSheet.sensitivityDbm,
    dataSheet.rejectionDb,
    dataSheet.wantedAboveSensitivityDb ?? 0,
    requiredSirDb,
  ].map(texLevel);
  return [
    equation({
      label: 'Noise figure, from the sensitivity',
      value: cascade.noiseFigureDb,
      unit: 'dB',
      symbol: '\\mathit{NF}',
      sides: [
        'S - \\mathit{SIR} + 174 - 10\\log B',
        `${sensitivity} - ${sir} + 174 - 10\\log ${hzFromKHz(bandwidthKHz)}`,
      ],
      source: 'Noise is taken to lie the required SIR under the sensitivity S. B is in Hz.',
    }),
    equation({
      label: 'IIP3, from the two-tone test',
      value: cascade.iip3Dbm,
      unit: 'dBm',
      symbol: '\\mathit{IIP3}',
      sides: [
        '\\frac{3\\,(S + R) - (S + \\Delta) + \\mathit{SIR}}{2}',
        `\\frac{3\\,(${sensitivity} + ${rejection}) - (${sensitivity} + ${above}) + ${sir}}{2}`,
      ],
      source:
        "In the data sheet's test the tones lie R above the sensitivity and the wanted signal Δ above it; their product then lies the required SIR under the wanted signal.",
    }),
  ];
}

/** How the stages combine, and which of them limits noise and which linearity. */
export function cascadeBlocks(receiver: Receiver, result: ReceiverResult): Block[] {
  const { cascade } = result;
  if (receiver.dataSheet) return [{ kind: 'formulas', formulas: dataSheetFormulas(receiver, cascade) }];
  const table: Block = { kind: 'table', table: cascadeTable(result) };
  if (cascade.stages.length === 1) return [table];
  return [
    { kind: 'paragraph', text: limitingStages(result) },
    table,
    { kind: 'formulas', formulas: chainFormulas(cascade) },
  ];
}
