import { InputError } from '#shared/errors.ts';
import { FREQUENCY_RANGE_MHZ } from '#shared/study/fields.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import { nameLines } from './findings.ts';
import type { Source } from './source.ts';
import { NOT_A_NUMBER } from './table/column.ts';
import { numberSettings, textSettings, unitSetting } from './table/settings.ts';
import type { Table, TitledColumn } from './table/table.ts';
import { findNamed, namesFrequency, titleOf, uniqueNames } from './table/titles.ts';
import { unitNamed, type Unit } from './table/units.ts';

/** A column of values with the column of frequencies that it stands against. Traces and factor tables are both made of these. */
export interface Curve {
  name: string;
  parts: string[];
  /** Its table, and the tables that carry it on after a repeated heading. */
  pieces: { table: Table; frequency: TitledColumn; value: TitledColumn }[];
  /** Its place among its table's curves. */
  index: number;
  /** What its headings say, as plain words. */
  words: string;
  frequencyUnit?: Unit;
  unit?: Unit;
}

export interface Points {
  frequenciesHz: Float64Array;
  values: Float64Array;
  lines: Uint32Array;
}

const HIGHEST_HZ = hzFromMHz(FREQUENCY_RANGE_MHZ[1]);
/** Beyond any level or factor: instruments write such numbers (−893, −2147, 9.91e37) where they have no reading. */
export const LARGEST_DB = 500;

const COUNTER = /^(#|no|nr|n|index|idx|point|points|row|id|step|bin)?$/;

export const columnName = ({ name, position }: TitledColumn): string => name || `Column ${position + 1}`;
export const statedUnit = ({ numbers, unit }: TitledColumn): Unit | undefined => numbers.unitOfAll ?? unit;

/** 0, 1, 2… or 1, 2, 3… under no title, or one such as "No." */
export function isCounter({ words, numbers }: Pick<TitledColumn, 'words' | 'numbers'>): boolean {
  const { values, cellUnits } = numbers;
  return (
    COUNTER.test(words) &&
    !cellUnits.length &&
    values[0] <= 1 &&
    values.every((value, i) => value === values[0] + i)
  );
}

/** The share of a column's steps that go its usual way, as all of a column of frequencies do. */
function steadiness({ numbers: { values } }: TitledColumn): number {
  let rising = 0;
  let falling = 0;
  for (let i = 1; i < values.length; i++) {
    if (values[i] > values[i - 1] && values[i - 1] >= 0) rising++;
    if (values[i] < values[i - 1] && values[i] >= 0) falling++;
  }
  return Math.max(rising, falling) / (values.length - 1);
}

/** Fewer rows than this can rise steadily by chance. */
const ROWS_FOR_A_TREND = 10;

/** Without titles the frequencies come first, unless they count rows, go below zero, or wander where another column is steady. */
function untitledFrequencies(columns: TitledColumn[]): TitledColumn {
  const [first, ...others] =
    columns.length > 2 && isCounter(columns[0]) && steadiness(columns[1]) > 0.8 ? columns.slice(1) : columns;
  if (/^(time|zeit|t)( |$)/.test(first.words))
    throw new InputError(`The values run against time ("${first.name}"), not frequency.`);
  const { values } = first.numbers;
  const doubted =
    steadiness(first) < 0.9 && (values.length >= ROWS_FOR_A_TREND || values.some((value) => value < 0));
  return (doubted ? others.find((column) => steadiness(column) > 0.95) : undefined) ?? first;
}

function frequencyColumns({ layout, choices }: Source, { columns }: Table): TitledColumn[] {
  if (choices.frequencyColumn !== undefined) {
    const named = columns.map((column) => ({ ...column, name: columnName(column), column }));
    return [chooseNamed(named, choices.frequencyColumn).column];
  }
  const stated = columns.filter((column) => {
    const unit = statedUnit(column) ?? column.numbers.cellUnits.at(0);
    return (
      (!unit || unit.base === 'Hz') &&
      !/\b(rbw|vbw|bw|bandwidth|step|span)/.test(column.words) &&
      (unit || namesFrequency(column.words))
    );
  });
  const placed = columns.filter(({ position }) => position === layout?.frequencyAt);
  return [stated, placed].find(({ length }) => length) ?? [untitledFrequencies(columns)];
}

/** A heading's start or centre frequency gives its unit to bare rows, if the rows agree with it. */
function frequencyUnitInHeading(heading: string, { numbers: { values } }: TitledColumn): Unit | undefined {
  const key = 'x[- ]?(?:axis )?units?|freq(?:uency)? units?';
  const [axis] = textSettings(heading, key).at(-1) ?? [];
  if (axis && /^[mun]?s(ec\w*)?$/i.test(axis))
    throw new InputError('The trace runs against time (zero span), not frequency.');
  const agreeing = numberSettings(heading, 'x?start(?: freq(?:uency)?)?').find(
    ({ value, unit }) => unit && value > 0 && Math.abs(value - values[0]) <= 0.01 * value,
  );
  const stop = numberSettings(heading, 'x?stop(?: freq(?:uency)?)?').find(
    ({ value, unit }) => unit && Math.abs(value - values[values.length - 1]) <= 0.01 * value,
  );
  return [unitSetting(heading, key), agreeing?.unit, stop?.unit].find((unit) => unit?.base === 'Hz');
}

const LEVEL_UNIT_KEY = 'y[- ]?(?:axis )?units?|(?:data|level|amplitude) units?|units?';

function curvesOfTable(source: Source, table: Table, headings: string): Curve[] {
  const frequencies = frequencyColumns(source, table);
  const values = table.columns.filter(
    (column) =>
      !frequencies.includes(column) &&
      statedUnit(column)?.base !== 'Hz' &&
      !(table.columns.length > 2 && isCounter(column)),
  );
  const namesKey = source.layout?.namesKey;
  const listed = namesKey ? (textSettings(table.heading, namesKey).at(-1) ?? []) : [];
  const headingUnit = unitSetting(headings, source.layout?.levelUnitKey ?? LEVEL_UNIT_KEY);
  return values.map((value, index) => {
    const frequency = frequencies.findLast(({ position }) => position < value.position) ?? frequencies[0];
    const listedName = listed[value.position - 1];
    const title = listedName ? titleOf([listedName]) : value;
    const own = title.name || columnName(value);
    const repeated = values.some((other) => other !== value && other.name === value.name);
    const name = repeated && title.parts.length > 1 ? title.parts.join(' ') : own;
    return {
      name:
        table.name && (values.length === 1 || source.layout?.minimumFollows)
          ? table.name
          : [table.name, name].filter(Boolean).join(' '),
      parts: title.parts,
      pieces: [{ table, frequency, value }],
      index,
      words: title.words,
      frequencyUnit: statedUnit(frequency) ?? frequencyUnitInHeading(headings, frequency),
      unit: statedUnit(value) ?? title.unit ?? (headingUnit?.base === 'Hz' ? undefined : headingUnit),
    };
  });
}

/** A heading repeated on each page, or two exports joined, starts no new curve while the frequencies go on rising. */
function carriesOn(earlier: Curve, later: Curve): boolean {
  const { table, frequency } = earlier.pieces[earlier.pieces.length - 1];
  const next = later.pieces[0];
  const alike =
    earlier.name === later.name &&
    earlier.unit === later.unit &&
    earlier.frequencyUnit === later.frequencyUnit;
  return (
    alike &&
    table !== next.table &&
    next.frequency.numbers.values[0] >= frequency.numbers.values[table.lines.length - 1]
  );
}

const LONGEST_HEADINGS = 200_000;

export function findCurves(source: Source): Curve[] {
  const curves: Curve[] = [];
  let headings = '';
  for (const table of source.tables()) {
    // A later table takes over the settings that it does not repeat.
    headings = `${headings}\n${table.heading}`.slice(-LONGEST_HEADINGS);
    const earlier = new Map(curves.map((curve) => [curve.name, curve]));
    for (const curve of curvesOfTable(source, table, headings)) {
      const before = earlier.get(curve.name);
      if (before && !source.layout && carriesOn(before, curve)) before.pieces.push(...curve.pieces);
      else curves.push(curve);
    }
  }
  if (!curves.length) throw new InputError('The table has frequencies, but no column of values.');
  return curves;
}

/** Applies each test in turn, except one that would leave no curve. */
export function narrowed(curves: Curve[], tests: ((curve: Curve) => boolean)[]): Curve[] {
  return tests.reduce((kept, keeps) => (kept.some(keeps) ? kept.filter(keeps) : kept), curves);
}

export function withUniqueNames(curves: Curve[]): Curve[] {
  const names = uniqueNames(curves.map(({ name }) => name));
  return curves.map((curve, i) => ({ ...curve, name: names[i] }));
}

export function listNames(entries: { name: string }[]): string {
  const most = 12;
  return `${entries
    .slice(0, most)
    .map(({ name }) => `"${name}"`)
    .join(', ')}${entries.length > most ? ' and more' : ''}`;
}

export function chooseNamed<Entry extends { name: string }>(entries: Entry[], wanted: string): Entry {
  const entry = findNamed(entries, wanted);
  if (!entry) throw new InputError(`There is no column "${wanted}". The file has ${listNames(entries)}.`);
  return entry;
}

/** The user's unit, or else the file's. While there is neither the user is asked, and the numbers stay as written. */
function frequencyUnitOf({ choices, findings }: Source, stated: Unit | undefined): Unit | undefined {
  const chosen = choices.frequencyUnit && unitNamed(choices.frequencyUnit);
  if (!chosen && !stated)
    findings.ask('frequencyUnit', 'The file does not give the unit of its frequencies.');
  if (chosen && stated && chosen !== stated)
    findings.warn(`The file gives its frequencies in ${stated.symbol}, but ${chosen.symbol} was chosen.`);
  return chosen ?? stated;
}

/** To the millihertz, so that 0.1545 MHz is 154500 Hz exactly. */
export const hzFrom = (value: number, unit: Unit | undefined): number =>
  unit && unit.symbol !== 'Hz' ? Math.round(unit.toBase(value) * 1000) / 1000 : value;

function faultOf(written: number, hz: number, cell: number, value: number): string | undefined {
  if (!Number.isFinite(written))
    return written === NOT_A_NUMBER ? 'the frequency is not a number' : 'the frequency is missing';
  if (!Number.isFinite(cell))
    return cell === NOT_A_NUMBER ? 'the value is not a number' : 'the value is missing';
  if (hz < 0 || hz > HIGHEST_HZ) return 'the frequency is not from 0 Hz to 1 THz';
  return Math.abs(value) <= LARGEST_DB
    ? undefined
    : `the value is beyond ±${LARGEST_DB} dB, so it is no reading`;
}

export function inFrequencyOrder(points: Points): Points {
  const { frequenciesHz, values, lines } = points;
  if (frequenciesHz.every((hz, i) => i === 0 || hz >= frequenciesHz[i - 1])) return points;
  const order = lines.map((_, i) => i);
  if (frequenciesHz.every((hz, i) => i === 0 || hz < frequenciesHz[i - 1])) order.reverse();
  else order.sort((a, b) => frequenciesHz[a] - frequenciesHz[b] || a - b);
  return {
    frequenciesHz: frequenciesHz.map((_, i) => frequenciesHz[order[i]]),
    values: values.map((_, i) => values[order[i]]),
    lines: order.map((i) => lines[i]),
  };
}

/** A cell's own unit holds, except that the user's choice replaces the one that the column states. */
const unitOfCell = (
  own: Unit | undefined,
  stated: Unit | undefined,
  used: Unit | undefined,
): Unit | undefined => (own === undefined || own === stated ? used : own);

/** A curve's rows in ascending frequency. `unit` converts the values; a row in a unit of another kind is reported. */
export function pointsOf(source: Source, curve: Curve, unit: Unit | undefined): Points {
  const { findings } = source;
  const frequencyUnit = frequencyUnitOf(source, curve.frequencyUnit);
  const rows = curve.pieces.reduce((sum, { table }) => sum + table.lines.length, 0);
  const [frequenciesHz, values, lines] = [
    new Float64Array(rows),
    new Float64Array(rows),
    new Uint32Array(rows),
  ];
  const emptyLines: number[] = [];
  let count = 0;
  for (const { table, frequency, value } of curve.pieces) {
    const [across, up] = [frequency.numbers, value.numbers];
    const siblings = table.columns.filter((column) => column !== frequency && column !== value);
    for (let row = 0; row < table.lines.length; row++) {
      // A column may stop early or skip rows that another column has.
      if (
        Number.isNaN(up.values[row]) &&
        siblings.some(({ numbers }) => Number.isFinite(numbers.values[row]))
      ) {
        emptyLines.push(table.lines[row]);
        continue;
      }
      const rowFrequencyUnit = unitOfCell(across.unitAt(row), curve.frequencyUnit, frequencyUnit);
      const rowUnit = unitOfCell(up.unitAt(row), curve.unit, unit);
      frequenciesHz[count] = hzFrom(across.values[row], rowFrequencyUnit);
      values[count] = rowUnit ? rowUnit.toBase(up.values[row]) : up.values[row];
      lines[count] = table.lines[row];
      const foreign =
        (unit && rowUnit?.base !== unit.base) || (rowFrequencyUnit && rowFrequencyUnit.base !== 'Hz');
      const fault = foreign
        ? 'its unit is not that of the other rows'
        : faultOf(across.values[row], frequenciesHz[count], up.values[row], values[count]);
      if (fault) findings.unread(table.lines[row], fault);
      else count++;
    }
  }
  if (!count) throw new InputError(`No row of "${curve.name}" could be read.${findings.firstFault}`);
  if (emptyLines.length) findings.warn(`"${curve.name}" has no value on ${nameLines(emptyLines)}.`);
  const points = {
    frequenciesHz: frequenciesHz.subarray(0, count),
    values: values.subarray(0, count),
    lines: lines.subarray(0, count),
  };
  const ordered = inFrequencyOrder(points);
  if (ordered !== points)
    findings.warn('The rows were not in rising order of frequency, and have been sorted.');
  return ordered;
}
