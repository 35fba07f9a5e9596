import type { OnProgress } from '#shared/api/method.ts';
import type { Advice, Suggestion } from '#shared/results/assessment.ts';
import { applyChanges } from '#shared/study/changes.ts';
import { emitterSchema } from '#shared/study/emitters.ts';
import { receiverSchema } from '#shared/study/receiver.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { assessChannel, rankDb, type ChannelAssessment } from '../assessment/channel.ts';
import { LISTED_PRODUCTS } from '../assessment/scenario.ts';
import { emitterRefusal, sourcesOf, type AssessedStudy } from '../assessment/sources.ts';
import type { Source } from '../intermodulation/scene.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { bisect } from '../numeric/solve.ts';
import { tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import {
  distanceRemedy,
  FREQUENCY_STEPS_EACH_SIDE,
  frequencyProposals,
  powerRemedy,
} from './emitter-remedies.ts';
import { attenuatorRemedy, filterRemedy, interceptRemedy } from './receiver-remedies.ts';
import type { Proposal, Remedy } from './remedy.ts';

const EMITTERS_TRIED = 3;
const STEPS_PER_DB = 10;

/** The study as it stands, and what a change has to achieve. */
interface Case {
  study: AssessedStudy;
  tuned: TunedReceiver;
  sources: Source[];
  before: ChannelAssessment;
  targetMarginDb: number;
  /** Called before each assessment, so that the search can be cancelled. */
  tick(): void;
}

type Found = Suggestion & Pick<Proposal, 'impractical'>;

const meets = ({ verdict, worstMarginDb }: ChannelAssessment, targetMarginDb: number): boolean =>
  rankDb(verdict, worstMarginDb) >= targetMarginDb;

/** C/I takes no notice of noise, so on paper it is met by an attenuator that buries the wanted signal. */
function hearsWanted({ receiver, wantedDbm, noiseFloorDbm }: TunedReceiver): boolean {
  return wantedDbm - noiseFloorDbm >= receiver.requiredSirDb;
}

const spuriousKnown = ({ mechanisms }: ChannelAssessment): boolean =>
  mechanisms.some(
    ({ mechanism, verdict }) => mechanism === 'spurious-response' && verdict !== 'not assessed',
  );

/** The assessment of the changed study, if that is valid, meets the target and gives up nothing else. */
function confirm(
  { study, before, targetMarginDb, tick }: Case,
  { changes }: Proposal,
): ChannelAssessment | undefined {
  tick();
  const changed = applyChanges(study, changes);
  const emitter = changed.emitters?.find((each, i) => each !== study.emitters?.[i]);
  if (emitter && (!emitterSchema.safeParse(emitter).success || emitterRefusal(emitter))) return undefined;
  if (!emitter && !receiverSchema.safeParse(changed.receiver).success) return undefined;
  const after = assessChannel(tuneReceiver(changed.receiver), sourcesOf(changed));
  const loses =
    (hearsWanted(before.settled) && !hearsWanted(after.settled)) ||
    (spuriousKnown(before) && !spuriousKnown(after));
  return meets(after, targetMarginDb) && !loses ? after : undefined;
}

function suggest(
  problem: Case,
  kind: Suggestion['kind'],
  proposal: Proposal,
  sizeDb: number | null,
): Found | undefined {
  const after = confirm(problem, proposal);
  if (!after) return undefined;
  const { action, changes, impractical } = proposal;
  const { worstMarginDb, governing, verdict } = after;
  return {
    kind,
    action,
    cost: proposal.cost(after),
    sizeDb,
    worstMarginDb,
    governing,
    verdict,
    changes,
    impractical,
  };
}

/** The smallest size that works, to a tenth of a dB. */
function solve(problem: Case, { kind, probesDb, propose }: Remedy): Found | undefined {
  const works = (sizeDb: number): boolean => confirm(problem, propose(sizeDb)) !== undefined;
  const probe = probesDb.findIndex(works);
  if (probe < 0) return undefined;
  const sizeOf = (steps: number): number => Math.ceil(steps) / STEPS_PER_DB;
  const [low, high] = [probesDb[probe - 1] ?? 0, probesDb[probe]].map((sizeDb) => sizeDb * STEPS_PER_DB);
  const sizeDb = sizeOf(bisect((steps) => works(sizeOf(steps)), low, high, 0.5));
  return suggest(problem, kind, propose(sizeDb), sizeDb);
}

/** The emitters behind the mechanisms that miss the target, by the share of the allowance that they take part in. */
function culprits({ before, sources, targetMarginDb }: Case): Source[] {
  const loads = new Map<string, number>();
  const add = (name: string, loadDb: number): unknown =>
    loads.set(name, (loads.get(name) ?? 0) + powerFromDb(loadDb));
  for (const { mechanism, marginDb, allowedDbm, emitters } of before.mechanisms) {
    if (marginDb === null || allowedDbm === null || marginDb >= targetMarginDb) continue;
    if (mechanism !== 'intermodulation') emitters.forEach((name) => add(name, -marginDb));
    else
      for (const { terms, levelDbm } of before.intermodulation.strongest)
        for (const name of Object.keys(terms)) add(name, levelDbm - allowedDbm);
  }
  // Without any margin, it is the AGC's noise that fails, and the strongest emitters drive that.
  const load = ({ name, levelDbm }: Source): number =>
    loads.size ? (loads.get(name) ?? 0) : powerFromDb(levelDbm);
  return sources
    .filter((source) => load(source) > 0)
    .sort((a, b) => load(b) - load(a))
    .slice(0, EMITTERS_TRIED);
}

function receiverRemedies({ tuned, sources, before }: Case, blamed: Source[]): Remedy[] {
  const products = before.governing === 'intermodulation' ? before.intermodulation.strongest : [];
  const offsetsHz = blamed
    .map(({ frequencyHz }) => Math.abs(frequencyHz - tuned.tunedHz))
    .filter((hz) => hz > tuned.bandwidthHz / 2);
  const places = offsetsHz.length ? [...new Set([0, products[0]?.stageIndex ?? 0])] : [];
  const intercepts = [...Map.groupBy(products, ({ stageIndex, order }) => `${stageIndex} ${order}`).values()];
  return [
    attenuatorRemedy(tuned),
    ...places.map((place) => filterRemedy(tuned, sources, place, Math.min(...offsetsHz))),
    ...intercepts.flatMap(([{ stageIndex, order }]) => interceptRemedy(tuned, stageIndex, order) ?? []),
  ];
}

interface Attempt {
  name: string;
  run(): Found | undefined;
}

function attemptsFor(problem: Case): Attempt[] {
  const { study, sources, tuned } = problem;
  const blamed = culprits(problem);
  const sized = (remedy: Remedy): Attempt => ({
    name: `${remedy.name}, up to ${remedy.probesDb.at(-1)} dB`,
    run: () => solve(problem, remedy),
  });
  const forEmitters = blamed.flatMap((source): Attempt[] => {
    const index = sources.indexOf(source);
    const emitter = study.emitters?.[index];
    if (!emitter) return [];
    const distance = distanceRemedy(emitter, index);
    const isFree = ({ changes }: Proposal): boolean =>
      !study.emitters?.some(({ frequencyMHz }) => frequencyMHz === changes[0].value);
    const retune: Attempt = {
      name: `Another frequency for ${emitter.name}, up to ${FREQUENCY_STEPS_EACH_SIDE} steps away`,
      run() {
        const proposal = frequencyProposals(emitter, index, tuned.bandwidthHz).find(
          (each) => isFree(each) && confirm(problem, each),
        );
        return proposal && suggest(problem, 'frequency', proposal, null);
      },
    };
    return [...(distance ? [sized(distance)] : []), sized(powerRemedy(emitter, index)), retune];
  });
  return [...receiverRemedies(problem, blamed).map(sized), ...forEmitters];
}

/** The smallest single changes that bring every assessed mechanism on the tuned channel to the target margin. */
export function advise(study: AssessedStudy, progress?: OnProgress): Advice {
  const targetMarginDb = study.assessment?.targetMarginDb ?? 0;
  const tuned = tuneReceiver(study.receiver);
  const sources = sourcesOf(study);
  checkWorkload(tuned, sources, 1);
  const before = assessChannel(tuned, sources, { strongest: LISTED_PRODUCTS });
  const { worstMarginDb, governing } = before;
  const needed = !meets(before, targetMarginDb);
  const advice: Advice = { targetMarginDb, worstMarginDb, governing, needed, suggestions: [], rejected: [] };
  if (!needed || tuned.allowedDbm === null) return advice;

  let step = { fraction: 0, message: '' };
  const attempts = attemptsFor({
    study,
    tuned,
    sources,
    before,
    targetMarginDb,
    tick: () => progress?.(step),
  });
  const found = attempts.flatMap(({ name, run }, i) => {
    step = { fraction: i / attempts.length, message: name };
    const suggestion = run();
    if (!suggestion) advice.rejected.push(name);
    return suggestion ?? [];
  });
  // A change of frequency has no size in dB, and comes after those that have.
  const place = ({ impractical, sizeDb }: Found): number => (impractical ? 2 : sizeDb === null ? 1 : 0);
  advice.suggestions = found
    .sort((a, b) => place(a) - place(b) || (a.sizeDb ?? 0) - (b.sizeDb ?? 0))
    .map(({ impractical, ...suggestion }) => suggestion);
  return advice;
}
