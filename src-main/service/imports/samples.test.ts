import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { ImportChoices, ImportKind } from '#shared/api/imports.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import { packageDir } from '../installation.ts';
import { previewImport } from './preview.ts';

/** Files from real instruments, whose licences keep them out of this repository, with the facts that each should give. */
const FOLDER = join(packageDir, '..', 'shared', 'samples');
const present = existsSync(FOLDER);

type Sample = {
  file: string;
  kind: string;
  unit?: string | null;
  column?: string;
  detector?: string;
  pairedWith?: string;
} & Record<
  | 'traces'
  | 'points'
  | 'rows'
  | 'firstHz'
  | 'lastHz'
  | 'peakHz'
  | 'peakLevel'
  | 'rbwHz'
  | 'atHz'
  | 'value'
  | 's21Db'
  | 'maxHz',
  number
>;

const SAMPLES: Sample[] = present ? JSON.parse(readFileSync(join(FOLDER, 'expected.json'), 'utf8')) : [];
const IN_MHZ = /rf-explorer|german|emitters\/(?!chirp)/;

async function read(sample: Sample, kind: ImportKind | undefined, given: ImportChoices = {}) {
  const files = [sample.file, sample.pairedWith ?? []]
    .flat()
    .map((file) => ({ name: basename(file), bytes: readFileSync(join(FOLDER, file)) }));
  const preview = (choices: ImportChoices) =>
    previewImport(
      {
        files,
        request: { kind, choices, adding: false, atMHz: sample.atHz && sample.atHz / 1e6 },
        corrections: [],
      },
      () => {},
    );
  const asked = (await preview(given)).questions.map(({ choice }) => choice);
  const frequencyUnit = IN_MHZ.test(sample.file) ? 'MHz' : 'Hz';
  const answered = await preview({
    ...given,
    ...(asked.includes('frequencyUnit') && { frequencyUnit }),
    ...(asked.includes('levelUnit') && { levelUnit: 'dBm' }),
  });
  expect([answered.questions, answered.result.unreadRows]).toEqual([[], []]);
  return { ...answered.result, asked } as typeof answered.result;
}

const ofKind = (...kinds: string[]) => SAMPLES.filter(({ kind }) => kinds.includes(kind));

describe.skipIf(!present)('the sample files in ../shared/samples', () => {
  test('are listed', () => {
    expect(SAMPLES.length).toBeGreaterThan(0);
  });

  test.each(ofKind('traces'))('$file', async (sample) => {
    const { traces, asked } = await read(sample, 'trace');
    expect((asked as string[]).includes('levelUnit')).toBe(sample.unit === null);
    expect(traces).toHaveLength(sample.traces);
    expect((traces as unknown[])[0]).toMatchObject({
      points: sample.points,
      unit: sample.unit ?? 'dBm',
      rbwHz: sample.rbwHz ?? null,
      detector: /p(ea)?k/i.test(sample.detector ?? '') ? 'peak' : null,
      ...Object.fromEntries(
        (['firstHz', 'lastHz', 'peakHz', 'peakLevel'] as const).map((key) => [
          key,
          expect.closeTo(sample[key], 2),
        ]),
      ),
    });
  });

  test.each(ofKind('factors', 'touchstone'))('$file', async (sample) => {
    const { points, firstHz, lastHz, value, s21Db, column } = sample;
    expect(await read(sample, undefined, { column })).toMatchObject({
      points,
      firstHz,
      lastHz,
      valueDb: expect.closeTo(value ?? s21Db, 3),
    });
  });

  test.each(ofKind('two-tone'))('$file', async (sample) => {
    expect(await read(sample, undefined, { levelUnit: 'dBm' })).toMatchObject({ points: sample.points });
  });

  test.each(ofKind('emitters'))('$file', async (sample) => {
    const emitters = (await read(sample, undefined)).emitters as Emitter[];
    expect(new Set(emitters.map(({ name }) => name)).size).toBe(sample.rows);
    expect(Math.max(...emitters.map(({ frequencyMHz }) => frequencyMHz))).toBeCloseTo(sample.maxHz / 1e6, 6);
  });
});
