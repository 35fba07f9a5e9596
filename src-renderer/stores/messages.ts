import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { CancelledError, messageOf } from '#shared/errors.ts';

interface Message {
  id: number;
  tone: 'info' | 'warning' | 'danger';
  text: string;
}

export interface Question<Answer extends string = string> {
  title: string;
  text: string;
  /** Each answer's button. The last is the default. */
  answers: Record<Answer, string>;
}

const INFO_SHOWN_MS = 5000;

/** Passing messages, errors that stay until dismissed, and questions. */
export const useMessages = defineStore('messages', () => {
  const messages = ref<Message[]>([]);
  const question = shallowRef<(Question & { settle(answer: string | null): void }) | null>(null);
  /** The open modal dialogs, the topmost last. Everything outside that one is inert. */
  const dialogs = shallowRef<HTMLElement[]>([]);
  let lastId = 0;

  function dismiss(id: number): void {
    messages.value = messages.value.filter((message) => message.id !== id);
  }

  function add(tone: Message['tone'], text: string): number {
    messages.value = [
      ...messages.value.filter((message) => message.text !== text).slice(-3),
      { id: ++lastId, tone, text },
    ];
    return lastId;
  }

  function inform(text: string, { stays = false } = {}): void {
    const id = add('info', text);
    if (!stays) setTimeout(dismiss, INFO_SHOWN_MS, id);
  }

  /** About the open project. It stays until it is dismissed or the project is left. */
  function warn(text: string): void {
    add('warning', text);
  }

  function clearWarnings(): void {
    messages.value = messages.value.filter(({ tone }) => tone !== 'warning');
  }

  function report(error: unknown): void {
    if (!(error instanceof CancelledError)) add('danger', messageOf(error));
  }

  /** The action's result, or undefined once its error has been shown. */
  async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      report(error);
      return undefined;
    }
  }

  /** Null when the user cancels. */
  function ask<Answer extends string>(asked: Question<Answer>): Promise<Answer | null> {
    question.value?.settle(null);
    return new Promise((resolve) => {
      question.value = {
        ...asked,
        settle(answer) {
          question.value = null;
          resolve(answer as Answer | null);
        },
      };
    });
  }

  return { messages, question, dialogs, dismiss, inform, warn, clearWarnings, report, attempt, ask };
});
