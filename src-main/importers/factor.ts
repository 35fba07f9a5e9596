import { antennaFactorDbPerM } from '#main/core/propagation/field.ts';
import { InputError } from '#shared/errors.ts';
import type { FactorTable, TwoPort } from '#shared/results/imports.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import {
  chooseNamed,
  findCurves,
  listNames,
  narrowed,
  pointsOf,
  withUniqueNames,
  type Curve,
  type Points,
} from './curves.ts';
import type { Source } from './source.ts';
import { PER_LENGTH, wordsOf } from './table/units.ts';
import { findTwoPort, isTouchstone } from './touchstone.ts';

type Quantity = NonNullable<FactorTable['quantity']>;

type Values = Pick<FactorTable, 'frequenciesHz' | 'valuesDb'>;

export interface FoundFactor extends FactorTable {
  /** Every column that could be chosen. */
  columns: string[];
  statedFrequencyUnit?: string;
  noise: TwoPort['noise'];
}

const QUANTITY_WORDS: [Quantity, RegExp][] = [
  ['antenna-factor', /\b(af|afe|acf|antenn\w* ?fa[ck]t|facteur d antenne)\w*\b(?<!after)/],
  ['loss', /loss|\batten|d(a|ae)mpfung|\bil\b|\bperte/],
  ['gain', /\bgain|\bs ?21|verst(a|ae)rkung|gewinn/],
];

function quantityInWords(words: string): Quantity | undefined {
  const named = QUANTITY_WORDS.filter(([, pattern]) => pattern.test(words));
  return named.length === 1 ? named[0][0] : undefined;
}

const quantityInTitle = ({ unit, words }: Curve): Quantity | undefined =>
  unit?.base === 'dB/m' && !/loss|atten/.test(words) ? 'antenna-factor' : quantityInWords(words);

/** Prose above the table counts too, but not for a gain: that would turn the sign of a loss on a passing remark. */
export function quantityOf(curve: Curve): Quantity | undefined {
  const inProse = quantityInWords(wordsOf(curve.pieces[0].table.heading.slice(0, 5000)).join(' '));
  return quantityInTitle(curve) ?? (inProse === 'gain' ? undefined : inProse);
}

function chooseCurve({ choices, findings }: Source, curves: Curve[]): Curve {
  if (choices.column !== undefined) return chooseNamed(curves, choices.column);
  const likely = narrowed(curves, [
    ({ words }) => !/uncert|unsicher|toleran|vswr|phase|\bdeg|angle|temp|date/.test(words),
    (curve) => quantityInTitle(curve) === 'antenna-factor',
  ]);
  if (likely.length > 1)
    findings.ask('column', `The file has more than one column of values: ${listNames(likely)}.`);
  return likely[0];
}

function withoutRepeats({ findings }: Source, { frequenciesHz, values, lines }: Points): Values {
  const isFirst = (_: number, i: number): boolean => frequenciesHz[i] !== frequenciesHz[i - 1];
  lines.forEach((line, i) => {
    if (!isFirst(line, i) && values[i] !== values[i - 1])
      findings.unread(line, `line ${lines[i - 1]} gives another value at the same frequency`);
  });
  return { frequenciesHz: frequenciesHz.filter(isFirst), valuesDb: values.filter(isFirst) };
}

/** Only an antenna's gain is in dBi, and a measurement needs it as an antenna factor. */
function factorFromGain({ findings }: Source, gains: Values): Values & { quantity: Quantity } {
  findings.warn(
    'The gain was converted to an antenna factor in 50 Ω: 20 log(f / MHz) − gain in dBi − 29.77.',
  );
  const first = gains.frequenciesHz[0] > 0 ? 0 : 1;
  const frequenciesHz = gains.frequenciesHz.subarray(first);
  if (!frequenciesHz.length) throw new InputError('An antenna has no factor at 0 Hz.');
  const valuesDb = frequenciesHz.map((hz, i) =>
    antennaFactorDbPerM(mhzFromHz(hz), gains.valuesDb[first + i]),
  );
  return { frequenciesHz, valuesDb, quantity: 'antenna-factor' };
}

function factorFromTable(source: Source): FoundFactor {
  const curves = withUniqueNames(findCurves(source));
  const curve = chooseCurve(source, curves);
  const { unit } = curve;
  // "Loss (dB/m)" is per metre of cable, and "3 m" or "V" after a title is no unit at all.
  if (unit === PER_LENGTH || (unit?.base === 'dB/m' && quantityInTitle(curve) === 'loss'))
    throw new InputError(
      `"${curve.name}" is a loss per metre or other length. Work out the whole cable's loss first.`,
    );
  if (unit?.symbol.startsWith('dB') && !['dB', 'dB/m', 'dBi'].includes(unit.base))
    throw new InputError(`"${curve.name}" is in ${unit.symbol}. A correction table must be in dB or dB/m.`);
  if (/\b(lin|linear|ratio|numeric)\b/.test(curve.words) && !unit)
    throw new InputError(`"${curve.name}" is a linear ratio. A correction table must be in dB or dB/m.`);
  const table = withoutRepeats(
    source,
    pointsOf(source, curve, unit?.symbol.startsWith('dB') ? unit : undefined),
  );
  return {
    name: curve.name,
    ...(unit?.base === 'dBi' ? factorFromGain(source, table) : { ...table, quantity: quantityOf(curve) }),
    columns: curves.map(({ name }) => name),
    statedFrequencyUnit: curve.frequencyUnit?.symbol,
    noise: [],
  };
}

function factorFromTouchstone(source: Source): FoundFactor {
  const { frequenciesHz, s21Db, noise } = findTwoPort(source);
  return { name: 'S21', frequenciesHz, valuesDb: s21Db, quantity: 'gain', columns: [], noise };
}

export function findFactor(source: Source): FoundFactor {
  const factor = isTouchstone(source) ? factorFromTouchstone(source) : factorFromTable(source);
  return source.choices.reverseSign ? { ...factor, valuesDb: factor.valuesDb.map((db) => 0 - db) } : factor;
}
