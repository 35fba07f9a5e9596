import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { ProjectState, StartScreen } from '#shared/api/project.ts';
import { messageOf } from '#shared/errors.ts';
import { fileNameFrom } from '#shared/file-name.ts';
import { hasEmissionTest } from '#shared/study/emissions.ts';
import { call } from '../host/client.ts';
import { chooseOpenPath, chooseSavePath, pathOfFile } from '../host/files.ts';
import { useMessages } from './messages.ts';
import { useNavigation, type ViewId } from './navigation.ts';
import { useProject } from './project.ts';

/** The view that shows what a project is about. */
function firstView({ study }: ProjectState): ViewId {
  if (hasEmissionTest(study)) return 'emissions';
  if (study.populations?.length) return 'statistics';
  return study.receiver && (study.emitters?.length || study.published) ? 'results' : 'receiver';
}

/** New, open, save and close. None of them loses work without asking. */
export const useFiles = defineStore('files', () => {
  const project = useProject();
  const messages = useMessages();
  const navigation = useNavigation();
  const startScreen = shallowRef<StartScreen | null>(null);

  function show(state: ProjectState): void {
    project.load(state);
    navigation.reset(firstView(state));
    if (state.notice) messages.inform(state.notice, { stays: true });
  }

  async function start(): Promise<void> {
    startScreen.value = (await messages.attempt(() => call('project.start', {}))) ?? null;
    if (startScreen.value?.open) show(startScreen.value.open);
  }

  /** False when the project was not saved. A save that fails offers another place. */
  async function save(chooseName = false): Promise<boolean> {
    if (!project.status) return false;
    const { path: current, name } = project.status;
    const suggestedName = `${fileNameFrom(current ? name : (project.study.title ?? name))}.imlab`;
    const path =
      current && !chooseName
        ? undefined
        : await chooseSavePath({ title: 'Save the project', suggestedName, extensions: ['imlab', 'json'] });
    if (path === null) return false;
    try {
      await project.settled();
      project.status = await call('project.save', { path });
      messages.inform(`Saved to ${path ?? current}`);
      if (project.unreadEntries.size) messages.warn(project.describeUnread());
      return true;
    } catch (error) {
      const again = await messages.ask({
        title: 'The project was not saved',
        text: messageOf(error),
        answers: { elsewhere: 'Save elsewhere…' },
      });
      return again !== null && save(true);
    }
  }

  /** What is to become of the open project. Nothing is discarded yet. */
  async function askToLeave(): Promise<'leave' | 'discard' | 'stay'> {
    if (!project.status) return 'leave';
    await messages.attempt(project.settled);
    await project.refreshStatus();
    // An edit that main refused is in no file, whatever main says of its own copy.
    if (!project.status.unsaved && !project.storageFault) return 'leave';
    const answer = await messages.ask({
      title: 'Save this project first?',
      text: `"${project.status.name}" has work that is not in a project file.`,
      answers: { discard: 'Discard', save: 'Save' },
    });
    if (answer === 'discard') return 'discard';
    return answer === 'save' && (await save()) ? 'leave' : 'stay';
  }

  /** Main discards the present project only once it has read the next, so a file that fails to open costs nothing. */
  async function replace(open: (discard: boolean) => Promise<ProjectState>): Promise<void> {
    await messages.attempt(async () => {
      const answer = await askToLeave();
      if (answer !== 'stay') show(await open(answer === 'discard'));
    });
  }

  async function open(path?: string): Promise<void> {
    const chosen =
      path ?? (await chooseOpenPath({ title: 'Open a project or a study', extensions: ['imlab', 'json'] }));
    if (chosen) await replace((discard) => call('project.open', { path: chosen, discard }));
  }

  async function openDropped(file: File): Promise<void> {
    const path = pathOfFile(file);
    await (path
      ? open(path)
      : replace(async (discard) =>
          call('project.openBytes', {
            name: file.name,
            bytes: new Uint8Array(await file.arrayBuffer()),
            discard,
          }),
        ));
  }

  async function close(): Promise<void> {
    const answer = await askToLeave();
    if (answer === 'stay' || !project.status) return;
    // The views go first, so that none of them asks after a project that is closed.
    project.load(null);
    await messages.attempt(() => call('project.close', { discard: answer === 'discard' }));
    await start();
  }

  async function discardRecovery(id: string, name: string): Promise<void> {
    const text = `The unsaved work on "${name}" will be deleted. This cannot be undone.`;
    if (!(await messages.ask({ title: 'Discard unsaved work?', text, answers: { discard: 'Discard' } })))
      return;
    await messages.attempt(() => call('project.discardRecovery', { id }));
    await start();
  }

  return {
    startScreen,
    start,
    save,
    open,
    openDropped,
    close,
    discardRecovery,
    create: () => replace((discard) => call('project.new', { discard })),
    openExample: (id: string) => replace((discard) => call('project.openExample', { id, discard })),
    recover: (id: string) => replace((discard) => call('project.recover', { id, discard })),
  };
});
