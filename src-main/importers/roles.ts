import { InputError } from '#shared/errors.ts';
import type { ColumnUse } from '#shared/results/imports.ts';
import { chooseNamed } from './curves.ts';
import type { Source } from './source.ts';
import type { Column } from './table/column.ts';
import { symbolsOf, unitNamed, type BaseUnit, type Unit } from './table/units.ts';

/** What a column can be read as, and the kinds of unit that it can be in. */
export type Roles = Record<string, { label: string; bases: BaseUnit[] }>;

export interface RoleColumn {
  name: string;
  parts?: string[];
  examples: string[];
  numbers: Column;
  /** As the file has them, or absent where the user must say. A column that is not used has the role `ignore`. */
  role?: string;
  unit?: Unit;
}

function chosenColumns<Entry extends RoleColumn>(
  { choices }: Source,
  columns: Entry[],
  roles: Roles,
): Entry[] {
  const result = columns.map((column) => ({ ...column }));
  for (const { name, role, unit } of choices.columns ?? []) {
    const column = chooseNamed(result, name);
    if (role !== undefined && !Object.hasOwn(roles, role))
      throw new InputError(
        `"${role}" is no role for a column. The roles are ${Object.keys(roles).join(', ')}.`,
      );
    if (unit !== undefined && !unitNamed(unit)) throw new InputError(`"${unit}" is not a known unit.`);
    column.role = role ?? column.role;
    column.unit = unit === undefined ? column.unit : unitNamed(unit);
  }
  return result;
}

/** Lays the user's choices over what the titles say, and asks for each role and unit that is still open. */
export function settleRoles<Entry extends RoleColumn>(
  source: Source,
  found: Entry[],
  roles: Roles,
): { columns: Entry[]; uses: ColumnUse[] } {
  const { choices, findings } = source;
  const columns = chosenColumns(source, found, roles);
  const uses = columns.map((column) => {
    const { name, examples, role } = column;
    const bases = role === undefined ? [] : roles[role].bases;
    const fits = (unit: Unit | undefined): boolean => unit !== undefined && bases.includes(unit.base);
    const isFrequency = role === 'frequency' || role === 'stop';
    const units = symbolsOf(...bases);
    const general = unitNamed((isFrequency ? choices.frequencyUnit : choices.levelUnit) ?? '');
    if (isFrequency && general && column.unit && general !== column.unit)
      findings.warn(`"${name}" is in ${column.unit.symbol}, so ${general.symbol} was not used for it.`);
    if (column.unit?.symbol === 'mW' && name.includes('MW') && role !== 'ignore')
      findings.warn(`"${name}" was read as milliwatts. Write megawatts in kW or dBW.`);
    // A bare "dB" leaves the reference open. Any other unit that the column states is never replaced.
    const stated = column.unit?.base === 'dB' ? undefined : column.unit;
    const unit = stated ?? (units.length === 1 ? unitNamed(units[0]) : general);
    if (role !== undefined) column.unit = fits(unit) ? unit : undefined;
    if (role === undefined) findings.ask('columns', `It is not clear what "${name}" holds.`);
    else if (bases.length && !column.unit)
      findings.ask(
        isFrequency ? 'frequencyUnit' : 'columns',
        stated
          ? `"${name}" is in ${stated.symbol}, which is no unit for "${roles[role].label}".`
          : `The file does not give the unit of "${name}".`,
      );
    return { name, examples, role, unit: column.unit?.symbol, units };
  });
  return { columns, uses };
}

/** A cell in its role's base unit. NaN is an empty cell; an infinity is one that cannot be read. */
export function valueIn({ numbers, unit }: RoleColumn, row: number): number {
  const written = numbers.values[row];
  const own = numbers.unitAt(row) ?? unit;
  if (!Number.isFinite(written) || !own) return written;
  const value = own.toBase(written);
  return Number.isNaN(value) || (unit && own.base !== unit.base) ? Infinity : value;
}
