import { InputError, type Problem } from '#shared/errors.ts';
import { MOST_CHANNELS, type Population } from '#shared/study/populations.ts';
import { DEFAULT_EVENTS, DEFAULT_SEED, DEFAULT_TARGET } from '#shared/study/statistics.ts';
import { formatCount } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { sourcesOf } from '../assessment/sources.ts';
import { sum } from '../numeric/lists.ts';
import { pathRefusal } from '../propagation/path-loss.ts';
import { comparedRule } from './derived-limit.ts';
import {
  channelsOf,
  frequenciesHzOf,
  meanOn,
  meanTransmitters,
  type StatisticsStudy,
} from './populations.ts';

/** A quantile needs about this many events on either side of it. */
const FEWEST_EVENTS_BEYOND_TARGET = 10;
const MOST_DEVICES_ON = 100_000;
/** The work on an event grows with the square of this number, and with its cube where products are dense. */
const MOST_CHANNELS_IN_USE = 2000;

/** Events × the square of the transmitters on: about ten seconds of work on two cores, curves included. */
const MOST_WORK_OF_SHORT_RUN = 5e8;
const LEAST_WORK_OF_EVENT = 200;

/** The settings of a run, with the defaults filled in. */
export interface RunPlan {
  events: number;
  seed: number;
  targetProbability: number | null;
  /** Stops once every interval is within ± `precision`, but not before `fewestEvents`. */
  precision?: number;
  fewestEvents: number;
  curveEvents: number;
}

/** The small allowance keeps 10 / 0.01 from rounding up to 1001. */
const eventsNeededFor = (target: number): number =>
  Math.ceil(FEWEST_EVENTS_BEYOND_TARGET / Math.min(target, 1 - target) - 1e-6);

function targetProblems(target: number | undefined, events: number): Problem[] {
  const path = ['statistics', 'targetProbability'];
  if (target === 0 || target === 1) return [{ path, message: `must lie between 0 and 1, not be ${target}` }];
  if (target === undefined || events >= eventsNeededFor(target)) return [];
  const fault = target < 0.5 ? 'too small' : 'too close to 1';
  const message = `of ${target} is ${fault} for ${formatCount(events)} events: that target needs at least ${formatCount(eventsNeededFor(target))}`;
  return [{ path, message }];
}

function modelProblems(population: Population, index: number): Problem[] {
  for (const frequencyHz of frequenciesHzOf(population)) {
    const link = { frequencyMHz: mhzFromHz(frequencyHz), distanceM: population.maxDistanceM };
    const message = pathRefusal(population.propagation, link)?.replace('distanceM', 'maxDistanceM');
    if (message) return [{ path: ['populations', index, 'propagation', 'model'], message }];
  }
  return [];
}

/** Why the populations are too many to run, reading on from their name; undefined when they are not. */
export function sizeRefusal({ populations, emitters = [] }: StatisticsStudy): string | undefined {
  const over = (count: number, what: string, most: number): string | undefined =>
    count > most
      ? `have ${formatCount(Math.ceil(count))} ${what}; the limit is ${formatCount(most)}`
      : undefined;
  const channels = populations.map((population) => frequenciesHzOf(population).length);
  const on = populations.map(meanOn);
  const inUse = emitters.length + sum(on.map((count, i) => Math.min(count, channels[i])));
  return (
    over(sum(channels), 'channels in all', MOST_CHANNELS) ??
    over(sum(on), 'devices on in an average event', MOST_DEVICES_ON) ??
    over(inUse, 'channels in use in an average event, fixed emitters included', MOST_CHANNELS_IN_USE)
  );
}

/** Throws an InputError for anything that would stop the run or make it meaningless. */
export function planRun(study: StatisticsStudy): RunPlan {
  const { populations, statistics = {} } = study;
  if (!populations.length)
    throw new InputError([{ path: ['populations'], message: 'needs at least 1 entry', missing: true }]);
  const { events = DEFAULT_EVENTS, seed = DEFAULT_SEED, precision } = statistics;
  const tooMany = sizeRefusal(study);
  const problems = [
    ...(tooMany ? [{ path: ['populations'], message: tooMany }] : populations.flatMap(modelProblems)),
    ...targetProblems(statistics.targetProbability, events),
  ];
  if (problems.length) throw new InputError(problems);
  // Each of these refuses what it cannot use.
  sourcesOf(study);
  for (const index of populations.keys()) {
    channelsOf(study, index);
    comparedRule(study, index);
  }

  const target = statistics.targetProbability ?? DEFAULT_TARGET;
  const reachable = events >= eventsNeededFor(target);
  return {
    events,
    seed,
    targetProbability: reachable ? target : null,
    precision,
    fewestEvents: reachable ? eventsNeededFor(target) : 0,
    curveEvents: statistics.curveEvents ?? Math.min(events, 50_000, Math.max(2000, Math.round(events / 10))),
  };
}

export function isShortRun(study: StatisticsStudy): boolean {
  const { events, curveEvents } = planRun(study);
  const workOfEvent = Math.max(meanTransmitters(study) ** 2, LEAST_WORK_OF_EVENT);
  return Math.max(events, 10 * curveEvents) * workOfEvent <= MOST_WORK_OF_SHORT_RUN;
}
