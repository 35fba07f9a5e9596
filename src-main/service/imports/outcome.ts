import { columnName, findCurves } from '#main/importers/curves.ts';
import { isRadioSweep } from '#main/importers/radio-sweep.ts';
import type { Source } from '#main/importers/source.ts';
import { namesFrequency } from '#main/importers/table/titles.ts';
import { isTouchstone } from '#main/importers/touchstone.ts';
import type { ImportKind } from '#shared/api/imports.ts';
import type { Block } from '#shared/content/blocks.ts';
import type { Path } from '#shared/errors.ts';
import type { Control, ImportEdit, ImportPreview } from '#shared/results/imports.ts';
import { valueAt } from '#shared/study/changes.ts';
import { readChoicesSchema, type ImportedFile } from '#shared/study/imported-file.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { Correction } from '#main/core/compliance/corrections.ts';

/** One import in hand. */
export interface Case {
  kind: ImportKind;
  sources: Source[];
  /** Of the first file. */
  sha256: string;
  /** Absent when the file is only being read. */
  draft: StudyDraft | undefined;
  /** The project's corrections, for a site survey. */
  corrections: Correction[];
  atMHz: number | undefined;
}

/** What an import of one kind makes of its file. */
export interface Outcome {
  /** Where the content has narrowed it down. */
  kind?: ImportKind;
  controls: Control[];
  columns?: ImportPreview['columns'];
  blocks: Block[];
  result: Record<string, unknown>;
  /** Used only when no question is open. */
  edit?: ImportEdit;
}

export const optionsOf = (names: string[]): Control['options'] => names.map((name) => [name, name]);

export const roleLabels = (roles: Record<string, { label: string }>): Record<string, string> =>
  Object.fromEntries(Object.entries(roles).map(([role, { label }]) => [role, label]));

/** Offers the choice of `column` only where there is one. */
export function columnControl(names: string[], found: string | undefined): Control[] {
  return names.length > 1 ? [{ choice: 'column', options: optionsOf(names), found }] : [];
}

/** Lets the user say which column holds the frequencies, where no title or layout does. */
export function frequencyColumnControl(source: Source): Control[] {
  if (source.layout || isRadioSweep(source.head) || isTouchstone(source)) return [];
  const [{ table, frequency }] = findCurves(source)[0].pieces;
  const isSure =
    frequency.name !== '' && source.choices.frequencyColumn === undefined && namesFrequency(frequency.words);
  if (isSure) return [];
  const options = optionsOf(table.columns.map(columnName));
  return [{ choice: 'frequencyColumn', options, found: columnName(frequency) }];
}

export const isAsked = ({ findings }: Source, choice: string): boolean =>
  findings.questions.some((question) => question.choice === choice);

/** The stored file with the choices that read it in the same way again. */
export function fileReference({ sources: [source], sha256 }: Case, column: string | undefined): ImportedFile {
  const choices: Record<string, unknown> = {
    ...source.choices,
    column,
    sheet: source.sheet.names.length > 1 ? source.sheet.name : undefined,
  };
  const kept = Object.keys(readChoicesSchema.shape).flatMap((key) =>
    choices[key] ? [[key, choices[key]]] : [],
  );
  return { sha256, name: source.name, ...Object.fromEntries(kept) };
}

export function warnIfPresent(
  { sources: [source] }: Case,
  entries: { file?: Partial<ImportedFile> }[] = [],
  files: ImportedFile[],
): void {
  if (
    entries.some(({ file }) =>
      files.some(({ sha256, column }) => file?.sha256 === sha256 && file.column === column),
    )
  )
    source.findings.warn('The project holds this already. It would be there twice.');
}

/** Puts entries into a list of the study, by default at its end. */
export function insertion(
  draft: StudyDraft,
  path: Path,
  entries: unknown[],
  summary: string,
  place?: number,
): ImportEdit {
  const list = (valueAt(draft, path) as unknown[] | undefined) ?? [];
  const index = Math.min(place ?? list.length, list.length);
  const value = [...list.slice(0, index), ...entries, ...list.slice(index)];
  return { changes: [{ path, value }], path: [...path, index], summary };
}

/** A file's name without its extension. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.\w{1,5}$/, '');
