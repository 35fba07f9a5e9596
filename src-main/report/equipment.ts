import type { Table } from '#shared/content/table.ts';
import { isBefore } from '#shared/study/report.ts';
import type { Details } from './model.ts';

type Instrument = NonNullable<Details['equipment']>[number];
type Calibration = 'In date' | 'EXPIRED' | 'After the work began' | 'Not stated';

/** Calibration must cover the work. Where the work has no dates, the report's own date stands in. */
function calibrationOf(
  { calibratedOn, calibrationDueOn }: Instrument,
  { work }: Details,
  date: string,
): Calibration {
  const lastDay = work?.finishedOn ?? date;
  if (isBefore(calibrationDueOn, lastDay)) return 'EXPIRED';
  if (isBefore(work?.startedOn ?? lastDay, calibratedOn)) return 'After the work began';
  return calibrationDueOn ? 'In date' : 'Not stated';
}

export function calibrationWarnings(details: Details, date: string): string[] {
  return (details.equipment ?? []).flatMap((instrument) => {
    const calibration = calibrationOf(instrument, details, date);
    const subject = `The calibration of ${instrument.name || 'unnamed equipment'}`;
    if (calibration === 'EXPIRED') return `${subject} expired on ${instrument.calibrationDueOn}.`;
    return calibration === 'After the work began'
      ? `${subject} dates from ${instrument.calibratedOn}, after the work began.`
      : [];
  });
}

export function equipmentTable(details: Details, date: string): Table {
  const finishedOn = details.work?.finishedOn;
  return {
    title: 'Equipment used',
    columns: ['Equipment', 'Make and model', 'Serial number', 'Calibrated', 'Due', 'Calibration'].map(
      (label) => ({ label }),
    ),
    rows: (details.equipment ?? []).map((instrument) => {
      const { name, model, serialNumber, calibratedOn, calibrationDueOn } = instrument;
      const entries = [name, model, serialNumber, calibratedOn, calibrationDueOn];
      return [...entries.map((entry) => entry ?? null), calibrationOf(instrument, details, date)];
    }),
    note: `Calibration is judged on ${finishedOn ? `the last day of the work, ${finishedOn}` : `the date of this report, ${date}`}.`,
  };
}
