import type { ImportChoices } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import type { FactorTable, NamedBytes, Question, Reading, Sweep, Trace } from '#shared/results/imports.ts';
import type { ReadChoices, TraceUnit } from '#shared/study/imported-file.ts';
import { findFactor } from './factor.ts';
import { openSource, type Source } from './source.ts';
import { findSweep } from './sweep.ts';
import { chooseTrace, findTraces } from './trace.ts';

/** What was read from one file or a pair, and what the user has still to say before it can be trusted. */
interface Inspection<Found> extends Reading {
  found: Found;
  questions: Question[];
}

function readingOf(sources: Source[]): Reading {
  const readings = sources.map((source) => source.reading());
  if (readings.length === 1) return readings[0];
  return {
    format: readings[0].format,
    unreadCount: readings.reduce((sum, { unreadCount }) => sum + unreadCount, 0),
    unreadRows: readings.flatMap(({ unreadRows }, i) =>
      unreadRows.map((row) => ({ ...row, reason: `${row.reason} (${sources[i].name})` })),
    ),
    warnings: readings.flatMap(({ warnings }, i) => warnings.map((text) => `${sources[i].name}: ${text}`)),
  };
}

export const namesOf = (files: { name: string }[]): string => files.map(({ name }) => name).join(' and ');

/** Opens the files and runs a reader on them. An InputError names them. */
export async function inspect<Found>(
  files: NamedBytes[],
  choices: ImportChoices,
  find: (sources: Source[]) => Found,
): Promise<Inspection<Found>> {
  try {
    const sources = await Promise.all(files.map((file) => openSource(file, choices)));
    const found = find(sources);
    return { found, questions: sources.flatMap(({ findings }) => findings.questions), ...readingOf(sources) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${namesOf(files)}: ${error.message}`) : error;
  }
}

async function readSettled<Found>(
  files: NamedBytes[],
  choices: ImportChoices,
  find: (sources: Source[]) => Found,
): Promise<Found & Reading> {
  const { found, questions, ...reading } = await inspect(files, choices, find);
  if (questions.length)
    throw new InputError(
      `${namesOf(files)}: ${questions.map(({ text }) => text).join(' ')} Import the file to settle this, or name the units in its column titles.`,
    );
  return { ...found, ...reading };
}

/** The chosen trace of a file, or its first. */
export async function readTrace(file: NamedBytes, choices: ReadChoices = {}): Promise<Trace & Reading> {
  const trace = await readSettled([file], choices, ([source]) =>
    chooseTrace(source, findTraces(source)).read(),
  );
  // A trace without a unit has raised a question.
  return { ...trace, unit: trace.unit as TraceUnit };
}

/** A table of antenna factor, loss or gain, or the S21 of a Touchstone file. */
export function readFactor(file: NamedBytes, choices: ReadChoices = {}): Promise<FactorTable & Reading> {
  return readSettled([file], choices, ([source]) => findFactor(source));
}

/** A two-tone sweep from one table, or from one file of fundamentals and one of products. */
export function readSweep(files: NamedBytes[], choices: ImportChoices = {}): Promise<Sweep & Reading> {
  return readSettled(files, choices, findSweep);
}
