import type { AddCommands } from '../context.ts';

export const addSimulationCommands: AddCommands = () => undefined;
