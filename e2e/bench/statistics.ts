import { assessChannel } from '#main/core/assessment/channel.ts';
import { tuneReceiver } from '#main/core/receiver/tuned.ts';
import type { StatisticsStudy } from '#main/core/statistics/populations.ts';
import { Replayer } from '#main/core/statistics/replay.ts';
import { AMPS } from '#main/core/statistics/testing/studies.ts';
import { createService } from '#main/service/service.ts';
import type { Population } from '#shared/study/populations.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { medianMs, peakMemoryMb, record } from './harness.ts';

const THREADS = 2;

/** All devices on, over 200 channels beside the victim's, so that most events hold three-signal products. */
function crowd(count: number, signal: Partial<Population> = {}): StatisticsStudy {
  const population: Population = {
    name: 'device',
    count,
    hopping: { fromMHz: 881.03, toMHz: 887, stepKHz: 30 },
    eirpDbm: 20,
    dutyCycle: 1,
    minDistanceM: 10,
    maxDistanceM: 1000,
    propagation: {
      model: 'extended-hata',
      environment: 'urban',
      emitterHeightM: 1.5,
      receiverHeightM: 30,
      shadowingDb: 8,
    },
    ...signal,
  };
  return { receiver: AMPS, populations: [population] };
}

const dataDir = scratchFolder();
const service = createService({ dataDir, printer: { toPdf: async () => null }, interactive: false });

/** Of the whole call: the checks, the events, the result and storing it. */
async function runMs(study: StatisticsStudy, events: number, repeats = {}): Promise<number> {
  await service.call('project.edit', {
    changes: [{ path: [], value: { ...study, statistics: { events } } }],
  });
  return medianMs(() => service.call('statistics.run', { curves: false, threads: THREADS }), {
    runs: 3,
    ...repeats,
  });
}

async function plainRate(study: StatisticsStudy, events: number): Promise<number> {
  const tuned = tuneReceiver(study.receiver);
  const replayer = new Replayer(study);
  const loop = () => {
    for (let event = 0; event < events; event++) assessChannel(tuned, replayer.signals(1, event).sources);
  };
  return (1000 * events) / (await medianMs(loop, { runs: 3 }));
}

try {
  await service.call('project.new', {});
  const millionMs = await runMs(crowd(10), 1e6);
  record({
    name: 'Ten million events of 10 devices',
    value: await runMs(crowd(10), 1e7, { runs: 1, warmUps: 0 }),
    unit: 'ms',
    baseline: { name: 'one million', value: millionMs },
    goal: { atMost: 12, of: 'ratio' },
  });
  record({ name: 'Peak memory', value: peakMemoryMb(), unit: 'MB', goal: { atMost: 300 } });

  const modulated = crowd(10, { bandwidthKHz: 25, modulation: 'qpsk' });
  const cases = [
    {
      name: '10 devices',
      study: crowd(10),
      rate: 1e9 / millionMs,
      plainEvents: 3000,
      goal: { atLeast: 600_000 },
    },
    {
      name: '50 devices',
      study: crowd(50),
      rate: 1e8 / (await runMs(crowd(50), 1e5)),
      plainEvents: 1000,
      goal: { atLeast: 30_000 },
    },
    {
      name: '10 QPSK devices',
      study: modulated,
      rate: 5e8 / (await runMs(modulated, 5e5)),
      plainEvents: 300,
    },
  ];
  for (const { name, study, rate, plainEvents, goal } of cases)
    record({
      name: `Monte Carlo, ${name}, ${THREADS} threads`,
      value: rate,
      unit: 'events/s',
      baseline: {
        name: 'fixed assessment of each event, 1 thread',
        value: await plainRate(study, plainEvents),
      },
      goal,
    });
} finally {
  await service.close();
}
