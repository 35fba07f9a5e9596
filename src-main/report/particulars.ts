import { warningBlocks, type Block } from '#shared/content/blocks.ts';
import { underHeading } from '../presentation/blocks.ts';
import { drawBlock, drawFacts, drawNotice, factRows, statedFacts } from './blocks.ts';
import { calibrationWarnings, equipmentTable } from './equipment.ts';
import { element, tag, type Content, type Markup } from './markup.ts';
import { titleOf, workDates, type ReportContent } from './model.ts';
import type { Outline } from './outline.ts';

/** The sections that say who did the work, on what, and with what. */

/** Nothing, where there is nothing to state. `withSubject` is for a title or description that page one could not hold. */
export function drawGeneral(content: ReportContent, outline: Outline, withSubject: boolean): Content {
  const { number, laboratory = {}, customer = {}, item = {}, work = {}, amendment } = content.details;
  const group = (title: string, entries: Record<string, string | undefined>): Block[] => {
    const facts = statedFacts(entries);
    return underHeading(title, facts.length ? [{ kind: 'facts', facts }] : []);
  };
  const logoLost = laboratory.logo && !content.pictures.has(laboratory.logo);
  const blocks = [
    group(
      'Subject',
      withSubject
        ? { Title: titleOf(content), 'Report number': number, Description: content.description }
        : {},
    ),
    group('Laboratory', { Name: laboratory.name, Address: laboratory.address, Contact: laboratory.contact }),
    warningBlocks(logoLost ? ['The logo is not in this project as a PNG or JPEG picture.'] : []),
    group('Customer', { Name: customer.name, Address: customer.address, Contact: customer.contact }),
    group('Item', {
      Name: item.name,
      Manufacturer: item.manufacturer,
      Model: item.model,
      'Serial number': item.serialNumber,
      'FCC ID': item.fccId,
      Description: item.description,
      Received: item.receivedOn,
      'Condition and sampling': item.condition,
      'Operating modes': item.operatingModes,
      'Support equipment and cables': item.supportEquipment,
      Modifications: item.modifications,
    }),
    group('The work', {
      Dates: workDates(content.details),
      Place: work.location,
      Method: work.method,
      'Additions, deviations and exclusions': work.deviations,
      'Ambient conditions': work.ambient,
      'Data supplied by the customer': work.customerData,
      'Subcontracted results': work.subcontracted,
    }),
    group('Amendment', {
      Replaces:
        content.issue?.replaces &&
        `Revision ${content.issue.replaces.revision} of ${content.issue.replaces.issuedOn}`,
      Reason: amendment,
    }),
  ].flat();
  if (!blocks.length && !content.unfinished.length) return null;
  return [
    outline.section('General information'),
    // One column throughout, so that the groups line up.
    blocks.map((block) =>
      block.kind === 'facts' ? tag('dl', factRows(block.facts)) : drawBlock(block, outline),
    ),
    content.unfinished.length > 0 && [
      outline.subsection('Unfinished parts'),
      content.unfinished.map(({ title, reason }) => drawNotice('danger', reason, title)),
    ],
  ];
}

export function drawEquipment({ details, date }: ReportContent, outline: Outline): Content {
  if (!details.equipment?.length) return null;
  const table: Block = { kind: 'table', table: equipmentTable(details, date) };
  return [
    outline.section('Equipment'),
    drawBlock(table, outline),
    calibrationWarnings(details, date).map((warning) => drawNotice('warning', warning)),
  ];
}

export function drawPhotographs(
  { details: { photographs }, pictures }: ReportContent,
  outline: Outline,
): Content {
  if (!photographs?.length) return null;
  const figures = photographs.map(({ file = '', caption }, i) => {
    const source = pictures.get(file);
    return tag(
      'figure',
      source
        ? element('img', { src: source, alt: caption || `Photograph ${i + 1}` })
        : drawNotice('warning', 'This photograph is not in the project as a PNG or JPEG picture.'),
      tag('figcaption', tag('b', `Photograph ${i + 1}. `), caption),
    );
  });
  const pairs = figures.flatMap((_, i) =>
    i % 2 ? [] : tag('div.photographs.together', figures.slice(i, i + 2)),
  );
  return [outline.section('Photographs'), pairs];
}

export function drawOpinions({ details: { work } }: ReportContent, outline: Outline): Content {
  if (!work?.opinions?.trim()) return null;
  return [
    outline.section('Opinions and interpretations'),
    tag(
      'p.note',
      "This section is the author's judgement. It is not a result of calculation or measurement.",
    ),
    tag('p', work.opinions.trim()),
  ];
}

function signature(role: string, name: string | undefined): Markup {
  return tag(
    'div',
    tag('p.note', role),
    tag('b', name || '\u00a0'),
    tag('p.note.line', tag('span', 'Signature'), tag('span', 'Date')),
  );
}

export function drawAuthorisation(content: ReportContent, outline: Outline): Markup {
  const { details, issue, date, version, inputsHash } = content;
  return tag(
    'section.authorisation.together',
    outline.section('Authorisation'),
    !issue &&
      drawNotice('warning', 'It has not been issued, and its contents may change.', 'This report is a draft'),
    drawFacts(
      statedFacts({
        [issue ? 'Date of issue' : 'Date of this draft']: date,
        Software: `Intermod Lab ${version}`,
        'SHA-256 of the inputs': inputsHash,
      }),
    ),
    tag(
      'div.signatures',
      signature('Prepared by', details.preparedBy),
      signature('Authorised by', details.authorisedBy),
    ),
    tag('p.end', '— End of report —'),
  );
}
