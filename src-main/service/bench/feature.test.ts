import { expect, onTestFinished, test } from 'vitest';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import { syntheticSweep } from '#main/core/measurement/testing/synthetic-sweep.ts';
import { readTrace } from '#main/importers/read.ts';
import { startSimulatedBench } from '#main/instruments/simulator/bench.ts';
import { TEST_WORLD } from '#main/instruments/testing/world.ts';
import { mathmlFromTex } from '#shared/content/math.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { ServiceContext } from '../context.ts';
import { testService } from '../testing/service.ts';
import { sections } from './evidence.ts';
import { connectedStudy } from './testing/connected.ts';

const points = syntheticSweep({ iip3Dbm: -7 });

function sectionsOf(draft: StudyDraft, issuing: boolean) {
  const context = {
    project: () => ({ draft }),
    workers: { run: async () => ({ toneDbm: -52, fieldDbuvPerM: 82.12 }) },
  } as unknown as ServiceContext;
  return sections(context, { signal: new AbortController().signal, progress: () => undefined }, issuing);
}

async function reported(draft: StudyDraft, issuing: boolean) {
  const [section] = await sectionsOf(draft, issuing);
  const table = section.blocks.find((block) => block.kind === 'table')!.table;
  return {
    section,
    rows: table.rows.map(([method, , field]) => [
      method,
      typeof field === 'number' ? Math.round(field) : field,
    ]),
  };
}

test('the report sets the three methods side by side, with formulas that typeset', async () => {
  const { section, rows } = await reported(
    { receiver: AMPS, bench: { sweeps: [{ origin: 'typed', points }] } },
    true,
  );
  expect(rows).toEqual([
    ['Calculation', 82],
    ['Simulation', 82],
    ['Measurement', 81],
  ]);
  const formulas = section.blocks.flatMap((block) => (block.kind === 'formulas' ? block.formulas : []));
  expect(formulas.map(({ symbols, numbers }) => mathmlFromTex(symbols + numbers))).toHaveLength(3);
});

test('a project without a sweep has the table in the window, and no section in the report', async () => {
  const { call } = await testService({ receiver: AMPS });
  expect((await call('bench.compare', {})).result.measurement.reason).toBe('Not measured.');
  expect(await sectionsOf({ receiver: AMPS, bench: { run: {} } }, false)).toEqual([]);
});

test('the summary says why a sweep gives no threshold', async () => {
  const sweeps = [{ origin: 'typed' as const, points: syntheticSweep({ slope: 2 }) }];
  const { section } = await reported({ receiver: AMPS, bench: { sweeps } }, true);
  expect(JSON.stringify(section.summary)).toMatch(/None\. .*no stretch is near 3/);
});

test('once a sweep is adopted, the table says that agreement with it is no evidence', async () => {
  const bench: StudyDraft['bench'] = { sweeps: [{ origin: 'typed', points }] };
  const { call } = await testService({ receiver: AMPS, bench });
  const { adoption } = await call('bench.analyse', { index: 0 });
  const textFor = async (receiver: StudyDraft['receiver']) =>
    JSON.stringify(await sectionsOf({ receiver, bench }, true));
  expect(await textFor(AMPS)).not.toContain('no evidence');
  expect(await textFor(adoption!.receiver!)).toContain('no evidence');
});

test('a simulated sweep is marked in a draft, and left out of an issued report', async () => {
  const study: StudyDraft = {
    receiver: AMPS,
    bench: { sweeps: [{ origin: 'simulated', preferred: true, points }] },
  };
  expect((await reported(study, false)).rows[2]).toEqual(['Simulated bench (not a measurement)', 81]);
  const { section, rows } = await reported(study, true);
  expect(rows[2]).toEqual(['Measurement', null]);
  expect(section).toMatchObject({
    summary: [],
    blocks: { length: 1 },
    warnings: [expect.stringContaining('left out')],
  });
});

test("a run's record keeps it simulated when its origin is edited", async () => {
  const { call } = await testService({ receiver: AMPS });
  const { sweep } = await call('bench.run', { step: 'sweep', confirmed: (await call('bench.plan', {})).key });
  await call('project.edit', {
    changes: [{ path: ['bench', 'sweeps'], value: [{ ...sweep, origin: 'measured' }] }],
  });
  expect((await call('bench.compare', {})).result.measurement.simulated).toBe(true);
});

test('fit passes on what the reader could not read', async () => {
  const { call } = await testService();
  const bytes = new TextEncoder().encode(
    'inputDbm,fundamentalDbm,im3Dbm\n-40,-20,-80\n-38,-18,-74\n-36,-16,680\n',
  );
  const { result } = await call('bench.fit', { files: [{ name: 'a.csv', bytes }], receiver: false });
  expect(result.warnings[0]).toContain('line 4');
  expect(result.iip3Dbm).toBe(-10);
});

test.each([false, true])(
  'a captured trace reads back from the project, marked simulated (typed address: %s)',
  async (typed) => {
    const bench = await startSimulatedBench(TEST_WORLD);
    onTestFinished(bench.close);
    const site = typed ? connectedStudy(bench).bench : {};
    const { call } = await testService({
      bench: {
        ...site,
        capture: { startMHz: 30, stopMHz: 230, rbwHz: 120_000, detector: 'quasi-peak', sweeps: 3 },
      },
    });
    const { result } = await call('bench.capture', {});
    expect(result).toMatchObject({ simulated: true, detector: 'quasi-peak', rbwKHz: 120 });
    const trace = await readTrace(await call('project.readFile', result.file), result.file);
    expect(trace).toMatchObject({
      simulated: true,
      unit: 'dBm',
      detector: 'quasi-peak',
      rbwHz: 120_000,
      unreadCount: 0,
    });
    const peak = trace.levels.indexOf(Math.max(...trace.levels));
    expect(trace.frequenciesHz[peak]).toBe(48e6);
    expect(trace.levels[peak]).toBeCloseTo(-52, 0);
  },
);
