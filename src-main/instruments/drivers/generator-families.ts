import type { GeneratorDriver } from '#shared/study/bench.ts';
import type { ErrorCheck } from './scpi.ts';

/** One family's commands. None has been tried on a real instrument. */
export interface GeneratorFamily {
  models: RegExp;
  frequency: string;
  level: string;
  /** For families whose default unit can be changed from the front panel. */
  levelSuffix: string;
  output: string;
  /** Settings that leave a plain carrier, as header and word. A level sweep left running would ignore the maximum. */
  carrier: [string, string][];
  /** A command that the family may not know, so it is never read back. */
  unverified?: string;
  /** A stale offset would shift every level, the maximum included. */
  offset?: string;
  errors: ErrorCheck;
  /** It has a choice of command languages. */
  language?: string;
}

/** What the ESG and its successors share. */
const KEYSIGHT: Omit<GeneratorFamily, 'models' | 'frequency' | 'level'> = {
  levelSuffix: ' DBM',
  output: ':OUTP:STAT',
  carrier: [
    [':UNIT:POW', 'DBM'],
    [':OUTP:MOD', 'OFF'],
    [':FREQ:MODE', 'CW'],
    [':POW:MODE', 'FIX'],
  ],
  offset: ':POW:OFFS',
  errors: 'queue',
};

export const GENERATOR_FAMILIES: Record<GeneratorDriver, GeneratorFamily> = {
  'agilent-esg': {
    models: /^(ESG-|E44[23]\d[BC]|E4400B)/i,
    frequency: ':FREQ',
    level: ':POW:LEV',
    ...KEYSIGHT,
    language: ':SYST:LANG',
  },
  'keysight-mxg': {
    models: /^N51[78]\d[AB]/i,
    frequency: ':SOUR:FREQ',
    level: ':SOUR:POW',
    ...KEYSIGHT,
  },
  'rs-sm': {
    models: /^SM(B|BV|W)\d/i,
    frequency: ':SOUR:FREQ:CW',
    level: ':SOUR:POW',
    levelSuffix: ' DBM',
    output: ':OUTP:STAT',
    carrier: [
      [':UNIT:POW', 'DBM'],
      [':SOUR:MOD:ALL:STAT', 'OFF'],
      [':SOUR:FREQ:MODE', 'CW'],
      [':SOUR:POW:MODE', 'CW'],
    ],
    offset: ':SOUR:POW:OFFS',
    errors: 'queue',
  },
  'rigol-dsg800': {
    models: /^DSG8\d\d/i,
    frequency: ':FREQ',
    level: ':LEV',
    levelSuffix: '',
    output: ':OUTP',
    carrier: [
      [':MOD:STAT', 'OFF'],
      [':SWE:STAT', 'OFF'],
    ],
    errors: 'none',
  },
  'siglent-ssg': {
    models: /^SSG\d/i,
    frequency: ':FREQ',
    level: ':POW',
    levelSuffix: '',
    output: ':OUTP',
    carrier: [[':MOD', 'OFF']],
    unverified: ':SWE:STAT OFF',
    offset: ':POW:OFFS',
    errors: 'none',
  },
};
