import type { Block, Section, SectionId, Verdict } from '#shared/content/blocks.ts';
import { textWidth } from '#shared/content/labels.ts';
import { countOf } from '#shared/units/format.ts';
import { drawBlock } from './blocks.ts';
import { tag, type Content, type Markup } from './markup.ts';
import { linkTo, Outline } from './outline.ts';

/** The results on page one: what the sections' summaries say, sorted into verdicts and key figures. */

export type SectionNumbers = Map<Section, string>;

/** A row of page one. It names the section that it comes from, if there is one. */
export interface Row {
  section?: Section;
  blocks: Block[];
  /** The section's warnings are counted once, in its first row. */
  warnings: number;
}

/** A failure stands above every pass. */
const VERDICT_ORDER: Verdict[] = ['fail', 'inconclusive', 'pass', 'not assessed'];

/** The sections that can judge the receiver by every mechanism, and not by two tones alone. */
const ALL_MECHANISMS: SectionId[] = ['scenario', 'statistics', 'protection'];

const OTHER_MECHANISMS: Block = {
  kind: 'verdict',
  verdict: 'not assessed',
  title: 'Other kinds of interference',
  text: 'This report holds no scenario of actual emitters, so it does not cover blocking, adjacent channels, spurious responses or unwanted emissions.',
};

const isVerdict = (block: Block): block is Extract<Block, { kind: 'verdict' }> => block.kind === 'verdict';

/** A notice, such as that a run is out of date, must not be lost from a crowded page. It stands with the verdicts. */
const standsWithVerdicts = (block: Block): boolean => isVerdict(block) || block.kind === 'notice';

function rankOf({ blocks }: Row): number {
  const ranks = blocks.filter(isVerdict).map(({ verdict }) => VERDICT_ORDER.indexOf(verdict));
  return Math.min(VERDICT_ORDER.length, ...ranks);
}

export function verdictRows(sections: Section[]): Row[] {
  const rows: Row[] = sections
    .map((section) => ({
      section,
      blocks: section.summary.filter(standsWithVerdicts),
      warnings: section.warnings.length,
    }))
    .filter(({ blocks }) => blocks.length);
  const judged = sections.filter(({ summary }) => summary.some(isVerdict)).map(({ id }) => id);
  if (judged.includes('threshold') && !judged.some((id) => ALL_MECHANISMS.includes(id)))
    rows.push({ blocks: [OTHER_MECHANISMS], warnings: 0 });
  return rows.sort((a, b) => rankOf(a) - rankOf(b));
}

/** The receiver's summary is no result: it says what was assessed. */
export function figureRows(sections: Section[]): Row[] {
  return sections
    .filter(({ id }) => id !== 'receiver')
    .map((section) => ({
      section,
      blocks: section.summary.filter((block) => !standsWithVerdicts(block)),
      warnings: section.summary.some(standsWithVerdicts) ? 0 : section.warnings.length,
    }))
    .filter(({ blocks, warnings }) => blocks.length || warnings);
}

function drawRow({ section, blocks, warnings }: Row, numbers: SectionNumbers): Markup {
  const number = section && numbers.get(section);
  return tag(
    'div.finding',
    tag(
      'div',
      blocks.map((block) => drawBlock(block, new Outline())),
    ),
    tag(
      'p.note',
      number && linkTo(number, tag('span', number), tag('span', section.title)),
      warnings > 0 && tag('span.inconclusive', `with ${countOf(warnings, 'warning')}`),
    ),
  );
}

export const drawRows = (title: string, rows: Row[], numbers: SectionNumbers): Content =>
  rows.length > 0 && [tag('h2', title), rows.map((row) => drawRow(row, numbers))];

/** `textWidth` of a line of running text across the whole of an A4 page. */
const PAGE_WIDTH = 625;

/** The lines that a text takes in a share of the page's width. */
export const linesOfText = (text: string, share = 1): number =>
  Math.ceil(textWidth(text) / (PAGE_WIDTH * share));

function linesOfBlock(block: Block): number {
  switch (block.kind) {
    case 'verdict':
      return 0.3 + linesOfText(`${block.title}. ${block.text}`, 0.62);
    case 'facts':
      return block.facts.reduce(
        (sum, { label, value }) => sum + Math.max(linesOfText(label, 0.39), linesOfText(value, 0.39)),
        0.3,
      );
    default:
      return 'text' in block ? 0.9 + linesOfText(block.text, 0.75) : 0;
  }
}

/** An estimate of the height of `drawRows`, in lines of running text. */
export function linesOfRows(rows: Row[]): number {
  const linesOfRow = ({ blocks }: Row): number =>
    0.6 +
    Math.max(
      2,
      blocks.reduce((sum, block) => sum + linesOfBlock(block), 0),
    );
  return rows.reduce((sum, row) => sum + linesOfRow(row), rows.length ? 2.7 : 0);
}
