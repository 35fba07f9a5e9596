import type { ImportKind } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import { findCurves } from './curves.ts';
import { isChirp } from './emitters.ts';
import { quantityOf } from './factor.ts';
import { isRadioSweep } from './radio-sweep.ts';
import type { Source } from './source.ts';
import { isSweepTable } from './sweep.ts';
import { titleRowIndex } from './table/list.ts';
import { parseNumber } from './table/numbers.ts';
import { keyOf, unitNamed } from './table/units.ts';
import { isTouchstone } from './touchstone.ts';
import { isTraceUnit } from './trace.ts';

const EMITTER_TITLE =
  /^(name|label|callsign|emitter|transmitter|station|sender|device)$|eirp|^erp|^distance|^received|^[tr]x(f|power)/;

/** Titles that only a list of transmitters has, or a name before each frequency. */
function isEmitterList(head: string[][]): boolean {
  const titleIndex = titleRowIndex(head);
  const rows = head.slice(titleIndex + 1).filter((cells) => cells.some(parseNumber));
  if (!rows.length) return false;
  if (head[titleIndex]?.some((cell) => EMITTER_TITLE.test(keyOf(cell.slice(0, 80))))) return true;
  const isNamed = ([first]: string[]): boolean =>
    /\p{L}/u.test(first) && !parseNumber(first) && !unitNamed(first);
  const alike = titleIndex >= 0 || rows.every(({ length }) => length === rows[0].length);
  return alike && rows.every(isNamed);
}

function kindOfTable(source: Source): ImportKind | undefined {
  if (isSweepTable(source.tables()[0])) return 'sweep';
  const curves = findCurves(source);
  if (curves.some(({ unit }) => isTraceUnit(unit?.base) && unit.symbol !== 'V')) return 'trace';
  if (source.layout) return curves.every(({ unit }) => unit?.base === 'dB') ? 'factor' : 'trace';
  if (curves.some((curve) => quantityOf(curve) || /fa[ck]tor|correction/.test(curve.words))) return 'factor';
  if (/^(amplitude correction|type\t.*transducer)/im.test(source.tables()[0].heading)) return 'factor';
  if (curves.some(({ unit }) => unit?.base === 'dB' || unit?.base === 'dBi')) return 'factor';
  return curves.some(({ words }) => /level|ampl|trace|peak|pegel/.test(words)) || source.choices.levelUnit
    ? 'trace'
    : undefined;
}

/** What a file holds, by its content alone. Undefined for bare numbers, which could be anything. */
export function recogniseKind(source: Source): ImportKind | undefined {
  if (isTouchstone(source)) return 'touchstone';
  if (isRadioSweep(source.head)) return 'trace';
  if (isChirp(source.head)) return 'emitters';
  if (/^\s*\{\s*"/.test(source.sheet.text().slice(0, 100)))
    throw new InputError('The file is JSON. A study is opened, not imported.');
  if (source.head.every(({ length }) => length === 1) && source.head.flat().some(parseNumber))
    return undefined;
  const titles = source.head.find((cells) => cells.length > 2 && cells.some((cell) => /im3|imd/i.test(cell)));
  return !source.layout && !titles && isEmitterList(source.head) ? 'emitters' : kindOfTable(source);
}
