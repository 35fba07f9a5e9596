import { assessmentApi } from '#shared/api/assessment.ts';
import { benchApi } from '#shared/api/bench.ts';
import { complianceApi } from '#shared/api/compliance.ts';
import { filesApi } from '#shared/api/files.ts';
import { importsApi } from '#shared/api/imports.ts';
import { libraryApi } from '#shared/api/library.ts';
import { reportApi } from '#shared/api/report.ts';
import { simulationApi } from '#shared/api/simulation.ts';
import { statisticsApi } from '#shared/api/statistics.ts';
import type { Feature, Job, ServiceContext } from './context.ts';
import { settled } from './jobs.ts';

type Contributor = Pick<Feature<never>, 'sections'>;

export interface AnyFeature extends Pick<Feature<never>, 'sections' | 'dispose'> {
  handlers: Record<string, (args: never, job: Job) => unknown>;
}

interface Subject {
  api: object;
  load(
    context: ServiceContext,
    contributors: Record<keyof typeof REPORTED, Contributor>,
  ): Promise<AnyFeature>;
}

/** The subjects that can have sections in the report. */
const REPORTED = {
  assessment: {
    api: assessmentApi,
    load: async (c: ServiceContext) => (await import('./assessment/feature.ts')).assessmentFeature(c),
  },
  simulation: {
    api: simulationApi,
    load: async (c: ServiceContext) => (await import('./simulation/feature.ts')).simulationFeature(c),
  },
  bench: {
    api: benchApi,
    load: async (c: ServiceContext) => (await import('./bench/feature.ts')).benchFeature(c),
  },
  statistics: {
    api: statisticsApi,
    load: async (c: ServiceContext) => (await import('./statistics/feature.ts')).statisticsFeature(c),
  },
  compliance: {
    api: complianceApi,
    load: async (c: ServiceContext) => (await import('./compliance/feature.ts')).complianceFeature(c),
  },
};

const SUBJECTS: Subject[] = [
  ...Object.values(REPORTED),
  { api: importsApi, load: async (c) => (await import('./imports/feature.ts')).importsFeature(c) },
  { api: libraryApi, load: async (c) => (await import('./library/feature.ts')).libraryFeature(c) },
  { api: filesApi, load: async (c) => (await import('./files/feature.ts')).filesFeature(c) },
  {
    api: reportApi,
    load: async (c, others) => (await import('./report/feature.ts')).reportFeature(c, others),
  },
];

/** Loads each feature on its first use, so that a command or the first screen pays only for what it needs. */
export class Features {
  readonly #context: ServiceContext;
  readonly #loaded = new Map<Subject, Promise<AnyFeature>>();

  constructor(context: ServiceContext) {
    this.#context = context;
  }

  #of(subject: Subject): Promise<AnyFeature> {
    const contributor = (other: Subject): Contributor => ({
      sections: async (job, options) => (await this.#of(other)).sections?.(job, options) ?? [],
    });
    const contributors = Object.fromEntries(
      Object.entries(REPORTED).map(([name, other]) => [name, contributor(other)]),
    ) as Record<keyof typeof REPORTED, Contributor>;
    const feature = this.#loaded.get(subject) ?? subject.load(this.#context, contributors);
    this.#loaded.set(subject, feature);
    return feature;
  }

  async withMethod(name: string): Promise<AnyFeature> {
    const subject = SUBJECTS.find(({ api }) => name in api);
    if (!subject) throw new Error(`No feature implements ${name}.`);
    return this.#of(subject);
  }

  /** A feature that is used afterwards is made anew. One that fails to let go does not hold up the others. */
  async dispose(onFailure: (error: unknown) => void): Promise<void> {
    const features = [...this.#loaded.values()];
    this.#loaded.clear();
    await settled(features.map((feature) => feature.then((loaded) => loaded.dispose?.()).catch(onFailure)));
  }
}
