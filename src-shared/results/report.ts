import type { SectionId, Verdict } from '../content/blocks.ts';
import type { Problem } from '../errors.ts';

/** A part of the project that was begun but gives no result yet. */
export interface UnfinishedPart {
  title: string;
  /** The sections that it would have given. */
  sections: SectionId[];
  /** In the window's words, not the study file's. */
  reason: string;
  /** The study's fields that are at fault, where the reason lies in those. */
  problems: Problem[];
}

export type ReportStep = 'contents' | 'details' | 'equipment' | 'checklist' | 'preview';

/** One thing that a test report should state. */
export interface ChecklistItem {
  label: string;
  /** The clause that asks for it. */
  source: string;
  /** `external` is for what the project cannot hold, such as a schematic. */
  state: 'done' | 'missing' | 'external';
  /** What is lacking, in words, and the study field that takes it. */
  lacking: { what: string; path: string }[];
  /** The wizard's step that is not done without it. */
  step?: ReportStep;
}

/** A report frozen in the project. */
export interface IssuedReport {
  number: string;
  revision: number;
  issuedOn: string;
  authorisedBy: string;
  inputsHash: string;
  /** False once the project's inputs or results differ from those that it was issued from. */
  matchesProject: boolean;
}

/** What a report on the project would hold now. */
export interface ReportStatus {
  sections: { id: SectionId; title: string; verdicts: Verdict[] }[];
  omitted: SectionId[];
  /** The sections that are printed only if `report.include` names them. */
  optional: SectionId[];
  unfinished: UnfinishedPart[];
  checklist: ChecklistItem[];
  /** Equipment whose calibration does not cover the work. */
  calibrationWarnings: string[];
  /** What must be mended before the report can be issued. */
  obstacles: string[];
  issued: IssuedReport[];
}

export interface SavedReport {
  path: string;
  format: 'pdf' | 'html';
  /** Null for a draft. */
  issued: IssuedReport | null;
  /** The verdicts on page one. */
  verdicts: Verdict[];
  /** What the user must be told: that there was no Chromium, or that a part is unfinished. */
  notices: string[];
  /** False when a part is unfinished. */
  complete: boolean;
}

/** A table of the report, under the number that it has there. */
export interface ListedTable {
  number: number;
  title: string;
  rows: number;
}
