import type { OnProgress } from '#shared/api/method.ts';
import { InputError } from '#shared/errors.ts';
import type { ChannelResult, Scan } from '#shared/results/assessment.ts';
import type { ScanBand } from '#shared/study/assessment.ts';
import { countOf, formatCount } from '#shared/units/format.ts';
import { hzFromKHz, hzFromMHz } from '#shared/units/frequency.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { lowestTuningHz, tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { assessChannels, rankDb } from './channel.ts';
import { sourcesOf, type AssessedStudy } from './sources.ts';
import { channelWarnings, emitterWarnings } from './warnings.ts';

const MOST_CHANNELS = 10_000;
const DEFAULT_CHANNELS_EACH_SIDE = 50;
const LISTED_CHANNELS = 10;
/** A channel whose noise figure is worse than the tuned one's by more than this lies outside the receiver's filters. */
const PASSBAND_DB = 3;

function channelsHz(tuned: TunedReceiver, band: ScanBand | undefined): number[] {
  const { tunedHz, bandwidthHz } = tuned;
  const lowestHz = lowestTuningHz(tuned);
  const raster = (firstHz: number, stepHz: number, length: number): number[] =>
    Array.from({ length }, (_, i) => firstHz + i * stepHz);
  if (!band)
    return raster(
      tunedHz - DEFAULT_CHANNELS_EACH_SIDE * bandwidthHz,
      bandwidthHz,
      2 * DEFAULT_CHANNELS_EACH_SIDE + 1,
    ).filter((hz) => hz > lowestHz);

  const firstHz = hzFromMHz(band.fromMHz);
  const stepHz = band.stepKHz === undefined ? bandwidthHz : hzFromKHz(band.stepKHz);
  const count = Math.floor((hzFromMHz(band.toMHz) - firstHz) / stepHz) + 1;
  const refuse = (field: keyof ScanBand, message: string): never => {
    throw new InputError([{ path: ['assessment', 'scan', field], message }]);
  };
  if (count > MOST_CHANNELS)
    refuse('stepKHz', `gives ${formatCount(count)} channels; the limit is ${formatCount(MOST_CHANNELS)}`);
  if (firstHz <= lowestHz)
    refuse('fromMHz', 'is too low: the channel or the local oscillator would pass 0 Hz');
  return raster(firstHz, stepHz, count);
}

/** Every mechanism on each channel of a band; without one, on the 50 channels to either side of the tuned one. */
export function scanChannels(study: AssessedStudy, progress?: OnProgress): Scan {
  const { receiver, emitters = [] } = study;
  const tuned = tuneReceiver(receiver);
  const sources = sourcesOf(study);
  const frequenciesHz = channelsHz(tuned, study.assessment?.scan);
  checkWorkload(tuned, sources, frequenciesHz.length);
  const channels = assessChannels(receiver, sources, frequenciesHz, progress);

  const usable = channels.filter(
    ({ noiseFigureDb }) => noiseFigureDb <= tuned.cascade.noiseFigureDb + PASSBAND_DB,
  );
  const rank = ({ verdict, worstMarginDb }: ChannelResult): number => rankDb(verdict, worstMarginDb);
  const retuneMHz = ({ frequencyMHz }: ChannelResult): number =>
    Math.abs(frequencyMHz - receiver.frequencyMHz);
  const warnings = [
    ...provenanceWarnings(receiver),
    ...emitterWarnings(emitters),
    ...channelWarnings(channels),
  ];
  if (usable.length < channels.length)
    warnings.push(
      `The receiver's filters do not follow the tuning. Left out of the cleanest: ${countOf(channels.length - usable.length, 'channel')} where the noise figure is more than ${PASSBAND_DB} dB worse.`,
    );
  if (channels.some(({ verdict }) => verdict === 'inconclusive'))
    warnings.push(
      'An inconclusive channel may not be clean: a mechanism lacks its inputs, or an effect outside the total could matter. Tune to the channel to see which.',
    );
  return {
    channels,
    cleanest: usable
      .toSorted((a, b) => rank(b) - rank(a) || retuneMHz(a) - retuneMHz(b))
      .slice(0, LISTED_CHANNELS),
    warnings,
  };
}
