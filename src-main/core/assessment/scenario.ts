import type { OnProgress } from '#shared/api/method.ts';
import type { ChannelResult, ScenarioResult } from '#shared/results/assessment.ts';
import { LISTED_PRODUCTS } from '#shared/study/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { formatCount } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import type { Source } from '../intermodulation/scene.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { receivedLevel } from '../propagation/received-level.ts';
import { agcStateOf, tuneReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { assessChannel, channelResult } from './channel.ts';
import { sourcesOf, type AssessedStudy } from './sources.ts';
import { emitterWarnings, scenarioWarnings } from './warnings.ts';

/** Retunes the receiver to each channel in turn. */
export function assessChannels(
  receiver: Receiver,
  sources: readonly Source[],
  channelsHz: number[],
  progress?: OnProgress,
): ChannelResult[] {
  // Tuning first refuses an impossible channel before any long work.
  const receivers = channelsHz.map((hz) => tuneReceiver(receiver, hz));
  return receivers.map((tuned, i) => {
    const message = `Channel ${formatCount(i + 1)} of ${formatCount(receivers.length)}`;
    progress?.({ fraction: i / receivers.length, message });
    return channelResult(assessChannel(tuned, sources));
  });
}

export function assessScenario(study: AssessedStudy, progress?: OnProgress): ScenarioResult {
  const { receiver, emitters = [] } = study;
  const tuned = tuneReceiver(receiver);
  const sources = sourcesOf(study);
  const channelsHz = (receiver.channelsMHz ?? []).map(hzFromMHz);
  checkWorkload(tuned, sources, 1 + channelsHz.length);

  const firstPart = 1 / (1 + channelsHz.length);
  const { settled, intermodulation, mechanisms, verdict, governing, worstMarginDb } = assessChannel(
    tuned,
    sources,
    {
      strongest: study.assessment?.listedProducts ?? LISTED_PRODUCTS,
      onFraction: (fraction) =>
        progress?.({ fraction: fraction * firstPart, message: 'Adding up the products' }),
    },
  );
  const channels = assessChannels(receiver, sources, channelsHz, ({ fraction = 0, message }) =>
    progress?.({ fraction: firstPart + fraction * (1 - firstPart), message }),
  );
  const empty = !sources.length;
  return {
    verdict: empty ? 'not assessed' : verdict,
    governing,
    worstMarginDb,
    wantedDbm: settled.wantedDbm,
    allowedInterferenceDbm: settled.allowedDbm,
    agc: agcStateOf(settled),
    emitters: emitters.map((emitter) => receivedLevel(emitter, receiver.antennaGainDbi)),
    intermodulation,
    mechanisms: empty
      ? mechanisms.map((result) => ({ ...result, verdict: 'not assessed', note: 'There are no emitters.' }))
      : mechanisms,
    channels: empty ? channels.map((channel) => ({ ...channel, verdict: 'not assessed' })) : channels,
    warnings: empty
      ? []
      : [
          ...provenanceWarnings(receiver),
          ...scenarioWarnings(settled, sources),
          ...emitterWarnings(emitters),
        ],
  };
}
