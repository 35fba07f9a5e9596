import { correctionFrom } from '#main/core/compliance/corrections.ts';
import { inspect, readFactor } from '#main/importers/read.ts';
import { recogniseKind } from '#main/importers/recognise.ts';
import type { Source } from '#main/importers/source.ts';
import { firstRowsTable, previewBlocks } from '#main/presentation/imports/preview.ts';
import { sha256Of } from '#main/project/hash.ts';
import type { ImportKind, ImportRequest } from '#shared/api/imports.ts';
import type { OnProgress } from '#shared/api/method.ts';
import { InputError } from '#shared/errors.ts';
import type { Control, ImportPreview, NamedBytes } from '#shared/results/imports.ts';
import { applyChanges } from '#shared/study/changes.ts';
import type { EmissionCorrection } from '#shared/study/emissions.ts';
import { parseDraft } from '#shared/study/validate.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { importEmitters } from './emitters.ts';
import { importFactor } from './factors.ts';
import { isAsked, optionsOf, type Case, type Outcome } from './outcome.ts';
import { importStage } from './stages.ts';
import { importSurvey } from './survey.ts';
import { importSweep } from './sweeps.ts';
import { importTraces } from './traces.ts';

export interface PreviewInput {
  files: NamedBytes[];
  request: ImportRequest;
  draft?: StudyDraft;
  /** The project's corrections with their files, where a survey is to use them. */
  corrections: { entry: EmissionCorrection; file?: NamedBytes }[];
}

const IMPORTERS: Record<ImportKind, (imported: Case) => Outcome> = {
  trace: importTraces,
  factor: importFactor,
  'antenna-factor': importFactor,
  cable: importFactor,
  preamplifier: importFactor,
  touchstone: importStage,
  stage: importStage,
  emitters: importEmitters,
  survey: importSurvey,
  sweep: importSweep,
};

/** The choices that a file of any kind may need. */
function fileControls(source: Source): Control[] {
  const { sheet, choices, findings } = source;
  const controls: Control[] = [];
  if (sheet.names.length > 1)
    controls.push({ choice: 'sheet', options: optionsOf(sheet.names), found: sheet.name });
  if (findings.presumesDecimalMark) controls.push({ choice: 'decimalMark', found: 'comma' });
  else if (choices.decimalMark || isAsked(source, 'decimalMark')) controls.push({ choice: 'decimalMark' });
  return controls;
}

/** Bare numbers that are to be read at a frequency can only be a factor table. */
function kindOf(sources: Source[], { atMHz }: ImportRequest): ImportKind | undefined {
  if (sources.length > 1) return 'sweep';
  return recogniseKind(sources[0]) ?? (atMHz === undefined ? undefined : 'factor');
}

export async function previewImport(
  { files, request, draft, corrections: entries }: PreviewInput,
  progress: OnProgress,
): Promise<ImportPreview> {
  progress({ message: `Reading ${files[0].name}` });
  const corrections = await Promise.all(
    entries.map(async ({ entry, file }) =>
      correctionFrom(entry, file && (await readFactor(file, entry.file))),
    ),
  );
  const { found, questions, ...reading } = await inspect(files, request.choices, (sources): Outcome => {
    const [source] = sources;
    const kind = request.kind ?? kindOf(sources, request);
    if (!kind) {
      source.findings.ask('kind', 'The file does not say what its numbers are.');
      return { controls: fileControls(source), blocks: [firstRowsTable(source.head)], result: {} };
    }
    if (sources.length > 1 && kind !== 'sweep')
      throw new InputError('Only a sweep is imported from two files.');
    const sha256 = draft ? sha256Of(files[0].bytes) : '';
    const outcome = IMPORTERS[kind]({ kind, sources, sha256, draft, corrections, atMHz: request.atMHz });
    if (request.atMHz !== undefined && !('valueDb' in outcome.result))
      source.findings.warn('Only a correction table or a Touchstone file is read at a frequency.');
    return { kind, ...outcome, controls: [...fileControls(source), ...outcome.controls] };
  });
  const { kind, controls, columns, blocks, result } = found;
  const edit = questions.length ? undefined : found.edit;
  // A list of the study may be full, or a value beyond its range.
  if (edit) parseDraft(applyChanges(draft, edit.changes));
  return {
    kind,
    controls,
    columns,
    questions,
    blocks: previewBlocks(reading, blocks),
    result: { ...result, ...reading },
    edit,
  };
}
