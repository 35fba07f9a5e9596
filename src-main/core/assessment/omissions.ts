/** Non-linear effects that the total leaves out. Each gets a warning where it could matter, so that none goes silently. */
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { familyOf } from '../intermodulation/families.ts';
import { findProducts, stageVoltages } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { spuriousResponses } from '../mechanisms/spurious.ts';
import { indexOfLargest, sum } from '../numeric/lists.ts';
import { listeningAt, type TunedReceiver } from '../receiver/tuned.ts';
import { signalWidthHz } from '../spectra/modulations.ts';

/** An effect that is surely further than this under the allowed interference is not worth a warning. */
const NEGLIGIBLE_DB = 20;
const VARYING_ENVELOPES_CHECKED = 20;

const matters = ({ allowedDbm }: TunedReceiver, levelDbm: number): boolean =>
  levelDbm > (allowedDbm ?? -Infinity) - NEGLIGIBLE_DB;

function secondOrder(tuned: TunedReceiver, sources: readonly Source[]): string[] {
  const count = tuned.cascade.iip2Dbm === null ? findProducts(tuned, sources, {}, [2]).count : 0;
  return count
    ? [
        `Not in the total: ${countOf(count, 'second-order product')} in the channel, since no stage has an IIP2.`,
      ]
    : [];
}

function envelopeDetection({ chain, channel, bandwidthHz }: TunedReceiver): string[] {
  const mixer = chain.stages.findIndex(({ kind }) => kind === 'mixer');
  return mixer >= 0 && channel.frequenciesHz[mixer + 1] <= bandwidthHz
    ? [
        'Not in the total: second-order products near 0 Hz (envelope detection), which reach the channel at a zero or low IF.',
      ]
    : [];
}

function onImage(tuned: TunedReceiver, sources: readonly Source[]): string[] {
  const image = spuriousResponses(tuned)?.find(({ name }) => name === 'image');
  if (!image || image.frequencyHz <= tuned.bandwidthHz) return [];
  const atImage = listeningAt(tuned, image.frequencyHz);
  const { count, totalDbm } = findProducts(atImage, sources);
  const filtersDb = tuned.cascade.gainDb - atImage.cascade.gainDb;
  const levelDbm = (totalDbm ?? -Infinity) - Math.max(filtersDb, image.rejectionDb ?? -Infinity);
  if (!matters(tuned, levelDbm)) return [];
  return [
    `Not in the total: ${countOf(count, 'product')} on the image at ${formatQuantity(mhzFromHz(image.frequencyHz), 'MHz')}, which act like ${formatQuantity(levelDbm, 'dBm')} in the channel.`,
  ];
}

/** An envelope that varies widens every signal by its own bandwidth to either side: itself (regrowth) and others (cross-modulation). */
function crossModulation(tuned: TunedReceiver, sources: readonly Source[]): string[] {
  const gapHz = ({ frequencyHz, signal }: Source): number =>
    Math.abs(frequencyHz - tuned.tunedHz) - (tuned.bandwidthHz + signalWidthHz(signal)) / 2;
  const family = familyOf([1, 1, -1]);
  const pairs = sources
    .filter(
      ({ signal }) => signalWidthHz(signal) && (signal.modulation === 'qpsk' || signal.modulation === 'ofdm'),
    )
    .sort((a, b) => b.levelDbm - a.levelDbm)
    .slice(0, VARYING_ENVELOPES_CHECKED)
    .flatMap((varying) =>
      sources
        .filter((carrier) => gapHz(carrier) >= 0 && gapHz(carrier) < signalWidthHz(varying.signal))
        .map((carrier) => ({
          varying,
          carrier,
          voltage: sum(stageVoltages(tuned, { family, sources: [carrier, varying, varying] })),
        })),
    );
  const worst = pairs.at(indexOfLargest(pairs.map(({ voltage }) => voltage)));
  if (!worst || !matters(tuned, dbFromAmplitude(worst.voltage))) return [];
  const { varying, carrier, voltage } = worst;
  const effect =
    varying === carrier
      ? `the spectral regrowth of ${carrier.name}`
      : `cross-modulation of ${carrier.name} by ${varying.name}`;
  return [
    `Not in the total: ${effect}. It is about ${formatQuantity(dbFromAmplitude(voltage), 'dBm')} in all, and part of it falls in the channel. The simulation shows how much.`,
  ];
}

export function omissionWarnings(tuned: TunedReceiver, sources: readonly Source[]): string[] {
  return [secondOrder, envelopeDetection, onImage, crossModulation].flatMap((check) => check(tuned, sources));
}
