import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { writeFileSafely } from '#main/project/disk.ts';
import { InputError } from '#shared/errors.ts';
import { reportSchema, type Laboratory } from '#shared/study/report.ts';
import type { ServiceContext } from '../context.ts';

/** The laboratory is the same in every report, so it can be kept outside the projects. */

const rememberedSchema = z.object({
  laboratory: reportSchema.shape.laboratory.unwrap(),
  logo: z.object({ name: z.string(), base64: z.base64() }).optional(),
});

const fileIn = (dataDir: string): string => join(dataDir, 'laboratory.json');

export function rememberLaboratory({ project, dataDir }: ServiceContext): void {
  const { logo: sha256, ...laboratory } = project().draft.report?.laboratory ?? {};
  const file = sha256 && project().readFile(sha256);
  const logo = file ? { name: file.name, base64: Buffer.from(file.bytes).toString('base64') } : undefined;
  mkdirSync(dataDir, { recursive: true });
  writeFileSafely(fileIn(dataDir), JSON.stringify({ laboratory, logo }));
}

function readRemembered(path: string): z.infer<typeof rememberedSchema> {
  if (!existsSync(path))
    throw new InputError('No laboratory has been remembered yet. Enter it once and choose Remember.');
  try {
    return rememberedSchema.parse(JSON.parse(readFileSync(path, 'utf8')));
  } catch {
    throw new InputError(`${path} is damaged. Enter the laboratory again and choose Remember.`);
  }
}

export function recallLaboratory({ project, dataDir }: ServiceContext): Laboratory {
  const { laboratory, logo } = readRemembered(fileIn(dataDir));
  return logo
    ? { ...laboratory, logo: project().addFile(logo.name, Buffer.from(logo.base64, 'base64')) }
    : laboratory;
}
