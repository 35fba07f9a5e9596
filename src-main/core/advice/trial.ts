import type { Suggestion } from '#shared/results/assessment.ts';
import { applyChanges } from '#shared/study/changes.ts';
import { emitterSchema } from '#shared/study/emitters.ts';
import { receiverSchema } from '#shared/study/receiver.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { assessChannel, rankDb, type ChannelAssessment } from '../assessment/channel.ts';
import { emitterRefusal, sourcesOf, type AssessedStudy } from '../assessment/sources.ts';
import type { Source } from '../intermodulation/scene.ts';
import { sum } from '../numeric/lists.ts';
import { bisect } from '../numeric/solve.ts';
import { tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import type { Proposal, Remedy } from './remedy.ts';

const STEPS_PER_DB = 10;

/** The study as it stands, and what a change has to achieve. */
export interface Case {
  study: AssessedStudy;
  tuned: TunedReceiver;
  sources: Source[];
  before: ChannelAssessment;
  targetMarginDb: number;
  /** Called before each assessment, so that the search can be cancelled. */
  tick(): void;
}

/** A proposal with the assessment of the changed study. */
export interface Trial {
  proposal: Proposal;
  sizeDb: number | null;
  after: ChannelAssessment;
}

/** One kind of change. */
export interface Option {
  kind: Suggestion['kind'];
  name: string;
  /** The valid trials so far. Once `smallest` has found nothing, they show how far it can go. */
  range: Trial[];
  /** The smallest trial whose outcome is good. */
  smallest(isGood: (after: ChannelAssessment) => boolean): Trial | undefined;
}

export const marginOf = ({ verdict, worstMarginDb }: ChannelAssessment): number =>
  rankDb(verdict, worstMarginDb);

/** All mechanisms' interference together, in units of what is allowed. Unlike the least margin, it shows every gain. */
export function loadOf({ settled, mechanisms }: ChannelAssessment): number {
  return settled.allowedDbm === null
    ? Infinity
    : sum(mechanisms.map(({ marginDb }) => powerFromDb(-(marginDb ?? Infinity))));
}

/** C/I takes no notice of noise, so on paper it is met by an attenuator that buries the wanted signal. */
function hearsWanted({ receiver, wantedDbm, noiseFloorDbm }: TunedReceiver): boolean {
  return wantedDbm - noiseFloorDbm >= receiver.requiredSirDb;
}

const spuriousKnown = ({ mechanisms }: ChannelAssessment): boolean =>
  mechanisms.some(
    ({ mechanism, verdict }) => mechanism === 'spurious-response' && verdict !== 'not assessed',
  );

/** Assesses the changed study. Undefined if that is not valid, or gives up the wanted signal or a known response. */
function attempt(
  { study, before, tick }: Case,
  proposal: Proposal,
  sizeDb: number | null,
): Trial | undefined {
  tick();
  const changed = applyChanges(study, proposal.changes);
  const emitter = changed.emitters?.find((each, i) => each !== study.emitters?.[i]);
  if (emitter && (!emitterSchema.safeParse(emitter).success || emitterRefusal(emitter))) return undefined;
  if (!emitter && !receiverSchema.safeParse(changed.receiver).success) return undefined;
  const tuned = tuneReceiver(changed.receiver);
  if (hearsWanted(before.settled) && !hearsWanted(tuned)) return undefined;
  const after = assessChannel(tuned, sourcesOf(changed));
  return spuriousKnown(before) && !spuriousKnown(after) ? undefined : { proposal, sizeDb, after };
}

/** Tries candidates in turn, each once however often it is asked. */
function inTurn(candidates: (() => Trial | undefined)[]): Pick<Option, 'range' | 'smallest'> {
  const range: Trial[] = [];
  let next = 0;
  return {
    range,
    smallest(isGood) {
      let found = range.find(({ after }) => isGood(after));
      while (!found && next < candidates.length) {
        const trial = candidates[next++]();
        if (trial) range.push(trial);
        if (trial && isGood(trial.after)) found = trial;
      }
      return found;
    },
  };
}

/** Proposals that have no size, the preferred one first. */
export function listedOption(
  problem: Case,
  about: Pick<Option, 'kind' | 'name'>,
  proposals: Proposal[],
): Option {
  return { ...about, ...inTurn(proposals.map((proposal) => () => attempt(problem, proposal, null))) };
}

/** A remedy whose size is solved for, to a tenth of a dB. */
export function sizedOption(problem: Case, { kind, name, probesDb, propose }: Remedy): Option {
  const trials = new Map<number, Trial | undefined>();
  const trialAt = (sizeDb: number): Trial | undefined => {
    if (!trials.has(sizeDb)) trials.set(sizeDb, attempt(problem, propose(sizeDb), sizeDb));
    return trials.get(sizeDb);
  };
  const probes = inTurn(probesDb.map((sizeDb) => () => trialAt(sizeDb)));
  return {
    kind,
    name: `${name}, up to ${probesDb.at(-1)} dB`,
    range: probes.range,
    smallest(isGood) {
      const largeDb = probes.smallest(isGood)?.sizeDb;
      if (!largeDb) return undefined;
      const smallDb = probesDb.findLast((sizeDb) => sizeDb < largeDb) ?? 0;
      const trialOf = (steps: number): Trial | undefined => trialAt(Math.ceil(steps) / STEPS_PER_DB);
      const works = (steps: number): boolean => {
        const trial = trialOf(steps);
        return trial !== undefined && isGood(trial.after);
      };
      return trialOf(bisect(works, smallDb * STEPS_PER_DB, largeDb * STEPS_PER_DB, 1));
    },
  };
}
