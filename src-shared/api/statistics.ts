import { z } from 'zod';
import type { Block } from '../content/blocks.ts';
import type { Table } from '../content/table.ts';
import type { StatisticsResult } from '../results/statistics.ts';
import type { Emitter } from '../study/emitters.ts';
import { nothing, takes } from './method.ts';

export type StatisticsGroup = 'risk' | 'limit' | 'curves' | 'warnings';

/** The project's stored run. Its blocks show the inputs that it was made with. */
export interface StoredRun {
  result: StatisticsResult;
  inputHash: string;
  /** The study has been edited since. */
  stale: boolean;
  blocks: Record<StatisticsGroup, Block[]>;
  /** One row for each of the result's worst events. */
  worstEvents: Table;
}

/** One event of the stored run, and the fixed scenario that it is. */
export interface OpenedEvent {
  blocks: Block[];
  /** The run's fixed emitters, then the devices that were on. */
  emitters: Emitter[];
  devicesOn: number;
  /** Null unless the wanted signal fades. */
  wantedDbm: number | null;
}

export const statisticsApi = {
  /** Refuses what a run would refuse, and otherwise describes what it would take in. */
  'statistics.check': takes(nothing).returns<{ blocks: Block[] }>(),
  /** Stores the result in the project. A cancelled run leaves the earlier one there. */
  'statistics.run': takes(
    z.object({ curves: z.boolean(), threads: z.int().min(1).optional() }),
  ).returns<StoredRun>(),
  'statistics.stored': takes(nothing).returns<{ run: StoredRun | null }>(),
  /** Events count from 1. */
  'statistics.event': takes(z.object({ event: z.int().min(1) })).returns<OpenedEvent>(),
};
