import type { Block, Section } from '#shared/content/blocks.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { countOf } from '#shared/units/format.ts';
import { drawBlock, drawNotice, factRows } from './blocks.ts';
import { calibrationWarnings } from './equipment.ts';
import { element, shortened, tag, type Content, type Markup } from './markup.ts';
import { workDates, type ReportContent } from './model.ts';
import { linkTo, Outline } from './outline.ts';

/**
 * Page one must hold every verdict, on Letter too. As its estimated lines pass these counts it gives up,
 * in turn, the study's description, its roomy setting, and the facts beside each verdict.
 */
const MOST_LINES = { described: 24, roomy: 30, detailed: 46 };

export const titleOf = ({ title }: ReportContent): string => title?.trim() || 'Untitled assessment';

/** Page one has room for a line or two of each detail. Section 1 prints them whole. */
const brief = (text: string | undefined, most = 80): string =>
  shortened(text?.trim().replace(/\s*\n\s*/g, ', ') ?? '', most);

function letterhead({ details: { laboratory = {} }, pictures }: ReportContent): Markup {
  const logo = laboratory.logo && pictures.get(laboratory.logo);
  const lines = [brief(laboratory.address, 130), brief(laboratory.contact, 100)].filter(Boolean);
  return tag(
    'header.letterhead',
    tag(
      'div',
      tag('b', brief(laboratory.name, 110) || 'Laboratory not stated'),
      tag('p.note', lines.join('\n')),
    ),
    logo && element('img', { src: logo, alt: 'Logo of the laboratory' }),
  );
}

function identity({ details, issue, date }: ReportContent): Markup {
  const { number, customer, item, authorisedBy } = details;
  const facts = {
    'Report number': brief(number),
    Status: issue ? `Issued ${date}, revision ${issue.revision}` : `DRAFT of ${date}, not issued`,
    Customer: brief(customer?.name),
    Item: brief([item?.name, item?.model].filter(Boolean).join(', ')),
    'Dates of work': workDates(details),
    [issue ? 'Authorised by' : 'To be signed by']: brief(authorisedBy),
  };
  return tag(
    'dl.identity',
    factRows(Object.entries(facts).map(([label, value]) => ({ label, value: value || 'Not stated' }))),
  );
}

function notices({ fictional, unfinished, omitted, details, date, issue }: ReportContent): Content[] {
  const calibration = calibrationWarnings(details, date);
  return [
    fictional &&
      drawNotice('danger', 'This report describes no real equipment, site or measurement.', 'Fictional data'),
    issue?.replaces &&
      drawNotice(
        'info',
        `This report replaces revision ${issue.replaces.revision} of ${issue.replaces.issuedOn}.`,
        'Amendment',
      ),
    unfinished.length > 0 &&
      drawNotice(
        'danger',
        `No results yet for: ${unfinished.map(({ title }) => title).join('; ')}. Section 1 says why.`,
        'Incomplete',
      ),
    omitted.length > 0 &&
      drawNotice('info', `${omitted.map((id) => SECTION_NAMES[id]).join('; ')}.`, 'Left out of this report'),
    calibration.length > 0 &&
      drawNotice(
        'warning',
        `Calibration does not cover the work for ${countOf(calibration.length, 'item')} of equipment.`,
      ),
  ];
}

/** Numbered things belong to the sections. */
const fitsSummary = ({ kind }: Block): boolean => kind !== 'heading' && kind !== 'table' && kind !== 'figure';

function linesOf(block: Block): number {
  if (block.kind === 'facts')
    return block.facts.reduce((sum, { value }) => sum + Math.ceil(value.length / 42), 0);
  return 0.5 + Math.ceil(JSON.stringify(block).length / 110);
}

function finding({ title, summary, warnings }: Section, index: string, detailed: boolean): Content {
  const verdicts = summary.filter(({ kind }) => kind === 'verdict');
  const blocks = detailed || !verdicts.length ? summary.filter(fitsSummary) : verdicts;
  const count = new Set(warnings).size;
  if (!blocks.length && !count) return null;
  return tag(
    'div.finding',
    tag(
      'div',
      linkTo(index, `${index}\u2002${title}`),
      count > 0 && tag('p.note.inconclusive', countOf(count, 'warning')),
    ),
    tag(
      'div',
      blocks.map((block) => drawBlock(block, new Outline())),
    ),
  );
}

function linesOfCover(content: ReportContent): number {
  const { number, laboratory, customer, item, authorisedBy } = content.details;
  const names = [
    content.title,
    laboratory?.name,
    laboratory?.address,
    number,
    customer?.name,
    item?.name,
    authorisedBy,
  ];
  return [
    ...names.map((name) => Math.floor(brief(name, 120).length / 40)),
    ...notices(content).map((notice) => (notice ? 2 : 0)),
    ...content.sections.flatMap(({ summary }) => [1, ...summary.filter(fitsSummary).map(linesOf)]),
  ].reduce((sum, lines) => sum + lines);
}

/** Page one: who reports on what, and every verdict. `indices` are the sections' numbers. */
export function drawCover(content: ReportContent, indices: string[]): Markup {
  const { sections, measured } = content;
  const title = titleOf(content);
  const lines = linesOfCover(content);

  return tag(
    'div.sheet.cover',
    letterhead(content),
    tag('p.kind', measured ? 'Test and assessment report' : 'Assessment report'),
    tag(title.length > 90 ? 'h1.lengthy' : 'h1', shortened(title, 240)),
    tag(
      lines > MOST_LINES.roomy ? 'div.crowded' : 'div',
      identity(content),
      notices(content),
      tag('h2', 'Summary'),
      lines <= MOST_LINES.described &&
        content.description &&
        tag('p.statement', brief(content.description, 600)),
      sections.length
        ? sections.map((section, i) => finding(section, indices[i], lines <= MOST_LINES.detailed))
        : tag('p.statement', 'There are no results to report.'),
    ),
    tag(
      'p.note.statement.foot',
      'The results relate only to the items and conditions described. A positive margin is favourable. This report may be reproduced only in full, unless the laboratory agrees otherwise in writing.',
    ),
  );
}
