import type { Fact, Section } from '#shared/content/blocks.ts';
import type { ScenarioRun, TwoToneResult } from '#shared/results/simulation.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { underHeading } from '../blocks.ts';
import { failureBlocks, interferenceFact, scenarioFindings } from './scenario.ts';
import { thresholdFact, twoToneFindings } from './two-tone.ts';

const METHOD =
  "Sampled waveforms pass through each stage's transfer curve, filter and mixer, and the levels are read from the output spectrum. The simulation shares the stages' figures and the criterion with the calculation, but none of its product formulas.";

const ASSUMPTIONS = [
  'Each stage is a memoryless polynomial that is fitted to its intercepts and saturates at its peaks. A real stage follows it well only below its compression point.',
  'Filters change amplitude but not phase, so the products of several stages add in voltage, the worst case. Mixers are ideal, and convert the image as well.',
  'Noise is not simulated. It enters through the wanted level and the criterion.',
];

const SCENARIO_ASSUMPTIONS = [
  "Every emitter is on all the time, with a waveform drawn from its modulation and bandwidth. The channel filter is ideal, and the AGC has settled on the waveform's mean power.",
];

interface Findings {
  twoTone: TwoToneResult;
  scenario: ScenarioRun | null;
  /** The project holds a run that was made from other inputs. */
  staleRun: boolean;
}

function scenarioFact(run: ScenarioRun): Fact {
  const { label, value } = interferenceFact(run);
  return { label, value: `${value} (selectivity, blocking and masks are not simulated)` };
}

export function simulationSection({ twoTone, scenario, staleRun }: Findings): Section {
  // Otherwise the curve only repeats the one in the threshold's section.
  const withSir = twoTone.withoutAgc !== null || !twoTone.comparison[0].agrees;
  return {
    id: 'simulation',
    title: SECTION_NAMES.simulation,
    summary: [
      ...(scenario ? failureBlocks(scenario) : []),
      { kind: 'facts', facts: [thresholdFact(twoTone), ...(scenario ? [scenarioFact(scenario)] : [])] },
    ],
    blocks: [
      { kind: 'paragraph', text: METHOD },
      ...underHeading('Two-tone test', twoToneFindings(twoTone, { withSir })),
      ...underHeading('Scenario', scenario ? scenarioFindings(scenario) : []),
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
