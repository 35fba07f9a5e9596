import { parseNumber } from './numbers.ts';
import { unitInTitle, unitNamed, type Unit } from './units.ts';

/** The cells after each occurrence of a key in a heading: "RBW;300;Hz", "# RBW (Hz): 300" and "! FREQ UNIT Hz" alike. */
function occurrences(heading: string, key: string): { cells: string[]; unit?: Unit }[] {
  const pattern = new RegExp(
    String.raw`(?:^|\t)[!#% ]*(?:${key}) ?([[(]\w+[\])])?[:=\t ]+(?=([^\n]{0,400}))`,
    'gim',
  );
  return [...heading.matchAll(pattern)].map(([, bracket, rest]) => ({
    cells: rest.split('\t').filter(Boolean),
    unit: bracket ? unitInTitle(bracket) : undefined,
  }));
}

export function textSettings(heading: string, key: string): string[][] {
  return occurrences(heading, key).map(({ cells }) => cells);
}

/** The last unit given under a key, alone or after a number. */
export function unitSetting(heading: string, key: string): Unit | undefined {
  return occurrences(heading, key)
    .map(
      ({ cells: [first = '', second = ''] }) =>
        unitNamed(first) ?? (parseNumber(first) && (parseNumber(first)?.unit ?? unitNamed(second))),
    )
    .findLast(Boolean);
}

/** Every number given under a key. A row may hold one for each range of a scan, each with its unit. */
export function numberSettings(heading: string, key: string): { value: number; unit?: Unit }[] {
  return occurrences(heading, key).flatMap(({ cells, unit }) => {
    const numbers = [];
    for (let i = 0, number; i < cells.length && (number = parseNumber(cells[i])); i++) {
      const following = unitNamed(cells[i + 1] ?? '');
      numbers.push({ value: number.value, unit: number.unit ?? following ?? unit });
      if (following) i++;
    }
    return numbers;
  });
}
