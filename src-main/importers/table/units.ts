import { HZ_PER_UNIT } from '#shared/units/frequency.ts';
import { dbFromAmplitude, dbFromPower, DIPOLE_GAIN_DBI } from '#shared/units/levels.ts';

/** The unit that a kind of quantity is held in. `other` is recognised only so that it is never taken for one of the rest. */
export type BaseUnit =
  'Hz' | 'dBm' | 'dBuV' | 'dBuV/m' | 'dB' | 'dB/m' | 'dBi' | 'dBc' | 'dBFS' | 'm' | 'other';

export interface Unit {
  symbol: string;
  base: BaseUnit;
  toBase(value: number): number;
}

const scaled = (symbol: string, base: BaseUnit, factor = 1): Unit => ({
  symbol,
  base,
  toBase: (v) => v * factor,
});
const shifted = (symbol: string, base: BaseUnit, db: number): Unit => ({
  symbol,
  base,
  toBase: (v) => v + db,
});
const power = (symbol: string, milliwatts: number): Unit => ({
  symbol,
  base: 'dBm',
  toBase: (v) => dbFromPower(v * milliwatts),
});
const amplitude = (symbol: string, base: BaseUnit, microvolts: number): Unit => ({
  symbol,
  base,
  toBase: (v) => dbFromAmplitude(v * microvolts),
});

const voltages = (per: '' | '/m'): Unit[] => [
  scaled(`dBµV${per}`, `dBuV${per}`),
  shifted(`dBmV${per}`, `dBuV${per}`, 60),
  shifted(`dBV${per}`, `dBuV${per}`, 120),
  amplitude(`µV${per}`, `dBuV${per}`, 1),
  amplitude(`mV${per}`, `dBuV${per}`, 1e3),
  amplitude(`V${per}`, `dBuV${per}`, 1e6),
];

const UNITS: Unit[] = [
  ...Object.entries(HZ_PER_UNIT).map(([symbol, hz]) => scaled(symbol, 'Hz', hz)),
  ...(['dBm', 'dB', 'dB/m', 'dBi', 'dBc', 'dBFS', 'm'] as const).map((base) => scaled(base, base)),
  shifted('dBW', 'dBm', 30),
  power('kW', 1e6),
  power('W', 1e3),
  power('mW', 1),
  power('µW', 1e-3),
  power('nW', 1e-6),
  ...voltages(''),
  ...voltages('/m'),
  scaled('km', 'm', 1e3),
  scaled('cm', 'm', 0.01),
  scaled('ft', 'm', 0.3048),
  shifted('dBd', 'dBi', DIPOLE_GAIN_DBI),
  ...['dBµA', 'dBµA/m', 'dBpW', 'dBpT', 'dBS/m'].map((symbol) => scaled(symbol, 'other')),
];

export const PER_LENGTH = scaled('dB per length', 'other');

/** Units that begin as a usable one does, and would be read as that one: dBm/kHz, dBW/m², dB/100 m. */
const RATES: [key: RegExp, unit: Unit][] = [
  [/^db(m|w|c|[um]?[va])(perm)?per\d*[kmg]?hz$|^dbuvpermmhz$/, scaled('dB per bandwidth', 'other')],
  [/^(dbm|dbw|[um]?w)perc?m2$/, scaled('dBm or W per area', 'other')],
  [/^dbper(10+m|\d*(km|ft|feet))$/, PER_LENGTH],
];

/** Lower-case words, split also at camel case. Every way in which a micro sign survives a code page becomes "u". */
export function wordsOf(text: string): string[] {
  return text
    .replace(/Â?[µμΜ]|(?<=[dD][bB]\(?|[[(])(?:[?\ufffd]|(?!\p{ASCII})\p{L}){1,3}(?=[VAW])/gu, 'u')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/\bm\^?[-−]1/g, '/m')
    .replaceAll('/', ' per ')
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);
}

/** A text without its case, accents, spaces and punctuation, for comparing names. */
export const keyOf = (text: string): string => wordsOf(text).join('');

const BY_KEY = new Map(UNITS.map((unit) => [keyOf(unit.symbol), unit]));
const ALIASES = {
  db1perm: 'dB/m',
  dbmw: 'dBm',
  dbuvm: 'dBµV/m',
  watt: 'W',
  watts: 'W',
  volt: 'V',
  volts: 'V',
  feet: 'ft',
  hertz: 'Hz',
};
for (const [alias, symbol] of Object.entries(ALIASES)) BY_KEY.set(alias, BY_KEY.get(keyOf(symbol)) as Unit);

function byKey(written: string): Unit | undefined {
  const key = written.replace(/met(er|re)s?$/, 'm');
  return BY_KEY.get(key) ?? RATES.find(([pattern]) => pattern.test(key))?.[1];
}

const LONGEST_UNIT = 20;
const MOST_REMEMBERED = 1000;
const remembered = new Map<string, Unit | undefined>();

/** The unit that `text` is, and nothing besides. Some files repeat it on each of a million rows, hence the memory. */
export function unitNamed(text: string): Unit | undefined {
  if (text.length > LONGEST_UNIT) return undefined;
  if (remembered.has(text)) return remembered.get(text);
  const unit = byKey(keyOf(text));
  if (remembered.size < MOST_REMEMBERED) remembered.set(text, unit);
  return unit;
}

export const symbolsOf = (...bases: BaseUnit[]): string[] =>
  UNITS.filter(({ base }) => bases.includes(base)).map(({ symbol }) => symbol);

const MOST_WORDS_IN_UNIT = 9;
const LONGEST_TITLE = 200;
const isUnmistakable = ({ symbol }: Unit): boolean => /^dB|Hz$/.test(symbol);

/**
 * The unit in a column's title: "Level [dBµV/m]", "f/MHz", "inputDbm".
 * A short unit counts only at the end and without a number, since "3 m" is a distance and "V" a polarisation.
 */
export function unitInTitle(title: string): Unit | undefined {
  const words = wordsOf(title.slice(0, LONGEST_TITLE));
  const found: { unit: Unit; start: number; end: number }[] = [];
  for (let start = 0; start < words.length; start++)
    for (let end = Math.min(words.length, start + MOST_WORDS_IN_UNIT); end > start; end--) {
      const unit = byKey(words.slice(start, end).join(''));
      if (!unit) continue;
      if (!/^\d+$/.test(words[start - 1] ?? '') || unit.symbol.startsWith('dB'))
        found.push({ unit, start, end });
      start = end - 1;
      break;
    }
  const unit =
    found.find((match) => match.unit.symbol.startsWith('dB')) ??
    found.findLast(
      (match) => isUnmistakable(match.unit) || (match.end === words.length && match.unit.symbol !== 'V'),
    );
  // Capitals hide the joints of camel case: FREQUENCYMHZ.
  const glued = /([kmg]hz|hz|dbm|dbuv(perm)?|dbc|dbi|db)$|(?<=distance)m$/.exec(words.join(''));
  return unit?.unit ?? (glued && !/\d[kmg]?hz$/.test(glued.input) ? byKey(glued[0]) : undefined);
}
