import type { Block, Section } from '#shared/content/blocks.ts';
import { textWidth } from '#shared/content/labels.ts';
import { drawBlock, drawList, drawNotice } from './blocks.ts';
import { drawCover, titleOf } from './cover.ts';
import { PROLOGUE } from './inert.ts';
import { element, tag, type Content } from './markup.ts';
import type { ReportContent } from './model.ts';
import { Outline } from './outline.ts';
import {
  drawAuthorisation,
  drawEquipment,
  drawGeneral,
  drawOpinions,
  drawPhotographs,
} from './particulars.ts';
import { styleSheet, type PageSetup } from './style.ts';

function drawSection({ title, blocks, assumptions, warnings }: Section, outline: Outline): Content {
  const distinct = [...new Set(warnings)];
  return tag(
    'section',
    outline.section(title),
    blocks.map((block: Block) => drawBlock(block, outline)),
    assumptions.length > 0 && [outline.subsection('Assumptions'), drawList(assumptions)],
    distinct.length > 0 && [
      outline.subsection('Warnings'),
      distinct.length > 8 ? drawList(distinct) : distinct.map((warning) => drawNotice('warning', warning)),
    ],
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
  const outline = new Outline();
  const indices: string[] = [];
  const body = [
    drawGeneral(content, outline),
    content.sections.map((section) => {
      const drawn = drawSection(section, outline);
      indices.push(outline.current);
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
  const page = tag(
    'body',
    !content.issue && element('div.watermark', { 'aria-hidden': 'true' }),
    tag('main', drawCover(content, indices), tag('div.sheet', outline.contents(), body)),
  );
  return `${PROLOGUE}${head.map(({ html }) => html).join('')}</head>${page.html}</html>\n`;
}
