import type { reportApi } from '#shared/api/report.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const reportFeature: (
  context: ServiceContext,
  contributors: Pick<Feature<never>, 'sections'>[],
) => Feature<typeof reportApi> = () => ({ handlers: {} });
