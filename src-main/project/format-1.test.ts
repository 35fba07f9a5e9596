import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testService } from '#main/service/testing/service.ts';
import { contentFromFile } from './formats.ts';
import { hashOf, sha256Of } from './hash.ts';

// Written by version 0.1.0, and never to be made again: users hold files like it.
const FIXTURE = join(import.meta.dirname, 'testing', 'format-1.imlab');

test('a project of format 1 is read whole', () => {
  const bytes = readFileSync(FIXTURE);
  expect(sha256Of(bytes)).toBe('9e82c1344e530621e2a2c9515f232f3a6e842e11bb96d5b5babbfcba54aafdf2');
  const { study, files, records } = contentFromFile(FIXTURE, bytes);
  expect(hashOf(study)).toBe('773acfbd753e0e1e473d3476ad066f9796c6e6fe591f8b304fca5d035668d71c');
  expect([files.size, records.size]).toEqual([9, 20]);
});

test('every feature finds its own part of it', async () => {
  const { call } = await testService();
  const { study } = await call('project.open', { path: FIXTURE });
  expect(study.title).toBe('Format 1: Prüfung 시험');

  expect((await call('assessment.receiver', {})).result.threshold.fieldDbuvPerM).toBeCloseTo(82.01, 1);
  expect((await call('simulation.storedScenario', {})).run).not.toBeNull();
  expect((await call('statistics.stored', {})).run.result.events).toBe(2000);
  expect((await call('bench.state', {})).lastRun).toMatchObject({ points: 11, plannedPoints: 11 });
  expect(await call('bench.record', { index: 0 })).not.toEqual([]);

  // A part that cannot be worked out, as for want of a stored trace, would be listed as unfinished.
  const { unfinished, issued } = await call('report.status', {});
  expect(unfinished).toEqual([]);
  expect(issued).toMatchObject([{ number: 'F1-001', revision: 1 }]);
  const { html } = await call('report.preview', { issue: issued[0] });
  expect(sha256Of(html)).toBe('b469c078c49cbaade47779bb70ce1cb5aa2159504b5df8a98d3ddfb6f40a3c8c');
});
