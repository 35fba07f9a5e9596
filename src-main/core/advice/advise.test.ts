import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChanges } from '#shared/study/changes.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { studySchema } from '#shared/study/study.ts';
import { assess } from '../assessment/assess.ts';
import type { AssessedStudy } from '../assessment/sources.ts';
import { AMPS, tones } from '../receiver/testing/receivers.ts';
import { advise } from './advise.ts';

/** The product is −109 dBm and −115.95 dBm is allowed, so 6.95 dB has to be found. */
const RECEIVER: Receiver = { ...AMPS, wantedDbm: -97.95 };
const PAIR = tones([891, -40], [901, -40]);
const sizes = (study: AssessedStudy, kind: string) =>
  advise(study)
    .suggestions.filter((each) => each.kind === kind)
    .map(({ sizeDb }) => sizeDb);

test('each remedy has the size that the slopes of a third-order product give', () => {
  const study = { receiver: RECEIVER, emitters: PAIR };
  expect(sizes(study, 'attenuator')).toEqual([3.5]);
  expect(sizes(study, 'intercept')).toEqual([3.5]);
  expect(sizes(study, 'power')).toEqual([3.5, 7]);
  // Its 1 dB of insertion loss brings 2 dB, and each dB of rejection 3.
  expect(sizes(study, 'filter')).toEqual([1.7]);
  expect(sizes({ ...study, assessment: { targetMarginDb: 6 } }, 'attenuator')).toEqual([6.5]);
});

test('an attenuator states its cost, and is not offered where it would bury the wanted signal', () => {
  const attenuator = (wantedDbm: number) =>
    advise({ receiver: { ...AMPS, wantedDbm }, emitters: PAIR }).suggestions.find(
      ({ kind }) => kind === 'attenuator',
    );
  expect(attenuator(-97.95)?.cost).toContain('Sensitivity falls by 3.50');
  expect(attenuator(-107)).toBeUndefined();
});

test('a wanted level left at the noise floor does not rise with an attenuator', () => {
  expect(sizes({ receiver: AMPS, emitters: PAIR }, 'attenuator')).toEqual([18.2]);
});

test('an emitter on the channel is cured only at the emitter', () => {
  const { suggestions, rejected } = advise({
    receiver: RECEIVER,
    emitters: [{ name: 'A', frequencyMHz: 881, eirpDbm: -50, distanceM: 10 }],
  });
  expect(suggestions.map(({ kind }) => kind).sort()).toEqual(['distance', 'frequency', 'power']);
  expect(rejected[0]).toContain('attenuator');
});

test('a filter cures an image', () => {
  expect(
    sizes({ receiver: { ...RECEIVER, imageRejectionDb: 50 }, emitters: tones([1051, -50]) }, 'filter'),
  ).toEqual([16]);
});

test('where no single change is enough, first steps lead to one that is', () => {
  const selectivity = [{ offsetKHz: 30, rejectionDb: 40 }];
  let study = {
    receiver: { ...RECEIVER, selectivity },
    emitters: tones([882.1, -55], [884.7, -56], [878.3, -57]),
  };
  const steps: boolean[] = [];
  for (let advice = advise(study); advice.needed && steps.length < 9; advice = advise(study)) {
    steps.push(advice.suggestions[0].partial);
    study = applyChanges(study, advice.suggestions[0].changes);
  }
  expect(steps).toEqual([true, true, false]);
});

test('a study that has its margin gets no advice', () => {
  expect(advise({ receiver: RECEIVER, emitters: tones([891, -60], [901, -60]) })).toMatchObject({
    needed: false,
    suggestions: [],
  });
});

test('every suggestion gives a valid study with the margin that it promises', () => {
  const receivers = fc.constantFrom<Receiver>(
    AMPS,
    { ...RECEIVER, criterion: { kind: 'c/(n+i)' } },
    { ...RECEIVER, agc: { stage: 1, attackDbm: -30, rangeDb: 6 } },
    { ...RECEIVER, stages: undefined, dataSheet: { sensitivityDbm: -105, rejectionDb: 60, loMHz: 966 } },
  );
  const emitter = fc.record({
    frequencyMHz: fc.integer({ min: 882, max: 886 }),
    eirpDbm: fc.integer({ min: 0, max: 20 }),
    distanceM: fc.integer({ min: 3, max: 20 }),
  });
  const kinds = new Set<string>();
  const property = fc.property(
    receivers,
    fc.array(emitter, { minLength: 2, maxLength: 4 }),
    (receiver, unnamed) => {
      const study = {
        receiver,
        emitters: unnamed.map((each, i) => ({ name: `E${i}`, ...each })),
        assessment: { targetMarginDb: 2 },
      };
      for (const { kind, changes, worstMarginDb, partial } of advise(study).suggestions) {
        const changed = applyChanges(study, changes);
        expect(studySchema.safeParse(changed).error).toBeUndefined();
        expect(assess(changed).worstMarginDb).toBe(worstMarginDb);
        expect((worstMarginDb ?? Infinity) < 2).toBe(partial);
        kinds.add(kind);
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
  expect(kinds.size).toBe(6);
});
