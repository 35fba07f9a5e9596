import { InputError } from '#shared/errors.ts';
import type { TwoPort } from '#shared/results/imports.ts';
import { countOf } from '#shared/units/format.ts';
import { dbFromAmplitude, dbFromPower, IMPEDANCE_OHM, powerFromDb } from '#shared/units/levels.ts';
import { hzFrom, LARGEST_DB } from './curves.ts';
import type { Source } from './source.ts';
import { forEachRow } from './table/delimited.ts';
import { parseNumber } from './table/numbers.ts';
import { unitNamed, type Unit } from './table/units.ts';

/** The option line, with the defaults of the Touchstone specification. */
interface Options {
  unit: Unit | undefined;
  format: string;
  ohm: number;
}

interface Row {
  line: number;
  numbers: number[];
}

interface Parts {
  options?: Options;
  keywords: Map<string, string[]>;
  network: Row[];
  noise: Row[];
}

const OPTION_LINE =
  /^[ \t"]*#(?:[ \t,;"]*(?:[kmg]?hz|[syzhg]|db|ma|ri|r[ \t,;"]*[\d.,e+]+)(?![a-z\d.]))*[ \t,;"\r]*(?:!.*)?\r?$/im;
export const NOT_TOUCHSTONE =
  'The file has no option line, such as "# MHz S DB R 50", so it is not a Touchstone file.';
const NOISE_NUMBERS = 5;
/** Analysers write this for a parameter that they did not measure. */
const FILLER_DB = -200;

export function isTouchstone({ sheet, name }: Source): boolean {
  const start = sheet.text().slice(0, 50_000).replaceAll('\u00a0', ' ');
  const options = OPTION_LINE.exec(start)?.[0];
  // A bare "#" is also an empty remark in a plain table.
  return (
    options !== undefined &&
    (/\w/.test(options) || /^[ "]*\[version\]/im.test(start) || /\.s\d+p$/i.test(name))
  );
}

/** Spaces separate; so do semicolons and commas after a spreadsheet, unless the commas are decimal marks. */
function tokensOf(text: string): string[] {
  const tokens = text.split(/[\s;"]+/).filter(Boolean);
  const commasSeparate = text.includes('.') || tokens.some((token) => /,$|^,|,.*,|[a-df-z#\]],/i.test(token));
  return commasSeparate ? tokens.flatMap((token) => token.split(',')).filter(Boolean) : tokens;
}

function parseOptions(text: string, line: number): Options {
  const options: Options = { unit: unitNamed('GHz'), format: 'ma', ohm: IMPEDANCE_OHM };
  const tokens = tokensOf(
    text
      .slice(1)
      .toLowerCase()
      .replace(/\br(?=\d)/, 'r '),
  );
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (token.endsWith('hz')) options.unit = unitNamed(token);
    else if (token === 'r') options.ohm = parseNumber(tokens[++i] ?? '')?.value ?? NaN;
    else if (token.length === 2) options.format = token;
    else if (token !== 's')
      throw new InputError(
        `Line ${line}: the file holds ${token.toUpperCase()}-parameters. Export S-parameters.`,
      );
  }
  if (!(options.ohm > 0)) throw new InputError(`Line ${line}: the reference impedance must be above 0 Ω.`);
  return options;
}

function splitIntoParts({ sheet, findings }: Source): Parts {
  const parts: Parts = { keywords: new Map(), network: [], noise: [] };
  let section = 'network data';
  forEachRow(sheet.text(), /\n/, ([written], line) => {
    const text = written
      .split('!', 1)[0]
      .replace(/^[\s",;]+/, '')
      .replaceAll('\u00a0', ' ');
    const keyword = /^\[([^\]]+)\](.*)/.exec(text);
    if (keyword) {
      section = keyword[1].toLowerCase().replace(/[\s,;"]+/g, ' ');
      parts.keywords.set(section, tokensOf(keyword[2].toLowerCase()));
    } else if (text.startsWith('#')) {
      if (OPTION_LINE.test(text)) parts.options ??= parseOptions(text, line);
    } else if (section === 'reference' && parts.keywords.get(section)?.length !== 2)
      parts.keywords.get(section)?.push(...tokensOf(text));
    else if (text && !text.startsWith('```') && section !== 'begin information') {
      const numbers = tokensOf(text).map((token) => parseNumber(token)?.value ?? NaN);
      if (parts.options) parts[section === 'noise data' ? 'noise' : 'network'].push({ line, numbers });
      else if (!Number.isNaN(numbers[0])) findings.unread(line, 'it comes before the option line');
    }
    return section === 'end';
  });
  return parts;
}

function refuseOtherPorts({ name }: Source, { keywords, network }: Parts): void {
  const usually = (count: number): boolean =>
    network.filter(({ numbers }) => numbers.length === count).length > network.length / 2;
  const byRows = usually(3) ? '1' : usually(6) ? '3' : usually(8) ? '4 or more' : undefined;
  const ports =
    keywords.get('number of ports')?.[0] ??
    byRows ??
    (usually(9) ? '2' : /\.s(\d+)p$/i.exec(name)?.[1]) ??
    '2';
  if (ports !== '2')
    throw new InputError(
      `The file describes ${ports} ${ports === '1' ? 'port' : 'ports'}. A stage needs a two-port file (.s2p).`,
    );
  if (keywords.has('mixed-mode order'))
    throw new InputError('The file holds mixed-mode parameters. Export single-ended ones.');
}

/** Joins rows that were wrapped, and moves a version 1 noise block, which begins where the frequency drops back. */
function wholeRows({ findings }: Source, { network, noise, keywords }: Parts, length: number): Row[] {
  const rows: Row[] = [];
  for (let i = 0; i < network.length; i++) {
    const { line, numbers } = network[i];
    const lastFrequency = rows.at(-1)?.numbers[0] ?? -Infinity;
    if (
      !keywords.has('version') &&
      numbers.length === NOISE_NUMBERS &&
      (noise.length || numbers[0] <= lastFrequency)
    ) {
      noise.push(network[i]);
      continue;
    }
    let joined = numbers;
    let next = i + 1;
    // Version 2 may break a row anywhere. Otherwise it is broken between pairs, so only its first line is odd in length.
    const carriesOn = (row?: Row): boolean =>
      row !== undefined && (keywords.has('version') || row.numbers.length % 2 === 0);
    while (joined.length < length && carriesOn(network[next]))
      joined = [...joined, ...network[next++].numbers];
    if (joined.length !== length || joined.some(Number.isNaN))
      findings.unread(line, `it does not hold ${length} numbers`);
    else if (joined[0] < 0 || joined[0] <= lastFrequency)
      findings.unread(line, 'its frequency is not above that of the row before');
    else rows.push({ line, numbers: joined });
    if (joined.length === length) i = next - 1;
  }
  return rows;
}

function s21Position({ keywords }: Parts): { length: number; at: number } {
  if (/^(lower|upper)$/.test(keywords.get('matrix format')?.[0] ?? '')) return { length: 7, at: 3 };
  const order = keywords.has('version') ? keywords.get('two-port data order')?.[0] : '21_12';
  if (order !== '21_12' && order !== '12_21')
    throw new InputError(
      '[Two-Port Data Order] must be 12_21 or 21_12. Without it S21 cannot be told from S12.',
    );
  return { length: 9, at: order === '21_12' ? 3 : 5 };
}

/**
 * F = Fmin + 4 rn |Γopt|² / |1 + Γopt|² for a source at the reference impedance (Pozar, Microwave Engineering).
 * Version 1 gives the noise resistance normalised, version 2 in ohms.
 */
function noiseOf(
  { findings }: Source,
  rows: Row[],
  unit: Unit | undefined,
  ohmsPerUnit: number,
): TwoPort['noise'] {
  return rows.flatMap(({ line, numbers }) => {
    const [frequency, minimumNoiseFigureDb, magnitude, degrees, resistance] = numbers;
    const mismatch =
      magnitude ** 2 / (1 + 2 * magnitude * Math.cos((degrees * Math.PI) / 180) + magnitude ** 2);
    const noiseFigureDb = dbFromPower(
      powerFromDb(minimumNoiseFigureDb) + (4 * resistance * mismatch) / ohmsPerUnit,
    );
    if (numbers.length === NOISE_NUMBERS && frequency >= 0 && Number.isFinite(noiseFigureDb))
      return [{ frequencyHz: hzFrom(frequency, unit), minimumNoiseFigureDb, noiseFigureDb }];
    findings.unread(line, 'it does not hold the five numbers of a noise row');
    return [];
  });
}

/** A two-port file of Touchstone version 1 or 2. S21 is taken as written, at the file's own reference impedances. */
export function findTwoPort(source: Source): TwoPort {
  const { choices, findings } = source;
  const parts = splitIntoParts(source);
  const { options, keywords } = parts;
  if (!options) throw new InputError(NOT_TOUCHSTONE);
  refuseOtherPorts(source, parts);
  if (choices.column !== undefined && !/^s21$/i.test(choices.column))
    throw new InputError(`There is no column "${choices.column}". Only S21 is read from a Touchstone file.`);
  if (choices.frequencyUnit && choices.frequencyUnit !== options.unit?.symbol)
    findings.warn(
      `The frequencies are in ${options.unit?.symbol}, so ${choices.frequencyUnit} was not used.`,
    );
  const version = keywords.has('version') ? 2 : 1;
  findings.format = `Touchstone ${version}`;
  const { length, at } = s21Position(parts);
  const points = wholeRows(source, parts, length).flatMap(({ line, numbers }) => {
    const [first, second] = numbers.slice(at, at + 2);
    const db =
      options.format === 'db'
        ? first
        : dbFromAmplitude(options.format === 'ri' ? Math.hypot(first, second) : first);
    if (Math.abs(db) <= LARGEST_DB) return [{ hz: hzFrom(numbers[0], options.unit), db }];
    findings.unread(line, 'its S21 has no value in decibels');
    return [];
  });
  if (!points.length) throw new InputError(`No row of S-parameters could be read.${findings.firstFault}`);
  if (points.every(({ db }) => db <= FILLER_DB))
    throw new InputError(`S21 was not measured: it is ${FILLER_DB} dB or less in every row.`);
  const declared = Number(keywords.get('number of frequencies')?.[0]);
  if (declared > points.length)
    findings.warn(
      `The file announces ${countOf(declared, 'frequency', 'frequencies')} but holds ${points.length}.`,
    );
  const [input = options.ohm, output = input] = (keywords.get('reference') ?? []).flatMap(
    (token) => parseNumber(token)?.value ?? [],
  );
  if (input !== IMPEDANCE_OHM || output !== IMPEDANCE_OHM)
    findings.warn(
      `The ports are referred to ${input} Ω and ${output} Ω. S21 is taken as written, not renormalised to ${IMPEDANCE_OHM} Ω.`,
    );
  return {
    frequenciesHz: Float64Array.from(points, ({ hz }) => hz),
    s21Db: Float64Array.from(points, ({ db }) => db),
    noise: noiseOf(source, parts.noise, options.unit, version === 2 ? input : 1).sort(
      (a, b) => a.frequencyHz - b.frequencyHz,
    ),
  };
}
