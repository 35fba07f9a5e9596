import { MOST_IMPORT_BYTES, TOO_LARGE, type importsApi } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import type { NamedBytes } from '#shared/results/imports.ts';
import { emissionsSchema } from '#shared/study/emissions.ts';
import { parseWith } from '#shared/study/validate.ts';
import type { Feature, ProjectAccess, ServiceContext } from '../context.ts';
import type { PreviewInput } from './preview.ts';

/** A name also goes into the study, whose texts are bounded. */
const LONGEST_FILE_NAME = 255;

function correctionsOf(project: ProjectAccess): PreviewInput['corrections'] {
  const entries = parseWith(emissionsSchema.shape.corrections, project.draft.emissions?.corrections) ?? [];
  return entries.map((entry) => ({ entry, file: entry.file && project.readFile(entry.file.sha256) }));
}

export function importsFeature(context: ServiceContext): Feature<typeof importsApi> {
  /** Only the latest, so that an abandoned import cannot pile up in memory. */
  let held: { id: number; files: NamedBytes[] } | undefined;
  let lastId = 0;

  function filesOf(id: number): NamedBytes[] {
    if (held?.id !== id) throw new InputError('The file is no longer held. Import it again.');
    return held.files;
  }

  return {
    handlers: {
      'imports.hold'({ files }) {
        const large = files.find(({ bytes }) => bytes.length > MOST_IMPORT_BYTES);
        if (large) throw new InputError(`${large.name}: ${TOO_LARGE}`);
        held = {
          id: ++lastId,
          files: files.map(({ name, bytes }) => ({ name: name.slice(-LONGEST_FILE_NAME), bytes })),
        };
        return { id: held.id };
      },
      'imports.preview'({ id, ...request }, job) {
        const draft = request.adding ? context.project().draft : undefined;
        const corrections =
          draft && request.choices.measuredAt === 'corrections' ? correctionsOf(context.project()) : [];
        return context.workers.run('previewImport', { files: filesOf(id), request, draft, corrections }, job);
      },
      'imports.release'({ id, keep }) {
        if (keep) for (const { name, bytes } of filesOf(id)) context.project().addFile(name, bytes);
        if (held?.id === id) held = undefined;
        return null;
      },
    },
  };
}
