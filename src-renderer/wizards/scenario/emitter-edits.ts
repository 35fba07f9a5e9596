import type { Table } from '#shared/content/table.ts';
import { LEVEL_FIELDS, LEVEL_WAYS, levelWay, type Emitter, type LevelWay } from '#shared/study/emitters.ts';
import { fieldAt } from '#shared/study/lookup.ts';
import type { Draft } from '#shared/study/study.ts';

/** The distance at which most rules state a field. */
const USUAL_REFERENCE_M = 3;

export const USUAL_WAY: LevelWay = 'eirp';

/** Each emitter's way: by its entries, else as chosen for its row, else that of the row above. */
export function levelWays(emitters: Draft<Emitter>[], chosen: ReadonlyMap<number, LevelWay>): LevelWay[] {
  let way = USUAL_WAY;
  return emitters.map((emitter, index) => (way = levelWay(emitter) ?? chosen.get(index) ?? way));
}

/** The emitter with only the entries that mean the same in the new way. */
export function withLevelWay(emitter: Draft<Emitter>, way: LevelWay): Draft<Emitter> {
  const kept: readonly string[] = LEVEL_WAYS[way].fields;
  const dropped: string[] = [
    ...LEVEL_FIELDS.filter((key) => key !== 'distanceM'),
    ...(kept.includes('distanceM') ? [] : ['distanceM', 'propagation']),
  ];
  const rest = Object.fromEntries(Object.entries(emitter).filter(([key]) => !dropped.includes(key)));
  return way === 'field-at-distance' ? { ...rest, referenceDistanceM: USUAL_REFERENCE_M } : rest;
}

/** `name`, numbered if an emitter has it already. */
export function freeName(emitters: Draft<Emitter>[], name: string, from?: number): string {
  const taken = new Set(emitters.map((emitter) => emitter.name));
  if (from === undefined && !taken.has(name)) return name;
  let number = from ?? 2;
  while (taken.has(`${name} ${number}`)) number++;
  return `${name} ${number}`;
}

/** The entries with a column for each field in use, since the table on screen folds the levels into one. */
export function emitterEntries(emitters: Draft<Emitter>[]): Table {
  const keys = (['name', 'frequencyMHz', ...LEVEL_FIELDS, 'bandwidthKHz', 'modulation'] as const).filter(
    (key) => emitters.some((emitter) => key in emitter),
  );
  const fields = keys.map((key) => fieldAt({}, ['emitters', 0, key]));
  return {
    title: 'Emitters',
    columns: fields.map((field) => ({ label: field?.label ?? '', unit: field?.unit })),
    rows: emitters.map((emitter) => keys.map((key) => emitter[key] ?? null)),
  };
}
