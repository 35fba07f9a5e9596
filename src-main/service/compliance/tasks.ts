import { assessCompliance } from '#main/core/compliance/assess.ts';
import { protectionByRules, type ProtectionInput } from '#main/core/compliance/protection.ts';
import type { ComplianceInput } from '#main/core/compliance/sources.ts';
import { isThinned, wholeSeries } from '#main/presentation/compliance/figures.ts';
import { protectionSection } from '#main/presentation/compliance/protection.ts';
import { complianceGroups } from '#main/presentation/compliance/section.ts';
import type { OnProgress } from '#shared/api/method.ts';
import type { NamedBytes } from '#shared/results/imports.ts';
import type { ReadChoices } from '#shared/study/imported-file.ts';

interface FileToRead {
  file: NamedBytes;
  choices: ReadChoices;
}

const readers = (): Promise<typeof import('#main/importers/read.ts')> => import('#main/importers/read.ts');

export const complianceTasks = {
  'compliance.readTrace': async ({ file, choices }: FileToRead, progress: OnProgress) => {
    progress({ message: `Reading ${file.name}` });
    return (await readers()).readTrace(file, choices);
  },
  'compliance.readFactor': async ({ file, choices }: FileToRead) =>
    (await readers()).readFactor(file, choices),
  'compliance.assess': (input: ComplianceInput, progress: OnProgress) => {
    const assessed = assessCompliance(input, progress);
    const { result, scans } = assessed;
    return { result, groups: complianceGroups(assessed, input.emissions), thinned: scans.some(isThinned) };
  },
  'compliance.traces': (input: ComplianceInput, progress: OnProgress) =>
    assessCompliance(input, progress)
      .scans.filter(isThinned)
      .map((scan) => wholeSeries(scan))
      .map(({ label, x, y }) => ({ label, x, y: Float32Array.from(y) })),
  'compliance.protection': (
    { measured, ...input }: Omit<ProtectionInput, 'device'> & { measured?: ComplianceInput },
    progress: OnProgress,
  ) => {
    const protection = protectionByRules({
      ...input,
      device: measured && assessCompliance(measured, progress),
    });
    return { result: protection.result, section: protectionSection(protection) };
  },
};
