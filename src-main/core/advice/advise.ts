import type { OnProgress } from '#shared/api/method.ts';
import type { Advice, Suggestion } from '#shared/results/assessment.ts';
import { LISTED_PRODUCTS } from '#shared/study/assessment.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { assessChannel } from '../assessment/channel.ts';
import { sourcesOf, type AssessedStudy } from '../assessment/sources.ts';
import type { Source } from '../intermodulation/scene.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import {
  distanceRemedy,
  FREQUENCY_STEPS_EACH_SIDE,
  frequencyProposals,
  powerRemedy,
} from './emitter-remedies.ts';
import { attenuatorRemedy, filterRemedy, interceptRemedy } from './receiver-remedies.ts';
import type { Remedy } from './remedy.ts';
import { listedOption, loadOf, marginOf, sizedOption, type Case, type Option, type Trial } from './trial.ts';

const EMITTERS_TRIED = 3;
const MOST_FIRST_STEPS = 6;
/** A first step must take at least this part of the interference away. */
const LEAST_GAIN = 0.01;
/** A first step may leave this part of the allowance to the cause that it deals with. */
const LEFT_OVER = 0.25;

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

function optionsFor(problem: Case): Option[] {
  const { study, sources, tuned } = problem;
  const blamed = culprits(problem);
  const taken = new Set<unknown>(study.emitters?.map(({ frequencyMHz }) => frequencyMHz));
  const forEmitters = blamed.flatMap((source) => {
    const index = sources.indexOf(source);
    const emitter = study.emitters?.[index];
    if (!emitter) return [];
    const remedies = [distanceRemedy(emitter, index) ?? [], powerRemedy(emitter, index)].flat();
    const name = `Another frequency for ${emitter.name}, up to ${FREQUENCY_STEPS_EACH_SIDE} steps away`;
    const free = frequencyProposals(emitter, index, tuned.bandwidthHz).filter(
      ({ changes }) => !taken.has(changes[0].value),
    );
    return [
      ...remedies.map((remedy) => sizedOption(problem, remedy)),
      listedOption(problem, { kind: 'frequency', name }, free),
    ];
  });
  return [...receiverRemedies(problem, blamed).map((remedy) => sizedOption(problem, remedy)), ...forEmitters];
}

/** The smallest change that does nearly all that this option can. An emitter is dealt with for good, so that it need not come up again. */
function firstStep({ before, targetMarginDb }: Case, { kind, range, smallest }: Option): Trial | undefined {
  const leastLoad = Math.min(...range.map(({ after }) => loadOf(after)));
  const atEmitter = kind === 'distance' || kind === 'power';
  const slack = LEFT_OVER * Math.max(powerFromDb(-targetMarginDb), atEmitter ? 0 : leastLoad);
  const gain = loadOf(before) - leastLoad;
  if (!(gain > LEAST_GAIN * leastLoad)) return undefined;
  const goal = leastLoad + Math.min(slack, gain / 4);
  return smallest((after) => loadOf(after) <= goal && marginOf(after) >= marginOf(before));
}

/** The smallest single changes that bring every assessed mechanism on the tuned channel to the target margin; failing that, first steps. */
export function advise(study: AssessedStudy, progress?: OnProgress): Advice {
  const targetMarginDb = study.assessment?.targetMarginDb ?? 0;
  const tuned = tuneReceiver(study.receiver);
  const sources = sourcesOf(study);
  checkWorkload(tuned, sources, 1);
  const before = assessChannel(tuned, sources, { strongest: LISTED_PRODUCTS });
  const needed = marginOf(before) < targetMarginDb;
  const standing = {
    targetMarginDb,
    worstMarginDb: before.worstMarginDb,
    governing: before.governing,
    needed,
  };
  if (!needed || tuned.allowedDbm === null) return { ...standing, suggestions: [], rejected: [] };

  let step = { fraction: 0, message: '' };
  const problem = { study, tuned, sources, before, targetMarginDb, tick: () => progress?.(step) };
  const options = optionsFor(problem);
  const tryEach = (find: (option: Option) => Trial | undefined): (Trial & { option: Option })[] =>
    options.flatMap((option, i) => {
      step = { fraction: i / options.length, message: option.name };
      const trial = find(option);
      return trial ? { ...trial, option } : [];
    });

  // A change of frequency has no size in dB, and comes after those that have.
  const place = ({ proposal, sizeDb }: Trial): number => (proposal.impractical ? 2 : sizeDb === null ? 1 : 0);
  const cures = tryEach(({ smallest }) => smallest((after) => marginOf(after) >= targetMarginDb)).sort(
    (a, b) => place(a) - place(b) || (a.sizeDb ?? 0) - (b.sizeDb ?? 0),
  );
  const partial = !cures.length;
  const hard = ({ proposal }: Trial): number => Number(proposal.impractical ?? false);
  const offered = partial
    ? tryEach((option) => firstStep(problem, option))
        .sort((a, b) => hard(a) - hard(b) || loadOf(a.after) - loadOf(b.after))
        .slice(0, MOST_FIRST_STEPS)
    : cures;
  const suggestions = offered.map(
    ({ option: { kind }, proposal: { action, cost, changes }, sizeDb, after }): Suggestion => {
      const { worstMarginDb, governing, verdict } = after;
      return { kind, action, cost: cost(after), sizeDb, worstMarginDb, governing, verdict, partial, changes };
    },
  );
  const rejected = options
    .filter((option) => !offered.some((trial) => trial.option === option))
    .map(({ name }) => name);
  return { ...standing, suggestions, rejected };
}
