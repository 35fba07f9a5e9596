import type { AddCommands } from '../context.ts';

export const addImportsCommands: AddCommands = () => undefined;
