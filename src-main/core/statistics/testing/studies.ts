import type { Population } from '#shared/study/populations.ts';
import { AMPS } from '../../receiver/testing/receivers.ts';
import { EventRunner } from '../events.ts';
import { planRun } from '../plan.ts';
import type { StatisticsStudy } from '../populations.ts';
import { resultOf } from '../result.ts';
import { Tally } from '../tally.ts';

export { AMPS };

/** One device, always on, 10 m away, unless `more` says otherwise. */
export function device(name: string, frequencyMHz: number, more: Partial<Population> = {}): Population {
  const ring = { dutyCycle: 1, minDistanceM: 10, maxDistanceM: 10 };
  return { name, count: 1, frequenciesMHz: [frequencyMHz], eirpDbm: -4.2, ...ring, ...more };
}

const shadowed = { dutyCycle: 0.6, propagation: { shadowingDb: 4.6 } };

export const PAIR: StatisticsStudy = {
  receiver: AMPS,
  populations: [device('A', 881.03, shadowed), device('B', 881.06, shadowed)],
};

export const RING: StatisticsStudy = {
  receiver: AMPS,
  populations: [
    {
      name: 'tags',
      count: 6,
      frequenciesMHz: [881.03, 881.06, 881.09, 881.12, 881.15, 881.18, 881.21, 881.24],
      eirpDbm: -1.4,
      dutyCycle: 0.5,
      minDistanceM: 2,
      maxDistanceM: 40,
      propagation: { model: 'free-space', shadowingDb: 3.3 },
    },
  ],
};

export function withPowerChange(study: StatisticsStudy, changeDb: number): StatisticsStudy {
  return {
    ...study,
    populations: study.populations.map((each) => ({ ...each, eirpDbm: each.eirpDbm! + changeDb })),
  };
}

/** A whole run on the calling thread. */
export function runHere(given: StatisticsStudy, settings: StatisticsStudy['statistics'] = {}) {
  const study = { ...given, statistics: { ...given.statistics, ...settings } };
  const plan = planRun(study);
  const tally = new Tally(plan);
  tally.add(new EventRunner(study).run({ seed: plan.seed, first: 0, count: plan.events }));
  return resultOf(study, plan, tally.totals());
}
