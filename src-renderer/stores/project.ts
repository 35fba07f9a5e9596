import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef } from 'vue';
import type { ProjectState, ProjectStatus } from '#shared/api/project.ts';
import { formatPath, messageOf, type Path, type Problem } from '#shared/errors.ts';
import { applyChanges, valueAt, type Change } from '#shared/study/changes.ts';
import { toPath } from '#shared/study/lookup.ts';
import { studySchema, type StudyDraft, type StudyPart } from '#shared/study/study.ts';
import { problemsOf } from '#shared/study/validate.ts';
import { call } from '../host/client.ts';
import { changesBetween, History } from './history.ts';
import { useMessages } from './messages.ts';

const PARTS = Object.keys(studySchema.shape) as StudyPart[];

/** A field's text that could not be read. The value from before the typing still applies. */
export interface UnreadEntry {
  /** Names the field, its text and that value. */
  describe(): string;
  /** Shows that value again. */
  revert(): void;
}

/** The open project. Every edit of the study passes through here, and so can be undone. */
export const useProject = defineStore('project', () => {
  const messages = useMessages();
  /** Never changed in place: an edit makes a new study that shares the untouched parts. */
  const study = shallowRef<StudyDraft>({});
  const status = shallowRef<ProjectStatus | null>(null);
  /** Counts the projects opened, so that views start afresh with each. */
  const generation = ref(0);
  const unreadEntries = shallowReactive(new Set<UnreadEntry>());
  /** Why the latest edits are not on disk yet, if they are not. */
  const storageFault = ref<string | null>(null);
  const history = new History<StudyDraft>();
  let stored: StudyDraft = {};
  let queue = Promise.resolve();

  const problemsByPart = new Map(
    PARTS.map((part) => {
      const value = computed(() => study.value[part]);
      const problems = computed(() => problemsOf(studySchema, { [part]: value.value }));
      return [
        part,
        computed(() => new Map(problems.value.map((problem) => [formatPath(problem.path), problem]))),
      ];
    }),
  );

  function problemsIn(part: StudyPart): Problem[] {
    return [...(problemsByPart.get(part)?.value.values() ?? [])];
  }

  function problemAt(path: Path): Problem | undefined {
    return problemsByPart.get(path[0] as StudyPart)?.value.get(formatPath(path));
  }

  function load(state: ProjectState | null): void {
    study.value = stored = state?.study ?? {};
    status.value = state;
    storageFault.value = null;
    unreadEntries.clear();
    messages.clearWarnings();
    history.clear();
    generation.value++;
  }

  // Sending the difference from what main has acknowledged means that an edit which failed goes again with the next.
  async function store(): Promise<void> {
    const next = study.value;
    if (next === stored) return;
    try {
      status.value = await call('project.edit', { changes: changesBetween(stored, next) });
      stored = next;
      storageFault.value = null;
    } catch (error) {
      storageFault.value = messageOf(error);
      messages.report(error);
    }
  }

  function show(next: StudyDraft | undefined): void {
    if (!next) return;
    study.value = next;
    queue = queue.then(store);
  }

  /** One undoable edit. Successive edits of one `gesture`, such as the keystrokes in a field, undo together. */
  function edit(changes: readonly Change[], gesture?: symbol): void {
    history.record(study.value, gesture);
    show(applyChanges(study.value, changes));
  }

  /** Undefined removes the field, or the item from its list. */
  function set(path: Path | string, value: unknown, gesture?: symbol): void {
    edit([{ path: toPath(path), value }], gesture);
  }

  /**
   * When `value` is what the field held before `gesture`, takes the whole gesture back and returns true.
   * That restores what its keystrokes cleared elsewhere, and leaves no empty step to undo.
   */
  function takeBack(gesture: symbol, path: Path, value: unknown): boolean {
    const before = history.startOf(gesture);
    if (!before || valueAt(before, path) !== value) return false;
    show(history.drop());
    return true;
  }

  const describeUnread = (): string => [...unreadEntries].map((entry) => entry.describe()).join('\n');

  function revertUnread(): void {
    for (const entry of unreadEntries) entry.revert();
    unreadEntries.clear();
  }

  /** Call before rows or stages change places: a field is bound by place, so its unread text would pass to another. */
  function dropUnread(): void {
    if (unreadEntries.size) messages.warn(describeUnread());
    revertUnread();
  }

  /** An unread entry is the latest thing that the user did, so it goes first. */
  function undo(): void {
    if (unreadEntries.size) revertUnread();
    else show(history.undo(study.value));
  }

  function redo(): void {
    revertUnread();
    show(history.redo(study.value));
  }

  /** Adds to the end of a list, which need not exist yet. */
  function append(path: Path | string, ...items: unknown[]): void {
    set(path, [...((valueAt(study.value, toPath(path)) as unknown[] | undefined) ?? []), ...items]);
  }

  /** Resolves when main holds every edit so far; rejects when it does not, as its results would be of another study. */
  async function settled(): Promise<void> {
    await (queue = queue.then(store));
    if (storageFault.value) throw new Error(storageFault.value);
  }

  async function refreshStatus(): Promise<void> {
    if (status.value) status.value = await call('project.status', {});
  }

  return {
    study,
    status,
    generation,
    unreadEntries,
    storageFault,
    canUndo: computed(() => history.past.length > 0 || unreadEntries.size > 0),
    canRedo: computed(() => history.future.length > 0),
    undo,
    redo,
    takeBack,
    describeUnread,
    dropUnread,
    problemsIn,
    problemAt,
    load,
    edit,
    set,
    append,
    settled,
    refreshStatus,
  };
});
