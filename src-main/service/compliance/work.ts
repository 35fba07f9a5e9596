/** The worker tasks that judge emissions. */
import { assessCompliance } from '#main/core/compliance/assess.ts';
import { protectionByRules, type ProtectionInput } from '#main/core/compliance/protection.ts';
import type { ComplianceInput } from '#main/core/compliance/sources.ts';
import { isThinned, wholeSeries } from '#main/presentation/compliance/figures.ts';
import { protectionSection } from '#main/presentation/compliance/protection.ts';
import { complianceGroups } from '#main/presentation/compliance/section.ts';
import type { Result } from '#shared/api/contract.ts';
import type { OnProgress } from '#shared/api/method.ts';
import type { Section } from '#shared/content/blocks.ts';

export function assess(
  input: ComplianceInput,
  progress: OnProgress,
): Omit<Result<'compliance.view'>, 'tracesKey'> & { thinned: boolean } {
  const assessed = assessCompliance(input, progress);
  const { result, scans } = assessed;
  return { result, groups: complianceGroups(assessed, input.emissions), thinned: scans.some(isThinned) };
}

export function traces(input: ComplianceInput, progress: OnProgress): Result<'compliance.traces'>['series'] {
  return assessCompliance(input, progress)
    .scans.filter(isThinned)
    .map((scan) => wholeSeries(scan))
    .map(({ label, x, y }) => ({ label, x, y: Float32Array.from(y) }));
}

export function protection(
  { measured, ...input }: Omit<ProtectionInput, 'device'> & { measured?: ComplianceInput },
  progress: OnProgress,
): { result: Result<'compliance.protection'>['result']; section: Section } {
  const found = protectionByRules({ ...input, device: measured && assessCompliance(measured, progress) });
  return { result: found.result, section: protectionSection(found) };
}
