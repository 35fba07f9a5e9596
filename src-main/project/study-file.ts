import { z } from 'zod';
import { decode } from '#main/importers/text.ts';
import { InputError } from '#shared/errors.ts';
import { studySchema } from '#shared/study/study.ts';
import { parseDraft, parseWith } from '#shared/study/validate.ts';
import type { ProjectContent, StoredFile } from './content.ts';
import { base64FromBytes, bytesFromBase64 } from './exact-json.ts';
import { sha256Of } from './hash.ts';
import { respell } from './respell.ts';
import { parseTypedJson } from './typed-json.ts';

/** The .json format: the study, with the rest of the project in two optional fields. */

const attachmentsSchema = z.looseObject({
  storedFiles: z
    .array(z.strictObject({ name: z.string(), sha256: z.string(), base64: z.string() }))
    .optional(),
  records: z.record(z.string(), z.unknown()).optional(),
});

export function contentFromStudyFile(bytes: Uint8Array): ProjectContent {
  const { text, presumedEncoding } = decode(bytes);
  const document = parseTypedJson(text);
  parseWith(attachmentsSchema, document);
  // Taken from the document itself, since zod's copy drops a field named __proto__ unreported.
  const { storedFiles = [], records = {}, ...study } = document as z.infer<typeof attachmentsSchema>;
  const files = storedFiles.map(({ name, sha256, base64 }, index): [string, StoredFile] => {
    const stored = bytesFromBase64(base64);
    if (sha256Of(stored) !== sha256)
      throw new InputError([
        { path: ['storedFiles', index], message: `(${name}) does not match its SHA-256` },
      ]);
    return [sha256, { name, bytes: stored }];
  });
  return {
    study: parseDraft(respell(studySchema, study)),
    ...(presumedEncoding && {
      doubt: `The file is not in Unicode, and was read as ${presumedEncoding}. If its names look wrong, save it as UTF-8.`,
    }),
    files: new Map(files),
    records: new Map(Object.entries(records).map(([key, value]) => [key, JSON.stringify(value)])),
  };
}

export function studyFileFromContent({ study, files, records }: ProjectContent): Uint8Array {
  const storedFiles = [...files].map(([sha256, { name, bytes }]) => ({
    name,
    sha256,
    base64: base64FromBytes(bytes),
  }));
  const document = {
    ...study,
    ...(records.size && {
      records: Object.fromEntries([...records].map(([key, json]) => [key, JSON.parse(json)])),
    }),
    ...(files.size && { storedFiles }),
  };
  return Buffer.from(`${JSON.stringify(document, null, 2)}\n`);
}
