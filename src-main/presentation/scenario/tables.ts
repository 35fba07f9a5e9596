import type { Column, Table } from '#shared/content/table.ts';
import {
  MECHANISMS,
  type ChannelResult,
  type Intermodulation,
  type ScenarioResult,
} from '#shared/results/assessment.ts';
import { MODULATIONS, type Emitter } from '#shared/study/emitters.ts';
import { MODEL_FIELDS, MODEL_NAMES, type Propagation } from '#shared/study/propagation.ts';
import { countOf, formatCount, formatQuantity } from '#shared/units/format.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { sum } from '../../core/numeric/lists.ts';
import { mechanismName, productName } from './wording.ts';

const FREQUENCY: Column = { label: 'Frequency', unit: 'MHz' };
const VERDICT: Column = { label: 'Verdict', kind: 'verdict' };
const margin = (label: string): Column => ({ label, unit: 'dB', kind: 'margin' });

export function mechanismTable({ mechanisms }: ScenarioResult): Table {
  return {
    title: 'Mechanisms',
    columns: [
      { label: 'Mechanism' },
      { label: 'Level', unit: 'dBm' },
      { label: 'Allowed', unit: 'dBm' },
      margin('Margin'),
      VERDICT,
      { label: 'Remark' },
    ],
    rows: mechanisms.map(({ mechanism, levelDbm, allowedDbm, marginDb, verdict, emitters, note }) => [
      MECHANISMS[mechanism],
      levelDbm,
      levelDbm === null ? null : allowedDbm,
      marginDb,
      verdict,
      note || `The largest part is from ${emitters[0]}.`,
    ]),
    note: 'Levels are equivalent levels in the channel, at the antenna connector. For blocking, the level is the total off the channel.',
  };
}

function describePath(propagation: Propagation = {}): string {
  const {
    model = 'free-space',
    environment,
    emitterHeightM,
    receiverHeightM,
    exponent,
    breakpointM = 1,
    wallLossDb,
  } = propagation;
  const parts: (string | undefined)[] = [MODEL_NAMES[model], environment];
  if (MODEL_FIELDS[model].includes('exponent'))
    parts.push(`exponent ${exponent} beyond ${formatQuantity(breakpointM, 'm')}`);
  if (MODEL_FIELDS[model].includes('emitterHeightM'))
    parts.push(`heights ${emitterHeightM} and ${formatQuantity(receiverHeightM, 'm')}`);
  if (wallLossDb) parts.push(`walls ${formatQuantity(wallLossDb, 'dB')}`);
  return parts.filter(Boolean).join(', ');
}

function describeLevel(emitter: Emitter): string {
  const { receivedDbm, eirpDbm, powerDbm, couplingLossDb, fieldDbuvPerM, referenceDistanceM, distanceM } =
    emitter;
  if (receivedDbm !== undefined) return 'At the connector';
  if (powerDbm !== undefined)
    return `${formatQuantity(powerDbm, 'dBm')} less ${formatQuantity(couplingLossDb, 'dB')} coupling loss`;
  const field = formatQuantity(fieldDbuvPerM, 'dBµV/m');
  if (distanceM === undefined) return `${field} at the victim`;
  const source =
    eirpDbm === undefined
      ? `${field} at ${formatQuantity(referenceDistanceM, 'm')}`
      : `${formatQuantity(eirpDbm, 'dBm')} e.i.r.p.`;
  return `${source}, ${formatQuantity(distanceM, 'm')} away; ${describePath(emitter.propagation)}`;
}

function describeSignal({ bandwidthKHz, modulation, floorDbcPerHz, mask }: Emitter): string {
  const kind = modulation ? MODULATIONS[modulation].replace(/ \(.*/, '') : 'constant envelope';
  const parts = [bandwidthKHz ? `${formatQuantity(bandwidthKHz, 'kHz')} ${kind}` : 'Tone'];
  if (mask)
    parts.push(
      `mask ${mask.map((point) => `${formatQuantity(point.levelDbcPerHz, 'dBc/Hz')} at ${formatQuantity(point.offsetKHz, 'kHz')}`).join(', ')}`,
    );
  if (floorDbcPerHz !== undefined) parts.push(`floor ${formatQuantity(floorDbcPerHz, 'dBc/Hz')}`);
  return parts.join('; ');
}

/** In the study's order. Past `mostRows`, the strongest. */
export function emitterTable(
  emitters: readonly Emitter[],
  result: ScenarioResult,
  mostRows = Infinity,
): Table {
  const all = result.emitters.map((received, i) => ({ ...received, given: emitters[i] }));
  const cut = all.length > mostRows;
  const shown = cut ? all.sort((a, b) => b.receivedDbm - a.receivedDbm).slice(0, mostRows) : all;
  return {
    title: 'Emitters at the receiver',
    columns: [
      { label: 'Emitter' },
      FREQUENCY,
      { label: 'Received', unit: 'dBm' },
      { label: 'Field', unit: 'dBµV/m' },
      { label: 'Signal' },
      { label: 'Level given as' },
    ],
    rows: shown.map(({ name, frequencyMHz, receivedDbm, fieldDbuvPerM, given }) => [
      name,
      frequencyMHz,
      receivedDbm,
      fieldDbuvPerM,
      describeSignal(given),
      describeLevel(given),
    ]),
    note: cut
      ? `The strongest ${formatCount(mostRows)} of ${formatCount(all.length)}. All of them are in the assessment.`
      : undefined,
  };
}

export function productTable({ strongest, count, totalDbm }: Intermodulation, mostRows = Infinity): Table {
  const shown = strongest.slice(0, mostRows);
  const percents = shown.map(({ levelDbm }) => 100 * powerFromDb(levelDbm - (totalDbm ?? levelDbm)));
  const modulated = shown.some(({ spanKHz }) => spanKHz > 0);
  const scope =
    shown.length < count
      ? `The strongest ${formatCount(shown.length)} of ${countOf(count, 'product')}, with ${sum(percents).toFixed(1)} % of the power. The total includes them all. `
      : '';
  const centre = modulated
    ? ' A modulated product is listed at its centre, which can lie outside the channel.'
    : '';
  return {
    title: 'Products in the channel',
    columns: [
      { label: 'Product' },
      { label: 'Order', kind: 'count' },
      FREQUENCY,
      { label: 'Level', unit: 'dBm' },
      ...(modulated ? [{ label: 'Part in channel', unit: 'dB' }] : []),
      { label: 'Of total', unit: '%', decimals: 1 },
      { label: 'Mostly from' },
    ],
    rows: shown.map((product, i) => [
      productName(product),
      product.order,
      product.frequencyMHz,
      product.levelDbm,
      ...(modulated ? [product.inChannelDb] : []),
      percents[i],
      product.stage,
    ]),
    note: `${scope}Levels are referred to the antenna connector.${centre}`,
  };
}

export function orderTable({ orders }: Intermodulation): Table {
  return {
    title: 'Products by order',
    columns: [
      { label: 'Order', kind: 'count' },
      { label: 'Products', kind: 'count' },
      { label: 'Total', unit: 'dBm' },
    ],
    rows: orders.map(({ order, count, totalDbm }) => [order, count, totalDbm]),
  };
}

export function channelTable(title: string, channels: readonly ChannelResult[]): Table {
  const remarked = channels.some(({ compressed }) => compressed);
  return {
    title,
    columns: [
      { label: 'Channel', unit: 'MHz' },
      { label: 'Products', kind: 'count' },
      { label: 'IM total', unit: 'dBm' },
      margin('IM margin'),
      margin('Least margin'),
      { label: 'Governed by' },
      VERDICT,
      ...(remarked ? [{ label: 'Remark' }] : []),
    ],
    rows: channels.map((channel) => [
      channel.frequencyMHz,
      channel.count,
      channel.totalDbm,
      channel.marginDb,
      channel.worstMarginDb,
      mechanismName(channel.governing),
      channel.verdict,
      ...(remarked ? [channel.compressed ? 'Near compression' : null] : []),
    ]),
    note: 'IM is intermodulation. The first local oscillator follows the tuning; the filters stay where they are. Products, and what their total leaves out, are listed for the tuned channel only.',
  };
}
