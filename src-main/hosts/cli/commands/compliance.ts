import type { AddCommands } from '../context.ts';

export const addComplianceCommands: AddCommands = () => undefined;
