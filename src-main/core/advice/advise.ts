import type { OnProgress } from '#shared/api/method.ts';
import type { Advice, Suggestion } from '#shared/results/assessment.ts';
import { LISTED_PRODUCTS } from '#shared/study/assessment.ts';
import { applyChanges } from '#shared/study/changes.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { assessChannel, finalVerdict } from '../assessment/channel.ts';
import { sourcesOf, type AssessedStudy } from '../assessment/sources.ts';
import type { Source } from '../intermodulation/scene.ts';
import { checkWorkload } from '../intermodulation/workload.ts';
import { tuneReceiver } from '../receiver/tuned.ts';
import { provenanceWarnings } from '../receiver/warnings.ts';
import { distanceRemedy, frequencyProposals, powerRemedy } from './emitter-remedies.ts';
import { filterRemedies } from './filter-remedy.ts';
import { attenuatorRemedy, interceptRemedy } from './receiver-remedies.ts';
import type { Remedy } from './remedy.ts';
import { listedOption, loadOf, marginOf, sizedOption, type Case, type Option, type Trial } from './trial.ts';

const EMITTERS_TRIED = 3;
const FREQUENCY_STEPS = 20;
/** Past this many emitters each trial is slow and another frequency seldom helps, so fewer are tried. */
const CROWD = 2000;
const FREQUENCY_STEPS_IN_CROWD = 3;
const MOST_FIRST_STEPS = 6;
/** A first step must take at least this part of the interference away. */
const LEAST_GAIN = 0.01;
/** A first step may leave this part of the allowance to the cause that it deals with. */
const LEFT_OVER = 0.25;
/** A first step does not chase this last part of what it could take away, which would move an emitter by kilometres. */
const LEAST_LEFT = 0.001;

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

function receiverRemedies({ tuned, sources, before, targetMarginDb }: Case, blamed: Source[]): Remedy[] {
  const { marginDb, strongest } = before.intermodulation;
  const products = (marginDb ?? Infinity) < targetMarginDb ? strongest : [];
  const intercepts = [...Map.groupBy(products, ({ stageIndex, order }) => `${stageIndex} ${order}`).values()];
  return [
    attenuatorRemedy(tuned),
    ...filterRemedies(tuned, sources, blamed, products[0]?.stageIndex ?? 0),
    ...intercepts.flatMap(([{ stageIndex, order }]) => interceptRemedy(tuned, stageIndex, order) ?? []),
  ];
}

function emitterOptions(problem: Case, index: number): Option[] {
  const { emitters = [] } = problem.study;
  const emitter = emitters[index];
  const remedies = [distanceRemedy(emitter, index) ?? [], powerRemedy(emitter, index)].flat();
  const steps = emitters.length > CROWD ? FREQUENCY_STEPS_IN_CROWD : FREQUENCY_STEPS;
  const name = `Another frequency for ${emitter.name}, among the nearest ${steps} to either side`;
  const proposals = frequencyProposals(emitters, index, problem.tuned.bandwidthHz, steps);
  return [
    ...remedies.map((remedy) => sizedOption(problem, remedy)),
    listedOption(problem, { kind: 'frequency', name }, proposals),
  ];
}

function optionsFor(problem: Case): Option[] {
  const blamed = culprits(problem);
  return [
    ...receiverRemedies(problem, blamed).map((remedy) => sizedOption(problem, remedy)),
    ...blamed.flatMap((source) => emitterOptions(problem, problem.sources.indexOf(source))),
  ];
}

type Offer = Trial & { option: Option };
/** Announces the option in hand, and the part of the pass that is done. */
type OnOption = (option: Option, fraction: number) => void;

const unused = (options: Option[], offers: Offer[]): Option[] =>
  options.filter((option) => !offers.some((offer) => offer.option === option));

const hardness = (trial: Trial | undefined): number => Number(trial?.proposal.impractical ?? false);

/** Each option's smallest change that reaches the target, smallest first. One of frequency has no size, and follows the others. */
function cures({ targetMarginDb }: Case, options: Option[], onOption: OnOption): Offer[] {
  const size = ({ sizeDb }: Trial): number => sizeDb ?? Number.MAX_VALUE;
  return options
    .flatMap((option, i) => {
      onOption(option, i / options.length);
      const trial = option.smallest((after) => marginOf(after) >= targetMarginDb);
      return trial ? { ...trial, option } : [];
    })
    .sort((a, b) => hardness(a) - hardness(b) || size(a) - size(b));
}

const leastLoadOf = ({ range }: Option): number => Math.min(...range.map(({ after }) => loadOf(after)));

/** The smallest change that does nearly all that this option can. */
function firstStep({ before, targetMarginDb }: Case, option: Option): Trial | undefined {
  const leastLoad = leastLoadOf(option);
  const gain = loadOf(before) - leastLoad;
  if (leastLoad === Infinity || gain <= LEAST_GAIN * leastLoad) return undefined;
  // An emitter is dealt with for good where a change of modest size does that, so that it need not come up again.
  const atEmitter = option.kind === 'distance' || option.kind === 'power';
  const harmless = LEFT_OVER * Math.max(powerFromDb(-targetMarginDb), atEmitter ? 0 : leastLoad);
  const goal = leastLoad + Math.min(Math.max(harmless, LEAST_LEFT * gain), LEFT_OVER * gain);
  return option.smallest((after) => loadOf(after) <= goal && marginOf(after) >= marginOf(before));
}

/** For options that have all failed to cure, so that their ranges are known. Only the most promising are sized. */
function firstSteps(problem: Case, options: Option[], onOption: OnOption): Offer[] {
  const offers: Offer[] = [];
  const promising = options.toSorted(
    (a, b) => hardness(a.range[0]) - hardness(b.range[0]) || leastLoadOf(a) - leastLoadOf(b),
  );
  for (const option of promising) {
    if (offers.length === MOST_FIRST_STEPS) break;
    onOption(option, offers.length / MOST_FIRST_STEPS);
    const trial = firstStep(problem, option);
    if (trial) offers.push({ ...trial, option });
  }
  return offers.sort((a, b) => hardness(a) - hardness(b) || loadOf(a.after) - loadOf(b.after));
}

function suggestionOf(
  { study, targetMarginDb }: Case,
  { option, proposal, sizeDb, after }: Offer,
): Suggestion {
  const { action, changes } = proposal;
  return {
    kind: option.kind,
    action,
    cost: proposal.cost(after),
    sizeDb,
    worstMarginDb: after.worstMarginDb,
    governing: after.governing,
    verdict: finalVerdict(after, sourcesOf(applyChanges(study, changes))),
    partial: marginOf(after) < targetMarginDb,
    changes,
  };
}

/** The smallest single changes that bring every assessed mechanism on the tuned channel to the target margin; failing that, first steps. */
export function advise(study: AssessedStudy, progress?: OnProgress): Advice {
  const targetMarginDb = study.assessment?.targetMarginDb ?? 0;
  const tuned = tuneReceiver(study.receiver);
  const sources = sourcesOf(study);
  checkWorkload(tuned, sources, 1);
  const before = assessChannel(tuned, sources, { strongest: LISTED_PRODUCTS });
  const { worstMarginDb, governing } = before;
  const standing = {
    targetMarginDb,
    worstMarginDb,
    governing,
    needed: marginOf(before) < targetMarginDb,
    warnings: provenanceWarnings(study.receiver),
  };
  if (!standing.needed || tuned.allowedDbm === null) return { ...standing, suggestions: [], rejected: [] };

  let step = { fraction: 0, message: '' };
  const inPass =
    (pass: 0 | 1): OnOption =>
    (option, fraction) => {
      step = { fraction: (pass + fraction) / 2, message: option.name };
    };
  const problem = { study, tuned, sources, before, targetMarginDb, tick: () => progress?.(step) };
  const options = optionsFor(problem);
  const whole = cures(problem, options, inPass(0));
  // A cure that would be hard to build does not stand in the way of ordinary first steps.
  const steps = whole.every(hardness) ? firstSteps(problem, unused(options, whole), inPass(1)) : [];
  const offers = [...steps, ...whole];
  return {
    ...standing,
    suggestions: offers.map((offer) => suggestionOf(problem, offer)),
    rejected: unused(options, offers).map(({ name }) => name),
  };
}
