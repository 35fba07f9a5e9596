import type { Mechanism } from '#shared/results/assessment.ts';
import type { Signal } from '#shared/study/emitters.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { linearCurve, type Curve } from '../numeric/curve.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { signalShare, signalWidthHz } from '../spectra/modulations.ts';
import { spuriousResponses, type SpuriousResponse } from './spurious.ts';
import { unwantedShare } from './unwanted.ts';

/** The mechanisms in which each emitter acts alone, in proportion to its power. */
export type LinearMechanism = Exclude<Mechanism, 'intermodulation'>;

/**
 * Equivalent interference in the channel for each mW received; null where an input is missing.
 * For blocking it is 1 / blocking level, so that the receiver fails when the emitters' sum passes 1.
 */
type Couplings = Record<LinearMechanism, number | null>;

/** Rejection against offset in hertz. Inside the first point it falls to 0 dB at the channel's edge. */
export function selectivityCurve({ receiver, bandwidthHz }: TunedReceiver): Curve | undefined {
  const points = receiver.selectivity?.map(
    ({ offsetKHz, rejectionDb }) => [offsetKHz * 1e3, rejectionDb] as const,
  );
  if (!points) return undefined;
  return linearCurve(
    points.every(([offsetHz]) => offsetHz > bandwidthHz / 2) ? [[bandwidthHz / 2, 0], ...points] : points,
  );
}

/** The blocking level against offset in hertz. */
export function blockingCurve({ receiver: { blocking } }: TunedReceiver): Curve | undefined {
  return blocking && linearCurve(blocking.map(({ offsetKHz, levelDbm }) => [offsetKHz * 1e3, levelDbm]));
}

/**
 * Weighs the power outside the channel by a factor that depends on the offset. Data sheets state selectivity and blocking
 * for a signal of up to one channel's width, so such a signal is taken at its centre, and a wider one in slices.
 */
function offChannel(signal: Signal, offsetHz: number, bandwidthHz: number, factor: Curve): number {
  const edgeHz = bandwidthHz / 2;
  const halfWidthHz = signalWidthHz(signal) / 2;
  if (halfWidthHz <= edgeHz)
    return (
      (1 - signalShare(signal, -edgeHz - offsetHz, edgeHz - offsetHz)) *
      factor(Math.max(Math.abs(offsetHz), edgeHz))
    );
  let total = 0;
  for (const centreHz of [offsetHz, -offsetHz]) {
    const endHz = centreHz + halfWidthHz;
    for (let fromHz = Math.max(edgeHz, centreHz - halfWidthHz); fromHz < endHz;) {
      const toHz = Math.min(endHz, fromHz + Math.max(bandwidthHz, fromHz / 16));
      total += signalShare(signal, fromHz - centreHz, toHz - centreHz) * factor((fromHz + toHz) / 2);
      fromHz = toHz;
    }
  }
  return total;
}

export function shareOnResponse(response: SpuriousResponse, frequencyHz: number, signal: Signal): number {
  const offsetHz = response.frequencyHz - frequencyHz;
  return signalShare(signal, offsetHz - response.widthHz / 2, offsetHz + response.widthHz / 2);
}

function spuriousCoupling(responses: SpuriousResponse[], frequencyHz: number, signal: Signal): number | null {
  let total = 0;
  for (const response of responses) {
    const share = shareOnResponse(response, frequencyHz, signal);
    if (share === 0) continue;
    if (response.rejectionDb === undefined) return null;
    total += share * powerFromDb(-response.rejectionDb);
  }
  return total;
}

export function couplingsOf(tuned: TunedReceiver): (frequencyHz: number, signal: Signal) => Couplings {
  const { tunedHz, bandwidthHz } = tuned;
  const rejectionDb = selectivityCurve(tuned);
  const blockingDbm = blockingCurve(tuned);
  const responses = spuriousResponses(tuned);

  return (frequencyHz, signal) => {
    const offsetHz = frequencyHz - tunedHz;
    const fromHz = -offsetHz - bandwidthHz / 2;
    const toHz = -offsetHz + bandwidthHz / 2;
    const inChannel = signalShare(signal, fromHz, toHz);
    // An emitter wholly inside the channel is co-channel and nothing else, so it needs no further figures.
    const unknown = inChannel === 1 ? 0 : null;
    const through = (curveDb: Curve | undefined): number | null =>
      curveDb ? offChannel(signal, offsetHz, bandwidthHz, (hz) => powerFromDb(-curveDb(hz))) : unknown;
    return {
      'co-channel': inChannel,
      'unwanted-emissions': unwantedShare(signal, fromHz, toHz) ?? unknown,
      'adjacent-channel': through(rejectionDb),
      blocking: through(blockingDbm),
      'spurious-response': responses ? spuriousCoupling(responses, frequencyHz, signal) : unknown,
    };
  };
}
