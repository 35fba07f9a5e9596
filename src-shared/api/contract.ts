import { assessmentApi } from './assessment.ts';
import { benchApi } from './bench.ts';
import { complianceApi } from './compliance.ts';
import { filesApi } from './files.ts';
import { importsApi } from './imports.ts';
import { libraryApi } from './library.ts';
import { projectApi } from './project.ts';
import { reportApi } from './report.ts';
import { simulationApi } from './simulation.ts';
import { statisticsApi } from './statistics.ts';
import type { ArgsOf, OnProgress, ResultOf } from './method.ts';

/** The whole API. The service implements it and every host's client derives from it. */
export const api = {
  ...projectApi,
  ...filesApi,
  ...assessmentApi,
  ...libraryApi,
  ...simulationApi,
  ...importsApi,
  ...complianceApi,
  ...benchApi,
  ...statisticsApi,
  ...reportApi,
};

type Api = typeof api;
export type MethodName = keyof Api;
export type Args<Name extends MethodName> = ArgsOf<Api[Name]>;
export type Result<Name extends MethodName> = ResultOf<Api[Name]>;

export interface CallOptions {
  signal?: AbortSignal;
  onProgress?: OnProgress;
}

/** Rejects with InputError, CancelledError or Error. */
export type Call = <Name extends MethodName>(
  name: Name,
  args: Args<Name>,
  options?: CallOptions,
) => Promise<Result<Name>>;
