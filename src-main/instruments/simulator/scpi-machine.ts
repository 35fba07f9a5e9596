/** The command interpreter of a simulated instrument. */

/** A header as manuals write it, `[:SENSe]:FREQuency:STARt`, and what it does. */
export interface Command {
  header: string;
  /** May throw a ScpiError. */
  set?(argument: string): void;
  get?(argument: string): string | Buffer;
}

export class ScpiError extends Error {
  readonly code: number;

  constructor(code: number, message: string) {
    super(message);
    this.code = code;
  }
}

/** Takes a keyword's short or long form, and nothing between. */
export function formsOf(pattern: string): RegExp {
  const source = pattern
    .replaceAll('[', '(?:')
    .replaceAll(']', ')?')
    .replace('*', '\\*')
    .replace(/([A-Z])([a-z]+)/g, '$1(?:$2)?');
  return new RegExp(`^(?:${source})$`, 'i');
}

export interface MachineOptions {
  identity: string;
  commands: Command[];
  /** Which of the IEEE 488.2 and SCPI status commands the family has. */
  status: 'queue' | 'register' | 'none';
}

const MOST_ERRORS_KEPT = 20;

export class ScpiMachine {
  /** Every message that it refused, oldest first. */
  readonly refused: string[] = [];
  readonly #commands: (Command & { forms: RegExp })[];
  #errors: ScpiError[] = [];
  #events = 0;

  constructor({ identity, commands, status }: MachineOptions) {
    const register: Command[] = [
      { header: '*CLS', set: () => void ([this.#errors, this.#events] = [[], 0]) },
      { header: '*OPC', set: () => void (this.#events |= 1), get: () => '1' },
      { header: '*WAI', set: () => undefined },
      { header: '*ESR', get: () => this.#takeEvents() },
    ];
    const queue: Command = { header: ':SYSTem:ERRor[:NEXT]', get: () => this.#takeError() };
    this.#commands = [
      { header: '*IDN', get: () => identity },
      ...(status === 'none' ? [] : register),
      ...(status === 'queue' ? [queue] : []),
      ...commands,
    ].map((command) => ({ ...command, forms: formsOf(command.header) }));
  }

  #takeEvents(): string {
    const events = this.#events;
    this.#events = 0;
    return String(events);
  }

  #takeError(): string {
    const error = this.#errors.shift();
    return error ? `${error.code},"${error.message}"` : '+0,"No error"';
  }

  report(error: ScpiError): void {
    this.#errors = [...this.#errors, error].slice(0, MOST_ERRORS_KEPT);
    this.#events |= error.code > -200 ? 0x20 : 0x10;
  }

  #perform(unit: string): string | Buffer | undefined {
    const [, name, mark, argument] = /^([^\s?]*)(\??)\s*(.*)$/s.exec(unit) ?? [];
    const header = /^[:*]/.test(name) ? name : `:${name}`;
    const command = this.#commands.find(({ forms }) => forms.test(header));
    const action = mark ? command?.get : command?.set;
    if (!action) throw new ScpiError(-113, 'Undefined header');
    return action(argument) ?? undefined;
  }

  /** The reply with its line feed. A refused query gets none, as on a real instrument. */
  execute(message: string): Buffer | undefined {
    const replies: Buffer[] = [];
    for (const unit of message.split(';').map((part) => part.trim())) {
      try {
        const reply = unit ? this.#perform(unit) : undefined;
        if (reply !== undefined) replies.push(Buffer.from(replies.length ? ';' : ''), Buffer.from(reply));
      } catch (error) {
        if (!(error instanceof ScpiError)) throw error;
        this.refused.push(unit);
        this.report(error);
      }
    }
    return replies.length ? Buffer.concat([...replies, Buffer.from('\n')]) : undefined;
  }
}
