import { expect, test } from 'vitest';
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

function lacking(details: Details, id: 'threshold' | 'emissions' = 'threshold', revising = false) {
  const content = contentOf({
    title: 'Title',
    measured: id === 'emissions',
    details: { ...DETAILS, ...details },
    sections: [sectionOf([], { id })],
  });
  return checklistOf(content, { revising }).flatMap((item) => item.lacking);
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

test('a revision needs its reason', () => {
  expect(lacking({}, 'threshold', true)).toEqual(['reason for the revision']);
});
