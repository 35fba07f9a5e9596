/** Made-up traces with known emissions, for tests and benchmarks. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Emissions, EmissionTrace } from '#shared/study/emissions.ts';
import type { ComplianceInput } from '../sources.ts';

type Trace = NonNullable<ComplianceInput['traces']>[number];

export interface Recipe {
  fromMHz: number;
  toMHz: number;
  stepMHz: number;
  floor: number;
  /** Peak to peak. */
  rippleDb?: number;
  /** Each replaces the level at its nearest point. */
  tones?: [frequencyMHz: number, level: number][];
}

export function syntheticTrace(
  { fromMHz, toMHz, stepMHz, floor, rippleDb = 0, tones = [] }: Recipe,
  more: Partial<Trace> = {},
): Trace {
  const random = xoroshiro128plus(1);
  const length = Math.round((toMHz - fromMHz) / stepMHz) + 1;
  const frequenciesHz = Float64Array.from({ length }, (_, i) => Math.round((fromMHz + i * stepMHz) * 1e6));
  const levels = frequenciesHz.map(() => floor + rippleDb * (uniformFloat64(random) - 0.5));
  for (const [frequencyMHz, level] of tones) levels[Math.round((frequencyMHz - fromMHz) / stepMHz)] = level;
  const facts = { unit: 'dBuV/m', detector: 'peak', uncalibrated: false, simulated: false } as const;
  return { name: 'Level', frequenciesHz, levels, ...facts, warnings: [], ...more };
}

export function traceCsv({ frequenciesHz, levels, unit, detector }: Trace): string {
  const rows = Array.from(frequenciesHz, (hz, i) => `${hz},${levels[i].toFixed(2)}`);
  return ['# Synthetic data', `# Detector: ${detector}`, `Frequency (Hz),Level (${unit})`, ...rows, ''].join(
    '\n',
  );
}

/** A study's emissions at 3 m under §15.209, with these traces as if they had been read from files. */
export function inputWith(
  traces: (Trace | [Trace, Partial<EmissionTrace>])[],
  emissions: Partial<Emissions> = {},
): ComplianceInput {
  const pairs = traces.map((each) => (Array.isArray(each) ? each : ([each, {}] as const)));
  const entries = pairs.map(([, entry], i) => ({
    file: { sha256: '0'.repeat(64), name: `trace-${i + 1}.csv` },
    ...entry,
  }));
  return {
    emissions: { rule: 'fcc-15.209', distanceM: 3, traces: entries, ...emissions },
    traces: pairs.map(([trace]) => trace),
  };
}
