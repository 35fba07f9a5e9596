import { assessReceiver } from '#main/core/assessment/assess.ts';
import { underHeading } from '#main/presentation/blocks.ts';
import { receiverSection } from '#main/presentation/receiver/section.ts';
import { thresholdSpectrum } from '#main/presentation/scenario/spectrum.ts';
import { receiverBlocks, thresholdSection } from '#main/presentation/threshold/section.ts';
import { hashOf } from '#main/project/hash.ts';
import type { assessmentApi } from '#shared/api/assessment.ts';
import type { Section } from '#shared/content/blocks.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { Cache } from '../cache.ts';
import type { Feature, Job, ServiceContext } from '../context.ts';
import { complete, receiverDraft, scenarioDraft } from './study.ts';

export function assessmentFeature({ project, workers }: ServiceContext): Feature<typeof assessmentApi> {
  const scenarioWith = (settings: StudyDraft['assessment']): StudyDraft => {
    const scenario = scenarioDraft(project().draft);
    return { ...scenario, assessment: { ...scenario.assessment, ...settings } };
  };

  // The report's preview asks again at every edit of its own fields.
  const scenarioSections = new Cache<Section>(1);
  function scenarioSection(job: Job): Promise<Section> {
    const draft = scenarioWith(project().draft.assessment);
    return scenarioSections.get(hashOf(draft), () => workers.run('assessment.section', draft, job));
  }

  return {
    handlers: {
      'assessment.receiver'() {
        const study = complete(receiverDraft(project().draft));
        const result = assessReceiver(study);
        const spectrum = thresholdSpectrum(study.receiver, result.threshold);
        return { result, blocks: { ...receiverBlocks(study, result), spectrum } };
      },
      'assessment.run': (_, job) =>
        workers.run(
          'assessment.run',
          scenarioWith({ listedProducts: project().draft.assessment?.listedProducts }),
          job,
        ),
      'assessment.scan': ({ band }, job) =>
        workers.run('assessment.scan', scenarioWith({ scan: band ?? project().draft.assessment?.scan }), job),
      'assessment.advise': ({ targetMarginDb = project().draft.assessment?.targetMarginDb }, job) =>
        workers.run('assessment.advise', scenarioWith({ targetMarginDb }), job),
    },

    async sections(job) {
      const { draft } = project();
      if (!draft.receiver && !draft.emitters?.length) return [];
      const study = complete(receiverDraft(draft));
      const result = assessReceiver(study);
      const threshold = thresholdSection(study, result);
      const sections = [receiverSection(study, result), threshold];
      if (draft.emitters?.length) return [...sections, await scenarioSection(job)];
      const spectrum = thresholdSpectrum(study.receiver, result.threshold);
      threshold.blocks.push(...underHeading('Spectrum at the threshold', spectrum));
      return sections;
    },
  };
}
