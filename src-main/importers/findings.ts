import type { Question, Reading } from '#shared/results/imports.ts';
import { countOf, formatCount } from '#shared/units/format.ts';

const MOST_ROWS_LISTED = 1000;
const MOST_LINES_NAMED = 8;
const LONGEST_QUOTE = 120;

/** "line 4", or "lines 4, 9 and 12 more". */
export function nameLines(lines: number[], count = lines.length): string {
  const more = count > MOST_LINES_NAMED ? ` and ${formatCount(count - MOST_LINES_NAMED)} more` : '';
  return `${count === 1 ? 'line' : 'lines'} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${more}`;
}

/** What a reader has to tell or ask the user, gathered as it goes. */
export class Findings {
  format = 'Plain table';
  questions: Question[] = [];
  /** Set where a comma was taken for a decimal mark by custom alone, so that the user can overrule it. */
  presumesDecimalMark = false;
  readonly #warnings = new Set<string>();
  readonly #reasons = new Map<number, string>();
  readonly #lines = new Set<number>();

  warn(text: string): void {
    this.#warnings.add(text);
  }

  ask(choice: Question['choice'], text: string): void {
    if (!this.questions.some((question) => question.text === text)) this.questions.push({ choice, text });
  }

  /** Turns the questions about one choice into warnings, where the work can go on without their answers. */
  waive(choice: Question['choice']): void {
    for (const question of this.questions) if (question.choice === choice) this.warn(question.text);
    this.questions = this.questions.filter((question) => question.choice !== choice);
  }

  unread(line: number, reason: string): void {
    if (!this.#lines.has(line) && this.#reasons.size < MOST_ROWS_LISTED) this.#reasons.set(line, reason);
    this.#lines.add(line);
  }

  /** Takes over what an earlier step found. */
  include(earlier: Findings): void {
    this.presumesDecimalMark ||= earlier.presumesDecimalMark;
    for (const text of earlier.#warnings) this.warn(text);
    for (const { choice, text } of earlier.questions) this.ask(choice, text);
    for (const line of earlier.#lines) this.unread(line, earlier.#reasons.get(line) ?? '');
  }

  /** For the message of a file in which nothing could be read. */
  get firstFault(): string {
    const [first] = [...this.#reasons].sort(([a], [b]) => a - b);
    return first ? ` Line ${first[0]}: ${first[1]}.` : '';
  }

  reading(textOfLines: (lines: Set<number>) => Map<number, string>): Reading {
    const lines = [...this.#reasons.keys()].sort((a, b) => a - b);
    const texts = lines.length ? textOfLines(new Set(lines)) : undefined;
    const unreadCount = this.#lines.size;
    const summary = `${countOf(unreadCount, 'row')} could not be read: ${nameLines(lines, unreadCount)}.`;
    return {
      format: this.format,
      unreadRows: lines.map((line) => ({
        line,
        text: (texts?.get(line) ?? '').slice(0, LONGEST_QUOTE),
        reason: this.#reasons.get(line) ?? '',
      })),
      unreadCount,
      warnings: [...(unreadCount ? [summary] : []), ...this.#warnings],
    };
  }
}
