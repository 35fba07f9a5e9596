import { parseNumber } from './numbers.ts';
import { isRemark } from './sheet.ts';
import { keyOf, unitInTitle, unitNamed, wordsOf, type Unit } from './units.ts';

export interface Title {
  /** The column's own heading: the lowest one that is more than a unit. */
  name: string;
  /** Its headings from top to bottom, with that of a group that spans it. */
  parts: string[];
  /** All of them as plain lower-case words. */
  words: string;
  unit?: Unit;
}

const LONGEST_TITLE = 80;
const MOST_TITLE_ROWS = 3;

export const tidyTitle = (cell: string): string =>
  cell
    .slice(0, LONGEST_TITLE)
    .replace(/^[#!%]\s*(?=.)/, '')
    .replace(/\s+/g, ' ')
    .normalize('NFC');

export function titleOf(cells: string[]): Title {
  const parts = cells.filter((cell) => /[\p{L}\d#]/u.test(cell));
  return {
    name: parts.findLast((part) => !unitNamed(part)) ?? parts[0] ?? '',
    parts,
    words: parts.flatMap(wordsOf).join(' '),
    unit: parts.map(unitInTitle).findLast(Boolean),
  };
}

const FREQUENCY_WORDS =
  /^(f|start ?f)( |$)|^(x )?(per )?[kmg]? ?hz$|(^| )(freq|frek|frec|frq|stimulus|частота|周波数|频率|頻率)/;
const KOREAN_FREQUENCY = keyOf('주파수');
const INPUT_WORDS = /^(p ?in?|in|rf in)( |$|dbm)|(^| )(input|generator|gen |source|drive|eingang)/;

export const namesFrequency = (words: string): boolean =>
  FREQUENCY_WORDS.test(words) || words.includes(KOREAN_FREQUENCY);
export const namesInput = (words: string): boolean => INPUT_WORDS.test(words);

/** "Frequency unit,MHz", "Frequency,100000000" or "Frequency,100000000,Hz". */
function isSetting([key, ...values]: string[]): boolean {
  if (/units?$/i.test(key)) return true;
  if (values.some(parseNumber) && values.some(unitNamed)) return true;
  return values.length === 1 && parseNumber(values[0]) !== undefined && !unitInTitle(key);
}

/** A row of titles has one for the frequency or a sweep's input. */
export function isTitleRow(cells: string[]): boolean {
  const filled = cells.filter(Boolean);
  if (filled.length < 2 || parseNumber(filled[0]) || isSetting(filled)) return false;
  return filled.slice(0, 40).some((cell) => {
    if (cell.length > LONGEST_TITLE || parseNumber(cell)) return false;
    const words = wordsOf(cell).join(' ');
    return namesFrequency(words) || namesInput(words);
  });
}

/** "3 m" is a title. */
export const hasNumber = (cells: string[]): boolean =>
  cells.map(parseNumber).some((number) => number && number.unit?.base !== 'm');

export const isUnitRow = (cells: string[]): boolean =>
  cells.every((cell) => !/\p{L}/u.test(cell) || unitNamed(cell)) && !hasNumber(cells);

/** A second row of titles leaves the first column bare or gives its unit, and holds nothing that stands for a number. */
export const isSubtitleRow = ([first, ...others]: string[]): boolean =>
  (!/[\p{L}\d?]/u.test(first) || unitNamed(first) !== undefined) &&
  others.every((cell) => !/^(nan|n\/?a|inf\w*|#.*|\?+|[-+.,\d]*\d)$/i.test(cell));

/** The rows at the end of a heading that give the titles of the columns at `positions`. */
function titleRows(heading: string[][], positions: number[]): string[][] {
  const rows = heading.filter((cells) => !isRemark(cells) || isTitleRow(cells)).slice(-MOST_TITLE_ROWS);
  // Above a lone "DATA" stand settings, whatever they look like.
  if (/^data$/i.test(rows.at(-1)?.join() ?? '')) return [];
  const covers = (cells: string[]): boolean =>
    positions.filter((at) => cells[at]).length >= Math.min(2, positions.length);
  for (let i = rows.length - 1; i >= 0; i--) {
    const cells = rows[i];
    if (isUnitRow(cells)) continue;
    if (isTitleRow(cells)) return rows.slice(i);
    if (hasNumber(cells) || /units?$/i.test(cells[0])) break;
    // Titles that say nothing known may still stand under a row that does.
    if (!rows.slice(0, i).some(isTitleRow) && (covers(cells) || (i < rows.length - 1 && cells.length > 1)))
      return rows.slice(i);
  }
  return rows.slice(-1).filter(isUnitRow);
}

/** The title of each column, by its position. */
export function findTitles(heading: string[][], positions: number[]): (position: number) => Title {
  const rows = titleRows(heading, positions).map((cells) => cells.map(tidyTitle));
  return (position) =>
    titleOf(
      rows.map((cells, row) => {
        const spanned = rows.slice(row + 1).some((lower) => lower[position]);
        return cells[position] || (spanned ? (cells.slice(1, position).findLast(Boolean) ?? '') : '');
      }),
    );
}

/** Each name once: a repeat gets a number, as in "Beacon (2)". */
export function uniqueNames(names: string[], taken: Iterable<string> = []): string[] {
  const used = new Set(taken);
  const next = new Map<string, number>();
  return names.map((name) => {
    let unique = name;
    let count = next.get(name) ?? 2;
    while (used.has(unique)) unique = `${name} (${count++})`;
    next.set(name, count);
    used.add(unique);
    return unique;
  });
}

/** The entry that the user means: by its name, or else by one of its headings, in any case and spelling. */
export function findNamed<Entry extends { name: string; parts?: string[] }>(
  entries: Entry[],
  wanted: string,
): Entry | undefined {
  const key = keyOf(wanted);
  const bare = (text: string): string => keyOf(text.replace(/[[(（][^[(（]*$/, ''));
  const only = (matches: Entry[]): Entry | undefined => (matches.length === 1 ? matches[0] : undefined);
  return (
    entries.find(({ name }) => name === wanted) ??
    entries.find(({ name }) => keyOf(name) === key) ??
    only(
      entries.filter(({ name, parts = [] }) =>
        [name, parts.join(' '), ...parts].some((part) => keyOf(part) === key || bare(part) === key),
      ),
    )
  );
}
