import { shallowRef } from 'vue';
import { MOST_IMPORT_BYTES, TOO_LARGE, type ImportTarget } from '#shared/api/imports.ts';
import { useMessages } from '../../stores/messages.ts';

/** One file, or the two of a split sweep, waiting for the dialog. */
export interface PendingImport {
  key: number;
  files: File[];
  hint?: ImportTarget;
  /** Files that came together and have yet to be shown share this, so that two of them can be paired. */
  batch: number;
  settle(): void;
}

/** The dialog shows the first. */
export const pendingImports = shallowRef<PendingImport[]>([]);
let lastKey = 0;
let summaries: string[] = [];

/** Takes the first `count` off the queue. What was added is told at the end, where the message cannot cover the dialog. */
export function finishImports(count = 1, summary?: string): void {
  for (const { settle } of pendingImports.value.slice(0, count)) settle();
  pendingImports.value = pendingImports.value.slice(count);
  if (summary) summaries.push(summary);
  if (pendingImports.value.length || !summaries.length) return;
  useMessages().inform(summaries.join(' '));
  summaries = [];
}

/** Joins the first file with the next, as the fundamental and the IM3 of one sweep. */
export function pairImports(): void {
  const [first, second, ...others] = pendingImports.value;
  const settle = (): void => [first, second].forEach((pending) => pending.settle());
  pendingImports.value = [
    { ...first, key: ++lastKey, files: [...first.files, ...second.files], hint: 'sweep', settle },
    ...others,
  ];
}

/** Shows each file in the import dialog in turn. Resolves when the last has been imported or passed over. */
export async function importFiles(files: File[], hint?: ImportTarget): Promise<void> {
  const batch = ++lastKey;
  for (const { name, size } of files)
    if (size > MOST_IMPORT_BYTES) useMessages().report(`${name}: ${TOO_LARGE}`);
  const shown = files
    .filter(({ size }) => size <= MOST_IMPORT_BYTES)
    .map(
      (file) =>
        new Promise<void>((settle) => {
          pendingImports.value = [
            ...pendingImports.value,
            { key: ++lastKey, files: [file], hint, batch, settle },
          ];
        }),
    );
  await Promise.all(shown);
}

/** Asks for files with the system's own dialog, which gives their bytes in every host. */
export async function chooseAndImport(hint?: ImportTarget): Promise<void> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  await new Promise((chosen) => {
    input.onchange = input.oncancel = chosen;
    input.click();
  });
  await importFiles([...(input.files ?? [])], hint);
}

/** For rows pasted from a spreadsheet. */
export function importText(text: string, hint: ImportTarget): Promise<void> {
  return importFiles([new File([text], 'Pasted rows')], hint);
}
