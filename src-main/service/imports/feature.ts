import type { importsApi } from '#shared/api/imports.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const importsFeature: (context: ServiceContext) => Feature<typeof importsApi> = () => ({
  handlers: {},
});
