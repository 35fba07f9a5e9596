import type { libraryApi } from '#shared/api/library.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const libraryFeature: (context: ServiceContext) => Feature<typeof libraryApi> = () => ({
  handlers: {},
});
