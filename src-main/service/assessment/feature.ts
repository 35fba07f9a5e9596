import type { assessmentApi } from '#shared/api/assessment.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const assessmentFeature: (context: ServiceContext) => Feature<typeof assessmentApi> = () => ({
  handlers: {},
});
