/** Commands that set and report one field of a simulated instrument's state. */
import { DECIMAL } from '../drivers/scpi.ts';
import { formsOf, ScpiError, type Command } from './scpi-machine.ts';

type KeyOf<State, Value> = { [K in keyof State]: State[K] extends Value ? K : never }[keyof State];

const SUFFIX_SCALES = new Map(Object.entries({ '': 1, DB: 1, DBM: 1, HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9 }));

export interface NumberRules {
  range: readonly [number, number];
  /** Siglent takes the nearest allowed value and reports nothing. */
  clamps?: boolean;
  round?(value: number): number;
  format?(value: number): string;
}

/** Matches a keyword such as `POSitive` and returns its short form. */
export function keywordOf(argument: string, keywords: readonly string[]): string {
  const keyword = keywords.find((candidate) => formsOf(candidate).test(argument.replaceAll(' ', '')));
  if (keyword === undefined) throw new ScpiError(-224, 'Illegal parameter value');
  return keyword.replace(/[a-z]/g, '');
}

export function settingsOf<State extends object>(
  state: State,
): {
  number(header: string, key: KeyOf<State, number>, rules: NumberRules): Command;
  word(header: string, key: KeyOf<State, string>, keywords: string[]): Command;
  onOff(header: string, key: KeyOf<State, boolean>): Command;
} {
  const put = (key: keyof State, value: unknown): void => void Object.assign(state, { [key]: value });
  return {
    number: (header, key, { range: [least, most], clamps, round = Number, format }) => ({
      header,
      set(argument) {
        const digits = DECIMAL.exec(argument)?.[0] ?? '';
        const scale = SUFFIX_SCALES.get(argument.slice(digits.length).trim().toUpperCase());
        if (!digits || !scale) throw new ScpiError(-104, 'Data type error');
        const value = Number(digits) * scale;
        if (!clamps && (value < least || value > most)) throw new ScpiError(-222, 'Data out of range');
        put(key, round(Math.min(most, Math.max(least, value))));
      },
      get: () => format?.(Number(state[key])) ?? Number(state[key]).toExponential(11).toUpperCase(),
    }),
    word: (header, key, keywords) => ({
      header,
      set: (argument) => put(key, keywordOf(argument, keywords)),
      get: () => String(state[key]),
    }),
    onOff: (header, key) => ({
      header,
      set: (argument) => put(key, /1|ON/.test(keywordOf(argument, ['ON', 'OFF', '1', '0']))),
      get: () => (state[key] ? '1' : '0'),
    }),
  };
}
