import { expect, test } from 'vitest';
import type { StatisticsStudy } from '../../core/statistics/populations.ts';
import { AMPS, device, PAIR, runHere } from '../../core/statistics/testing/studies.ts';
import { statisticsSection } from './section.ts';

const sectionOf = (study: StatisticsStudy) =>
  statisticsSection({ study, result: runHere(study, { events: 2000 }), stale: false }, []);
const textOf = (study: StatisticsStudy) => JSON.stringify(sectionOf(study).blocks);

test.each([
  ['fcc-15.209', 10, /is strict enough, with (39|40)\.\d\d.dB to spare/],
  ['fcc-15.209', 0.06, /is too lax: it lies up to [345]\.\d\d.dB over/],
])('sets the derived limit beside %s for devices at %f m', (rule, distanceM, sentence) => {
  const populations = PAIR.populations.map((each) => ({
    ...each,
    minDistanceM: distanceM,
    maxDistanceM: distanceM,
  }));
  expect(textOf({ ...PAIR, populations, assessment: { rule } })).toMatch(sentence);
});

test('gives no bound on the whole risk when nothing failed but mechanisms lack inputs', () => {
  const { summary } = sectionOf({ receiver: AMPS, populations: [device('A', 870)] });
  expect(summary[0]).toMatchObject({
    verdict: 'inconclusive',
    text: expect.stringMatching(/through the assessed mechanisms is under .*not assessed could take it over/),
  });
});

test('draws no conclusion on a rule that allows no such device', () => {
  expect(textOf({ ...PAIR, assessment: { rule: 'fcc-15.249' } })).not.toMatch(/is strict enough,|too lax/);
});

test('says why no limit exists, and draws no curve that is flat', () => {
  const emitters = [{ name: 'Tower', frequencyMHz: 881, receivedDbm: -90 }];
  const { summary, blocks } = sectionOf({ receiver: AMPS, emitters, populations: [device('A', 870)] });
  expect(summary[1]).toMatchObject({
    facts: [{ value: 'No limit follows' }, { value: 'None meets the target' }],
  });
  expect(blocks).toContainEqual({
    kind: 'paragraph',
    text: 'Probability against power: every event fails, all along the curve.',
  });
});
