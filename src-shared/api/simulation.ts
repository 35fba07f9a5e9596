import { z } from 'zod';
import type { Block } from '../content/blocks.ts';
import type { ScenarioRun, ToneSpectrum, TwoToneResult } from '../results/simulation.ts';
import { LEVEL_RANGE_DBM, quantity } from '../study/fields.ts';
import { nothing, takes } from './method.ts';

export const NETLIST_EXTENSIONS = ['cir', 'sp', 'net'];

export const driveSchema = quantity('Level of each tone', 'dBm', LEVEL_RANGE_DBM);

export interface Shown<Result> {
  result: Result;
  blocks: Block[];
}

/** The spectrum, with the levels that the sweep covers. */
type SpectrumAtDrive = Shown<ToneSpectrum> & { rangeDbm: [number, number] };

/** Each method works on the open project's study. */
export const simulationApi = {
  'simulation.twoTone': takes(nothing).returns<Shown<TwoToneResult>>(),
  /** Without a level it is taken at the simulated threshold. */
  'simulation.spectrum': takes(z.object({ toneDbm: driveSchema.optional() })).returns<SpectrumAtDrive>(),
  /** Runs the scenario and keeps the result in the project. */
  'simulation.runScenario': takes(nothing).returns<Shown<ScenarioRun>>(),
  /** The run that the project keeps. One made from other inputs is stale, and is not handed out. */
  'simulation.storedScenario': takes(nothing).returns<{ run: Shown<ScenarioRun> | null; stale: boolean }>(),
  'simulation.saveNetlist': takes(z.object({ path: z.string() })).returns<{ path: string }>(),
};
