import type { Figure } from './figure.ts';
import type { Table } from './table.ts';

export type Verdict = 'pass' | 'fail' | 'inconclusive' | 'not assessed';

/** A result that opens to show how it was reached. Users' text never goes into the TeX. */
export interface Formula {
  label: string;
  value: number | null;
  unit: string;
  /** Shown with its sign, and coloured: positive is good. */
  margin?: boolean;
  /** The formula in symbols, in TeX. */
  symbols: string;
  /** The same with the numbers put in, ending in the result. */
  numbers: string;
  source: string;
  /** A limit of the model that this value runs into. It shows even while the formula is closed. */
  warning?: string;
}

export interface Fact {
  label: string;
  value: string;
}

/** Content described once. The window, the report and the terminal each draw the same blocks. All text is plain. */
export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string }
  | { kind: 'list'; items: string[] }
  | { kind: 'facts'; facts: Fact[] }
  | { kind: 'notice'; tone: 'info' | 'warning' | 'danger'; text: string }
  | { kind: 'verdict'; verdict: Verdict; title: string; text: string }
  | { kind: 'formulas'; formulas: Formula[] }
  | { kind: 'table'; table: Table }
  | { kind: 'figure'; figure: Figure };

export const warningBlocks = (warnings: readonly string[]): Block[] =>
  warnings.map((text) => ({ kind: 'notice', tone: 'warning', text }));

export const SECTION_IDS = [
  'receiver',
  'threshold',
  'scenario',
  'simulation',
  'bench',
  'statistics',
  'emissions',
  'protection',
] as const;
export type SectionId = (typeof SECTION_IDS)[number];

/** One numbered section of the report. */
export interface Section {
  id: SectionId;
  title: string;
  /** What goes on page one: a verdict, or a few facts. */
  summary: Block[];
  blocks: Block[];
  assumptions: string[];
  warnings: string[];
}
