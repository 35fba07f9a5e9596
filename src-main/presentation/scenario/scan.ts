import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import type { Figure, Series } from '#shared/content/figure.ts';
import type { ChannelResult, Scan } from '#shared/results/assessment.ts';
import { countOf, formatCount } from '#shared/units/format.ts';
import { figureBlocks, tableBlocks } from '../blocks.ts';
import { channelTable } from './tables.ts';
import { mechanismName } from './wording.ts';

function scanFigure({ channels, cleanest }: Scan, tunedMHz: number): Figure {
  const highestDb = channels.reduce((most, { worstMarginDb }) => Math.max(most, worstMarginDb ?? 0), 0);
  const clearDb = 10 * Math.ceil(highestDb / 10 + 0.5);
  const isClear = ({ worstMarginDb, verdict }: ChannelResult): boolean =>
    worstMarginDb === null && verdict !== 'fail';
  const points = (
    label: string,
    colour: Series['colour'],
    chosen: ChannelResult[],
    faint = false,
  ): Series[] =>
    chosen.length
      ? [
          {
            label,
            kind: 'points',
            colour,
            faint,
            x: chosen.map((channel) => channel.frequencyMHz),
            y: chosen.map((channel) => channel.worstMarginDb ?? clearDb),
            names: chosen.map(
              (channel) => mechanismName(channel.governing) ?? 'Nothing assessed reaches this channel',
            ),
          },
        ]
      : [];
  const withMargin = channels.filter(({ worstMarginDb }) => worstMarginDb !== null);
  const inBand =
    tunedMHz >= channels[0].frequencyMHz && tunedMHz <= channels[channels.length - 1].frequencyMHz;
  const clear = channels.filter(isClear);
  return {
    title: 'Margin on each channel',
    caption: `The least margin of the assessed mechanisms, with the receiver tuned to each channel in turn.${clear.length ? ' Channels that nothing reaches have no margin and are drawn along the top.' : ''}`,
    x: { label: 'Channel', unit: 'MHz' },
    y: { label: 'Margin', unit: 'dB' },
    series: [
      ...points(
        'Fails',
        'red',
        withMargin.filter(({ verdict }) => verdict === 'fail'),
      ),
      ...points(
        'Has a margin',
        'blue',
        withMargin.filter((channel) => channel.verdict !== 'fail' && !cleanest.includes(channel)),
      ),
      ...points(
        'Cleanest',
        'green',
        withMargin.filter((channel) => channel.verdict !== 'fail' && cleanest.includes(channel)),
      ),
      ...points('Nothing reaches it', 'green', clear, true),
    ],
    marks: [
      { kind: 'horizontal', label: 'No margin', colour: 'red', y: 0 },
      ...(inBand ? [{ kind: 'vertical', label: 'Tuned', colour: 'grey', x: tunedMHz } as const] : []),
    ],
  };
}

export function scanBlocks(scan: Scan, tunedMHz: number): Block[] {
  const failing = scan.channels.filter(({ verdict }) => verdict === 'fail').length;
  const text = `Failing: ${formatCount(failing)} of ${countOf(scan.channels.length, 'channel')}.`;
  return [
    ...figureBlocks(scanFigure(scan, tunedMHz)),
    { kind: 'paragraph', text },
    ...warningBlocks(scan.warnings),
    ...tableBlocks(channelTable('Cleanest channels', scan.cleanest)),
  ];
}
