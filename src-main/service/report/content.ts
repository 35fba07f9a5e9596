import { hashOf } from '#main/project/hash.ts';
import type { Details, ReportContent } from '#main/report/model.ts';
import { pictureAddress } from '#main/report/pictures.ts';
import { InputError } from '#shared/errors.ts';
import type { Job, ProjectAccess, ServiceContext } from '../context.ts';
import { gatherFindings, type Contributors } from './findings.ts';

/** By the laboratory's own clock, as the signature beside it will be. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** A study copied without its project has the hashes but not the files. The document says so in their place. */
function picturesOf(project: ProjectAccess, { laboratory, photographs = [] }: Details): Map<string, string> {
  const pictures = new Map<string, string>();
  for (const sha256 of [laboratory?.logo, ...photographs.map(({ file }) => file)])
    try {
      if (sha256) pictures.set(sha256, pictureAddress(project.readFile(sha256)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  return pictures;
}

/** The report on the open project as it stands. */
export async function gatherContent(
  context: ServiceContext,
  contributors: Contributors,
  job: Job,
  { issuing }: { issuing: boolean },
): Promise<ReportContent> {
  const project = context.project();
  const { draft } = project;
  const details = draft.report ?? {};
  const findings = await gatherFindings(project, contributors, job, { issuing });
  job.signal.throwIfAborted();
  // An edit made meanwhile would set the results of one study under the hash of another.
  if (project.draft !== draft) return gatherContent(context, contributors, job, { issuing });
  const swept = draft.bench?.sweeps?.some(({ origin }) => origin !== 'simulated');
  return {
    ...findings,
    measured: findings.sections.some(({ id }) => id === 'emissions' || (id === 'bench' && swept)),
    title: draft.title,
    description: draft.description,
    fictional: draft.fictional,
    simulatedFigures: draft.receiver?.simulatedFigures,
    details,
    pictures: picturesOf(project, details),
    date: today(),
    version: context.version,
    // Every result follows from the study, which holds each seed and the SHA-256 of each imported file.
    inputsHash: hashOf(draft),
  };
}
