import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import { CancelledError, messageOf } from '#shared/errors.ts';

interface Message {
  id: number;
  tone: 'info' | 'danger';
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

  return { messages, question, dismiss, inform, report, attempt, ask };
});
