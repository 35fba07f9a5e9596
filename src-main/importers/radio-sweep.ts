import { InputError } from '#shared/errors.ts';
import { inFrequencyOrder, LARGEST_DB, type Points } from './curves.ts';
import type { Source } from './source.ts';
import { parseNumber } from './table/numbers.ts';
import { isRemark } from './table/sheet.ts';

/** One row of rtl_power or hackrf_sweep: date, time, low Hz, high Hz, step Hz, samples, then a level for each bin. */
interface Hop {
  line: number;
  lowHz: number;
  stepHz: number;
  bins: number;
  levels: Float64Array;
  /** rtl_power repeats its last value as an extra bin. */
  repeatsLast: boolean;
}

const FIRST_LEVEL = 6;
const numberIn = (cell: string): number => parseNumber(cell)?.value ?? NaN;

function hopFrom(cells: string[], line: number): Hop | undefined {
  if (cells.length <= FIRST_LEVEL || !/^(\S+T)?\d+:\d+/.test(cells[1])) return undefined;
  const [lowHz, highHz, stepHz] = cells.slice(2, 5).map(numberIn);
  const levels = Float64Array.from(cells.slice(FIRST_LEVEL), numberIn);
  const written = levels.findLastIndex((level) => !Number.isNaN(level)) + 1;
  const bins = Math.round((highHz - lowHz) / stepHz);
  // Cropping leaves the count a bin or two from what the step implies.
  if (!(lowHz >= 0 && stepHz > 0 && bins > 0 && levels.length >= bins - 1 && written <= bins + 2))
    return undefined;
  const repeatsLast = written > bins;
  return {
    line,
    lowHz,
    stepHz,
    bins: repeatsLast ? written - 1 : Math.min(bins, levels.length),
    levels,
    repeatsLast,
  };
}

export const isRadioSweep = (head: string[][]): boolean =>
  head.slice(0, 12).some((cells) => hopFrom(cells, 0));

function pointsOfHops({ findings }: Source, hops: Hop[], binCentre: number): Points {
  const total = hops.reduce((sum, { bins }) => sum + bins, 0);
  const [frequenciesHz, values] = [new Float64Array(total), new Float64Array(total)];
  let count = 0;
  for (const { line, lowHz, stepHz, bins, levels } of hops)
    for (let bin = 0; bin < bins; bin++) {
      if (Math.abs(levels[bin]) <= LARGEST_DB) {
        frequenciesHz[count] = lowHz + (bin + binCentre) * stepHz;
        values[count++] = levels[bin];
      } else findings.unread(line, 'some of its levels are not numbers; the others were kept');
    }
  if (!count) throw new InputError(`No level of the sweep could be read.${findings.firstFault}`);
  return inFrequencyOrder({
    frequenciesHz: frequenciesHz.subarray(0, count),
    values: values.subarray(0, count),
    lines: new Uint32Array(count),
  });
}

function maxHold(sweeps: Hop[][]): Hop[] {
  const held = new Map<number, Hop>();
  for (const hop of sweeps.flat()) {
    const levels = held.get(hop.lowHz)?.levels;
    if (!levels) held.set(hop.lowHz, { ...hop, levels: hop.levels.slice() });
    else
      levels.forEach(
        (level, bin) =>
          (levels[bin] = hop.levels[bin] > level || Number.isNaN(level) ? hop.levels[bin] : level),
      );
  }
  return [...held.values()];
}

/** Each sweep over the band, then the highest level of all sweeps. A sweep ends where a hop comes round again. */
export function readRadioSweeps(source: Source): { name: string; derived?: boolean; points(): Points }[] {
  const { sheet, findings } = source;
  const sweeps: Hop[][] = [];
  const visited = new Set<number>();
  sheet.forEachRow((cells, line) => {
    const hop = hopFrom(cells, line);
    if (hop) {
      if (!sweeps.length || visited.has(hop.lowHz)) {
        sweeps.push([]);
        visited.clear();
      }
      visited.add(hop.lowHz);
      sweeps[sweeps.length - 1].push(hop);
    } else if (!isRemark(cells) && (sweeps.length || cells.length > FIRST_LEVEL))
      findings.unread(line, 'it lacks the frequencies or the levels of a sweep');
    return false;
  });
  const { repeatsLast } = sweeps[0][0];
  findings.format = repeatsLast ? 'rtl_power' : 'hackrf_sweep';
  findings.warn(
    'The levels are the uncalibrated decibels of a software radio, whatever unit they are given.',
  );
  const entry = (name: string, hops: () => Hop[]): { name: string; points(): Points } => ({
    name,
    points: () => pointsOfHops(source, hops(), repeatsLast ? 0 : 0.5),
  });
  const each = sweeps.map((hops, i) => entry(`Sweep ${i + 1}`, () => hops));
  return sweeps.length > 1 ? [...each, { ...entry('Max hold', () => maxHold(sweeps)), derived: true }] : each;
}
