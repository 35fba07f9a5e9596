/** A figure as data. Chart.js draws it in the window, and the report draws it as SVG. */
export interface Figure {
  title: string;
  /** What the reader should see in it; also its text alternative. */
  caption: string;
  x: Axis;
  y: Axis;
  series: Series[];
  marks?: Mark[];
  /** One unit is as long on both axes, as in a plan view. */
  square?: boolean;
}

export interface Axis {
  label: string;
  unit: string;
  log?: boolean;
  min?: number;
  max?: number;
}

/** Red is kept for limits and failures, green for the wanted signal and the channel. */
export type Colour = 'blue' | 'orange' | 'green' | 'red' | 'purple' | 'teal' | 'grey';

export interface Series {
  label: string;
  /** Stems rise from the bottom of the plot, like lines in a spectrum. */
  kind: 'line' | 'points' | 'stems';
  colour: Colour;
  /** Ascending for a long line, which is thinned by its x. A NaN in y leaves a gap. */
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Dashed for a line, hollow for points: extrapolated, or left out of a fit. */
  faint?: boolean;
  /** A name for each point, shown in its read-out. */
  names?: string[];
}

export type Mark = { label: string; colour: Colour } & (
  | { kind: 'vertical'; x: number }
  | { kind: 'horizontal'; y: number }
  | { kind: 'band'; fromX: number; toX: number }
  | { kind: 'point'; x: number; y: number }
);

/** On white: the light theme and paper. */
export const PRINT_COLOURS: Record<Colour, string> = {
  blue: '#1d5fbf',
  orange: '#b85c00',
  green: '#1a7a45',
  red: '#c22a2a',
  purple: '#7a45b8',
  teal: '#0b7a85',
  grey: '#667085',
};

export function axisTitle({ label, unit }: Pick<Axis, 'label'> & { unit?: string }): string {
  return unit ? `${label} (${unit})` : label;
}
