import { parseNumber } from './numbers.ts';

/** Returns true to stop. Cells are trimmed, and empty ones at the end are left off; a blank row is not visited. */
export type VisitRow = (cells: string[], line: number) => boolean | undefined;

export type Delimiter = string | RegExp;

/** Not the space before a bracketed unit, nor the one after a remark's mark. */
const SPACE = /(?<!^#|\s)\s+(?![\s[(])/;

/** The likelier one comes first: a comma beside a semicolon or a tab is a decimal mark. */
const DELIMITERS: Delimiter[] = ['\t', ';', '|', ',', /\s{2,}/, SPACE];

const SAMPLE_PLACES = 8;
const SAMPLE_CHARACTERS = 8000;
const LONGEST_QUOTED_CELL = 2000;
/** A row of nothing but numbers counts for more than a line of prose that happens to hold one. */
const NUMBERS_WEIGHT = 4;

export function tidyCells(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function cellPattern(delimiter: string): RegExp {
  // A quote that does not close at a cell's end is plain text, so one stray quote cannot swallow the rows after it.
  const quoted = ` *"((?:[^"]|""){0,${LONGEST_QUOTED_CELL}})"[ \\r]*`;
  return new RegExp(`(?:${quoted}|([^${delimiter}\\n]*))([${delimiter}]|\\n|$)`, 'y');
}

function splitQuoted(
  text: string,
  start: number,
  pattern: RegExp,
): { cells: string[]; end: number; breaks: number } {
  const cells: string[] = [];
  let breaks = 0;
  pattern.lastIndex = start;
  for (;;) {
    const [, quoted, plain, after] = pattern.exec(text) as RegExpExecArray;
    if (quoted?.includes('\n')) breaks += quoted.split('\n').length - 1;
    cells.push(quoted === undefined ? plain : quoted.replaceAll('""', '"'));
    if (after === '' || after === '\n') return { cells, end: pattern.lastIndex - after.length, breaks };
  }
}

/** On short rows this takes a third less time than `split`. */
function splitPlain(row: string, delimiter: Delimiter): string[] {
  if (typeof delimiter !== 'string') return row.trim().split(delimiter);
  const cells: string[] = [];
  let start = 0;
  for (let end = row.indexOf(delimiter); end >= 0; end = row.indexOf(delimiter, start)) {
    cells.push(row.slice(start, end));
    start = end + 1;
  }
  cells.push(row.slice(start));
  return cells;
}

/** One row at a time, so that a million of them are never held as strings. Lines end in \n, with or without \r. */
export function forEachRow(text: string, delimiter: Delimiter, visit: VisitRow): void {
  const pattern = typeof delimiter === 'string' ? cellPattern(delimiter) : undefined;
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = endOfLine(text, start);
    const row = text.slice(start, end);
    const quoted = pattern && row.includes('"') ? splitQuoted(text, start, pattern) : undefined;
    const cells = tidyCells(quoted?.cells ?? splitPlain(row, delimiter));
    if (cells.length && visit(cells, line)) return;
    start = (quoted?.end ?? end) + 1;
    line += quoted?.breaks ?? 0;
  }
}

/** Pieces from all through the text, since a heading can be longer than the table under it. */
function sampleOf(text: string): string {
  if (text.length <= SAMPLE_PLACES * SAMPLE_CHARACTERS) return text;
  return Array.from({ length: SAMPLE_PLACES }, (_, place) => {
    const start = Math.floor((place * text.length) / SAMPLE_PLACES);
    return text.slice(start, start + SAMPLE_CHARACTERS);
  }).join('\n');
}

/** "5;-50" or "30,": what is left when a row is cut at the wrong character. */
function isMiscut(cell: string): boolean {
  return /^[-+\d.e]+[\s;|,][-+\d.e\s;|,]*$/i.test(cell) && !parseNumber(cell);
}

function rowsWellCut(sample: string, delimiter: Delimiter): number {
  let count = 0;
  forEachRow(sample, delimiter, (cells) => {
    if (cells.length > 1 && cells.some(parseNumber) && !cells.some(isMiscut))
      count += cells.every(parseNumber) ? NUMBERS_WEIGHT : 1;
    return false;
  });
  return count;
}

/** The character that cuts the most rows into clean cells. A list of one column gets the tab, which cuts nothing. */
export function findDelimiter(text: string, commaIsDecimal: boolean): Delimiter {
  const sample = sampleOf(text);
  const candidates = DELIMITERS.filter((mark) => mark !== ',' || !commaIsDecimal || sample.includes('"'));
  const counts = candidates.map((delimiter) => rowsWellCut(sample, delimiter));
  let single = 0;
  forEachRow(sample, '\t', (cells) => {
    if (cells.length === 1 && parseNumber(cells[0]) && (commaIsDecimal || !cells[0].includes(',')))
      single += NUMBERS_WEIGHT;
    return false;
  });
  const best = Math.max(...counts);
  if (single > 2 * best) return '\t';
  if (best === 0) return candidates.find((mark) => typeof mark === 'string' && sample.includes(mark)) ?? '\t';
  return candidates[counts.findIndex((count) => count >= 0.6 * best)];
}
