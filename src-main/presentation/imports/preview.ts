import { warningBlocks, type Block, type Fact } from '#shared/content/blocks.ts';
import type { Axis, Colour, Series } from '#shared/content/figure.ts';
import type { Column } from '#shared/content/table.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import type { Reading, Sweep } from '#shared/results/imports.ts';
import { emitterSchema, LEVEL_FIELDS, type Emitter } from '#shared/study/emitters.ts';
import { fieldInfo } from '#shared/study/fields.ts';
import { countOf, formatCount, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';

const COLOURS: Colour[] = ['blue', 'orange', 'purple', 'teal'];
/** Twice a wide plot's pixels, so that the preview can be zoomed a little. Each column keeps its highest point. */
const PLOT_COLUMNS = 2000;
export const NO_UNIT = 'unit not given';

interface PlottedCurve {
  name: string;
  frequenciesHz: Float64Array;
  values: Float64Array;
}

interface CurvePlot {
  title: string;
  curves: PlottedCurve[];
  y: Axis;
  /** False while the frequencies are bare numbers. */
  inHz: boolean;
  more?: Series[];
}

/** "30 MHz to 1000 MHz". */
export function describeSpan(frequenciesHz: ArrayLike<number>, inHz = true): string {
  const ends = [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]];
  if (!inHz) return `${ends.join(' to ')} (${NO_UNIT})`;
  return ends.map((hz) => formatQuantity(mhzFromHz(hz), 'MHz')).join(' to ');
}

export function curveFigure({ title, curves, y, inHz, more = [] }: CurvePlot): Block {
  const series = curves.slice(0, COLOURS.length).map(({ name, frequenciesHz: x, values }, i): Series => {
    const kept = thinnedIndices({ x, y: values }, { min: x[0], max: x[x.length - 1], columns: PLOT_COLUMNS });
    return {
      label: name,
      kind: x.length > 1 ? 'line' : 'points',
      colour: COLOURS[i],
      x: kept.map((at) => (inHz ? mhzFromHz(x[at]) : x[at])),
      y: kept.map((at) => values[at]),
    };
  });
  const [{ frequenciesHz }] = curves;
  const shown =
    curves.length > series.length ? ` The first ${series.length} of ${curves.length} traces are drawn.` : '';
  const caption = `${countOf(frequenciesHz.length, 'point')} from ${describeSpan(frequenciesHz, inHz)}.${shown}`;
  const x = { label: 'Frequency', unit: inHz ? 'MHz' : NO_UNIT };
  return { kind: 'figure', figure: { title, caption, x, y, series: [...series, ...more] } };
}

export function factsBlock(facts: Record<string, string | undefined>): Block {
  const given = Object.entries(facts).flatMap(([label, value]): Fact[] =>
    value === undefined ? [] : [{ label, value }],
  );
  return { kind: 'facts', facts: given };
}

export function sweepFigure({ rows, outputUnit }: Omit<Sweep, 'simulated'>, unitsKnown: boolean): Block {
  const x = rows.map(({ inputDbm }) => inputDbm);
  return {
    kind: 'figure',
    figure: {
      title: 'Two-tone sweep',
      caption: `The fundamental and the third-order product at ${countOf(rows.length, 'input level')}.`,
      x: { label: 'Input per tone', unit: unitsKnown ? 'dBm' : NO_UNIT },
      y: { label: 'Output', unit: unitsKnown ? outputUnit : NO_UNIT },
      series: [
        { label: 'Fundamental', kind: 'points', colour: 'blue', x, y: rows.map((row) => row.fundamentalDbm) },
        { label: 'IM3', kind: 'points', colour: 'orange', x, y: rows.map((row) => row.im3Dbm) },
      ],
    },
  };
}

function columnOf(field: 'frequencyMHz' | 'bandwidthKHz' | (typeof LEVEL_FIELDS)[number]): Column {
  const schema = emitterSchema.shape[field];
  const { label = field, unit } = fieldInfo.get('unwrap' in schema ? schema.unwrap() : schema) ?? {};
  return { label, unit };
}

export function emitterTable(emitters: Emitter[]): Block {
  const fields = (['frequencyMHz', 'bandwidthKHz', ...LEVEL_FIELDS] as const)
    .filter((field) => emitters.some((emitter) => emitter[field] !== undefined))
    .toSorted((a, b) => Number(a.endsWith('istanceM')) - Number(b.endsWith('istanceM')));
  return {
    kind: 'table',
    table: {
      title: 'Emitters',
      columns: [{ label: 'Name' }, ...fields.map(columnOf)],
      rows: emitters.map((emitter) => [emitter.name, ...fields.map((field) => emitter[field] ?? null)]),
    },
  };
}

/** The emitters as a spectrum, where they all give their level in one way. */
export function emitterFigures(emitters: Emitter[]): Block[] {
  const field = (['receivedDbm', 'eirpDbm', 'fieldDbuvPerM', 'powerDbm'] as const).find((key) =>
    emitters.every((emitter) => emitter[key] !== undefined),
  );
  if (!field || !emitters.length) return [];
  const { label, unit = '' } = columnOf(field);
  const stems: Series = {
    label,
    kind: 'stems',
    colour: 'blue',
    x: emitters.map(({ frequencyMHz }) => frequencyMHz),
    y: emitters.map((emitter) => emitter[field] ?? NaN),
    names: emitters.map(({ name }) => name),
  };
  const caption = `${countOf(emitters.length, 'emitter')} by frequency.`;
  return [
    {
      kind: 'figure',
      figure: {
        title: 'Spectrum',
        caption,
        x: { label: 'Frequency', unit: 'MHz' },
        y: { label, unit },
        series: [stems],
      },
    },
  ];
}

/** The start of a file of which nothing else is known yet. */
export function firstRowsTable(head: string[][]): Block {
  const rows = head.slice(0, 10).map((cells) => cells.slice(0, 6).map((cell) => cell.slice(0, 40)));
  const columns = Array.from({ length: Math.max(...rows.map(({ length }) => length)) }, (_, i) => ({
    label: `Column ${i + 1}`,
  }));
  return {
    kind: 'table',
    table: { title: 'First rows', columns, rows: rows.map((cells) => columns.map((_, i) => cells[i] ?? '')) },
  };
}

/** The warnings go first, so that a plot cannot push them out of sight. */
export function previewBlocks({ warnings, unreadRows, unreadCount }: Reading, content: Block[]): Block[] {
  const unread: Block = {
    kind: 'table',
    table: {
      title: 'Rows that could not be read',
      columns: [{ label: 'Line', kind: 'count' }, { label: 'Why' }, { label: 'Text' }],
      rows: unreadRows.map(({ line, reason, text }) => [line, reason, text]),
      note:
        unreadCount > unreadRows.length
          ? `These are ${unreadRows.length} of ${formatCount(unreadCount)}.`
          : undefined,
    },
  };
  return [...warningBlocks(warnings), ...content, ...(unreadCount ? [unread] : [])];
}
