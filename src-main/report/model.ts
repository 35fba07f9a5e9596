import type { Section, SectionId } from '#shared/content/blocks.ts';
import type { UnfinishedPart } from '#shared/results/report.ts';
import type { ReportDetails } from '#shared/study/report.ts';
import type { Draft } from '#shared/study/study.ts';

export type Details = Draft<ReportDetails>;

/** The results that a report holds, and what it lacks. */
export interface Findings {
  sections: Section[];
  unfinished: UnfinishedPart[];
  omitted: SectionId[];
}

/** Everything that the document is made from. It reads no clock and no file, so equal input gives equal output. */
export interface ReportContent extends Findings {
  title?: string;
  description?: string;
  fictional?: boolean;
  /** The receiver has adopted figures from the simulated bench. */
  simulatedFigures?: boolean;
  /** The sections hold real measurements, and not calculation alone. */
  measured: boolean;
  details: Details;
  /** Each stored picture as a data address, by its SHA-256. One that is absent is reported as such. */
  pictures: Map<string, string>;
  /** The day of the draft or of the issue, as YYYY-MM-DD. */
  date: string;
  /** Absent in a draft. */
  issue?: { revision: number; replaces?: { revision: number; issuedOn: string } };
  version: string;
  inputsHash: string;
}

export const titleOf = ({ title }: ReportContent): string => title?.trim() || 'Untitled assessment';

/** "2026-03-02 to 2026-03-04", or the one date there is. */
export function workDates({ work }: Details): string | undefined {
  return [...new Set([work?.startedOn, work?.finishedOn])].filter(Boolean).join(' to ') || undefined;
}
