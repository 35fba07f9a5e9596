import { expect, test } from 'vitest';
import type { StudyDraft } from '#shared/study/study.ts';
import { checklistOf } from './checklist.ts';
import type { Details } from './model.ts';
import { contentOf, sectionOf } from './testing/content.ts';

const DETAILS: Details = {
  number: '1',
  authorisedBy: 'Manager',
  laboratory: { name: 'Laboratory', address: 'Address' },
  customer: { name: 'Customer', contact: 'Contact' },
  item: { name: 'Item', description: 'Description', model: 'Model' },
  work: {
    startedOn: '2026-03-01',
    finishedOn: '2026-03-02',
    location: 'Here',
    method: 'Method',
    deviations: 'None',
  },
};

function lacking(
  changed: Details,
  id: 'threshold' | 'emissions' = 'threshold',
  revising = false,
  emissions: StudyDraft['emissions'] = { uncertainty: [{}] },
) {
  const details = { ...DETAILS, ...changed };
  const content = contentOf({ measured: id === 'emissions', details, sections: [sectionOf([], { id })] });
  const items = checklistOf(content, { title: 'Title', report: details, emissions }, { revising });
  return items.flatMap((item) => item.lacking.map(({ what }) => what));
}

test('a calculation needs no equipment, and blanks do not count as entries', () => {
  expect(lacking({})).toEqual([]);
  expect(lacking({ number: ' ' })).toEqual(['report number']);
});

test('a measurement needs equipment whose calibration covers the work', () => {
  expect(lacking({}, 'emissions')).toContain('the equipment used');
  const equipment = [{ name: 'Analyser', calibratedOn: '2025-03-01', calibrationDueOn: '2026-03-01' }];
  expect(lacking({ equipment }, 'emissions')).toContain('calibration that covers the work');
  equipment[0].calibrationDueOn = '2026-03-02';
  expect(lacking({ equipment }, 'emissions')).toEqual([
    'date of receipt',
    'condition',
    'ambient conditions',
    'operating modes',
  ]);
});

test('each FCC purpose asks for its own entries', () => {
  const [certification, declaration] = [
    lacking({ purpose: 'fcc-certification' }),
    lacking({ purpose: 'fcc-sdoc' }),
  ];
  expect(certification.filter((each) => !declaration.includes(each))).toEqual([
    'manufacturer',
    "customer's address",
    'FCC ID',
  ]);
  expect(declaration).toEqual(
    expect.arrayContaining(['the Emissions section', 'a photograph of each set-up', 'who prepared it']),
  );
});

test('emissions need a budget and the settings of each reading, where 0° is an azimuth', () => {
  const extra = (emissions: StudyDraft['emissions']) =>
    lacking({}, 'emissions', false, emissions).slice(lacking({}, 'emissions').length);
  const reading = { frequencyMHz: 433, rbwKHz: 120, polarisation: 'vertical', heightM: 1 } as const;
  expect(extra({ readings: [{ ...reading, azimuthDeg: 0 }] })).toEqual(['an uncertainty budget']);
  expect(extra({ uncertainty: [{}], readings: [reading] })).toEqual([expect.stringContaining('azimuth')]);
});

test('a revision needs its reason', () => {
  expect(lacking({}, 'threshold', true)).toEqual(['reason for the revision']);
});
