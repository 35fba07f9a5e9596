import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { StudyDraft } from '#shared/study/study.ts';
import { createService, type Service, type ServiceOptions } from '../service.ts';

/** A folder that is removed when the test ends. */
export function tempFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'intermod-lab-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The real service, closed when the test ends. Given a study, it has a new project open with that in it. */
export async function testService(
  study?: StudyDraft,
  options: Partial<ServiceOptions> = {},
): Promise<Service & { folder: string; dataDir: string }> {
  const folder = tempFolder();
  const dataDir = options.dataDir ?? join(folder, 'data');
  const service = createService({
    printer: { toPdf: async () => null },
    interactive: true,
    ...options,
    dataDir,
  });
  onTestFinished(() => service.close());
  if (study) {
    await service.call('project.new', {});
    await service.call('project.edit', { changes: [{ path: [], value: study }] });
  }
  return { ...service, folder, dataDir };
}
