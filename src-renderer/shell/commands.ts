import { useEventListener } from '@vueuse/core';
import { COMMANDS, type CommandId } from '#shared/commands.ts';
import { useDarkTheme } from '../composables/use-theme.ts';
import { onHostEvent } from '../host/client.ts';
import { useFiles } from '../stores/files.ts';
import { useMessages } from '../stores/messages.ts';
import { useNavigation, type ViewId } from '../stores/navigation.ts';
import { useProject } from '../stores/project.ts';
import { printReport, saveReport } from '../wizards/report/actions.ts';

interface Commands {
  run(id: CommandId): void;
  isEnabled(id: CommandId): boolean;
  /** Starts taking commands from the native menus and from the keys. */
  listen(): void;
}

const WITHOUT_PROJECT: CommandId[] = ['new', 'open', 'theme', 'help', 'about'];

/** A text box that is not part of the study, such as a filter, has an undo of its own. */
const inPlainTextBox = (): boolean =>
  document.activeElement?.matches(
    ':is(textarea, input:not([type]), [type=text], [type=search]):not([data-study])',
  ) ?? false;

function commandForKey({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): CommandId | undefined {
  // A browser's autofill sends key events that have no key.
  if (altKey || !key) return undefined;
  const pressed = `${ctrlKey || metaKey ? 'CmdOrCtrl+' : ''}${shiftKey ? 'Shift+' : ''}${key.toUpperCase()}`;
  return pressed === 'CmdOrCtrl+Y' ? 'redo' : COMMANDS.find(({ accelerator }) => accelerator === pressed)?.id;
}

export function useCommands(): Commands {
  const project = useProject();
  const files = useFiles();
  const navigation = useNavigation();
  const messages = useMessages();
  const dark = useDarkTheme();

  /** A report must not rest on another value than the one that the user sees in its field. */
  const onceRead = (action: () => unknown) => (): unknown =>
    project.unreadEntries.size
      ? messages.warn(`${project.describeUnread()}\nCorrect it before making the report.`)
      : action();

  const actions: Partial<Record<CommandId, () => unknown>> = {
    new: files.create,
    open: () => files.open(),
    save: () => files.save(),
    'save-as': () => files.save(true),
    close: files.close,
    print: onceRead(printReport),
    'save-pdf': onceRead(() => saveReport('pdf')),
    undo: project.undo,
    redo: project.redo,
    theme: () => (dark.value = !dark.value),
    help: () => (navigation.helpPage = 'guide'),
    about: () => (navigation.helpPage = 'about'),
  };

  function isEnabled(id: CommandId): boolean {
    if (id === 'undo' || id === 'redo') return id === 'undo' ? project.canUndo : project.canRedo;
    return project.status !== null || WITHOUT_PROJECT.includes(id);
  }

  function run(id: CommandId): void {
    if ((id === 'undo' || id === 'redo') && inPlainTextBox()) document.execCommand(id);
    else if (isEnabled(id) && (id === 'theme' || !document.querySelector('dialog:modal')))
      void messages.attempt(actions[id] ?? (() => navigation.go(id.replace('go-', '') as ViewId)));
  }

  function listen(): void {
    onHostEvent((event) => (event.kind === 'command' ? run(event.id) : void files.open(event.path)));
    // In Electron too, where Ctrl+Z would otherwise be the text box's own undo. A key taken here does not reach the menu.
    useEventListener('keydown', (event) => {
      const id = commandForKey(event);
      if (!id) return;
      event.preventDefault();
      run(id);
    });
  }

  return { run, isEnabled, listen };
}
