import type { benchApi } from '#shared/api/bench.ts';
import type { Feature, ServiceContext } from '../context.ts';

export const benchFeature: (context: ServiceContext) => Feature<typeof benchApi> = () => ({ handlers: {} });
