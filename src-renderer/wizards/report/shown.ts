import { shallowRef } from 'vue';
import type { IssueId } from '#shared/api/report.ts';

/** The issued report that the preview shows, and that Print and Save therefore take. Undefined for the draft. */
export const shownIssue = shallowRef<IssueId>();
