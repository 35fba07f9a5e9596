import { formatNumber } from '#shared/units/format.ts';

interface Measurement {
  name: string;
  value: number;
  unit: string;
  /** Something plain, measured in the same run and the same unit, so that the ratio holds on another machine. */
  baseline?: { name: string; value: number };
  /** One bound, on the value or on its ratio to the baseline. */
  goal?: { atMost?: number; atLeast?: number; of?: 'value' | 'ratio' };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median time of `work`, after `warmUps` runs that do not count. */
export async function medianMs(
  work: (run: number) => unknown,
  { runs = 5, warmUps = 1 } = {},
): Promise<number> {
  const timesMs: number[] = [];
  for (let run = 0; run < warmUps + runs; run++) {
    const startMs = performance.now();
    await work(run);
    timesMs.push(performance.now() - startMs);
  }
  return median(timesMs.slice(warmUps));
}

/** The most memory that this process has held, its worker threads included. */
export function peakMemoryMb(): number {
  return process.resourceUsage().maxRSS / 1024;
}

/** Prints one measurement. A missed goal makes the run's exit status 1. */
export function record({ name, value, unit, baseline, goal }: Measurement): void {
  const amount = (number: number): string => `${formatNumber(number, 3)} ${unit}`.trim();
  const ratio = value / (baseline?.value ?? NaN);
  const parts = [`${name}: ${amount(value)}`];
  if (baseline) parts.push(`${baseline.name}: ${amount(baseline.value)}`, `ratio ${formatNumber(ratio, 3)}`);
  if (goal) {
    const { atMost = Infinity, atLeast = -Infinity, of = 'value' } = goal;
    const judged = of === 'ratio' ? ratio : value;
    const met = judged <= atMost && judged >= atLeast;
    const [sign, bound] = goal.atMost === undefined ? ['≥', atLeast] : ['≤', atMost];
    parts.push(
      `goal ${of === 'ratio' ? `ratio ${sign} ${bound}` : `${sign} ${amount(bound)}`}`,
      met ? 'met' : 'NOT MET',
    );
    if (!met) process.exitCode = 1;
  }
  console.log(`  ${parts.join(' | ')}`);
}
