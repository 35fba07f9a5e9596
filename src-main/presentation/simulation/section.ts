import type { Block, Section } from '#shared/content/blocks.ts';
import type { ScenarioRun, ToneSpectrum, TwoToneResult } from '#shared/results/simulation.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { failureBlocks, interferenceFact, scenarioFindings } from './scenario.ts';
import { spectrumFigure } from './spectrum.ts';
import { thresholdFact, twoToneFindings } from './two-tone.ts';

const METHOD =
  "Sampled waveforms pass through each stage's transfer curve, filter and mixer, and the levels are read from the output spectrum. The simulation shares the stages' figures and the criterion with the calculation, but none of its product formulas.";

const ASSUMPTIONS = [
  'Each stage is a memoryless polynomial fitted to its intercepts, and is held where it would fold back. A real stage follows it well only below its compression point.',
  'Filters change amplitude but not phase, so the products of several stages add in voltage, the worst case. Mixers are ideal, and convert the image as well.',
  'Noise is not sampled. It enters through the wanted level and the criterion.',
];

const SCENARIO_ASSUMPTIONS = [
  "Every emitter is on all the time, with a waveform drawn from its modulation and bandwidth. The channel filter is ideal, and the AGC has settled on the waveform's mean power.",
];

export interface Findings {
  twoTone: TwoToneResult;
  /** At the simulated threshold, where there is one. */
  spectrum: ToneSpectrum | null;
  scenario: ScenarioRun | null;
  /** The project holds a run that was made from other inputs. */
  staleRun: boolean;
}

export function simulationSection({ twoTone, spectrum, scenario, staleRun }: Findings): Section {
  const scenarioPart: Block[] = scenario
    ? [{ kind: 'heading', text: 'Scenario' }, ...scenarioFindings(scenario)]
    : [];
  return {
    id: 'simulation',
    title: SECTION_NAMES.simulation,
    summary: [
      ...(scenario ? failureBlocks(scenario) : []),
      { kind: 'facts', facts: [thresholdFact(twoTone), ...(scenario ? [interferenceFact(scenario)] : [])] },
    ],
    blocks: [
      { kind: 'paragraph', text: METHOD },
      { kind: 'heading', text: 'Two-tone test' },
      ...twoToneFindings(twoTone),
      ...(spectrum ? [{ kind: 'figure', figure: spectrumFigure(spectrum) } as const] : []),
      ...scenarioPart,
    ],
    assumptions: [...ASSUMPTIONS, ...(scenario ? SCENARIO_ASSUMPTIONS : [])],
    warnings: [
      ...twoTone.warnings,
      ...(scenario?.warnings ?? []),
      ...(staleRun && !scenario
        ? ['The study has changed since the scenario was simulated, so that run is not shown.']
        : []),
    ],
  };
}
