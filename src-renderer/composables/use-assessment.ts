import type { StudyPart } from '#shared/study/study.ts';
import { useLive, type Live } from './use-live.ts';

const RECEIVER_PARTS: StudyPart[] = ['receiver', 'assessment', 'limitLines', 'published'];
export const SCENARIO_PARTS: StudyPart[] = [...RECEIVER_PARTS, 'emitters'];

export const useReceiver = (): Live<'assessment.receiver'> =>
  useLive('assessment.receiver', RECEIVER_PARTS, () => ({}));
export const useScenario = (): Live<'assessment.run'> =>
  useLive('assessment.run', SCENARIO_PARTS, () => ({}));
