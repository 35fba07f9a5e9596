import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testService } from '#main/service/testing/service.ts';
import { contentFromFile } from './formats.ts';
import { hashOf, sha256Of } from './hash.ts';

// Written by version 0.1.0, and never to be made again: users hold files like them.
// The first is a working project. The second is a draft with every field of the study, whose values mean nothing.
const FIXTURES = [
  {
    name: 'format-1.imlab',
    fileHash: '144fb435078f07e64c08b8688e515285851564b17c24d5ec9b14066ccd0d4ca9',
    studyHash: '6f372259780c4594bf97f87f547902db30f13507268de60ef009c64b1ea29b0d',
    files: 11,
    records: 22,
  },
  {
    name: 'format-1-fields.imlab',
    fileHash: '0f549acc83c36ea3475bb2a983c7cfcef8ed01ac0d042c85450cbe725cf5a78f',
    studyHash: '51e616274d02a87c04597ad33deda605362671e42239c91468ad041edcefd84a',
    files: 0,
    records: 0,
  },
];

const pathOf = (name) => join(import.meta.dirname, 'testing', name);

test.each(FIXTURES)('$name is read whole', ({ name, ...expected }) => {
  const bytes = readFileSync(pathOf(name));
  const { study, files, records } = contentFromFile(name, bytes);
  expect({
    fileHash: sha256Of(bytes),
    studyHash: hashOf(study),
    files: files.size,
    records: records.size,
  }).toEqual(expected);
});

test('every feature finds its own part of the working project', async () => {
  const { call } = await testService();
  const { study } = await call('project.open', { path: pathOf('format-1.imlab') });
  expect(study.title).toBe('Format 1: Prüfung 시험');

  expect((await call('assessment.receiver', {})).result.threshold.fieldDbuvPerM).toBeCloseTo(82.01, 1);
  expect((await call('simulation.storedScenario', {})).run).not.toBeNull();
  expect((await call('statistics.stored', {})).run).toMatchObject({ stale: false, result: { events: 2000 } });
  expect(await call('bench.state', {})).toMatchObject({
    lastRun: { points: 11, plannedPoints: 11 },
    rfWarning: expect.stringContaining('generator 1 did not answer'),
  });
  expect(await call('bench.record', { index: 0 })).not.toEqual([]);

  // A part that cannot be worked out, as for want of a stored trace, would be listed as unfinished.
  const { unfinished, issued } = await call('report.status', {});
  expect(unfinished).toEqual([]);
  expect(issued).toMatchObject([{ number: 'F1-001', revision: 1 }]);
  const { html } = await call('report.preview', { issue: issued[0] });
  expect(sha256Of(html)).toBe('de76d03769262eb5aede7e44a821ad1a690bb0882e559db8b84612d61f45a660');
});
