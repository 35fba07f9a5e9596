import type { AddCommands } from '../context.ts';

export const addAssessmentCommands: AddCommands = () => undefined;
