import type { assessmentApi } from '#shared/api/assessment.ts';
import type { Feature, ServiceContext } from '../context.ts';

function unavailable(): never {
  throw new Error('The assessment is not available yet.');
}

export const assessmentFeature: (context: ServiceContext) => Feature<typeof assessmentApi> = () => ({
  handlers: {
    'assessment.receiver': unavailable,
    'assessment.run': unavailable,
    'assessment.scan': unavailable,
    'assessment.advise': unavailable,
  },
});
