import type { simulationApi } from '#shared/api/simulation.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const simulationFeature: (context: ServiceContext) => Feature<typeof simulationApi> = () => ({
  handlers: {},
});
