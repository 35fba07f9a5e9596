import { z } from 'zod';
import type { Block } from '../content/blocks.ts';
import type { Advice, Assessment, ReceiverResult, Scan } from '../results/assessment.ts';
import { scanSchema, targetMarginSchema } from '../study/assessment.ts';
import { nothing, takes } from './method.ts';

/** The receiver's blocks, named so that a wizard step can show the ones that it needs. */
export type ReceiverGroup = 'summary' | 'cascade' | 'threshold' | 'protection' | 'published' | 'spectrum';

export type ScenarioGroup =
  'verdict' | 'mechanisms' | 'spectrum' | 'emitters' | 'products' | 'formulas' | 'channels' | 'warnings';

interface Presented<Result, Group extends string> {
  result: Result;
  blocks: Record<Group, Block[]>;
}

/** Each method works on the open project's study. */
export const assessmentApi = {
  /** Needs only the receiver, and is quick enough for every keystroke. */
  'assessment.receiver': takes(nothing).returns<Presented<ReceiverResult, ReceiverGroup>>(),
  /** The receiver among its emitters. */
  'assessment.run': takes(nothing).returns<Presented<Assessment, ScenarioGroup>>(),
  /** The margin on every channel of a band: the one given here, or the study's `assessment.scan`. */
  'assessment.scan': takes(z.object({ band: scanSchema.optional() })).returns<{
    result: Scan;
    blocks: Block[];
  }>(),
  /** The smallest single changes that restore the margin: the one given here, or the study's. */
  'assessment.advise': takes(z.object({ targetMarginDb: targetMarginSchema.optional() })).returns<{
    result: Advice;
    blocks: Block[];
  }>(),
};
