import { syntheticTrace, traceCsv } from '#main/core/compliance/testing/synthetic.ts';
import { createService } from '#main/service/service.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { medianMs, record } from './harness.ts';

const dataDir = scratchFolder();
const service = createService({ dataDir, printer: { toPdf: async () => null }, interactive: false });
const { call } = service;

async function measure(count: number, points: number): Promise<void> {
  const name = `${count} × ${points} points`;
  await call('project.new', {});
  const traces = [];
  const texts: string[] = [];
  for (let i = 0; i < count; i++) {
    const recipe = {
      fromMHz: 30,
      toMHz: 4400,
      stepMHz: 4370 / (points - 1),
      floor: -95 - i / 10,
      rippleDb: 14,
    };
    texts.push(traceCsv(syntheticTrace(recipe, { unit: 'dBm', detector: i % 2 ? 'average' : 'peak' })));
    const file = { name: `${i}.csv`, bytes: Buffer.from(texts[i]) };
    traces.push({ file: { name: file.name, ...(await call('project.addFile', file)) } });
  }
  const corrections = [
    {
      kind: 'antenna-factor',
      points: [30, 1000, 6000].map((frequencyMHz, i) => ({ frequencyMHz, valueDb: 10 + 5 * i })),
    },
    { kind: 'cable', valueDb: 2 },
  ];
  const value = { rule: 'fcc-15.231-b', distanceM: 3, fundamentalMHz: 433.92, traces, corrections };
  await call('project.edit', { changes: [{ path: ['emissions'], value }] });

  const splitMs = await medianMs(
    () => texts.map((text) => text.split('\n').map((line) => line.split(',').map(Number)).length),
    { runs: 3, warmUps: 0 },
  );
  const baseline = { name: 'splitting the text into numbers', value: splitMs };
  const firstMs = await medianMs(() => call('compliance.view', {}), { runs: 1, warmUps: 0 });
  record({
    name: `Reading and judging ${name}`,
    value: firstMs,
    unit: 'ms',
    baseline,
    goal: { atMost: 6, of: 'ratio' },
  });
  const editMs = await medianMs(async (run) => {
    await call('project.edit', { changes: [{ path: ['emissions', 'dutyCycle'], value: 0.1 + run / 100 }] });
    await call('compliance.view', {});
  });
  record({
    name: `Judging ${name} after an edit`,
    value: editMs,
    unit: 'ms',
    baseline,
    goal: { atMost: 1, of: 'ratio' },
  });
}

try {
  await measure(1, 1_000_000);
  await measure(20, 100_000);
} finally {
  await service.close();
}
