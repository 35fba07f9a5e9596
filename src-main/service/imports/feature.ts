import { z } from 'zod';
import { MOST_IMPORT_BYTES, TOO_LARGE, type importsApi } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import type { ImportEdit, NamedBytes } from '#shared/results/imports.ts';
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

/** A project saves a file only while something names it. Nothing in the study names an emitter list, so this record does. */
const ORIGINALS_RECORD = 'imports.originals';

interface Held {
  id: number;
  files: NamedBytes[];
  /** Of the latest preview. */
  edit?: ImportEdit;
}

function keepFiles(project: ProjectAccess, { files, edit }: Held): void {
  const changes = JSON.stringify(edit?.changes ?? []);
  const unnamed = files
    .map(({ name, bytes }) => project.addFile(name, bytes))
    .filter((sha256) => !changes.includes(sha256));
  const earlier = z.array(z.string()).safeParse(project.readRecord(ORIGINALS_RECORD)).data ?? [];
  if (unnamed.length) project.writeRecord(ORIGINALS_RECORD, [...new Set([...earlier, ...unnamed])]);
}

export function importsFeature(context: ServiceContext): Feature<typeof importsApi> {
  /** Only the latest, so that an abandoned import cannot pile up in memory. */
  let held: Held | undefined;
  let lastId = 0;

  function heldAs(id: number): Held {
    if (held?.id !== id) throw new InputError('The file is no longer held. Import it again.');
    return held;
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
      async 'imports.preview'({ id, ...request }, job) {
        const current = heldAs(id);
        const draft = request.adding ? context.project().draft : undefined;
        const corrections =
          draft && request.choices.measuredAt === 'corrections' ? correctionsOf(context.project()) : [];
        const preview = await context.workers.run(
          'previewImport',
          { files: current.files, request, draft, corrections },
          job,
        );
        current.edit = preview.edit;
        return preview;
      },
      'imports.release'({ id, keep }) {
        if (keep) keepFiles(context.project(), heldAs(id));
        if (held?.id === id) held = undefined;
        return null;
      },
    },
  };
}
