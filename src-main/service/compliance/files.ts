import type { ComplianceInput } from '#main/core/compliance/sources.ts';
import { hashOf } from '#main/project/hash.ts';
import { InputError, type Path } from '#shared/errors.ts';
import type { NamedBytes } from '#shared/results/imports.ts';
import type { Emissions } from '#shared/study/emissions.ts';
import type { ImportedFile } from '#shared/study/imported-file.ts';
import { Cache } from '../cache.ts';
import type { Job, ServiceContext } from '../context.ts';
import type { TaskResult } from '../tasks.ts';

/** 16 bytes each. */
const CACHED_POINTS = 10_000_000;

const pointsOf = ({ frequenciesHz }: { frequenciesHz: Float64Array }): number => frequenciesHz.length;

type ReadFiles = (emissions: Emissions, job: Job) => Promise<Pick<ComplianceInput, 'traces' | 'tables'>>;

/** Reads the traces and tables that a study names from the project's own copies, and each only once. */
export function fileReader({ project, workers }: ServiceContext): ReadFiles {
  const traces = new Cache<TaskResult<'compliance.readTrace'>>(CACHED_POINTS, pointsOf);
  const tables = new Cache<TaskResult<'compliance.readFactor'>>(CACHED_POINTS, pointsOf);

  async function read<Data>(
    cache: Cache<Data>,
    choices: ImportedFile,
    path: Path,
    parse: (input: { file: NamedBytes; choices: ImportedFile }) => Promise<Data>,
  ): Promise<Data> {
    try {
      return await cache.get(hashOf(choices), () =>
        parse({ file: { name: choices.name, bytes: project().readFile(choices.sha256).bytes }, choices }),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError([
        {
          path: ['emissions', ...path, 'file'],
          message: `(${choices.name}) cannot be read: ${error.message.replace(`${choices.name}: `, '')}`,
        },
      ]);
    }
  }

  return async (emissions, job) => ({
    tables: await Promise.all(
      (emissions.corrections ?? []).map(
        async ({ file }, i) =>
          file &&
          read(tables, file, ['corrections', i], (input) => workers.run('compliance.readFactor', input, job)),
      ),
    ),
    traces: await Promise.all(
      (emissions.traces ?? []).map(({ file }, i) =>
        read(traces, file, ['traces', i], (input) => workers.run('compliance.readTrace', input, job)),
      ),
    ),
  });
}
