import { describe, expect, test } from 'vitest';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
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
import type { ImportChoices, ImportKind } from '#shared/api/imports.ts';
import { applyChanges } from '#shared/study/changes.ts';
import type { ImportedFile } from '#shared/study/imported-file.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { testService } from '../testing/service.ts';
import { previewImport } from './preview.ts';

const receiver = { ...AMPS, frequencyMHz: 900 };
const [mixer] = AMPS.stages ?? [];

/** A floor of −100 dBm from 0 to 999 MHz, with an analyser's own peak at 0 Hz and signals at 100, 300 and 800 MHz. */
const SIGNALS_DBM: Record<number, number> = { 0: -5, 100: -60, 300: -40, 500: -93, 800: -50 };
const SURVEY = lines(
  'Frequency (MHz),Level (dBm)',
  ...Array.from({ length: 1000 }, (_, mhz) => `${mhz},${SIGNALS_DBM[mhz] ?? -100}`),
);

async function add(text: string, kind?: ImportKind, choices: ImportChoices = {}, draft: StudyDraft = {}) {
  const preview = await previewImport(
    { files: [fileOf(text)], request: { kind, choices, adding: true }, draft, corrections: [] },
    () => {},
  );
  return {
    ...preview,
    asked: preview.questions.map(({ choice }) => choice),
    study: applyChanges(draft, preview.edit?.changes ?? []),
  };
}

test.each([
  ['trace', INSTRUMENT_FILES['Anritsu Spectrum Master'].text],
  ['trace', SURVEY],
  ['antenna-factor', FACTOR_FILE],
  ['cable', 'Frequency (MHz),S21 (dB)\n30,-1\n40,-2\n'],
  ['preamplifier', 'Frequency (MHz),Gain (dB)\n30,21\n40,22\n'],
  ['stage', TOUCHSTONE_FILE],
  ['emitters', EMITTER_FILE],
  ['emitters', 'Taxi\t450.1\nPager\t466\n'],
  ['sweep', SWEEP_FILE],
  [undefined, '30,1\n40,2\n'],
])('the content is recognised as %s', async (kind, text) => {
  expect((await add(text)).kind).toBe(kind);
});

describe('a trace', () => {
  test('is not added while its detector is unknown', async () => {
    expect(await add(SURVEY)).toMatchObject({ asked: ['detector'], edit: undefined });
  });

  test('brings its peak and average columns in together', async () => {
    const { study } = await add('f (MHz),Peak (dBµV),Avg (dBµV)\n30,50,40\n40,51,41\n');
    expect(study.emissions?.traces).toMatchObject([
      { detector: 'peak', file: { column: 'Peak (dBµV)' } },
      { detector: 'average', file: { column: 'Avg (dBµV)' } },
    ]);
  });

  test('is thinned for the preview without losing a peak of one point', async () => {
    const rows = Array.from({ length: 50_000 }, (_, i) => `${i},${i === 31_337 ? -12 : -90 + (i % 7)}`);
    const [block] = (await add(lines('f (kHz),L (dBm)', rows.join('\n')))).blocks;
    const { x, y } = block.kind === 'figure' ? block.figure.series[0] : { x: [], y: [] };
    expect(y.length).toBeLessThan(5000);
    expect(x[Array.from(y).indexOf(-12)]).toBe(31.337);
  });

  test('keeps its bytes in the project, with the choices that read them again', async () => {
    const { call } = await testService({});
    const file = fileOf('100;-70,5\n200;-40\n');
    const { id } = await call('imports.hold', { files: [file] });
    const choices = { frequencyUnit: 'MHz', levelUnit: 'dBuV', detector: 'peak' } as const;
    const { edit } = await call('imports.preview', { id, kind: 'trace', choices, adding: true });
    await call('imports.release', { id, keep: true });
    const reference = applyChanges<StudyDraft>({}, edit!.changes).emissions!.traces![0].file as ImportedFile;
    const stored = await call('project.readFile', { sha256: reference.sha256 });
    expect(await readTrace(stored, reference)).toMatchObject({
      unit: 'dBuV',
      frequenciesHz: Float64Array.of(1e8, 2e8),
    });
    await expect(call('imports.preview', { id, choices, adding: true })).rejects.toThrow(/no longer held/);
  });
});

test('a CHIRP list with duplex channels is not added until it is known which end transmits', async () => {
  const text = lines('Name,Frequency,Duplex,Offset', 'A,145.600000,-,0.600000');
  const level = { eirpDbm: 30, distanceM: 100 };
  expect((await add(text, undefined, level)).asked).toEqual(['column']);
  expect((await add(text, undefined, { ...level, column: 'Transmit' })).study.emitters).toMatchObject([
    { frequencyMHz: 145 },
  ]);
  expect((await add(text.replace(',-,', ',,'), undefined, level)).asked).toEqual([]);
});

test('a decimal comma presumed from the separator can be overruled', async () => {
  const { controls, result } = await add('f (MHz);Loss (dB)\n1,000;1\n2,000;2\n');
  expect(controls).toContainEqual({ choice: 'decimalMark', found: 'comma' });
  expect(result).toMatchObject({ lastHz: 2e6, warnings: [expect.stringContaining('Line 2 has 1,000')] });
});

describe('a correction', () => {
  test('with a negative loss waits for its sign to be settled', async () => {
    const text = 'Frequency (MHz),Loss (dB)\n30,-1\n40,-2\n';
    expect((await add(text)).asked).toEqual(['reverseSign']);
    expect((await add(text, undefined, { reverseSign: true })).study.emissions?.corrections).toMatchObject([
      { kind: 'cable', file: { reverseSign: true } },
    ]);
  });

  test('cannot take a gain for an antenna factor', async () => {
    expect((await add('Frequency (MHz),Gain (dB)\n30,5\n40,6\n', 'antenna-factor')).asked).toEqual(['kind']);
  });
});

describe('a stage', () => {
  test('from a transistor has its gain and noise figure, and moves the AGC along', async () => {
    const { study } = await add(
      TOUCHSTONE_FILE,
      'stage',
      {},
      { receiver: { ...receiver, agc: { stage: 1 } } },
    );
    const points = [
      { frequencyMHz: 800, lossDb: 0 },
      { frequencyMHz: 1000, lossDb: 6.0206 },
    ];
    expect(study.receiver).toMatchObject({
      stages: [{ kind: 'amplifier', gainDb: 20, noiseFigureDb: 1.3774, points }, mixer],
      agc: { stage: 2 },
    });
  });

  test('with gain cannot be a filter', async () => {
    expect((await add(TOUCHSTONE_FILE, 'stage', { stageKind: 'filter' })).asked).toEqual(['stageKind']);
  });

  test('from a loss table goes where it is put, and says when the channel lies outside it', async () => {
    const { study, result } = await add(
      'f (MHz),Loss (dB)\n30,1\n40,2\n',
      'stage',
      { stageKind: 'cable', position: 2 },
      { receiver },
    );
    expect(study.receiver?.stages).toMatchObject([
      mixer,
      { kind: 'cable', points: [{ lossDb: 1 }, { lossDb: 2 }] },
    ]);
    expect(result.warnings).toEqual([expect.stringMatching(/channel lies at 66\sMHz/)]);
  });
});

test('emitters get names of their own, and what they lack is asked once', async () => {
  const [text, draft] = ['Name,Frequency (MHz)\nA,100\nA,200\n', { emitters: [{ name: 'A' }] }];
  expect((await add(text, undefined, {}, draft)).asked).toEqual(['eirpDbm', 'distanceM']);
  const { study } = await add(text, undefined, { levelWay: 'received', receivedDbm: -40, eirpDbm: 3 }, draft);
  expect(study.emitters?.slice(1)).toEqual([
    { name: 'A (2)', frequencyMHz: 100, receivedDbm: -40 },
    { name: 'A (3)', frequencyMHz: 200, receivedDbm: -40 },
  ]);
});

test('a sweep goes to the bench', async () => {
  expect((await add(SWEEP_FILE)).study.bench?.sweeps).toMatchObject([
    { origin: 'imported', points: { length: 3 } },
  ]);
});

describe('a site survey', () => {
  test('gives its strongest peaks, but not the one at 0 Hz', async () => {
    expect((await add(SURVEY, 'survey')).asked).toEqual(['measuredAt']);
    const { study } = await add(SURVEY, 'survey', { measuredAt: 'connector', mostPeaks: 2 });
    expect(study.emitters).toMatchObject([
      { frequencyMHz: 300, receivedDbm: -40 },
      { frequencyMHz: 800, receivedDbm: -50 },
    ]);
  });

  test('with an antenna of known gain gives fields', async () => {
    // E = P + 20 log f + 77.2 − G, in dBµV/m for dBm and MHz (ITU-R P.525).
    const { study } = await add(SURVEY, 'survey', { antennaGainDbi: 2 });
    expect(study.emitters?.[0].fieldDbuvPerM).toBeCloseTo(-60 + 40 + 77.2 - 2, 1);
  });

  test("uses the project's corrections within their tables, and never on a field strength", async () => {
    const points = [50, 400].map((frequencyMHz) => ({ frequencyMHz, valueDb: 12 }));
    const { call } = await testService({
      emissions: {
        corrections: [
          { kind: 'antenna-factor', points },
          { kind: 'cable', valueDb: 2 },
          { kind: 'preamplifier', valueDb: 20 },
        ],
      },
    });
    const fields = async (text: string) => {
      const { id } = await call('imports.hold', { files: [fileOf(text)] });
      const { edit, result } = await call('imports.preview', {
        id,
        kind: 'survey',
        choices: { measuredAt: 'corrections' },
        adding: true,
      });
      return {
        levels: applyChanges<StudyDraft>({}, edit!.changes).emitters!.map((emitter) => emitter.fieldDbuvPerM),
        warnings: result.warnings.join(),
      };
    };
    expect(await fields(SURVEY)).toEqual({
      levels: [40.99, 60.99],
      warnings: expect.stringContaining('1 peak lies beyond'),
    });
    expect((await fields(SURVEY.replace('dBm', 'dBµV/m'))).levels).toEqual([-60, -40, -50]);
  });
});
