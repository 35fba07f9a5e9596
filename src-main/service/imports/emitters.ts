import { EMITTER_ROLES } from '#main/importers/emitter-columns.ts';
import { findEmitters, type FoundEmitters } from '#main/importers/emitters.ts';
import type { Source } from '#main/importers/source.ts';
import { uniqueNames } from '#main/importers/table/titles.ts';
import { emitterFigures, emitterTable } from '#main/presentation/imports/preview.ts';
import type { Control, ImportEdit } from '#shared/results/imports.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import { countOf } from '#shared/units/format.ts';
import { columnControl, insertion, roleLabels, type Case, type Outcome } from './outcome.ts';

/** What rows can lack, in the order of the form. */
const NEEDS = {
  receivedDbm: 'a received level',
  eirpDbm: 'an e.i.r.p. or another level',
  fieldDbuvPerM: 'a field strength',
  powerDbm: 'a transmitter power',
  antennaGainDbi: 'an antenna gain or a coupling loss to go with their power',
  couplingLossDb: 'a coupling loss',
  referenceDistanceM:
    'the distance at which their field is stated. If it is the field at the receiver, leave their distance unused',
  distanceM: 'a distance from the receiver',
} as const;

/** Products are traced to emitters by name, so no name may repeat, within the list or in the study. */
export function withOwnNames(source: Source, emitters: Emitter[], draft: StudyDraft | undefined): Emitter[] {
  const names = uniqueNames(
    emitters.map(({ name }) => name),
    draft?.emitters?.flatMap(({ name }) => name ?? []),
  );
  const renamed = emitters.filter(({ name }, i) => name !== names[i]).length;
  if (renamed)
    source.findings.warn(`${countOf(renamed, 'name was', 'names were')} in use already, and got a number.`);
  return emitters.map((emitter, i) => ({ ...emitter, name: names[i] }));
}

export function emittersEdit(draft: StudyDraft, emitters: Emitter[]): ImportEdit {
  return insertion(draft, ['emitters'], emitters, `Added ${countOf(emitters.length, 'emitter')}.`);
}

function controlsForAllRows({ choices, findings }: Source, { lacking, way }: FoundEmitters): Control[] {
  // Until each column has its role and unit, it is not known what the rows lack.
  if (findings.questions.length) return [];
  const needed = (Object.keys(NEEDS) as (keyof typeof NEEDS)[]).filter((field) => lacking.has(field));
  for (const field of needed)
    if (choices[field] === undefined) findings.ask(field, `Rows lack ${NEEDS[field]}.`);
  return [
    ...(lacking.has('levelWay') ? [{ choice: 'levelWay', found: way } as const] : []),
    ...needed.map((choice) => ({ choice })),
    ...(lacking.has('antennaGainDbi') && !lacking.has('couplingLossDb')
      ? [{ choice: 'couplingLossDb' } as const]
      : []),
    ...(lacking.has('bandwidthKHz') ? [{ choice: 'bandwidthKHz' } as const] : []),
  ];
}

/** Both ends of a duplex channel transmit, and the list does not say which is near the receiver. */
function askForSide({ choices, findings }: Source, { sides }: FoundEmitters, adding: boolean): void {
  if (!sides || choices.column !== undefined) return;
  if (adding)
    findings.ask(
      'column',
      'On some channels the radio does not transmit where it receives. Choose "Transmit" if the radio is the emitter, or "Receive" if its repeater or base station is.',
    );
  else
    findings.warn(
      'These are the listed frequencies, on which the radio receives. On some channels it transmits elsewhere: the column "Transmit" gives those.',
    );
}

export function importEmitters({ sources: [source], draft }: Case): Outcome {
  const found = findEmitters(source);
  const emitters = withOwnNames(source, found.emitters, draft);
  // A list that is only being read is of use without its levels.
  if (!draft) source.findings.waive('columns');
  const forAllRows = draft ? controlsForAllRows(source, found) : [];
  askForSide(source, found, draft !== undefined);
  return {
    controls: [...columnControl(found.sides ?? [], undefined), ...forAllRows],
    columns: { uses: found.uses, roles: roleLabels(EMITTER_ROLES) },
    blocks: emitters.length ? [emitterTable(emitters), ...emitterFigures(emitters)] : [],
    result: { emitters },
    edit: draft && emittersEdit(draft, emitters),
  };
}
