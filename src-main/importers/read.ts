import { InputError } from '#shared/errors.ts';
import type { FactorTable, NamedBytes, Reading, Sweep, Trace } from '#shared/results/imports.ts';
import type { ReadChoices } from '#shared/study/imported-file.ts';

const notYet = (name: string): Promise<never> =>
  Promise.reject(new InputError(`${name} cannot be read yet.`));

export const readTrace: (file: NamedBytes, choices?: ReadChoices) => Promise<Trace & Reading> = (file) =>
  notYet(file.name);
export const readFactor: (file: NamedBytes, choices?: ReadChoices) => Promise<FactorTable & Reading> = (
  file,
) => notYet(file.name);
export const readSweep: (files: NamedBytes[]) => Promise<Sweep & Reading> = (files) => notYet(files[0].name);
