import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { Figure, Mark, Series } from '#shared/content/figure.ts';
import type { SpectralLine, ToneSpectrum } from '#shared/results/simulation.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { productName } from '../scenario/wording.ts';

/** The figure reaches this far under the noise or the wanted signal. */
const DEPTH_DB = 50;

/** Past this loss so few samples lie between the rails that the wanted signal's gain is known only roughly. */
const ROUGH_GAIN_LOSS_DB = 18;
const OVERDRIVEN =
  "The chain is driven far into saturation. The wanted signal's gain and the SIR may be off by several dB.";

const orderOf = ({ multiples }: SpectralLine): number => Math.abs(multiples[0]) + Math.abs(multiples[1]);

function nameOf({ multiples: [near, far] }: SpectralLine): string {
  return productName({ terms: { ...(near && { 'f₁': near }), ...(far && { 'f₂': far }) } }).replaceAll(
    ' × ',
    '',
  );
}

export function channelMark({
  channelMHz,
  bandwidthMHz,
}: {
  channelMHz: number;
  bandwidthMHz: number;
}): Mark {
  const fromX = Math.max(channelMHz - bandwidthMHz / 2, 0);
  return { kind: 'band', fromX, toX: channelMHz + bandwidthMHz / 2, label: 'Channel', colour: 'green' };
}

/** Its axes keep still while the drive changes. */
function spectrumFigure(spectrum: ToneSpectrum): Figure {
  const { point, lines, channelMHz, wantedDbm, noiseDbm, extent } = spectrum;
  const bottomDbm = 20 * Math.floor((extent.lowDbm - DEPTH_DB) / 20);
  const stems = (label: string, colour: Series['colour'], shown: (order: number) => boolean): Series => {
    const kept = lines.filter((line) => shown(orderOf(line)) && line.levelDbm > bottomDbm);
    const [x, y] = [kept.map(({ frequencyMHz }) => frequencyMHz), kept.map(({ levelDbm }) => levelDbm)];
    return { label, kind: 'stems', colour, x, y, names: kept.map(nameOf) };
  };
  return {
    title: `Output spectrum with each tone at ${formatQuantity(point.toneDbm, 'dBm')}`,
    caption:
      'The lines round the channel, read from the simulated waveform. The noise is that of one channel bandwidth.',
    x: { label: 'Output frequency', unit: 'MHz', min: extent.fromMHz, max: extent.toMHz },
    y: { label: 'Output', unit: 'dBm', min: bottomDbm, max: 20 * Math.ceil(extent.highDbm / 20 + 0.25) },
    series: [
      stems('Tones', 'blue', (order) => order === 1),
      stems('Third order', 'orange', (order) => order === 3),
      stems('Higher orders', 'purple', (order) => order > 3),
      { label: 'Wanted signal', kind: 'points', colour: 'green', x: [channelMHz], y: [wantedDbm] },
    ],
    marks: [channelMark(spectrum), { kind: 'horizontal', y: noiseDbm, label: 'Noise', colour: 'grey' }],
  };
}

export function spectrumBlocks(spectrum: ToneSpectrum): Block[] {
  const { point, lines, fieldDbuvPerM, gainLossDb } = spectrum;
  const strongestDbm = Math.max(...lines.map(({ levelDbm }) => levelDbm));
  return [
    { kind: 'figure', figure: spectrumFigure(spectrum) },
    ...warningBlocks(gainLossDb > ROUGH_GAIN_LOSS_DB ? [OVERDRIVEN] : []),
    {
      kind: 'facts',
      facts: [
        { label: 'Field of each tone', value: formatQuantity(fieldDbuvPerM, 'dBµV/m') },
        { label: 'SIR', value: formatQuantity(point.sirDb, 'dB') },
        { label: "Wanted signal's loss of gain", value: formatQuantity(gainLossDb, 'dB') },
        ...(point.agcDb ? [{ label: 'AGC attenuation', value: formatQuantity(point.agcDb, 'dB') }] : []),
        { label: 'Saturated stages', value: point.saturated.join(', ') || 'None' },
      ],
    },
    {
      kind: 'table',
      table: {
        title: 'Output lines',
        columns: [
          { label: 'Line' },
          { label: 'Order', kind: 'count' },
          { label: 'Frequency', unit: 'MHz' },
          { label: 'Level', unit: 'dBm' },
          { label: 'Against the strongest', unit: 'dB' },
        ],
        rows: lines
          .toSorted((a, b) => orderOf(a) - orderOf(b))
          .map((line) => [
            nameOf(line),
            orderOf(line),
            line.frequencyMHz,
            line.levelDbm,
            line.levelDbm - strongestDbm,
          ]),
      },
    },
  ];
}
