import type { Table } from '#shared/content/table.ts';
import type { Details } from './model.ts';

type Instrument = NonNullable<Details['equipment']>[number];

/** Calibration must cover the work. Where the work has no dates, the report's own date stands in. */
function calibrationFault(
  { calibratedOn, calibrationDueOn }: Instrument,
  { work }: Details,
  date: string,
): string | null {
  const firstDay = work?.startedOn ?? work?.finishedOn ?? date;
  const lastDay = work?.finishedOn ?? date;
  if (calibrationDueOn && calibrationDueOn < lastDay) return 'Expired';
  return calibratedOn && calibratedOn > firstDay ? 'Calibrated after the work began' : null;
}

export function calibrationWarnings(details: Details, date: string): string[] {
  return (details.equipment ?? []).flatMap((instrument) => {
    const fault = calibrationFault(instrument, details, date);
    const name = instrument.name || 'unnamed equipment';
    if (fault === 'Expired') return `The calibration of ${name} expired on ${instrument.calibrationDueOn}.`;
    return fault
      ? `The calibration of ${name} dates from ${instrument.calibratedOn}, after the work began.`
      : [];
  });
}

export function equipmentTable(details: Details, date: string): Table {
  return {
    title: 'Equipment used',
    columns: ['Equipment', 'Make and model', 'Serial number', 'Calibrated', 'Due', 'Calibration'].map(
      (label) => ({ label }),
    ),
    rows: (details.equipment ?? []).map((instrument) => [
      instrument.name ?? null,
      instrument.model ?? null,
      instrument.serialNumber ?? null,
      instrument.calibratedOn ?? null,
      instrument.calibrationDueOn ?? null,
      calibrationFault(instrument, details, date) ?? (instrument.calibrationDueOn ? 'In date' : 'Not stated'),
    ]),
    note: `Calibration is judged on ${details.work?.finishedOn ? `the last day of the work, ${details.work.finishedOn}` : `the date of this report, ${date}`}.`,
  };
}
