import type { complianceApi } from '#shared/api/compliance.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const complianceFeature: (context: ServiceContext) => Feature<typeof complianceApi> = () => ({
  handlers: {},
});
