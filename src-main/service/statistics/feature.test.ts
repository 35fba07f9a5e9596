import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CancelledError } from '#shared/errors.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { PAIR, RING, runHere } from '../../core/statistics/testing/studies.ts';
import type { ProjectAccess, ServiceContext } from '../context.ts';
import { testService } from '../testing/service.ts';
import { statisticsFeature } from './feature.ts';
import { inputHashOf, readRun } from './record.ts';

const edit = (path: (string | number)[], value: unknown) => ({ changes: [{ path, value }] });

test('a seed gives one result on any number of threads, also when the run stops at its precision', async () => {
  const study = { ...RING, statistics: { events: 1_000_000, seed: 9, precision: 0.003 } };
  const { call } = await testService(study);
  const expected = runHere(study, { events: 40_000 });
  expect(expected.stoppedAtPrecision).toBe(true);
  for (const threads of [1, 2, 3, 8])
    expect((await call('statistics.run', { curves: false, threads })).result).toEqual(expected);
});

test('each point of a curve is the run that the edited study gives', async () => {
  const { call } = await testService({ ...RING, statistics: { events: 3000, curveEvents: 2000 } });
  const { density, exclusion } = (await call('statistics.run', { curves: true })).result.curves;
  const failuresWith = (change: object) =>
    runHere({ ...RING, populations: [{ ...RING.populations[0], ...change }] }, { events: 2000 }).total
      .failures;
  expect(density.find(({ at }) => at === 2)?.total.failures).toBe(failuresWith({ count: 12 }));
  expect(exclusion[3].total.failures).toBe(failuresWith({ minDistanceM: exclusion[3].at }));
});

test('a run is stored, survives a cancelled one and a restart, and goes stale only with its inputs', async () => {
  const { call, folder } = await testService({ ...PAIR, statistics: { events: 2000 } });
  expect(await call('statistics.stored', {})).toEqual({ run: null });
  const { result } = await call('statistics.run', { curves: false });
  const stored = async () => (await call('statistics.stored', {})).run;

  await call('project.edit', edit(['statistics', 'events'], 1e9));
  const stopper = new AbortController();
  const cancelled = call(
    'statistics.run',
    { curves: false },
    { signal: stopper.signal, onProgress: () => stopper.abort() },
  );
  await expect(cancelled).rejects.toThrow(CancelledError);
  expect(await stored()).toMatchObject({ result, stale: true });
  expect((await stored())?.blocks.risk[0]).toMatchObject({ verdict: 'not assessed' });

  await call('project.edit', edit(['statistics', 'events'], 2000));
  await call('project.edit', edit(['title'], 'Another title'));
  const path = join(folder, 'risk.imlab');
  await call('project.save', { path });
  await call('project.close', {});
  await call('project.open', { path });
  expect(await stored()).toMatchObject({ result, stale: false });
});

test('an unfinished limit line holds up a run only when it is the chosen rule', async () => {
  const { call } = await testService({ ...PAIR, statistics: { events: 1000 } });
  const { result } = await call('statistics.run', { curves: false });
  await call('project.edit', edit(['limitLines'], [{ id: 'mine' }]));
  expect((await call('statistics.stored', {})).run?.stale).toBe(false);
  expect((await call('statistics.run', { curves: false })).result).toEqual(result);
  await call('project.edit', edit(['assessment', 'rule'], 'mine'));
  await expect(call('statistics.run', { curves: false })).rejects.toThrow('limitLines[0]');
});

test('a worst event opens as a scenario with the same margin', async () => {
  const { call } = await testService({ ...RING, statistics: { events: 2000, rayleighFading: true } });
  const [worst] = (await call('statistics.run', { curves: false })).result.worstEvents;
  const { emitters, wantedDbm } = await call('statistics.event', { event: worst.event });
  await call('project.edit', edit(['emitters'], emitters));
  await call('project.edit', edit(['receiver', 'wantedDbm'], wantedDbm));
  expect((await call('assessment.run', {})).result.worstMarginDb).toBeCloseTo(worst.marginDb!, 6);
  await expect(call('statistics.event', { event: 2001 })).rejects.toThrow('events 1 to 2000');
});

test('a report on a run that is stale, or too long to make on the spot, says so and cannot be issued', async () => {
  let draft: StudyDraft = { ...PAIR, statistics: { events: 1e9 } };
  let record: unknown = undefined;
  const context = {
    project: () => ({ draft, readRecord: () => record }),
    workers: { run: async () => ({ blocks: [] }) },
  } as unknown as ServiceContext;
  const job = { signal: new AbortController().signal, progress: () => undefined };
  const sections = (issuing: boolean) => statisticsFeature(context).sections!(job, { issuing });
  expect((await sections(false))[0].summary).toMatchObject([{ verdict: 'not assessed' }]);
  await expect(sections(true)).rejects.toThrow('holds no Monte Carlo run');

  record = { study: PAIR, inputHash: inputHashOf(PAIR), result: runHere(PAIR, { events: 1000 }) };
  expect((await sections(false))[0].summary).toMatchObject([
    { text: expect.stringContaining('Out of date') },
  ]);
  await expect(sections(true)).rejects.toThrow('run it again');

  draft = PAIR;
  expect((await sections(true))[0].summary[0]).toMatchObject({ verdict: 'fail' });
});

test('a stored run that is damaged, or whose inputs were swapped, is refused', () => {
  const good = { study: PAIR, inputHash: inputHashOf(PAIR), result: runHere(PAIR, { events: 100 }) };
  const read = (record: unknown) => () => readRun({ readRecord: () => record } as unknown as ProjectAccess);
  expect(read(good)()?.result).toEqual(good.result);
  for (const record of [
    5,
    { ...good, result: {} },
    { ...good, study: { receiver: 1 } },
    { ...good, study: RING },
  ])
    expect(read(record)).toThrow('cannot be read');
});
