import { existsSync, readFileSync } from 'node:fs';

const LIST = '../shared/cases/carriers-khz.txt';

/** A reference list of 500 carriers in the UHF television band, in MHz. It is kept beside the project, not in it. */
export const referenceCarriersMHz = existsSync(LIST)
  ? readFileSync(LIST, 'utf8')
      .trim()
      .split('\n')
      .map((line) => Number(line) / 1000)
  : undefined;
