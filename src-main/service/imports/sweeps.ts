import { tidy } from '#main/core/numeric/tidy.ts';
import { namesOf } from '#main/importers/read.ts';
import { findSweep, SWEEP_ROLES } from '#main/importers/sweep.ts';
import { factsBlock, sweepFigure } from '#main/presentation/imports/preview.ts';
import type { Sweep } from '#shared/study/bench.ts';
import { formatCount } from '#shared/units/format.ts';
import { insertion, roleLabels, stemOf, type Case, type Outcome } from './outcome.ts';

export function importSweep({ sources, sha256, draft }: Case): Outcome {
  const { rows, outputUnit, simulated, uses } = findSweep(sources);
  const [{ name, findings }] = sources;
  const sweep: Sweep = {
    name: stemOf(name),
    ...(outputUnit === 'dBFS' && { outputDbfs: true }),
    origin: simulated ? 'simulated' : 'imported',
    file: sha256,
    points: rows.map((row) => ({
      inputDbm: tidy(row.inputDbm),
      fundamentalDbm: tidy(row.fundamentalDbm),
      im3Dbm: tidy(row.im3Dbm),
    })),
  };
  const figure = sweepFigure({ rows, outputUnit }, !findings.questions.length);
  return {
    controls: [],
    columns: { uses, roles: roleLabels(SWEEP_ROLES) },
    blocks: rows.length
      ? [
          figure,
          factsBlock({
            Rows: formatCount(rows.length),
            Outputs: findings.questions.length ? undefined : outputUnit,
          }),
        ]
      : [],
    result: { points: rows.length, outputUnit, simulated, rows },
    edit:
      draft && insertion(draft, ['bench', 'sweeps'], [sweep], `Added the sweep from ${namesOf(sources)}.`),
  };
}
