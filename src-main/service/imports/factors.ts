import { correctionFrom, factorAt } from '#main/core/compliance/corrections.ts';
import { findFactor, type FoundFactor } from '#main/importers/factor.ts';
import type { Source } from '#main/importers/source.ts';
import { curveFigure, describeSpan, factsBlock } from '#main/presentation/imports/preview.ts';
import { IMPORT_TARGETS } from '#shared/api/imports.ts';
import type { Block } from '#shared/content/blocks.ts';
import type { Axis } from '#shared/content/figure.ts';
import { InputError } from '#shared/errors.ts';
import type { Control } from '#shared/results/imports.ts';
import type { EmissionCorrection } from '#shared/study/emissions.ts';
import { formatCount, formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz } from '#shared/units/frequency.ts';
import {
  columnControl,
  fileReference,
  frequencyColumnControl,
  insertion,
  isAsked,
  stemOf,
  warnIfPresent,
  type Case,
  type Outcome,
} from './outcome.ts';

const TARGET_OF_QUANTITY = {
  'antenna-factor': 'antenna-factor',
  loss: 'cable',
  gain: 'preamplifier',
} as const;
type Target = (typeof TARGET_OF_QUANTITY)[keyof typeof TARGET_OF_QUANTITY];

export const isMostlyNegative = (values: Float64Array): boolean =>
  values.filter((value) => value < 0).length > values.length / 2;

export function factorControls(
  source: Source,
  { columns, name, statedFrequencyUnit }: FoundFactor,
): Control[] {
  // Touchstone fixes the units and the sign.
  if (!columns.length) return [];
  return [
    ...columnControl(columns, isAsked(source, 'column') ? undefined : name),
    ...frequencyColumnControl(source),
    { choice: 'frequencyUnit', found: statedFrequencyUnit },
    { choice: 'reverseSign', found: false },
  ];
}

function valueAtFrequency(source: Source, factor: FoundFactor, atMHz: number | undefined): number | null {
  if (atMHz === undefined || source.findings.questions.length) return null;
  const valueDb = factorAt(factor, hzFromMHz(atMHz));
  if (Number.isNaN(valueDb))
    throw new InputError(
      `${atMHz} MHz is outside the table, which runs from ${describeSpan(factor.frequenciesHz)} and is not extrapolated.`,
    );
  return valueDb;
}

/** The figure, facts and result of a table. `shownDb` are its values as the project will use them. */
export function describeFactor(
  { sources: [source], atMHz }: Case,
  factor: FoundFactor,
  y: Axis,
  shownDb = factor.valuesDb,
): { blocks: Block[]; result: Outcome['result'] } {
  const { frequenciesHz, name } = factor;
  const inHz = !isAsked(source, 'frequencyUnit');
  const valueDb = valueAtFrequency(source, factor, atMHz);
  const facts = {
    Format: source.findings.format,
    Column: name,
    Points: formatCount(frequenciesHz.length),
    Range: describeSpan(frequenciesHz, inHz),
    [`At ${formatQuantity(atMHz, 'MHz')}`]: valueDb === null ? undefined : formatQuantity(valueDb, y.unit),
  };
  return {
    blocks: [
      curveFigure({
        title: source.name,
        curves: [{ name: y.label, frequenciesHz, values: shownDb }],
        y,
        inHz,
      }),
      factsBlock(facts),
    ],
    result: {
      column: factor.columns.length > 1 ? name : null,
      points: frequenciesHz.length,
      firstHz: frequenciesHz[0],
      lastHz: frequenciesHz[frequenciesHz.length - 1],
      valueDb,
    },
  };
}

/** A wrong sign or a wrong column would shift every result, so neither passes unremarked. */
function checkUse(
  { choices, findings }: Source,
  target: Target,
  factor: FoundFactor,
  usedDb: Float64Array,
): void {
  const isFactor = factor.quantity === 'antenna-factor';
  if (factor.quantity && isFactor !== (target === 'antenna-factor'))
    findings.ask(
      factor.columns.length > 1 ? 'column' : 'kind',
      `"${factor.name}" is ${isFactor ? 'an antenna factor' : `a ${factor.quantity}`}, so it cannot serve as ${IMPORT_TARGETS[target].toLowerCase()}.`,
    );
  else if (target !== 'antenna-factor' && isMostlyNegative(usedDb)) {
    const text = `As ${IMPORT_TARGETS[target].toLowerCase()} these values would be negative, but a loss and a gain are both positive here.`;
    if (factor.columns.length && choices.reverseSign === undefined) findings.ask('reverseSign', text);
    else findings.warn(text);
  }
  if (factor.frequenciesHz.length < 2) throw new InputError('A correction table needs at least two rows.');
}

function targetOf({ kind }: Case, { quantity, valuesDb }: FoundFactor): Target | undefined {
  if (kind !== 'factor') return kind as Target;
  if (quantity === 'gain' && isMostlyNegative(valuesDb)) return 'cable';
  return quantity && TARGET_OF_QUANTITY[quantity];
}

export function importFactor(imported: Case): Outcome {
  const {
    sources: [source],
    draft,
  } = imported;
  const factor = findFactor(source);
  const target = targetOf(imported, factor);
  const y = {
    label: target ? IMPORT_TARGETS[target] : 'Value',
    unit: target === 'antenna-factor' ? 'dB/m' : 'dB',
  };
  const controls = factorControls(source, factor);
  if (draft && !target)
    source.findings.ask(
      'kind',
      'The table does not say whether it is an antenna factor, a cable loss or a preamplifier gain.',
    );
  if (!draft || !target) return { controls, ...describeFactor(imported, factor, y) };

  const named = factor.columns.length > 1;
  const { polarisation } = source.choices;
  const file = fileReference(imported, named ? factor.name : undefined);
  const name = named ? `${stemOf(source.name)}, ${factor.name}` : stemOf(source.name);
  const entry: EmissionCorrection = { name, kind: target, file, ...(polarisation && { polarisation }) };
  const usedDb = correctionFrom(entry, factor).valuesDb;
  checkUse(source, target, factor, usedDb);
  warnIfPresent(imported, draft.emissions?.corrections, [file]);
  return {
    kind: target,
    controls:
      target === 'antenna-factor' ? [...controls, { choice: 'polarisation', found: 'Both' }] : controls,
    ...describeFactor(imported, factor, y, usedDb),
    edit: insertion(
      draft,
      ['emissions', 'corrections'],
      [entry],
      `Added the ${y.label.toLowerCase()} from ${source.name}.`,
    ),
  };
}
