import type { Block } from '#shared/content/blocks.ts';
import type { Cell } from '#shared/content/table.ts';
import type { ReceiverResult } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { amplitudeFromDb, dbuvFromDbm } from '#shared/units/levels.ts';

/** The figures that Kim and Kim print in Progress In Electromagnetics Research 94 (2009), beside ours. */

const INTRODUCTION =
  'C.-Y. Kim and D.-O. Kim assess an AMPS receiver built on the TQ5135 in Progress In Electromagnetics Research 94 (2009). The computed figures come from the inputs alone; nothing is tuned toward the printed ones.';

/** The inputs that differ from the paper's (its Table 1 and section 2) and that bear on its figures. */
function editedInputs(receiver: Receiver, { threshold }: ReceiverResult): string[] {
  const inputs: [name: string, value: number | null, published: number][] = [
    ['frequency', receiver.frequencyMHz, 881],
    ['bandwidth', receiver.bandwidthKHz, 30],
    ['required SIR', receiver.requiredSirDb, 18],
    ['antenna gain', receiver.antennaGainDbi, 2],
    ['gain', threshold.gainDb, 25],
    ['noise figure', threshold.noiseFigureDb, 1.9],
    ['IIP3', threshold.effectiveIip3Dbm, -5.5],
    ['wanted signal', threshold.wantedDbm, threshold.noiseFloorDbm],
  ];
  const edited = inputs.filter(
    ([, value, published]) => value === null || Math.abs(value - published) > 1e-6,
  );
  return [...edited.map(([name]) => name), ...(threshold.criterion === 'c/i' ? [] : ['criterion'])];
}

function comparisonRows({ threshold, protection }: ReceiverResult): Cell[][] {
  const toneDbuv = threshold.toneDbm === null ? null : dbuvFromDbm(threshold.toneDbm);
  const rows: [quantity: string, place: string, unit: string, computed: number | null, printed: number][] = [
    ['Noise floor', 'Eq. 5b', 'dBm', threshold.noiseFloorDbm, -127.33],
    ['Voltage of each tone', 'Eq. 6', 'µV', toneDbuv === null ? null : amplitudeFromDb(toneDbuv), 554.28],
    ['The same, in decibels', 'Eq. 6', 'dBµV', toneDbuv, 54.78],
    ['Antenna factor', 'Eq. 8b', 'dB/m', threshold.antennaFactorDbPerM, 27.12],
    ['Threshold field', 'Eq. 8a', 'dBµV/m', threshold.fieldDbuvPerM, 81.9],
    ['Field "at 3 m", as published', 'Eq. 11', 'dBµV/m', protection.asPublishedDbuvPerM, 44.99],
    ["The authors' simulation", 'Fig. 4', 'dBµV/m', null, 82.11],
    ["The authors' measurement", 'Fig. 6', 'dBµV/m', null, 79.13],
  ];
  return rows.map(([quantity, place, unit, computed, printed]) => [
    quantity,
    place,
    unit,
    computed,
    printed,
    computed === null ? null : computed - printed,
  ]);
}

function explanations(fieldDbuvPerM: number): string[] {
  // The threshold moves two thirds of a dB for each dB of IIP3.
  const withMeasuredIntercept = formatQuantity(fieldDbuvPerM + (2 / 3) * (-7 + 5.5), 'dBµV/m');
  return [
    'The paper prints 554.28 µV as 54.78 dBµV, but it is 54.87 dBµV. Those two swapped digits make the gap of 0.1 dB in the threshold field, and carry into Eq. 11.',
    'The rest is rounding: the paper rounds its voltages before Eq. 6, takes 29.78 for the 29.774 of the antenna factor, and takes −36.91 dB for the Friis term of Eq. 11.',
    "The simulated figure comes from the authors' circuit model, and the measured one is extrapolated from a sweep that the paper does not print. Neither can be recomputed.",
    `The measured IIP3 reads "7 dBm" in the text available to us, yet is said to agree with the data sheet's −5.5 dBm, so a minus sign is probably lost. With −7 dBm the threshold would be ${withMeasuredIntercept}.`,
    "For its measurement, the paper takes the wanted output from the data sheet's gain of 25 dB (Eq. 9 and 10), although it measured 22.55 dB.",
    'Eq. 11 comes close to the 46 dBµV/m of 47 CFR 15.209 by coincidence: a threshold at the victim and a limit at 3 m from a device are linked only through a distance.',
  ];
}

export function publishedBlocks(receiver: Receiver, result: ReceiverResult): Block[] {
  const edited = editedInputs(receiver, result);
  const { fieldDbuvPerM } = result.threshold;
  const table: Block = {
    kind: 'table',
    table: {
      title: 'Computed figures beside the published ones',
      columns: [
        { label: 'Quantity' },
        { label: 'In the paper' },
        { label: 'Unit' },
        { label: 'Computed', kind: 'number', decimals: 2 },
        { label: 'Published', kind: 'number', decimals: 2 },
        { label: 'Difference', kind: 'number', decimals: 2 },
      ],
      rows: comparisonRows(result),
    },
  };
  const introduction: Block = { kind: 'paragraph', text: INTRODUCTION };
  if (!edited.length && fieldDbuvPerM !== null)
    return [introduction, table, { kind: 'list', items: explanations(fieldDbuvPerM) }];
  const text = `The receiver has been edited and is no longer the paper's (${edited.join(', ')}). The computed and the published figures describe different receivers.`;
  return [introduction, { kind: 'notice', tone: 'warning', text }, table];
}
