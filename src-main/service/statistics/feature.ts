import type { statisticsApi } from '#shared/api/statistics.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const statisticsFeature: (context: ServiceContext) => Feature<typeof statisticsApi> = () => ({
  handlers: {},
});
