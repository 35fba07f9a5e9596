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

test('a filter at the connector cures blocking and the adjacent channel', () => {
  const emitters = tones([891, -20]);
  const blocking = [{ offsetKHz: 100, levelDbm: -32 }];
  expect(sizes({ receiver: { ...RECEIVER, blocking }, emitters }, 'filter')).toEqual([12]);
  // −20 dBm less 80 dB is 15.95 dB too much.
  const selectivity = [{ offsetKHz: 30, rejectionDb: 80 }];
  expect(sizes({ receiver: { ...RECEIVER, selectivity }, emitters }, 'filter')).toEqual([16]);
});

test('a filter adds nothing to the blocking level inside its passband', () => {
  const study = {
    receiver: { ...RECEIVER, blocking: [{ offsetKHz: 20_000, levelDbm: -32 }] },
    emitters: tones([891, -20]),
  };
  const { changes } = advise(study).suggestions.find(({ kind }) => kind === 'filter')!;
  const { mechanisms } = assess({ ...applyChanges(study, changes), emitters: tones([882, -20]) });
  expect(mechanisms.find(({ mechanism }) => mechanism === 'blocking')?.marginDb).toBeCloseTo(-12, 6);
});

test('a higher intercept is asked for also while another mechanism governs, and the source says so', () => {
  const study = {
    receiver: { ...RECEIVER, stages: [{ ...AMPS.stages![0], source: 'Data sheet' }] },
    emitters: tones([891, -41], [901, -41], [874, -41], [867, -41], [881, -107]),
  };
  const { governing, suggestions } = advise(study);
  const { changes } = suggestions.find(({ kind }) => kind === 'intercept')!;
  expect(governing).toBe('co-channel');
  expect(applyChanges(study, changes).receiver.stages[0].source).toMatch(/^IIP3 required .* Data sheet$/);
});

/** Applies the first suggestion until none is needed, and tells of each whether it was a first step. */
function followAdvice(study: AssessedStudy, mostSteps: number) {
  const steps: boolean[] = [];
  for (let advice = advise(study); advice.needed; advice = advise(study)) {
    expect(steps.push(advice.suggestions[0].partial)).toBeLessThanOrEqual(mostSteps);
    study = applyChanges(study, advice.suggestions[0].changes);
  }
  return steps;
}

test('where only a very steep filter is enough, ordinary first steps come before it and lead to a cure', () => {
  const study = {
    receiver: { ...RECEIVER, selectivity: [{ offsetKHz: 30, rejectionDb: 40 }] },
    emitters: tones([882.1, -55], [881.7, -56], [880.4, -57]),
  };
  expect(advise(study).suggestions.at(-1)).toMatchObject({ kind: 'filter', partial: false });
  expect(followAdvice(study, 9)).toEqual([true, true, false]);
});

test('a first step at an emitter stays of modest size, however far the margin is missed', () => {
  const emitters = tones([881, -60], [881.005, -62], [880.995, -64]);
  expect(sizes({ receiver: RECEIVER, emitters }, 'power')).toEqual([30]);
});

test('first steps clear a crowded site', () => {
  const receiver = {
    ...RECEIVER,
    selectivity: [{ offsetKHz: 30, rejectionDb: 70 }],
    blocking: [{ offsetKHz: 100, levelDbm: -30 }],
  };
  const places = fc.record({
    step: fc.integer({ min: -300, max: 300 }),
    receivedDbm: fc.integer({ min: -90, max: -30 }),
  });
  const emitters = fc
    .sample(fc.noBias(places), { seed: 1, numRuns: 60 })
    .map(({ step, receivedDbm }, i) => ({ name: `E${i}`, frequencyMHz: 881 + 0.03 * step, receivedDbm }));
  expect(followAdvice({ receiver, emitters }, 20)[0]).toBe(true);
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
