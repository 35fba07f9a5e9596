import type { OnProgress } from '#shared/api/method.ts';
import { InputError } from '#shared/errors.ts';
import type { ScenarioResult } from '#shared/results/assessment.ts';
import { LISTED_PRODUCTS } from '#shared/study/assessment.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { receivedLevel } from '../propagation/received-level.ts';
import { agcStateOf, lowestTuningHz, tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { assessChannel, assessChannels, finalVerdict } from './channel.ts';
import { sourcesOf, type AssessedStudy } from './sources.ts';
import { channelWarnings, emitterWarnings, envelopeWarnings, scenarioWarnings } from './warnings.ts';

function furtherChannelsHz(tuned: TunedReceiver): number[] {
  const channelsHz = (tuned.receiver.channelsMHz ?? []).map(hzFromMHz);
  const lowestHz = lowestTuningHz(tuned);
  const tooLow = channelsHz.findIndex((hz) => hz <= lowestHz);
  if (tooLow < 0) return channelsHz;
  const message = `must be above ${formatQuantity(mhzFromHz(lowestHz), 'MHz')}, since the local oscillator follows the tuning`;
  throw new InputError([{ path: ['receiver', 'channelsMHz', tooLow], message }]);
}

export function assessScenario(study: AssessedStudy, progress?: OnProgress): ScenarioResult {
  const { receiver, emitters = [] } = study;
  const tuned = tuneReceiver(receiver);
  const sources = sourcesOf(study);
  const channelsHz = furtherChannelsHz(tuned);
  checkWorkload(tuned, sources, 1 + channelsHz.length);

  const firstPart = 1 / (1 + channelsHz.length);
  const assessed = assessChannel(tuned, sources, {
    strongest: study.assessment?.listedProducts ?? LISTED_PRODUCTS,
    onFraction: (fraction) =>
      progress?.({ fraction: fraction * firstPart, message: 'Adding up the products' }),
  });
  const channels = assessChannels(receiver, sources, channelsHz, ({ fraction = 0, message }) =>
    progress?.({ fraction: firstPart + fraction * (1 - firstPart), message }),
  );
  const { settled, intermodulation, mechanisms, governing, worstMarginDb } = assessed;
  const result = {
    verdict: finalVerdict(assessed, sources),
    governing,
    worstMarginDb,
    wantedDbm: settled.wantedDbm,
    allowedInterferenceDbm: settled.allowedDbm,
    agc: agcStateOf(settled),
    emitters: emitters.map((emitter) => receivedLevel(emitter, receiver.antennaGainDbi)),
    intermodulation,
    mechanisms,
    channels,
  };
  if (!emitters.length) {
    const unassessed = { verdict: 'not assessed', note: 'There are no emitters.' } as const;
    return { ...result, mechanisms: mechanisms.map((each) => ({ ...each, ...unassessed })), warnings: [] };
  }
  const warnings = [
    ...provenanceWarnings(receiver),
    ...scenarioWarnings(settled, sources),
    ...emitterWarnings(emitters),
    ...envelopeWarnings(emitters, intermodulation.strongest),
    ...channelWarnings(channels),
  ];
  return { ...result, warnings };
}
