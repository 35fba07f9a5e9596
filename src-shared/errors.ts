/** Where a value sits in a study: `['receiver', 'stages', 0, 'gainDb']`. */
export type Path = readonly (string | number)[];

/** One fault in a study. The message reads on from the field's name: "must be above 0". */
export interface Problem {
  path: Path;
  message: string;
  /** Not entered yet, as opposed to entered wrongly. */
  missing?: boolean;
}

/** Input that the user can mend. The command line exits 2 on it; the window shows it at its field. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: Problem[];

  constructor(cause: string | Problem[]) {
    super(typeof cause === 'string' ? cause : describeProblems(cause));
    this.problems = typeof cause === 'string' ? [] : cause;
  }
}

/** The user stopped a job. It is no fault, so nothing reports it as one. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

/** An error as plain data, since classes cross neither IPC nor a worker's port. */
export interface Failure {
  kind: 'input' | 'cancelled' | 'fault';
  message: string;
  problems: Problem[];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function failureFromError(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, problems: error.problems };
  const cancelled =
    error instanceof CancelledError || (error instanceof Error && error.name === 'AbortError');
  return { kind: cancelled ? 'cancelled' : 'fault', message: messageOf(error), problems: [] };
}

export function errorFromFailure({ kind, message, problems }: Failure): Error {
  if (kind === 'input') return Object.assign(new InputError(problems), { message });
  return kind === 'cancelled' ? new CancelledError() : new Error(message);
}

/** A path as a script writes it: `receiver.stages[0].gainDb`. */
export function formatPath(path: Path): string {
  return path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i ? `.${step}` : step)).join('');
}

const MOST_PROBLEMS_LISTED = 12;

function describeProblems(problems: Problem[]): string {
  const lines = problems
    .slice(0, MOST_PROBLEMS_LISTED)
    .map(({ path, message }) => `${formatPath(path) || 'The study'} ${message}`);
  if (problems.length > lines.length) lines.push(`and ${problems.length - lines.length} more`);
  return lines.join('\n');
}
