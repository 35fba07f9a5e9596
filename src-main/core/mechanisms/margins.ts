import type { Intermodulation, MechanismResult } from '#shared/results/assessment.ts';
import { ORDERS } from '#shared/study/stages.ts';
import { countOf, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import type { Source } from '../intermodulation/scene.ts';
import { marginDb } from '../receiver/criteria.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import { couplingsOf, shareOnResponse, type LinearMechanism } from './couplings.ts';
import { spuriousResponses } from './spurious.ts';

const NOTHING_THERE: Record<LinearMechanism, string> = {
  'co-channel': 'No emitter overlaps the channel.',
  'unwanted-emissions': 'No unwanted emission reaches the channel.',
  'adjacent-channel': 'No emitter lies off the channel.',
  blocking: 'No emitter lies off the channel.',
  'spurious-response': 'No emitter lies on the image, half-IF or IF response.',
};

/** A failure stands even with inputs missing, since what is missing can only add to it. */
function judged(
  levelDbm: number | null,
  allowedDbm: number | null,
  complete: boolean,
): Pick<MechanismResult, 'verdict' | 'levelDbm' | 'allowedDbm' | 'marginDb'> {
  const failed = levelDbm !== null && (allowedDbm === null || levelDbm > allowedDbm);
  const verdict = failed ? 'fail' : complete ? 'pass' : 'not assessed';
  return { verdict, levelDbm, allowedDbm, marginDb: marginDb(allowedDbm, levelDbm) };
}

function responsesMet(tuned: TunedReceiver, { frequencyHz, signal }: Source): string {
  return (spuriousResponses(tuned) ?? [])
    .filter((response) => shareOnResponse(response, frequencyHz, signal) > 0)
    .map(
      (response) =>
        `the ${response.name} response at ${formatQuantity(mhzFromHz(response.frequencyHz), 'MHz')}`,
    )
    .join(' and ');
}

function whatIsMissing(mechanism: LinearMechanism, tuned: TunedReceiver, unknown: Source[]): string {
  if (mechanism === 'adjacent-channel') return "The receiver's selectivity is not given.";
  if (mechanism === 'blocking') return "The receiver's blocking levels are not given.";
  if (mechanism === 'unwanted-emissions')
    return `No mask or noise floor is given for ${unknown.length === 1 ? unknown[0].name : countOf(unknown.length, 'emitter')}.`;
  if (!spuriousResponses(tuned)) return 'No local oscillator is given, so the responses are not known.';
  return `${unknown[0].name} lies on ${responsesMet(tuned, unknown[0])}, whose rejection is not given.`;
}

/** Each linear mechanism's margin, with all emitters added in power. */
export function linearMechanisms(tuned: TunedReceiver, sources: readonly Source[]): MechanismResult[] {
  const couple = couplingsOf(tuned);
  const couplings = sources.map(({ frequencyHz, signal }) => couple(frequencyHz, signal));
  const receivedMw = sources.map(({ levelDbm }) => powerFromDb(levelDbm));

  return (Object.keys(NOTHING_THERE) as LinearMechanism[]).map((mechanism) => {
    const unknown: Source[] = [];
    let worst: Source | undefined;
    let worstMw = 0;
    let coupledMw = 0;
    let involvedMw = 0;
    for (let i = 0; i < sources.length; i++) {
      const coupling = couplings[i][mechanism];
      if (coupling === null) unknown.push(sources[i]);
      if (!coupling) continue;
      const mw = coupling * receivedMw[i];
      if (mw > worstMw) [worst, worstMw] = [sources[i], mw];
      coupledMw += mw;
      involvedMw += receivedMw[i];
    }

    const blocking = mechanism === 'blocking';
    const levelDbm = worst ? dbFromPower(blocking ? involvedMw : coupledMw) : null;
    const blockedAtDbm = worst ? dbFromPower(involvedMw / coupledMw) : null;
    let note = worst ? '' : NOTHING_THERE[mechanism];
    if (worst && mechanism === 'spurious-response')
      note = `${worst.name} lies on ${responsesMet(tuned, worst)}.`;
    if (unknown.length) note = whatIsMissing(mechanism, tuned, unknown);
    return {
      mechanism,
      ...judged(levelDbm, blocking ? blockedAtDbm : tuned.allowedDbm, !unknown.length),
      emitters: worst ? [worst.name] : [],
      note,
    };
  });
}

function intermodulationNote({ count, orders }: Intermodulation): string {
  if (!orders.length) return 'No stage has an intercept.';
  const absent = ORDERS.filter((order) => !orders.some((computed) => computed.order === order));
  const sentences = [
    count ? `${countOf(count, 'product')} in the channel.` : 'No product falls in the channel.',
  ];
  if (absent.length) sentences.push(`No intercept is given for order ${absent.join(' or ')}.`);
  if (!absent.includes(5)) sentences.push('Order 5 covers products of up to three emitters.');
  return sentences.join(' ');
}

/** It counts as assessed once the third order is. */
export function intermodulationMechanism(tuned: TunedReceiver, products: Intermodulation): MechanismResult {
  return {
    mechanism: 'intermodulation',
    ...judged(products.totalDbm, tuned.allowedDbm, tuned.cascade.iip3Dbm !== null),
    emitters: Object.keys(products.strongest[0]?.terms ?? {}),
    note: intermodulationNote(products),
  };
}
