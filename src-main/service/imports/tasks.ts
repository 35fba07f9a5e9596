import type { OnProgress } from '#shared/api/method.ts';
import type { ImportPreview } from '#shared/results/imports.ts';
import type { PreviewInput } from './preview.ts';

export const importsTasks = {
  previewImport: async (input: PreviewInput, progress: OnProgress): Promise<ImportPreview> =>
    (await import('./preview.ts')).previewImport(input, progress),
};
