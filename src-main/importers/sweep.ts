import { sum } from '#main/core/numeric/lists.ts';
import { SIMULATED_MARK } from '#shared/content/table.ts';
import { InputError } from '#shared/errors.ts';
import type { ColumnUse, Sweep, SweepRow } from '#shared/results/imports.ts';
import { LEVEL_RANGE_DBM } from '#shared/study/fields.ts';
import { formatExact } from '#shared/units/format.ts';
import { dbmFromDbuv } from '#shared/units/levels.ts';
import { columnName, isCounter, listNames, statedUnit } from './curves.ts';
import { settleRoles, valueIn, type RoleColumn, type Roles } from './roles.ts';
import type { Source } from './source.ts';
import type { Table, TitledColumn } from './table/table.ts';
import { namesInput, uniqueNames } from './table/titles.ts';

export const SWEEP_ROLES: Roles = {
  input: { label: 'Input, per tone', bases: ['dBm', 'dBuV'] },
  fundamental: { label: 'Fundamental', bases: ['dBm', 'dBuV', 'dBFS'] },
  im3: { label: 'IM3', bases: ['dBm', 'dBuV', 'dBFS', 'dBc'] },
  ignore: { label: 'Not used', bases: [] },
};

export interface FoundSweep extends Sweep {
  uses: ColumnUse[];
}

type SweepColumn = RoleColumn & { source: Source; lines: number[]; words: string };

const DERIVED = /\b([io]?ip ?3|gain|pae|eff|floor|noise|freq|imd? ?[2579])/;
const PRODUCT = /im(d| ?3)|\bim\b|\btoi|third|3 ?rd|intermod|\b2 ?f ?[12]|product/;
const FUNDAMENTAL = /fund|^p ?o(ut)?( |$|dbm)|\bout|tone|carrier|ausgang|^f ?[12]\b/;
const UPPER = /\b(high|hi|upper|right|usb|2 ?f ?2)\b|^(?!.*\b2 ?f ?1).*\b(f|tone) ?2\b/;
/** Two files' rows belong together when their inputs agree to this. */
const SAME_INPUT_DB = 0.005;

function roleInTitle({ words }: TitledColumn): string {
  if (DERIVED.test(words)) return 'ignore';
  if (PRODUCT.test(words)) return 'im3';
  return namesInput(words) ? 'input' : FUNDAMENTAL.test(words) ? 'fundamental' : 'ignore';
}

export function isSweepTable({ columns }: Table): boolean {
  const roles = columns.map(roleInTitle);
  return roles.includes('input') && (roles.includes('im3') || roles.includes('fundamental'));
}

/** Beside the product as it was read, a corrected one is neither its other side nor to be corrected again. */
function rolesOf(columns: TitledColumn[]): string[] {
  const isCorrected = ({ words }: TitledColumn): boolean => /\bcorrected\b/.test(words);
  const hasReading = columns.some((column) => roleInTitle(column) === 'im3' && !isCorrected(column));
  return columns.map((column) => {
    const role = roleInTitle(column);
    return role === 'im3' && hasReading && isCorrected(column) ? 'ignore' : role;
  });
}

function columnsOf(source: Source, byPosition: string[]): SweepColumn[] {
  const [table, ...others] = source.tables();
  if (others.length) source.findings.warn(`The file has ${others.length + 1} tables; the first was read.`);
  const columns = table.columns.filter(
    (column) => table.columns.length <= byPosition.length || !isCounter(column),
  );
  const roles = isSweepTable(table) ? rolesOf(columns) : undefined;
  const plain = columns.length === byPosition.length && columns.every(({ name }) => !name);
  if (plain && byPosition.length > 2)
    source.findings.warn('The columns have no titles, and were read as input, fundamental and IM3.');
  return columns.map((column, i) => ({
    ...column,
    name: columnName(column),
    examples: [...column.numbers.values.subarray(0, 3)].map(formatExact),
    role: roles ? roles[i] : plain ? byPosition[i] : undefined,
    unit: statedUnit(column),
    source,
    lines: table.lines,
  }));
}

function meanOutput(source: Source): number {
  const { columns } = source.tables()[0];
  const levels = columns[columns.length - 1].numbers.values.filter(Number.isFinite);
  return sum(levels) / levels.length;
}

/** Of two untitled files the fundamental is the stronger, so their order does not matter. */
function columnsOfPair(sources: Source[]): SweepColumn[] {
  const [stronger] = sources.toSorted((a, b) => meanOutput(b) - meanOutput(a));
  return sources.flatMap((source) =>
    columnsOf(source, ['input', source === stronger ? 'fundamental' : 'im3']).map((column) => ({
      ...column,
      name: `${source.name}: ${column.name}`,
    })),
  );
}

function levelIn(column: SweepColumn, row: number): number {
  const level = valueIn(column, row);
  return column.unit?.base === 'dBuV' ? dbmFromDbuv(level) : level;
}

/** For each row of the first input, the row of `column`'s own file that has the same input. */
function rowFinder(inputs: SweepColumn[], column: SweepColumn): (row: number) => number {
  const own = inputs.find(({ source }) => source === column.source);
  if (column.source === inputs[0].source) return (row) => row;
  if (!own) throw new InputError(`${column.source.name} has no column of input levels to pair its rows by.`);
  const step = (input: SweepColumn, row: number): number => Math.round(levelIn(input, row) / SAME_INPUT_DB);
  const rowsByInput = new Map(own.lines.map((_, row) => [step(own, row), row]));
  const wanted = new Set(inputs[0].lines.map((_, row) => step(inputs[0], row)));
  own.lines.forEach((line, row) => {
    if (!wanted.has(step(own, row)))
      own.source.findings.unread(line, 'the other file has no row at this input');
  });
  return (row) =>
    step(own, row) === step(inputs[0], row) ? row : (rowsByInput.get(step(inputs[0], row)) ?? -1);
}

const lowerFirst = (columns: SweepColumn[]): SweepColumn[] =>
  columns.toSorted((a, b) => Number(UPPER.test(a.words)) - Number(UPPER.test(b.words)));

/** IM3 in dBc is written with either sign. It always lies under the carrier, so a column of positive numbers counts down. */
function dbcSign(column: SweepColumn): number {
  if (!column.numbers.values.every((value) => !(value < 0))) return 1;
  column.source.findings.warn(
    `"${column.name}" is positive throughout, and was read as decibels below the fundamental.`,
  );
  return -1;
}

function rowsOf(inputs: SweepColumn[], tones: SweepColumn[], products: SweepColumn[]): SweepRow[] {
  const reader = (column: SweepColumn): ((row: number) => number) => {
    const ownRow = rowFinder(inputs, column);
    return (row) => levelIn(column, ownRow(row)) ?? NaN;
  };
  const toneAt = tones.map(reader);
  const productAt = products.map((column, side) => {
    const read = reader(column);
    if (column.unit?.base !== 'dBc') return read;
    const sign = dbcSign(column);
    return (row: number) => (toneAt[side] ?? toneAt[0])(row) + sign * read(row);
  });
  const [lowest, highest] = LEVEL_RANGE_DBM;
  return inputs[0].lines.flatMap((line, row) => {
    const levels = [levelIn(inputs[0], row), toneAt[0](row), ...productAt.map((read) => read(row))];
    const [inputDbm, fundamentalDbm, ...sides] = levels;
    const both = sides.length > 1 ? { im3LowDbm: sides[0], im3HighDbm: sides[1] } : {};
    if (levels.every((level) => level >= lowest && level <= highest))
      return [{ inputDbm, fundamentalDbm, im3Dbm: Math.max(...sides), ...both }];
    const outOfRange = levels.every(Number.isFinite);
    inputs[0].source.findings.unread(
      line,
      outOfRange
        ? `a level is not from ${lowest} to ${highest} dBm`
        : 'its input, fundamental or IM3 is missing or not a number',
    );
    return [];
  });
}

/** A two-tone sweep from one table, or from one file of fundamentals and one of products. */
export function findSweep(sources: Source[]): FoundSweep {
  const [first] = sources;
  if (sources.length > 2) throw new InputError('A sweep is one file, or two: the fundamental and the IM3.');
  const found =
    sources.length > 1 ? columnsOfPair(sources) : columnsOf(first, ['input', 'fundamental', 'im3']);
  if (found.length < 3)
    throw new InputError(
      'A sweep needs three columns: input, fundamental and IM3. If they are in two files, import both together.',
    );
  const names = uniqueNames(found.map(({ name }) => name));
  const { columns, uses } = settleRoles(
    first,
    found.map((column, i) => ({ ...column, name: names[i] })),
    SWEEP_ROLES,
  );
  const [inputs, tones, products] = ['input', 'fundamental', 'im3'].map((wanted) => {
    const having = columns.filter(({ role }) => role === wanted);
    const { label } = SWEEP_ROLES[wanted];
    if (!having.length)
      first.findings.ask(
        'columns',
        `No column was found for "${label}" (${wanted}Dbm) among ${listNames(columns)}.`,
      );
    if (having.length > 2)
      first.findings.ask('columns', `More than two columns are read as "${label}": ${listNames(having)}.`);
    return wanted === 'input' ? having : lowerFirst(having);
  });
  const outputBases = new Set([...tones, ...products].map(({ unit }) => unit?.base));
  if (outputBases.has('dBFS') && (outputBases.has('dBm') || outputBases.has('dBuV')))
    first.findings.ask('columns', 'The fundamental and the IM3 must both be in dBFS, or neither.');
  const outputUnit = outputBases.has('dBFS') ? 'dBFS' : 'dBm';
  if (outputUnit === 'dBFS')
    first.findings.warn(
      'The outputs are in dBFS: IIP3 holds, but the gain and OIP3 are relative to full scale.',
    );
  const simulated = sources.some(({ sheet }) => sheet.text().includes(SIMULATED_MARK));
  if (simulated)
    first.findings.warn('The file is marked as coming from the simulated bench, and keeps that mark.');
  if (!inputs.length || !tones.length || !products.length) return { rows: [], outputUnit, simulated, uses };
  const rows = rowsOf(inputs, tones, products);
  if (!rows.length && !first.findings.questions.length)
    throw new InputError(`No row of the sweep could be read.${first.findings.firstFault}`);
  return { rows, outputUnit, simulated, uses };
}
