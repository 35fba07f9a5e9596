import type { ChecklistItem, ReportStep } from '#shared/results/report.ts';
import { valueAt } from '#shared/study/changes.ts';
import type { EmissionReading } from '#shared/study/emissions.ts';
import { toPath } from '#shared/study/lookup.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { calibrationWarnings } from './equipment.ts';
import type { ReportContent } from './model.ts';

/** What an entry is called and where the study takes it. It is met by that field being filled, unless `met` says otherwise. */
type Need = [what: string, path: string, met?: boolean];
type Requirement = [label: string, source: string, step: ReportStep, ...needs: Need[]];

const CONTENTS = 'ISO/IEC 17025:2017, 7.8.2.1';
const PRACTICE = 'ANSI C63.10 practice (unverified)';
const unverifiedClause = (clause: string): string => `ISO/IEC 17025:2017, ${clause} (clause unverified)`;

const isFilled = (value: unknown): boolean =>
  typeof value === 'string' ? value.trim() !== '' : value !== undefined;
const holds = ({ sections }: ReportContent, id: string): boolean =>
  sections.some((section) => section.id === id);

function general({ details: { customer, item }, sections, unfinished }: ReportContent): Requirement[] {
  return [
    [
      'Results',
      CONTENTS,
      'contents',
      ['a section with results', 'report.omit', sections.length > 0],
      ...unfinished.map(({ title }): Need => [`${title} (unfinished)`, 'report.omit', false]),
    ],
    [
      'Identification',
      CONTENTS,
      'details',
      ['title', 'title'],
      ['report number', 'report.number'],
      ['who authorises it', 'report.authorisedBy'],
    ],
    [
      'Laboratory',
      CONTENTS,
      'details',
      ['name', 'report.laboratory.name'],
      ['address', 'report.laboratory.address'],
      ['place of the work', 'report.work.location'],
    ],
    [
      'Customer',
      CONTENTS,
      'details',
      ['name', 'report.customer.name'],
      [
        'address or contact',
        'report.customer.address',
        [customer?.address, customer?.contact].some(isFilled),
      ],
    ],
    [
      'Item',
      CONTENTS,
      'details',
      ['name', 'report.item.name'],
      ['description', 'report.item.description'],
      ['model or serial number', 'report.item.model', [item?.model, item?.serialNumber].some(isFilled)],
    ],
    [
      'Dates and method',
      CONTENTS,
      'details',
      ['start of the work', 'report.work.startedOn'],
      ['end of the work', 'report.work.finishedOn'],
      ['method', 'report.work.method'],
      ['deviations, or "None"', 'report.work.deviations'],
    ],
  ];
}

function measurement({ details, date }: ReportContent): Requirement[] {
  const { equipment = [] } = details;
  const dated = equipment.length > 0 && equipment.every((each) => each.calibratedOn && each.calibrationDueOn);
  return [
    [
      'Item as tested',
      CONTENTS,
      'details',
      ['date of receipt', 'report.item.receivedOn'],
      ['condition', 'report.item.condition'],
    ],
    [
      'Ambient conditions',
      unverifiedClause('7.8.3'),
      'details',
      ['ambient conditions', 'report.work.ambient'],
    ],
    ['Operating modes', PRACTICE, 'details', ['operating modes', 'report.item.operatingModes']],
    [
      'Equipment list',
      '47 CFR 2.947',
      'equipment',
      ['the equipment used', 'report.equipment', equipment.length > 0],
    ],
    [
      'Calibration',
      PRACTICE,
      'equipment',
      ['both calibration dates of every item', 'report.equipment', dated],
      ['calibration that covers the work', 'report.equipment', !calibrationWarnings(details, date).length],
    ],
  ];
}

/** Below 30 MHz a loop at a fixed height is used, which has no polarisation to state. */
function isDescribed({
  frequencyMHz = 0,
  rbwKHz,
  azimuthDeg,
  polarisation,
  heightM,
}: Partial<EmissionReading>): boolean {
  return [rbwKHz, azimuthDeg, ...(frequencyMHz < 30 ? [] : [polarisation, heightM])].every(isFilled);
}

function emissions({ emissions: { readings = [], uncertainty = [] } = {} }: StudyDraft): Requirement[] {
  return [
    // The Emissions section always states these.
    [
      'Decision rule, sample calculation, extrapolation, averaging and detector',
      'ISO/IEC 17025:2017, 7.8.6; 47 CFR 2.1033(b), 15.31, 15.35',
      'contents',
    ],
    [
      'Measurement uncertainty',
      unverifiedClause('7.8.3'),
      'checklist',
      ['an uncertainty budget', 'emissions.uncertainty', uncertainty.length > 0],
    ],
    [
      'Settings of each reading',
      PRACTICE,
      'checklist',
      ['bandwidth, polarisation, height and azimuth', 'emissions.readings', readings.every(isDescribed)],
    ],
  ];
}

const FCC_PURPOSES = {
  'fcc-certification': {
    source: '47 CFR 2.1033(b)',
    label: 'Maker and applicant',
    needs: [
      ['manufacturer', 'report.item.manufacturer'],
      ["customer's address", 'report.customer.address'],
      ['FCC ID', 'report.item.fccId'],
    ],
    external:
      'Manual, block diagram with oscillator frequencies, schematic, product and label photographs, and any transition claim',
  },
  'fcc-sdoc': {
    source: '47 CFR 2.938(b)',
    label: 'Tester and modifications',
    needs: [
      ['who prepared it', 'report.preparedBy'],
      ['modifications, or "None"', 'report.item.modifications'],
    ],
    external: "A company official's signature, and the compliance information of 47 CFR 2.1077",
  },
} satisfies Record<string, { source: string; label: string; needs: Need[]; external: string }>;

type FccPurpose = (typeof FCC_PURPOSES)[keyof typeof FCC_PURPOSES];

function fcc(content: ReportContent, { source, label, needs }: FccPurpose): Requirement[] {
  const pictured = (content.details.photographs ?? []).some(({ file = '' }) => content.pictures.has(file));
  return [
    [
      'Emission measurements',
      source,
      'contents',
      ['the Emissions section', 'emissions', holds(content, 'emissions')],
    ],
    [
      'Model and serial number',
      source,
      'details',
      ['model', 'report.item.model'],
      ['serial number', 'report.item.serialNumber'],
    ],
    [
      'Support equipment',
      source,
      'details',
      ['support equipment and cables, or "None"', 'report.item.supportEquipment'],
    ],
    [
      'Set-up photographs',
      source,
      'equipment',
      ['a photograph of each set-up', 'report.photographs', pictured],
    ],
    [label, source, 'details', ...needs],
  ];
}

/** What a report of this purpose should state, and whether the study has it. It checks presence, not truth. */
export function checklistOf(
  content: ReportContent,
  study: StudyDraft,
  { revising }: { revising: boolean },
): ChecklistItem[] {
  const { purpose = 'assessment' } = content.details;
  const filing = purpose === 'assessment' ? null : FCC_PURPOSES[purpose];
  const amendment: Requirement = [
    'Amendment',
    unverifiedClause('7.8.8'),
    'preview',
    ['reason for the revision', 'report.amendment'],
  ];
  const items = [
    ...general(content),
    ...(revising ? [amendment] : []),
    ...(filing || content.measured ? measurement(content) : []),
    ...(holds(content, 'emissions') ? emissions(study) : []),
    ...(filing ? fcc(content, filing) : []),
  ].map(([label, source, step, ...needs]): ChecklistItem => {
    const lacking = needs
      .filter(([, path, met]) => !(met ?? isFilled(valueAt(study, toPath(path)))))
      .map(([what, path]) => ({ what, path }));
    return { label, source, step, lacking, state: lacking.length ? 'missing' : 'done' };
  });
  return filing
    ? [...items, { label: filing.external, source: filing.source, state: 'external', lacking: [] }]
    : items;
}
