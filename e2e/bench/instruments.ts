import { fitSweep } from '#main/core/measurement/fit.ts';
import { syntheticSweep } from '#main/core/measurement/testing/synthetic-sweep.ts';
import { startSimulatedBench } from '#main/instruments/simulator/bench.ts';
import { TEST_WORLD } from '#main/instruments/testing/world.ts';
import { parseAddress } from '#main/instruments/transports/address.ts';
import { transportFactory } from '#main/instruments/transports/open.ts';
import { connectedStudy } from '#main/service/bench/testing/connected.ts';
import { createService } from '#main/service/service.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { median, medianMs, record } from './harness.ts';

const dataDir = scratchFolder();
const bench = await startSimulatedBench(TEST_WORLD);
// As in the window, each point is on disk before the next is taken.
const service = createService({ dataDir, printer: { toPdf: async () => null }, interactive: true });

try {
  await service.call('project.new', {});
  await service.call('project.edit', {
    changes: [{ path: [], value: connectedStudy(bench, { stepDb: 0.1 }) }],
  });
  const { key } = await service.call('bench.plan', {});
  const timesMs: number[] = [];
  const { fault } = await service.call(
    'bench.run',
    { step: 'sweep', confirmed: key },
    { onProgress: ({ message }) => message.startsWith('Point') && timesMs.push(performance.now()) },
  );
  if (fault) throw new Error(fault);

  const transport = transportFactory()(parseAddress(bench.tone1.address));
  const roundTripMs = await medianMs(() => transport.query('*OPC?', { timeoutMs: 5000 }), { runs: 500 });
  await transport.close();
  record({
    name: `One point of a guided run of ${timesMs.length}, with the simulated instruments' own work`,
    value: median(timesMs.slice(1).map((timeMs, i) => timeMs - timesMs[i])),
    unit: 'ms',
    baseline: { name: 'one loopback query', value: roundTripMs },
    goal: { atMost: 10 },
  });

  const points = syntheticSweep({ stepDb: 0.1 });
  record({
    name: `Fit of ${points.length} points`,
    value: await medianMs(() => fitSweep({ points })),
    unit: 'ms',
  });
} finally {
  await service.close();
  await bench.close();
}
