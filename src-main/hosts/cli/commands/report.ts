import type { AddCommands } from '../context.ts';

export const addReportCommands: AddCommands = () => undefined;
