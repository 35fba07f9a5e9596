import type { AddCommands } from '../context.ts';

export const addBenchCommands: AddCommands = () => undefined;
