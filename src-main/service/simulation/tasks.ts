import { simulateThreshold } from '#main/core/simulation/threshold.ts';
import type { Receiver } from '#shared/study/receiver.ts';

export const simulationTasks = {
  'simulation.threshold': ({ receiver }: { receiver: Receiver }) => simulateThreshold(receiver),
};
