import { describeRange, type FieldInfo, type Unit } from '../study/fields.ts';
import { formatExact, formatFixed } from './format.ts';
import { HZ_PER_UNIT, type FrequencyUnit } from './frequency.ts';
import { dbFromAmplitude, dbFromPower, dbmFromDbuv, dbuvFromDbm, DIPOLE_GAIN_DBI } from './levels.ts';

/** A value in the field's own unit, or why there is none. `readings` are the ways to retype an ambiguous entry. */
export type Parsed = { value: number; error?: undefined } | { error: string; readings?: string[] };

type Conversions = Record<string, (value: number) => number>;

const times = (factor: number) => (value: number) => value * factor;
const plus = (offset: number) => (value: number) => value + offset;
const fromPower = (milliwatts: number) => (value: number) => dbFromPower(value * milliwatts);
const fromAmplitude = (microvolts: number) => (value: number) => dbFromAmplitude(value * microvolts);
const fromVoltage = (microvolts: number) => (value: number) =>
  dbmFromDbuv(dbFromAmplitude(value * microvolts));

function frequencyIn(unit: FrequencyUnit): Conversions {
  const from = (other: FrequencyUnit): Conversions[string] => times(HZ_PER_UNIT[other] / HZ_PER_UNIT[unit]);
  return {
    Hz: from('Hz'),
    kHz: from('kHz'),
    MHz: from('MHz'),
    GHz: from('GHz'),
    k: from('kHz'),
    M: from('MHz'),
    G: from('GHz'),
  };
}

const CONVERSIONS: Record<Unit, Conversions> = {
  Hz: frequencyIn('Hz'),
  kHz: frequencyIn('kHz'),
  MHz: frequencyIn('MHz'),
  dB: { dB: plus(0), dBc: plus(0) },
  'dBc/Hz': { 'dBc/Hz': plus(0) },
  dBi: { dBi: plus(0), dBd: plus(DIPOLE_GAIN_DBI) },
  dBm: {
    dBm: plus(0),
    dBW: plus(30),
    dBµV: dbmFromDbuv,
    W: fromPower(1e3),
    mW: fromPower(1),
    µV: fromVoltage(1),
    kW: fromPower(1e6),
    µW: fromPower(1e-3),
    nW: fromPower(1e-6),
    pW: fromPower(1e-9),
    mV: fromVoltage(1e3),
    V: fromVoltage(1e6),
  },
  dBµV: { dBµV: plus(0), dBm: dbuvFromDbm, µV: fromAmplitude(1), mV: fromAmplitude(1e3) },
  'dBµV/m': {
    'dBµV/m': plus(0),
    'µV/m': fromAmplitude(1),
    'mV/m': fromAmplitude(1e3),
    'V/m': fromAmplitude(1e6),
    'dBmV/m': plus(60),
    'dBV/m': plus(120),
  },
  m: { m: times(1), mm: times(1e-3), cm: times(1e-2), km: times(1e3), ft: times(0.3048) },
  ms: { ms: times(1), µs: times(1e-3), s: times(1e3) },
  '/km²': { '/km²': times(1) },
  ratio: { '%': times(0.01) },
  '': { k: times(1e3), M: times(1e6) },
};

const spelling = (unit: string): string =>
  unit.normalize('NFKC').replaceAll('μ', 'u').replaceAll(' ', '').toLowerCase();

/** Digits with either decimal mark and any grouping, or undefined when they make no number. */
function numberFromDigits(digits: string): number | undefined {
  if (/^(\d+[.,]?\d*|[.,]\d+)$/.test(digits)) return Number(digits.replace(',', '.'));
  const grouped = /^([1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/.exec(digits);
  return grouped ? Number(`${grouped[1].replace(/\D/g, '')}.${grouped[3] ?? ''}`) : undefined;
}

/** Reads what engineers type: `881 MHz`, `0,881 GHz`, `30k`, `−5.5 dBm`, `200 uV/m`, `10 mW`. */
export function parseQuantity(text: string, field: Omit<FieldInfo, 'label'>): Parsed {
  const { unit = '', min = -Infinity, max = Infinity } = field;
  const tidy = text
    .normalize('NFKC')
    .replace(/[−–‒‑‐]/g, '-')
    .trim();
  const [, sign, digits, exponent = '', suffix] =
    /^([+-]?) *([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d+)? *(.*)$/i.exec(tidy) ?? [];
  if (digits && /^[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = [tidy.replace(',', '.'), tidy.replace(',', '')];
    return { error: `"${tidy}" can be read in two ways.`, readings };
  }
  const magnitude = digits ? numberFromDigits(digits) : undefined;
  if (magnitude === undefined) return { error: `"${tidy}" is not a number.` };

  const units = Object.keys(CONVERSIONS[unit]);
  const typedUnit = units.find((known) => spelling(known) === spelling(suffix));
  if (suffix && !typedUnit)
    return { error: `"${suffix}" is not a unit of this field. Use ${units.slice(0, 6).join(', ')}.` };
  // Case is forgiven except where it changes the meaning by a factor of 10⁹.
  if (/^M[WV]/.test(suffix)) return { error: `"${suffix}" reads as mega. For milli, write ${typedUnit}.` };

  const typed = Number(`${sign}${magnitude}`) * Number(`1${exponent}`);
  const value = Number((typedUnit ? CONVERSIONS[unit][typedUnit](typed) : typed).toPrecision(13)) + 0;
  if (!Number.isFinite(value) && typed <= 0) return { error: `A value in ${typedUnit} must be above 0.` };
  if (!(value >= min && value <= max) || (field.whole && !Number.isInteger(value)))
    return { error: `Must be ${describeRange(field)}${unit === 'ratio' ? ', or in %' : ''}.` };
  return { value };
}

/** A value as its field shows it: as typed, but for a level with the endless digits of a conversion, such as from watts. */
export function textFromQuantity(value: number | undefined, unit: Unit = ''): string {
  if (value === undefined) return '';
  const exact = formatExact(value);
  return /\.\d{5}/.test(exact) && unit.startsWith('dB') ? formatFixed(value) : exact;
}
