import { sum } from '#main/core/numeric/lists.ts';
import type { ImportChoices } from '#shared/api/imports.ts';
import { formatPath, InputError } from '#shared/errors.ts';
import type { ColumnUse } from '#shared/results/imports.ts';
import { emitterSchema, LEVEL_WAYS, levelWay, type Emitter, type LevelWay } from '#shared/study/emitters.ts';
import { problemsOf } from '#shared/study/validate.ts';
import { countOf, formatValue } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbmFromDbuv, DIPOLE_GAIN_DBI } from '#shared/units/levels.ts';
import { chooseNamed, listNames } from './curves.ts';
import { EMITTER_ROLES, emitterColumns, type EmitterColumn, type EmitterRole } from './emitter-columns.ts';
import { settleRoles, valueIn } from './roles.ts';
import type { Source } from './source.ts';
import { settleDoubtfulNumbers } from './table/column.ts';
import { readList, type List } from './table/list.ts';
import { unitNamed } from './table/units.ts';

type SharedField = keyof Emitter & keyof ImportChoices;
type Values = Partial<Record<EmitterRole, number>>;

export interface FoundEmitters {
  /** Names may repeat, and a level may be missing. */
  emitters: Emitter[];
  uses: ColumnUse[];
  /** What some row lacks, and so can be given once for all rows. */
  lacking: Set<SharedField | 'levelWay' | 'antennaGainDbi'>;
  /** The choices of `column` in a CHIRP list whose radio does not always transmit where it receives. */
  sides?: string[];
  /** The way of giving a level that holds for the rows without one. */
  way: LevelWay;
}

const CHIRP_SIDES = [{ name: 'Receive', parts: ['Frequency'] }, { name: 'Transmit' }];
const LONGEST_NAME = 200;

export function isChirp(head: string[][]): boolean {
  const has = (cells: string[], title: string): boolean => cells.some((cell) => cell.toLowerCase() === title);
  return head.some((cells) => ['frequency', 'duplex', 'offset'].every((title) => has(cells, title)));
}

/** CHIRP lists what a radio receives, always in MHz. It transmits `Offset` away, at `Offset` for "split", and never for "off". */
function chirpTransmitHz(list: List): (row: number, receiveHz: number) => number | string {
  const [duplex, offset] = ['duplex', 'offset'].map((title) =>
    list.columns.find(({ words }) => words === title),
  );
  return (row, receiveHz) => {
    const mode = duplex
      ? (list.rows[row].cells[duplex.position] ?? '').toLowerCase().replace(/[−–]/, '-')
      : '';
    const offsetHz = (offset?.numbers.values[row] ?? NaN) * 1e6;
    if (!mode) return receiveHz;
    if (mode === 'off') return 'the radio does not transmit on this channel';
    if (!Number.isFinite(offsetHz) || !['+', '-', 'split'].includes(mode))
      return 'its duplex or offset cannot be read';
    return mode === 'split' ? offsetHz : receiveHz + (mode === '+' ? offsetHz : -offsetHz);
  };
}

/** A row's numbers by role, or why it cannot be read. */
function valuesIn(columns: EmitterColumn[], row: number): Values | string {
  const values: Values = {};
  for (const column of columns) {
    const value = valueIn(column, row);
    if (Number.isNaN(value)) continue;
    if (!Number.isFinite(value)) return `"${column.name}" is not a usable number`;
    values[column.role as EmitterRole] ??= column.unit?.base === 'dBuV' ? dbmFromDbuv(value) : value;
  }
  // A marker's row may fill its stop frequency with 0, or repeat its start.
  if (values.stop === 0 || values.stop === values.frequency) delete values.stop;
  return values.frequency === undefined ? 'the frequency is missing' : values;
}

/** The level that a row gives. A transmitter's power needs a coupling loss, or else the gain of its antenna. */
function ownLevel(
  values: Values,
  choices: ImportChoices,
  lacking: FoundEmitters['lacking'],
): Partial<Emitter> {
  const {
    received,
    eirp,
    erp,
    field,
    power,
    gain = choices.antennaGainDbi,
    coupling = choices.couplingLossDb,
  } = values;
  if (received !== undefined) return { receivedDbm: received };
  if (eirp !== undefined) return { eirpDbm: eirp };
  if (erp !== undefined) return { eirpDbm: erp + DIPOLE_GAIN_DBI };
  if (field !== undefined)
    return { fieldDbuvPerM: field, referenceDistanceM: values.reference, distanceM: values.distance };
  if (power === undefined) return {};
  if (coupling !== undefined) return { powerDbm: power };
  if (values.gain === undefined) lacking.add('antennaGainDbi');
  return { eirpDbm: gain === undefined ? NaN : power + gain };
}

const tidy = (value: number): number => Number(value.toPrecision(12));

function emitterFrom(
  name: string,
  values: Values,
  { choices }: Source,
  { way: commonWay, lacking }: FoundEmitters,
): Emitter {
  const { frequency = NaN, stop } = values;
  const frequencyMHz = tidy(mhzFromHz(stop === undefined ? frequency : (frequency + stop) / 2));
  const emitter: Emitter = { name: name || `${formatValue(frequencyMHz, 'MHz')} MHz`, frequencyMHz };
  const own = ownLevel(values, choices, lacking);
  const way = levelWay(own) ?? commonWay;
  if (!levelWay(own)) lacking.add('levelWay');
  const bandwidthHz = values.bandwidth ?? (stop === undefined ? undefined : stop - frequency);
  const given: Partial<Emitter> = {
    ...own,
    distanceM: values.distance,
    referenceDistanceM: values.reference,
    couplingLossDb: values.coupling,
    bandwidthKHz: bandwidthHz === undefined ? undefined : bandwidthHz / 1e3,
  };
  for (const field of ['bandwidthKHz', ...LEVEL_WAYS[way].fields] as const) {
    if (given[field] === undefined) lacking.add(field);
    const value = given[field] ?? choices[field];
    if (value !== undefined && !Number.isNaN(value)) emitter[field] = tidy(value);
  }
  return emitter;
}

/** "433,92" on each line is one frequency with a decimal comma, or two whole numbers. */
function askAboutCommas({ sheet, choices, findings }: Source, { rows, columns }: List): void {
  const isSplit =
    columns.length === 2 &&
    !columns[1].name &&
    rows.every(({ cells }) => cells.every((cell) => /^\d+$/.test(cell)));
  if (sheet.delimiter === ',' && isSplit && !choices.decimalMark)
    findings.ask(
      'decimalMark',
      `Line ${rows[0].line} has ${rows[0].cells.join()}, whose comma may be a decimal mark or may separate two columns.`,
    );
}

function settledColumns(
  source: Source,
  list: List,
  chirp: boolean,
): { columns: EmitterColumn[]; uses: ColumnUse[] } {
  const { sheet, choices, findings } = source;
  askAboutCommas(source, list);
  const found = emitterColumns(
    chirp ? { ...source, choices: { ...choices, column: undefined } } : source,
    list,
  );
  for (const column of found) if (chirp && column.role === 'frequency') column.unit ??= unitNamed('MHz');
  const settled = settleRoles(source, found, EMITTER_ROLES);
  const numeric = settled.columns.filter(
    ({ role, name }) => (role !== 'name' && role !== 'ignore') || (chirp && /^offset$/i.test(name)),
  );
  const context = {
    chosen: choices.decimalMark,
    delimiter: sheet.delimiter,
    lines: list.rows.map(({ line }) => line),
    findings,
  };
  settleDoubtfulNumbers(numeric, context);
  for (const [role, { label }] of Object.entries(EMITTER_ROLES)) {
    const having = settled.columns.filter((column) => column.role === role);
    if (having.length > 1 && role !== 'ignore' && role !== 'name')
      findings.ask('columns', `More than one column is read as "${label}": ${listNames(having)}.`);
  }
  // These two are read by the format's own rule.
  const uses = settled.uses.filter(({ name }) => !(chirp && /^(duplex|offset)$/i.test(name)));
  return { ...settled, uses };
}

function nameIn(cells: string[], columns: EmitterColumn[]): string {
  const name = columns.map(({ position }) => cells[position] ?? '').join(' ');
  return name
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC')
    .slice(0, LONGEST_NAME)
    .toWellFormed();
}

/** A spreadsheet's last row may add up the others. Their sum is no frequency. */
function totalRow({ rows }: List, { numbers: { values } }: EmitterColumn): number | undefined {
  const last = rows.length - 1;
  const isSum = Math.abs(sum(values.subarray(0, last).filter(Number.isFinite)) / values[last] - 1) < 1e-6;
  const isLabelled = rows[last].cells.some((cell) => /^(grand )?(total|sum|summe|gesamt)\b/i.test(cell));
  return isSum && (isLabelled || last > 5) ? last : undefined;
}

/** A list of transmitters, with or without titles. Fields that a row lacks come from the choices. */
export function findEmitters(source: Source): FoundEmitters {
  const { sheet, choices, findings } = source;
  const list = readList(sheet);
  if (!list.columns.some(({ numbers }) => numbers.count))
    throw new InputError('No list of frequencies was found.');
  const chirp = isChirp(source.head);
  findings.format = chirp ? 'CHIRP channel list' : 'Plain list';
  const hasDuplex = chirp && list.columns.some(({ words }) => words === 'duplex');
  const { columns, uses } = settledColumns(source, list, chirp);
  const way =
    choices.levelWay ??
    levelWay({ ...choices, distanceM: choices.referenceDistanceM && choices.distanceM }) ??
    'eirp';
  const found: FoundEmitters = {
    emitters: [],
    uses,
    lacking: new Set(),
    way,
    sides: hasDuplex ? CHIRP_SIDES.map(({ name }) => name) : undefined,
  };
  const frequency = columns.find(({ role }) => role === 'frequency');
  if (!frequency && !findings.questions.some(({ choice }) => choice === 'column'))
    findings.ask('column', `No column of frequencies was found among ${listNames(columns)}.`);
  if (!frequency?.unit) return found;

  const transmits = chirp && chooseNamed(CHIRP_SIDES, choices.column ?? 'Receive').name === 'Transmit';
  const transmitHz = transmits ? chirpTransmitHz(list) : undefined;
  const total = totalRow(list, frequency);
  const names = columns.filter(({ role }) => role === 'name');
  const numeric = columns.filter(({ role, unit }) => role && unit);
  let bands = 0;
  list.rows.forEach(({ cells, line }, row) => {
    const values = row === total ? 'it is the total of the rows above it' : valuesIn(numeric, row);
    if (typeof values === 'string') return findings.unread(line, values);
    const sent = transmitHz?.(row, values.frequency ?? NaN) ?? values.frequency;
    if (typeof sent === 'string') return findings.unread(line, sent);
    const emitter = emitterFrom(nameIn(cells, names), { ...values, frequency: sent }, source, found);
    const fault = problemsOf(emitterSchema, emitter).find(({ missing }) => !missing);
    if (fault) return findings.unread(line, `${formatPath(fault.path)} ${fault.message}`);
    if (values.stop !== undefined) bands++;
    found.emitters.push(emitter);
  });
  if (!found.emitters.length && !findings.questions.length)
    throw new InputError(`No emitter could be read.${findings.firstFault}`);
  if (bands)
    findings.warn(
      `${countOf(bands, 'row gives', 'rows give')} a band, taken as one emitter of that width at its centre.`,
    );
  if (sheet.presumedEncoding && found.emitters.some(({ name }) => /[^ -~]/.test(name)))
    findings.warn(
      `The file does not name its encoding and was read as ${sheet.presumedEncoding}. If a name looks wrong, save it as UTF-8.`,
    );
  return found;
}
