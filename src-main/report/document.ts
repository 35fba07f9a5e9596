import { warningBlocks, type Section } from '#shared/content/blocks.ts';
import { textWidth } from '#shared/content/labels.ts';
import { listBlocks, underHeading } from '../presentation/blocks.ts';
import { drawBlock } from './blocks.ts';
import { coverLayout, drawCover } from './cover.ts';
import { PROLOGUE } from './inert.ts';
import { element, tag, type Content } from './markup.ts';
import { titleOf, type ReportContent } from './model.ts';
import { Outline } from './outline.ts';
import {
  drawAuthorisation,
  drawEquipment,
  drawGeneral,
  drawOpinions,
  drawPhotographs,
} from './particulars.ts';
import { remainingWarnings } from './repeats.ts';
import { styleSheet, type PageSetup } from './style.ts';
import type { SectionNumbers } from './summary.ts';

/** More warnings than this are set as a list, since a wall of boxes would not be read. */
const MOST_BOXED_WARNINGS = 8;

function drawSection(section: Section, outline: Outline): Content {
  const warnings = remainingWarnings(section);
  const blocks = [
    ...section.blocks,
    ...underHeading('Assumptions', listBlocks(section.assumptions)),
    ...underHeading(
      'Warnings',
      warnings.length > MOST_BOXED_WARNINGS ? listBlocks(warnings) : warningBlocks(warnings),
    ),
  ];
  return tag(
    'section',
    outline.section(section.title),
    blocks.map((block) => drawBlock(block, outline)),
  );
}

/** Cuts text to a share of the running header, whose half is about 340 units of `textWidth` long. */
function fitted(text: string, width: number): string {
  const characters = [...text];
  while (textWidth(characters.join('')) > width) characters.splice(-2, 2, '…');
  return characters.join('');
}

function pageSetup(content: ReportContent): PageSetup {
  const { details, issue, fictional, version, inputsHash } = content;
  const number = details.number?.trim() && `Report ${fitted(details.number.trim(), 220)}`;
  const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(' · ');
  return {
    paper: details.paper ?? 'a4',
    headerLeft: fitted(details.laboratory?.name?.trim() || titleOf(content), 330),
    headerRight: joined(number, issue ? `Revision ${issue.revision}` : 'DRAFT'),
    footer: joined(
      fictional && 'FICTIONAL DATA',
      `Intermod Lab ${version}`,
      `Inputs ${inputsHash.slice(0, 12)}`,
    ),
  };
}

/** The report as one HTML document that needs no other file. The preview, the print and the PDF are all this. */
export function renderReport(content: ReportContent, fontRules: string): string {
  const layout = coverLayout(content);
  const outline = new Outline();
  const numbers: SectionNumbers = new Map();
  const body = [
    drawGeneral(content, outline, !layout.subject),
    content.sections.map((section) => {
      const drawn = drawSection(section, outline);
      numbers.set(section, outline.current);
      return drawn;
    }),
    drawEquipment(content, outline),
    drawPhotographs(content, outline),
    drawOpinions(content, outline),
    drawAuthorisation(content, outline),
  ];
  const head = [
    tag('title', [content.details.number, titleOf(content)].filter(Boolean).join(' ')),
    tag('style', { html: `${fontRules}${styleSheet(pageSetup(content))}` }),
  ];
  const contents = outline.contents();
  const contentsOnCover = outline.contentsLines <= layout.spareLines;
  const page = tag(
    'body',
    !content.issue && element('div.watermark', { 'aria-hidden': 'true' }),
    tag(
      'main',
      drawCover(content, layout, numbers, contentsOnCover && contents),
      tag('div.sheet', !contentsOnCover && contents, body),
    ),
  );
  return `${PROLOGUE}${head.map(({ html }) => html).join('')}</head>${page.html}</html>\n`;
}
