/** Non-linear effects that the total leaves out. Each gets a warning where it could matter, so that none goes silently. */
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude } from '#shared/units/levels.ts';
import { familyOf } from '../intermodulation/families.ts';
import { findProducts, stageVoltages } from '../intermodulation/products.ts';
import type { Source } from '../intermodulation/scene.ts';
import { spuriousResponses } from '../mechanisms/spurious.ts';
import { indexOfLargest, sum } from '../numeric/lists.ts';
import { firstMixer, signalPath } from '../receiver/chain.ts';
import { listeningAt, type TunedReceiver } from '../receiver/tuned.ts';
import { signalWidthHz } from '../spectra/modulations.ts';

interface Omission {
  warning: string;
  /** Its estimate is over the allowed interference, so the channel cannot be said to pass. */
  couldFail: boolean;
}

/** An effect that is surely further than this under the allowed interference is not worth a warning. */
const NEGLIGIBLE_DB = 20;
const VARYING_ENVELOPES_CHECKED = 20;

const unsized = (what: string): Omission[] => [{ warning: `Not in the total: ${what}`, couldFail: false }];

/** `describe` gets the level in words. */
function sized(
  { allowedDbm }: TunedReceiver,
  levelDbm: number,
  describe: (level: string) => string,
): Omission[] {
  const excessDb = levelDbm - (allowedDbm ?? -Infinity);
  if (levelDbm === -Infinity || excessDb <= -NEGLIGIBLE_DB) return [];
  const warning = `Not in the total: ${describe(formatQuantity(levelDbm, 'dBm'))}`;
  return [{ warning, couldFail: excessDb > 0 }];
}

/**
 * The receiver with products counted on its first IF; undefined without an IF that is clear of 0 Hz.
 * One made ahead of the mixer meets the filters at the IF, and is taken to leak through with the full conversion gain.
 */
function listeningOnIf(tuned: TunedReceiver): TunedReceiver | undefined {
  const { chain, channel, cascade, bandwidthHz } = tuned;
  const mixer = firstMixer(chain)?.index;
  if (mixer === undefined || channel.frequenciesHz[mixer + 1] <= bandwidthHz) return undefined;
  const tunedHz = channel.frequenciesHz[mixer + 1];
  const leakDb = signalPath(chain, tunedHz).gainsDb;
  const stages = cascade.stages.map((stage, i) =>
    i < mixer ? { ...stage, gainBeforeDb: channel.gainsDb[mixer] - (leakDb[mixer] - leakDb[i]) } : stage,
  );
  return { ...tuned, tunedHz, cascade: { ...cascade, stages } };
}

function secondOrder(tuned: TunedReceiver, sources: readonly Source[]): Omission[] {
  if (tuned.cascade.iip2Dbm !== null) return [];
  const countedAt = (listening: TunedReceiver | undefined, where: string): Omission[] => {
    const count = listening ? findProducts(listening, sources, { orders: [2] }).count : 0;
    return count
      ? unsized(`${countOf(count, 'second-order product')} ${where}, since no stage has an IIP2.`)
      : [];
  };
  return [...countedAt(tuned, 'in the channel'), ...countedAt(listeningOnIf(tuned), 'on the IF')];
}

function envelopeDetection(tuned: TunedReceiver): Omission[] {
  return firstMixer(tuned.chain) && !listeningOnIf(tuned)
    ? unsized(
        'second-order products near 0 Hz (envelope detection), which reach the channel at a zero or low IF.',
      )
    : [];
}

/** The products at the frequency that `listening` is set to, which reach the channel `rejectionDb` weaker. */
function productsOn(
  name: string,
  listening: TunedReceiver,
  sources: readonly Source[],
  rejectionDb: number,
): Omission[] {
  const { count, totalDbm } = findProducts(listening, sources);
  const where = `${name} at ${formatQuantity(mhzFromHz(listening.tunedHz), 'MHz')}`;
  return sized(
    listening,
    (totalDbm ?? -Infinity) - rejectionDb,
    (level) => `${countOf(count, 'product')} on the ${where}, equal to as much as ${level} in the channel.`,
  );
}

function onImage(tuned: TunedReceiver, sources: readonly Source[]): Omission[] {
  const image = spuriousResponses(tuned)?.find(({ name }) => name === 'image');
  if (!image || image.frequencyHz <= tuned.bandwidthHz) return [];
  const atImage = listeningAt(tuned, image.frequencyHz);
  const filtersDb = tuned.cascade.gainDb - atImage.cascade.gainDb;
  return productsOn('image', atImage, sources, Math.max(filtersDb, image.rejectionDb ?? -Infinity));
}

function onIf(tuned: TunedReceiver, sources: readonly Source[]): Omission[] {
  const listening = listeningOnIf(tuned);
  return listening ? productsOn('IF', listening, sources, 0) : [];
}

/** An envelope that varies widens every signal by its own bandwidth to either side: itself (regrowth) and others (cross-modulation). */
function crossModulation(tuned: TunedReceiver, sources: readonly Source[]): Omission[] {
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
  if (!worst) return [];
  const { varying, carrier, voltage } = worst;
  const effect =
    varying === carrier
      ? `the spectral regrowth of ${carrier.name}`
      : `cross-modulation of ${carrier.name} by ${varying.name}`;
  return sized(
    tuned,
    dbFromAmplitude(voltage),
    (level) =>
      `${effect}. It is about ${level} in all, and part of it falls in the channel. The simulation shows how much.`,
  );
}

export function omissionsOf(tuned: TunedReceiver, sources: readonly Source[]): Omission[] {
  const checks = [secondOrder, envelopeDetection, onImage, onIf, crossModulation];
  return checks.flatMap((check) => check(tuned, sources));
}
