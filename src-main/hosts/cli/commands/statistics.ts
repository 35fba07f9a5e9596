import type { AddCommands } from '../context.ts';

export const addStatisticsCommands: AddCommands = () => undefined;
