/**
 * The effects that the fixed assessment estimates but keeps out of its total, such as products on the image.
 * They cost too much to estimate in every event, so they are looked for in the run's first events.
 */
import { formatCount, formatMargin } from '#shared/units/format.ts';
import { omissionsOf } from '../assessment/omissions.ts';
import { settleAgc, tuneReceiver } from '../receiver/tuned.ts';
import { meanTransmitters, type StatisticsStudy } from './populations.ts';
import type { Replayer } from './replay.ts';

/** Events × the square of the transmitters on: a second or so of work. */
const MOST_WORK = 2e7;
const MOST_EVENTS = 10_000;

export interface LeftOut {
  /** The share of events in which such an effect could break the criterion; 1 when no event could be looked at. */
  share: number;
  warnings: string[];
}

interface Sample {
  seed: number;
  /** The most to look at. */
  events: number;
  /** Added to every device's power. */
  changeDb: number;
}

/** Opens a sentence about the study as it is, or at a derived change of power. */
export const atChange = (changeDb: number): string =>
  changeDb ? `At the derived change of ${formatMargin(changeDb)}, in` : 'In';

export function leftOutOf(study: StatisticsStudy, replayer: Replayer, sample: Sample): LeftOut {
  const { seed, changeDb } = sample;
  const events = Math.min(sample.events, MOST_EVENTS, Math.floor(MOST_WORK / meanTransmitters(study) ** 2));
  if (!events) {
    const warning =
      'So many devices are on that effects outside the total, such as products on the image or the IF, were not looked for.';
    return { share: 1, warnings: [warning] };
  }

  let tuned = tuneReceiver(study.receiver);
  const found = Array.from({ length: events }, (_, index) => {
    const { sources, wantedDbm } = replayer.signals(seed, index, changeDb);
    if (wantedDbm !== tuned.wantedDbm) tuned = tuneReceiver({ ...study.receiver, wantedDbm });
    const omissions = sources.length ? omissionsOf(settleAgc(tuned, sources), sources) : [];
    return omissions.map((omission) => ({ ...omission, event: index + 1 }));
  });
  const doubtful = found.flatMap((omissions) => omissions.find(({ couldFail }) => couldFail) ?? []);
  const shown = doubtful.length ? found[doubtful[0].event - 1] : (found.find(({ length }) => length) ?? []);
  const warnings = changeDb
    ? []
    : shown.map(({ event, warning }) => `Event ${formatCount(event)}. ${warning}`);
  if (doubtful.length)
    warnings.unshift(
      `${atChange(changeDb)} ${formatCount(doubtful.length)} of the first ${formatCount(events)} events an effect that is not counted, such as a product on the image or the IF, could break the criterion. The true probability may be higher by that share.`,
    );
  return { share: doubtful.length / events, warnings };
}
