import type { ChecklistItem, ReportStep } from '#shared/results/report.ts';
import { calibrationWarnings } from './equipment.ts';
import type { ReportContent } from './model.ts';

/** What each entry is called when it is lacking, and what stands in the project for it. */
type Entries = Record<string, unknown>;

function check(label: string, source: string, step: ReportStep | undefined, entries: Entries): ChecklistItem {
  const lacking = Object.keys(entries).filter((name) => {
    const value = entries[name];
    return !(typeof value === 'string' ? value.trim() : value);
  });
  return { label, source, step, lacking, state: lacking.length ? 'missing' : 'done' };
}

const external = (label: string, source: string): ChecklistItem => ({
  label,
  source,
  state: 'external',
  lacking: [],
});

const iso = (clause: string): string => `ISO/IEC 17025:2017, ${clause}`;

function generalItems(
  { title, details, sections, unfinished }: ReportContent,
  revising: boolean,
): ChecklistItem[] {
  const { number, laboratory, customer, item, work, authorisedBy, amendment } = details;
  return [
    check('Results', iso('7.8.2.1'), 'contents', {
      'a section with results': sections.length,
      ...Object.fromEntries(unfinished.map((part) => [`${part.title} (unfinished)`, false])),
    }),
    check('Identification', iso('7.8.2.1'), 'details', {
      title,
      'report number': number,
      'who authorises it': authorisedBy,
    }),
    check('Laboratory', iso('7.8.2.1'), 'details', {
      name: laboratory?.name,
      address: laboratory?.address,
      'place of the work': work?.location,
    }),
    check('Customer', iso('7.8.2.1'), 'details', {
      name: customer?.name,
      'address or contact': customer?.address || customer?.contact,
    }),
    check('Item', iso('7.8.2.1'), 'details', {
      name: item?.name,
      description: item?.description,
      'model or serial number': item?.model || item?.serialNumber,
    }),
    check('Dates and method', iso('7.8.2.1'), 'details', {
      'start of the work': work?.startedOn,
      'end of the work': work?.finishedOn,
      method: work?.method,
      'deviations, or "None"': work?.deviations,
    }),
    ...(revising
      ? [
          check('Amendment', `${iso('7.8.8')} (clause unverified)`, 'details', {
            'reason for the revision': amendment,
          }),
        ]
      : []),
  ];
}

function measurementItems({ details, date }: ReportContent): ChecklistItem[] {
  const { item, work, equipment = [] } = details;
  const practice = 'ANSI C63.10 practice (unverified)';
  return [
    check('Item as tested', iso('7.8.2.1'), 'details', {
      'date of receipt': item?.receivedOn,
      condition: item?.condition,
    }),
    check('Ambient conditions', `${iso('7.8.3')} (clause unverified)`, 'details', {
      'ambient conditions': work?.ambient,
    }),
    check('Operating modes', practice, 'details', { 'operating modes': item?.operatingModes }),
    check('Equipment list', '47 CFR 2.947', 'equipment', { 'the equipment used': equipment.length }),
    check('Calibration', practice, 'equipment', {
      'both calibration dates of every item':
        equipment.length && equipment.every((each) => each.calibratedOn && each.calibrationDueOn),
      'calibration that covers the work': !calibrationWarnings(details, date).length,
    }),
  ];
}

function fccItems({ details, sections, pictures }: ReportContent): ChecklistItem[] {
  const { purpose, item, customer, photographs = [], preparedBy } = details;
  const source = purpose === 'fcc-certification' ? '47 CFR 2.1033(b)' : '47 CFR 2.938(b)';
  const common = [
    check('Emission measurements', source, 'contents', {
      'the Emissions section': sections.some(({ id }) => id === 'emissions'),
    }),
    check('Model and serial number', source, 'details', {
      model: item?.model,
      'serial number': item?.serialNumber,
    }),
    check('Support equipment', source, 'details', {
      'support equipment and cables, or "None"': item?.supportEquipment,
    }),
    check('Set-up photographs', source, 'equipment', {
      'a photograph of each set-up': photographs.some(({ file = '' }) => pictures.has(file)),
    }),
  ];
  if (purpose === 'fcc-certification')
    return [
      ...common,
      check('Maker and applicant', source, 'details', {
        manufacturer: item?.manufacturer,
        "customer's address": customer?.address,
        'FCC ID': item?.fccId,
      }),
      external(
        'Manual, block diagram with oscillator frequencies, schematic, product and label photographs, and any transition claim',
        source,
      ),
    ];
  return [
    ...common,
    check('Tester and modifications', source, 'details', {
      'who prepared it': preparedBy,
      'modifications, or "None"': item?.modifications,
    }),
    external("A company official's signature, and the compliance information of 47 CFR 2.1077", source),
  ];
}

/** What a report of this purpose should state, and whether the project has it. It checks presence, not truth. */
export function checklistOf(content: ReportContent, { revising }: { revising: boolean }): ChecklistItem[] {
  const forFcc = (content.details.purpose ?? 'assessment') !== 'assessment';

  return [
    ...generalItems(content, revising),
    ...(forFcc || content.measured ? measurementItems(content) : []),
    ...(forFcc ? fccItems(content) : []),
  ];
}
