import { z } from 'zod';
import { SECTION_IDS, type SectionId } from '../content/blocks.ts';
import { choice, conflicts, day, labelled, storedFile, text } from './fields.ts';

type OptionalText = z.ZodOptional<z.ZodString>;

const line = (label: string, hint?: string): OptionalText => text(label, { hint }).optional();
const lines = (label: string, hint?: string): OptionalText =>
  text(label, { hint, multiline: true }).optional();

/** Written as YYYY-MM-DD, dates compare as text. */
export function isBefore(first: string | undefined, second: string | undefined): boolean {
  return first !== undefined && second !== undefined && first < second;
}

export const SECTION_NAMES: Record<SectionId, string> = {
  receiver: 'Victim receiver',
  threshold: 'Intermodulation threshold',
  scenario: 'Interferer scenario',
  simulation: 'Simulation',
  bench: 'Bench measurement',
  statistics: 'Statistics',
  emissions: 'Emissions',
  protection: 'Protection of the receiver',
};

const laboratory = z.strictObject({
  name: line('Laboratory name'),
  address: lines('Laboratory address'),
  contact: line('Laboratory contact'),
  logo: storedFile('Logo').optional(),
});

const customer = z.strictObject({
  name: line('Customer name'),
  address: lines('Customer address'),
  contact: line('Customer contact'),
});

const item = z.strictObject({
  name: line('Item name'),
  manufacturer: lines('Manufacturer', 'Name and address.'),
  model: line('Model'),
  serialNumber: line('Serial number'),
  fccId: line('FCC ID'),
  description: lines('Item description', 'With its circuit and antenna, where they matter.'),
  receivedOn: day('Received on').optional(),
  condition: line('Condition and sampling'),
  operatingModes: lines('Operating modes'),
  supportEquipment: lines('Support equipment and cables', 'Models, identifiers, cable types and lengths.'),
  modifications: lines('Modifications', 'Write "None" if there were none.'),
});

const work = z
  .strictObject({
    startedOn: day('Work started on').optional(),
    finishedOn: day('Work finished on').optional(),
    location: line('Place of the work'),
    method: lines('Method', 'The standard or procedure, with its edition.'),
    deviations: lines('Additions, deviations and exclusions', 'Write "None" if there were none.'),
    ambient: line('Ambient conditions'),
    customerData: lines('Data supplied by the customer'),
    subcontracted: lines('Subcontracted results'),
    opinions: lines('Opinions and interpretations', 'Printed apart from the results, and marked.'),
  })
  .superRefine(({ startedOn, finishedOn }, context) => {
    if (isBefore(finishedOn, startedOn))
      conflicts(context, 'finishedOn', `cannot be before the start, ${startedOn}`);
  });

const instrument = z
  .strictObject({
    name: text('Equipment').min(1),
    model: line('Make and model'),
    serialNumber: line('Serial number'),
    calibratedOn: day('Calibrated on').optional(),
    calibrationDueOn: day('Calibration due on').optional(),
  })
  .superRefine(({ calibratedOn, calibrationDueOn }, context) => {
    if (isBefore(calibrationDueOn, calibratedOn))
      conflicts(context, 'calibrationDueOn', `cannot be before the calibration, ${calibratedOn}`);
  });

export const MOST_PHOTOGRAPHS = 40;

const photograph = z.strictObject({ file: storedFile('Picture'), caption: line('Caption') });

export const reportSchema = z.strictObject({
  number: line('Report number', 'Printed on every page.'),
  purpose: choice(
    'Purpose',
    {
      assessment: 'Engineering assessment',
      'fcc-certification': 'FCC certification',
      'fcc-sdoc': "FCC supplier's declaration",
    },
    { fallback: 'Engineering assessment', hint: 'Decides what the checklist asks for.' },
  ).optional(),
  paper: choice('Paper', { a4: 'A4', letter: 'Letter' }, { fallback: 'A4' }).optional(),
  omit: labelled('Section left out', z.array(z.enum(SECTION_IDS))).optional(),
  include: labelled('Section added', z.array(z.enum(SECTION_IDS))).optional(),
  laboratory: laboratory.optional(),
  customer: customer.optional(),
  item: item.optional(),
  work: work.optional(),
  preparedBy: line('Prepared by', 'Name and function.'),
  authorisedBy: line('Authorised by', 'Name and function.'),
  amendment: lines('Reason for the revision', 'What has changed since the last issue.'),
  equipment: labelled('Equipment', z.array(instrument).max(500)).optional(),
  photographs: labelled('Photograph', z.array(photograph).max(MOST_PHOTOGRAPHS)).optional(),
});

export type Laboratory = z.infer<typeof laboratory>;
export type ReportDetails = z.infer<typeof reportSchema>;
