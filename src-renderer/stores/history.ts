import { shallowReactive } from 'vue';
import type { Path } from '#shared/errors.ts';
import type { Change } from '#shared/study/changes.ts';

const MOST_STEPS = 500;

/** Undo and redo over states that are never changed in place. */
export class History<State> {
  readonly past = shallowReactive<State[]>([]);
  readonly future = shallowReactive<State[]>([]);
  #gesture: symbol | undefined;

  /** Call before an edit, with the state that it leaves. */
  record(state: State, gesture?: symbol): void {
    if (!gesture || gesture !== this.#gesture) this.past.push(state);
    if (this.past.length > MOST_STEPS) this.past.shift();
    this.future.length = 0;
    this.#gesture = gesture;
  }

  /** The state that `gesture` started from, while it is the latest step. */
  startOf(gesture: symbol): State | undefined {
    return gesture === this.#gesture ? this.past.at(-1) : undefined;
  }

  /** Forgets the latest step, and gives the state from before it. */
  drop(): State | undefined {
    this.#gesture = undefined;
    return this.past.pop();
  }

  undo(state: State): State | undefined {
    return this.#move(state, this.past, this.future);
  }

  redo(state: State): State | undefined {
    return this.#move(state, this.future, this.past);
  }

  clear(): void {
    this.past.length = this.future.length = 0;
    this.#gesture = undefined;
  }

  #move(state: State, from: State[], to: State[]): State | undefined {
    this.#gesture = undefined;
    if (from.length) to.push(state);
    return from.pop();
  }
}

/** Past this many changed items, sending a list whole is quicker than copying it once for each. */
const MOST_ITEM_CHANGES = 20;

const isGroup = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Changes that turn `before` into `after`. Parts that kept their identity cost nothing. */
export function changesBetween(before: unknown, after: unknown, path: Path = []): Change[] {
  if (before === after) return [];
  if (isGroup(before) && isGroup(after))
    return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
      changesBetween(before[key], after[key], [...path, key]),
    );
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    const changed = [...after.keys()].filter((i) => before[i] !== after[i]);
    if (changed.length <= MOST_ITEM_CHANGES)
      return changed.flatMap((i) => changesBetween(before[i], after[i], [...path, i]));
  }
  return [{ path, value: after }];
}
