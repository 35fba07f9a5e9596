import fc from 'fast-check';
import { expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { readTrace } from '#main/importers/read.ts';
import {
  EMITTER_FILE,
  FACTOR_FILE,
  fileOf,
  INSTRUMENT_FILES,
  lines,
  SWEEP_FILE,
  TOUCHSTONE_FILE,
} from '#main/importers/testing/files.ts';
import { IMPORT_KINDS, type ImportChoices, type ImportKind } from '#shared/api/imports.ts';
import { InputError } from '#shared/errors.ts';
import { previewImport } from './preview.ts';

const SEED = 20_090_601;
const TEXTS = [
  ...Object.values(INSTRUMENT_FILES).map(({ text }) => text),
  FACTOR_FILE,
  EMITTER_FILE,
  SWEEP_FILE,
  TOUCHSTONE_FILE,
];
const PIECES = [
  ',',
  ';',
  '\t',
  '"',
  '\n',
  '\r',
  '\0',
  '-',
  '.',
  'e',
  '1e308',
  '0',
  '#',
  '[',
  '!',
  ' MHz',
  'dBm',
  'NaN',
  '−',
  '\ufeff',
];
const ANSWERS: ImportChoices = {
  frequencyUnit: 'MHz',
  levelUnit: 'dBm',
  detector: 'peak',
  eirpDbm: 0,
  distanceM: 1,
  measuredAt: 'connector',
};

const damage = fc.record({
  at: fc.nat(),
  removed: fc.oneof(fc.nat(3), fc.nat(60), fc.constant(Infinity)),
  inserted: fc.oneof(
    fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)),
    fc.uint8Array({ maxLength: 4 }),
  ),
});

const garbled = (originals: Uint8Array[]) =>
  fc
    .tuple(fc.constantFrom(...originals), fc.array(damage, { minLength: 1, maxLength: 5 }))
    .map(([original, damages]) =>
      damages.reduce((bytes, { at, removed, inserted }) => {
        const start = at % (bytes.length + 1);
        return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
      }, original),
    );

/** Either an InputError, or a result whose every number is finite. */
async function expectSound(bytes: Uint8Array, kind: ImportKind | undefined, choices = ANSWERS) {
  try {
    const { result, edit } = await previewImport(
      { files: [fileOf(bytes)], request: { kind, choices, adding: true }, draft: {}, corrections: [] },
      () => {},
    );
    JSON.stringify([result, edit], (key, value) => {
      if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
      return value;
    });
    expect(result.unreadRows.length).toBeLessThanOrEqual(result.unreadCount);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object/);
  }
}

const anyKind = fc.constantFrom(undefined, undefined, undefined, ...IMPORT_KINDS);

test('cut and garbled text is read soundly or refused', async () => {
  const files = garbled(TEXTS.map((text) => Buffer.from(text)));
  await fc.assert(fc.asyncProperty(files, anyKind, fc.constantFrom({}, ANSWERS), expectSound), {
    seed: SEED,
    numRuns: 1500,
  });
});

test('a cut and garbled workbook is read soundly or refused', async () => {
  const workbook = await writeWorkbook([
    ['f (MHz)', 'L (dBm)'],
    [30, -50],
    [40, -60],
  ]).toBuffer();
  await fc.assert(
    fc.asyncProperty(garbled([workbook]), anyKind, (bytes, kind) => expectSound(bytes, kind)),
    { seed: SEED, numRuns: 60 },
  );
});

test('every row of a trace is either read or reported', async () => {
  const cell = fc.oneof(
    fc.integer({ min: -100, max: 900 }).map((n) => `${n}.5`),
    fc.constantFrom('', '?', 'NaN', '#N/A', '1.2.3', 'n/a'),
  );
  const rows = fc.array(
    fc.tuple(cell, cell).filter((cells) => cells.some(Boolean)),
    { maxLength: 12 },
  );
  await fc.assert(
    fc.asyncProperty(rows, rows, async (before, after) => {
      const body = [...before, ['30', '-50'], ['40', '-60'], ...after].map((cells) => cells.join(';'));
      const { levels, unreadCount } = await readTrace(fileOf(lines('Frequency (MHz);Level (dBm)', ...body)));
      expect(levels.length + unreadCount).toBe(body.length);
    }),
    { seed: SEED, numRuns: 300 },
  );
});

// A reader that is quadratic in any of these would run for minutes.
test.each(['1', '1,', ' ', '"', '\r', '#', '# ', '\t', '1 ', 'RBW\t', '[a]\n', 'a,b\n', 'é'])(
  'a long run of %j does not hang',
  async (piece) => {
    const run = piece.repeat(100_000 / piece.length);
    for (const kind of [undefined, 'emitters'] as const)
      await expectSound(Buffer.from(`${run}x\nf (MHz),L (dBm)\n1,2\n3,${run}`), kind);
  },
);
