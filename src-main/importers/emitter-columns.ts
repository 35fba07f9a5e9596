import { chooseNamed, columnName, isCounter, listNames, statedUnit } from './curves.ts';
import type { RoleColumn, Roles } from './roles.ts';
import type { Source } from './source.ts';
import type { List } from './table/list.ts';
import { namesFrequency, uniqueNames } from './table/titles.ts';
import { keyOf, unitNamed, type BaseUnit } from './table/units.ts';

export const EMITTER_ROLES = {
  name: { label: 'Name', bases: [] },
  frequency: { label: 'Frequency', bases: ['Hz'] },
  stop: { label: 'Upper edge of a band', bases: ['Hz'] },
  bandwidth: { label: 'Bandwidth', bases: ['Hz'] },
  eirp: { label: 'E.i.r.p.', bases: ['dBm'] },
  erp: { label: 'E.r.p.', bases: ['dBm'] },
  power: { label: 'Transmitter power', bases: ['dBm'] },
  gain: { label: 'Antenna gain', bases: ['dBi'] },
  coupling: { label: 'Coupling loss', bases: ['dB'] },
  received: { label: 'Received level', bases: ['dBm', 'dBuV'] },
  field: { label: 'Field strength', bases: ['dBuV/m'] },
  reference: { label: 'Field stated at', bases: ['m'] },
  distance: { label: 'Distance', bases: ['m'] },
  ignore: { label: 'Not used', bases: [] },
} satisfies Roles;

export type EmitterRole = keyof typeof EMITTER_ROLES;
export type EmitterColumn = RoleColumn & { position: number };
type ListColumn = List['columns'][number];

/** Tried in order on a title without its spaces. `undefined` is a level that could be any of several. */
const ROLE_IN_TITLE: [RegExp, EmitterRole | undefined][] = [
  [/tonefreq|ctcss|dtcs|offset|step|shift|height|limit|margin|dbcperhz/, 'ignore'],
  [/bandwidth|bandbreite|^o?bw|width|span/, 'bandwidth'],
  [/^(stop|end|upper)f|^f(req(uency)?)?(stop|end|max|high)|^(stop|end|to)[kmg]?hz/, 'stop'],
  [/eirp|^pire/, 'eirp'],
  [/^(tx|max)?erp/, 'erp'],
  [/coupling|isolation/, 'coupling'],
  [/statedat|^ref(erence)?dist/, 'reference'],
  [/dist|separation|^range|abstand|entfernung/, 'distance'],
  [/received|rssi|^rx(level|power)|empfangspegel/, 'received'],
  [/field|feldstarke/, 'field'],
  [/gain|gewinn/, 'gain'],
  [/power|pwr|leistung|puissance/, 'power'],
  [/level|amplitude|signal|pegel/, undefined],
];

const ROLE_OF_UNIT: Partial<Record<BaseUnit, EmitterRole>> = {
  'dBuV/m': 'field',
  dBuV: 'received',
  dBi: 'gain',
};

/** The likeliest first. */
const NAME_TITLES = [
  /^(name|nom|nombre)$/,
  /name|label|call ?sign|bezeichnung/,
  /emitter|transmitter|station|sender|device/,
  /^id$|description|channel/,
];

const isNumeric = ({ numbers, filled }: ListColumn): boolean => numbers.count >= filled / 2;

function roleOf(column: ListColumn): EmitterRole | undefined {
  if (!isNumeric(column) || isCounter(column)) return 'ignore';
  const base = (statedUnit(column) ?? column.numbers.cellUnits.at(0))?.base;
  const key = keyOf(column.parts.join(' '));
  const titled = ROLE_IN_TITLE.find(([pattern]) => pattern.test(key));
  if (titled) return titled[1] ?? (base && ROLE_OF_UNIT[base]);
  if (namesFrequency(column.words) || (base === 'Hz' && key)) return 'frequency';
  if (base && ROLE_OF_UNIT[base]) return ROLE_OF_UNIT[base];
  if (key) return base === 'dBm' ? undefined : 'ignore';
  return base === 'm' ? 'distance' : undefined;
}

function nameColumn(columns: ListColumn[], roles: (EmitterRole | undefined)[]): ListColumn | undefined {
  const free = columns.filter((column, i) => roles[i] === 'ignore' && !namesFrequency(column.words));
  const titled = NAME_TITLES.map((pattern) => free.find(({ words }) => pattern.test(words))).find(Boolean);
  const isWords = (column: ListColumn): boolean =>
    !isNumeric(column) && !/remark|comment|note|date/.test(column.words);
  return (
    titled ??
    free.find(
      (column) =>
        isWords(column) &&
        !columns.find(({ position }) => position === column.position - 1)?.numbers.cellUnits.length,
    )
  );
}

/** Leaves one column with the role of frequency. */
function settleFrequency(
  { choices, findings }: Source,
  columns: (EmitterColumn & { words: string })[],
): void {
  const wanted = choices.frequencyColumn ?? choices.column;
  const titled = columns.filter(({ role }) => role === 'frequency');
  const sending = titled.filter(({ words }) => /\b(tx|transmit|send)/.test(words));
  const others = titled.filter(({ words }) => !/\b(rx|receive|empfang)/.test(words));
  const untitled = columns.filter(
    ({ role, unit, numbers }) =>
      role === undefined && (!unit || unit.base === 'Hz') && !numbers.values.some((value) => value < 0),
  );
  const stated = untitled.filter(({ unit }) => unit);
  const likely =
    wanted === undefined
      ? ([sending, others, titled, stated.slice(0, 1), untitled.slice(0, 1)].find(({ length }) => length) ??
        [])
      : [chooseNamed(columns, wanted)];
  if (likely.length > 1 && !choices.columns?.some(({ role }) => role === 'frequency' || role === 'ignore'))
    findings.ask('column', `More than one column holds frequencies: ${listNames(likely)}.`);
  for (const column of titled)
    column.role = likely.length > 1 && likely.includes(column) ? undefined : 'ignore';
  if (likely.length === 1) likely[0].role = 'frequency';
}

/** Each column's role as its title, its unit or its place suggests. */
export function emitterColumns(source: Source, { rows, columns }: List): EmitterColumn[] {
  const roles = columns.map(roleOf);
  const named = nameColumn(columns, roles);
  const names = uniqueNames(columns.map(columnName));
  const found = columns.map((column, i) => ({
    ...column,
    name: names[i],
    examples: rows
      .slice(0, 200)
      .map(({ cells }) => (cells[column.position] ?? '').slice(0, 30))
      .filter(Boolean)
      .slice(0, 3),
    role: column === named ? 'name' : roles[i],
    unit: statedUnit(column),
  }));
  settleFrequency(source, found);
  // A band's two edges share a unit.
  const frequencyUnit =
    found.find(({ role }) => role === 'frequency')?.unit ?? unitNamed(source.choices.frequencyUnit ?? '');
  return found.map((column) =>
    column.role === 'stop' ? { ...column, unit: column.unit ?? frequencyUnit } : column,
  );
}
