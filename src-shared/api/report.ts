import { z } from 'zod';
import { tableSchema } from '../content/table.ts';
import type {
  IssuedReport,
  ListedTable,
  ReportStatus,
  SavedReport,
  UnfinishedPart,
} from '../results/report.ts';
import type { Laboratory } from '../study/report.ts';
import { nothing, takes } from './method.ts';

const issueId = z.object({ number: z.string(), revision: z.int() });
export type IssueId = z.infer<typeof issueId>;

/** An issued report, or without `issue` the draft on the project as it stands. */
const which = z.object({ issue: issueId.optional() });

export const reportApi = {
  /** Writes .csv or .xlsx, by the path's extension. */
  'report.exportTable': takes(z.object({ path: z.string(), table: tableSchema })).returns<null>(),
  /** Lists the report's tables, or the one of that number, and with a path writes them. */
  'report.tables': takes(z.object({ path: z.string().optional(), number: z.int().optional() })).returns<{
    tables: ListedTable[];
    unfinished: UnfinishedPart[];
  }>(),
  'report.status': takes(nothing).returns<ReportStatus>(),
  'report.preview': takes(which).returns<{ html: string }>(),
  /** Writes .pdf or .html, by the path's extension. A part with faulty fields is named in it, or with `refuseFaults` stops it. */
  'report.save': takes(
    which.extend({ path: z.string(), refuseFaults: z.boolean().optional() }),
  ).returns<SavedReport>(),
  /** Opens the system's print dialog, or gives the document to a page that must print it itself. */
  'report.print': takes(which).returns<{ html: string | null }>(),
  'report.issue': takes(nothing).returns<IssuedReport>(),
  /** Keeps the project's laboratory, with its logo, in the user's own data. */
  'report.rememberLaboratory': takes(nothing).returns<null>(),
  /** The laboratory that was remembered. Its logo is added to the project's files. */
  'report.recallLaboratory': takes(nothing).returns<Laboratory>(),
  /** Keeps a PNG or JPEG in the project, and refuses anything else. */
  'report.addPicture': takes(z.object({ name: z.string(), bytes: z.instanceof(Uint8Array) })).returns<{
    sha256: string;
  }>(),
};
