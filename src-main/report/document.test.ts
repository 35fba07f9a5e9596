import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  SECTION_IDS,
  warningBlocks,
  type Block,
  type SectionId,
  type Verdict,
} from '#shared/content/blocks.ts';
import { renderReport } from './document.ts';
import { isInert } from './inert.ts';
import type { ReportContent } from './model.ts';
import { withoutRepeats } from './repeats.ts';
import { contentOf, contentSaying, figureOf, sectionOf, textOf } from './testing/content.ts';

const render = (content: Partial<ReportContent>) => renderReport(contentOf(content), '');
const pageOne = (html: string) => textOf(html.slice(0, html.indexOf('<div class="sheet">')));
const tableOf = (rows: number): Block => ({
  kind: 'table',
  table: {
    title: 'Levels',
    columns: [{ label: 'Name' }, { label: 'Margin', unit: 'dB', kind: 'margin' }],
    rows: Array.from({ length: rows }, (_, i) => [`Row ${i + 1}`, -0.001]),
  },
});

describe('the document', () => {
  test('numbers sections, figures and tables through the whole report, and lists them in the contents', () => {
    const blocks: Block[] = [
      { kind: 'heading', text: 'Part' },
      tableOf(1),
      { kind: 'figure', figure: figureOf() },
    ];
    const html = render({
      sections: [
        sectionOf(blocks, { title: 'First' }),
        sectionOf(blocks, { title: 'Second', warnings: ['Mind'] }),
      ],
    });
    expect(textOf(html)).toContain('1 First 1.1 Part 2 Second 2.1 Part 2.2 Warnings 3 Authorisation');
    expect(html.match(/(Table|Figure) \d\./g)).toEqual(['Table 1.', 'Figure 1.', 'Table 2.', 'Figure 2.']);
    for (const [, id] of html.matchAll(/href="#([^"]+)"/g)) expect(html).toContain(`id="${id}"`);
  });

  test('has the verdicts, the warnings and what is lacking on page one', () => {
    const summary: Block[] = [
      { kind: 'verdict', verdict: 'fail', title: 'Scenario', text: 'Margin −3.00 dB.' },
    ];
    const text = pageOne(
      render({
        fictional: true,
        omitted: ['simulation'],
        unfinished: [
          { title: 'Statistics', sections: ['statistics'], reason: 'count is needed', problems: [] },
        ],
        sections: [sectionOf([], { summary, warnings: ['a', 'b'] })],
      }),
    );
    for (const words of [
      'fail Scenario. Margin −3.00 dB.',
      '2 warnings',
      'Fictional data',
      'No results yet for: Statistics',
      'Left out of this report. Simulation',
    ])
      expect(text).toContain(words);
  });

  const judged = (id: SectionId, verdict: Verdict) =>
    sectionOf([], { id, summary: [{ kind: 'verdict', verdict, title: `On ${id}`, text: '' }] });

  test('puts a failure above every pass', () => {
    const sections = [
      judged('threshold', 'pass'),
      judged('scenario', 'inconclusive'),
      judged('emissions', 'fail'),
    ];
    expect(pageOne(render({ sections }))).toMatch(
      /fail On emissions.*inconclusive On scenario.*pass On threshold/,
    );
  });

  test('says what a pass on two tones leaves unassessed, unless another section judges it', () => {
    const beside = (id: SectionId) =>
      pageOne(render({ sections: [judged('threshold', 'pass'), judged(id, 'pass')] }));
    expect(beside('emissions')).toContain('not assessed Other kinds of interference');
    expect(beside('scenario')).not.toContain('not assessed');
  });

  test('prints a verdict once on page one and once after it, and a warning once, though two sections hold them', () => {
    const blocks: Block[] = [{ kind: 'verdict', verdict: 'pass', title: 'Two tones', text: 'Margin +3 dB.' }];
    const first = sectionOf([...blocks, ...warningBlocks(['Near field'])], {
      summary: blocks,
      warnings: ['Near field'],
    });
    const second = sectionOf(blocks, {
      summary: blocks,
      warnings: ['Near field', 'Compression', 'Compression'],
    });
    expect(
      textOf(render({ sections: withoutRepeats([first, second]) })).match(
        /Two tones|Near field|Compression/g,
      ),
    ).toEqual(['Two tones', 'Two tones', 'Near field', 'Compression']);
  });

  test('keeps every verdict and notice on a crowded page one, and gives up key figures first', () => {
    const facts: Block = { kind: 'facts', facts: Array(12).fill({ label: 'Level', value: '1 dB' }) };
    const sections = SECTION_IDS.map((id) =>
      sectionOf([], { id, summary: [...judged(id, 'pass').summary, facts] }),
    );
    sections[5].summary = [...warningBlocks(['Out of date']), facts];
    const text = pageOne(render({ sections }));
    expect(text.match(/pass On/g)).toHaveLength(7);
    expect(text).toContain('Out of date');
    expect(text.match(/Level/g)!.length).toBeLessThan(4 * 12);
  });

  test('prints the description once and whole: on page one, or in section 1 if it is long', () => {
    for (const description of ['A short job.', 'A long job. '.repeat(60).trim()]) {
      const html = render({ description });
      expect(textOf(html).split(description)).toHaveLength(2);
      expect(pageOne(html).includes(description)).toBe(description.length < 100);
    }
  });

  test('is a draft until it is issued', () => {
    expect(render({})).toContain('<div class="watermark"');
    expect(pageOne(render({}))).toContain('DRAFT of 2026-03-10');
    const issued = render({ issue: { revision: 2, replaces: { revision: 1, issuedOn: '2026-03-01' } } });
    expect(issued).not.toContain('<div class="watermark"');
    expect(textOf(issued)).not.toMatch(/draft/i);
    expect(pageOne(issued)).toContain('Issued 2026-03-10, revision 2');
    expect(pageOne(issued)).toContain('replaces revision 1 of 2026-03-01');
  });

  test('ends with the version, the hash, the signatures and a mark', () => {
    expect(textOf(render({ details: { authorisedBy: 'Technical manager' } }))).toMatch(
      /Intermod Lab 1\.2\.3 SHA-256 of the inputs (0123456789abcdef){4} .* Authorised by Technical manager Signature Date — End of report — $/,
    );
  });

  test('cuts a long table, and says by how much', () => {
    const text = textOf(render({ sections: [sectionOf([tableOf(10_000)])] }));
    expect(text).toContain('Row 250 −0.00 The first 250 of 10 000 rows are printed; 9750 are left out.');
    expect(textOf(render({ sections: [sectionOf([tableOf(250)])] }))).not.toContain('left out');
  });

  test('says so where a picture is absent', () => {
    const text = textOf(
      render({ details: { laboratory: { logo: 'gone' }, photographs: [{ file: 'gone' }] } }),
    );
    expect(text).toContain('The logo is not in this project');
    expect(text).toContain('This photograph is not in the project');
  });

  test("users' text adds no tag and leaves the style sheet inert, wherever it stands", () => {
    const tagsOf = (text: string) =>
      renderReport(contentSaying(text), '')
        .match(/<\/?(?!g|rect|text|span|svg|path)\w+/g)!
        .sort();
    const plain = tagsOf('plain');
    const piece = fc.constantFrom(
      '<b>',
      '</style>',
      '</title>',
      '"',
      "'",
      '\\',
      '&amp;',
      '\n',
      '\f',
      '/*',
      '}',
      'url(a)',
      '\u202e',
      '\ud800',
      '시험',
      'ß',
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const text = `a${pieces.join('')}`;
        const html = renderReport(contentSaying(text), '');
        expect(isInert(html)).toBe(true);
        expect(tagsOf(text)).toEqual(plain);
        expect(html).not.toContain('\u202e');
      }),
      { seed: 1, numRuns: 40 },
    );
    expect(renderReport(contentSaying('R&D <2 W>'), '')).toContain('<h1>R&amp;D &lt;2 W&gt;</h1>');
  });
});

describe('calibration', () => {
  const textFor = (instrument: object, work = {}) =>
    textOf(render({ details: { work, equipment: [{ name: 'Analyser', ...instrument }] } }));

  test('holds up to and including its due date', () => {
    expect(textFor({ calibrationDueOn: '2026-03-10' })).toContain('In date');
    expect(textFor({ calibrationDueOn: '2026-03-09' })).toContain(
      'The calibration of Analyser expired on 2026-03-09.',
    );
  });

  test('is judged on the days of the work, not the day of printing', () => {
    const work = { startedOn: '2026-01-05', finishedOn: '2026-01-09' };
    expect(textFor({ calibrationDueOn: '2026-02-01' }, work)).toContain('In date');
    expect(textFor({ calibrationDueOn: '2026-01-08' }, work)).toContain('EXPIRED');
    expect(textFor({ calibratedOn: '2026-01-06', calibrationDueOn: '2027-01-06' }, work)).toContain(
      'after the work began',
    );
  });

  test('without a due date is not called good', () => {
    expect(textFor({ calibratedOn: '2026-01-01' })).not.toContain('In date');
  });
});
