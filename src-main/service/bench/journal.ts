/** What a run has found, written as it goes, so that neither a fault nor a crash loses a point. */
import { z } from 'zod';
import { runRecordSchema, type RunRecord } from '#shared/results/bench-run.ts';
import type { ProjectAccess } from '../context.ts';

/** Each change is a record of its own, so a point costs one small write however long the run. */
const keyOf = (entry: number): string => `bench.run.${entry}`;
const changeSchema = runRecordSchema.partial();

function changed(record: RunRecord, change: Partial<RunRecord>): RunRecord {
  const { points = [], notes = [], log = [] } = change;
  return {
    ...record,
    ...change,
    points: record.points.concat(points),
    notes: record.notes.concat(notes),
    log: record.log.concat(log),
  };
}

export class Journal {
  readonly #project: ProjectAccess;
  #entries = 1;
  record: RunRecord;

  private constructor(project: ProjectAccess, record: RunRecord) {
    this.#project = project;
    this.record = record;
  }

  /** Replaces the last run's journal. */
  static start(project: ProjectAccess, record: RunRecord): Journal {
    project.writeRecord(keyOf(0), record);
    return new Journal(project, record);
  }

  /** Reads up to the first entry that is missing, unreadable or left over from an earlier run. */
  static last(project: ProjectAccess): Journal | null {
    const first = runRecordSchema.safeParse(project.readRecord(keyOf(0))).data;
    if (!first) return null;
    const journal = new Journal(project, first);
    for (; ; journal.#entries++) {
      const change = changeSchema.safeParse(project.readRecord(keyOf(journal.#entries))).data;
      if (change?.startedAt !== first.startedAt) return journal;
      journal.record = changed(journal.record, change);
    }
  }

  keep(change: Partial<RunRecord>): void {
    this.#project.writeRecord(keyOf(this.#entries++), { ...change, startedAt: this.record.startedAt });
    this.record = changed(this.record, change);
  }
}

const RF_KEY = 'bench.rf';
const liveSchema = z.array(z.object({ address: z.string(), cause: z.string() }));

/** The generators that may have their RF on. They are listed before it goes on, so that a crash leaves the list behind. */
export type LiveGenerators = z.infer<typeof liveSchema>;

export const readLive = (project: ProjectAccess): LiveGenerators =>
  liveSchema.safeParse(project.readRecord(RF_KEY)).data ?? [];

export const writeLive = (project: ProjectAccess, live: LiveGenerators): void =>
  project.writeRecord(RF_KEY, live);

/** Takes a cause for each address that may be on, and null for each that is confirmed off. */
export function updateLive(project: ProjectAccess, news: ReadonlyMap<string, string | null>): void {
  writeLive(project, [
    ...readLive(project).filter(({ address }) => !news.has(address)),
    ...[...news].flatMap(([address, cause]) => (cause === null ? [] : [{ address, cause }])),
  ]);
}

export const RF_WARNING = "RF MAY STILL BE ON. Switch it off at the generator's front panel.";

export const rfWarningOn = (causes: string[]): string | null =>
  causes.length ? [RF_WARNING, ...causes].join(' ') : null;
