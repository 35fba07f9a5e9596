import type { Fact } from '#shared/content/blocks.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { countOf } from '#shared/units/format.ts';
import { drawNotice, factRows, statedFacts } from './blocks.ts';
import { calibrationWarnings } from './equipment.ts';
import { element, shortened, tag, type Content, type Markup } from './markup.ts';
import { titleOf, workDates, type ReportContent } from './model.ts';
import {
  drawRows,
  figureRows,
  linesOfRows,
  linesOfText,
  verdictRows,
  type Row,
  type SectionNumbers,
} from './summary.ts';

/** The lines of running text that page one holds above its footnote, less a reserve for the estimate's error. */
const PAGE_LINES = { a4: 54, letter: 50 };
/** Set smaller and closer, the page holds this much more. */
const CROWDING = 1.35;

/** The characters that page one has room for. General information prints whatever is longer. */
const MOST_CHARACTERS = { title: 240, description: 600, detail: 80 };

const oneLine = (text = ''): string => text.trim().replace(/\s*\n\s*/g, ', ');
const brief = (text: string | undefined, most = MOST_CHARACTERS.detail): string =>
  shortened(oneLine(text), most);

function letterhead({ details: { laboratory = {} }, pictures }: ReportContent): Content {
  const logo = laboratory.logo && pictures.get(laboratory.logo);
  const name = brief(laboratory.name, 110);
  const lines = [brief(laboratory.address, 130), brief(laboratory.contact, 100)].filter(Boolean);
  if (!name && !logo && !lines.length) return null;
  return tag(
    'header.letterhead',
    tag('div', tag('b', name), tag('p.note', lines.join('\n'))),
    logo && element('img', { src: logo, alt: 'Logo of the laboratory' }),
  );
}

function identity({ details, issue, date }: ReportContent): Fact[] {
  const { number, customer, item, authorisedBy } = details;
  return statedFacts({
    Status: issue ? `Issued ${date}, revision ${issue.revision}` : `DRAFT of ${date}, not issued`,
    'Report number': brief(number),
    Customer: brief(customer?.name),
    Item: brief([item?.name, item?.model].filter(Boolean).join(', ')),
    'Dates of work': workDates(details),
    [issue ? 'Authorised by' : 'To be signed by']: brief(authorisedBy),
  });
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

const receiverText = ({ sections }: ReportContent): string[] =>
  sections
    .filter(({ id }) => id === 'receiver')
    .flatMap(({ summary }) => summary.flatMap((block) => ('text' in block ? block.text : [])));

/** An estimate of the lines above the results. */
function linesOfHead(content: ReportContent): number {
  const { name, address, contact } = content.details.laboratory ?? {};
  const letterheadLines =
    1.2 * linesOfText(brief(name, 110), 0.5) +
    linesOfText(brief(address, 130), 0.75) +
    linesOfText(brief(contact, 100), 0.75);
  const details = identity(content).map(({ value }) => linesOfText(value, 0.32));
  return [
    letterhead(content) ? 1 + Math.max(4, letterheadLines) : 0,
    3 + 1.6 * linesOfText(shortened(titleOf(content), MOST_CHARACTERS.title), 0.5),
    Math.ceil(details.length / 2) * (0.4 + Math.max(...details)),
    2.5 * notices(content).filter(Boolean).length,
    3.5,
    ...receiverText(content).map((text) => 0.5 + linesOfText(text)),
  ].reduce((sum, lines) => sum + lines);
}

/** What page one has room for. It always holds every verdict. */
export interface CoverLayout {
  /** The title, the number and the description stand there in full. */
  subject: boolean;
  crowded: boolean;
  keyFigures: Row[];
  /** What is left at the foot of the page. */
  spareLines: number;
}

export function coverLayout(content: ReportContent): CoverLayout {
  const { sections, description = '', details } = content;
  const room = PAGE_LINES[details.paper ?? 'a4'];
  const figures = figureRows(sections);
  const needed = linesOfHead(content) + linesOfRows(verdictRows(sections));
  const lines = needed + linesOfRows(figures);
  const described = lines + linesOfText(description) + description.split('\n').length;
  const subject =
    described <= room &&
    description.length <= MOST_CHARACTERS.description &&
    titleOf(content).length <= MOST_CHARACTERS.title &&
    oneLine(details.number).length <= MOST_CHARACTERS.detail;
  return {
    subject,
    crowded: lines > room,
    keyFigures: figures.filter((_, i) => needed + linesOfRows(figures.slice(0, i + 1)) <= room * CROWDING),
    spareLines: room - (subject ? described : lines),
  };
}

function kindOf({ sections, measured }: ReportContent): string {
  if (!measured) return 'Assessment report';
  return sections.every(({ id }) => id === 'emissions') ? 'Test report' : 'Test and assessment report';
}

/** Page one: who reports on what, and every verdict. */
export function drawCover(
  content: ReportContent,
  layout: CoverLayout,
  numbers: SectionNumbers,
  contents: Content,
): Markup {
  const { sections, description } = content;
  const title = titleOf(content);
  const subject = [layout.subject && description?.trim(), ...receiverText(content)].filter(Boolean);
  return tag(
    'div.sheet.cover',
    letterhead(content),
    tag('p.kind', kindOf(content)),
    tag(title.length > 90 ? 'h1.lengthy' : 'h1', shortened(title, MOST_CHARACTERS.title)),
    tag(
      layout.crowded ? 'div.crowded' : 'div',
      tag('dl.identity', factRows(identity(content))),
      notices(content),
      subject.length > 0 && [tag('h2', 'What was assessed'), subject.map((text) => tag('p.statement', text))],
      drawRows('Verdicts', verdictRows(sections), numbers),
      drawRows('Key figures', layout.keyFigures, numbers),
      !sections.length && tag('p.statement', 'There are no results to report.'),
    ),
    contents,
    tag(
      'p.note.statement.foot',
      'The results relate only to the items and conditions described. A positive margin is favourable. Results come from unrounded values, so a check by hand can differ in the last digit. This report may be reproduced only in full, unless the laboratory agrees otherwise in writing.',
    ),
  );
}
