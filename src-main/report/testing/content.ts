import { crc32, deflateSync } from 'node:zlib';
import type { Block, Section } from '#shared/content/blocks.ts';
import type { Figure } from '#shared/content/figure.ts';
import type { ReportContent } from '../model.ts';
import { pictureAddress } from '../pictures.ts';

export function sectionOf(blocks: Block[], more: Partial<Section> = {}): Section {
  return { id: 'scenario', title: 'Scenario', summary: [], blocks, assumptions: [], warnings: [], ...more };
}

export function contentOf(more: Partial<ReportContent> = {}): ReportContent {
  return {
    sections: [],
    unfinished: [],
    omitted: [],
    measured: false,
    details: {},
    pictures: new Map(),
    date: '2026-03-10',
    version: '1.2.3',
    inputsHash: '0123456789abcdef'.repeat(4),
    ...more,
  };
}

export function figureOf(more: Partial<Figure> = {}): Figure {
  return {
    title: 'Figure',
    caption: '',
    x: { label: 'Frequency', unit: 'MHz' },
    y: { label: 'Level', unit: 'dBm' },
    series: [{ label: 'Line', kind: 'line', colour: 'blue', x: [0, 100], y: [-100, 0] }],
    ...more,
  };
}

/** A grey picture, shaded from left to right. */
export function pngOf(width: number, height: number): Buffer {
  const word = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const row = Buffer.from([0, ...Array.from({ length: width }, (_, x) => 60 + (160 * x) / width)]);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([word(width), word(height), Buffer.from([8, 0, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.concat(Array(height).fill(row)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** A report with `text` in every place where a user's words can stand. */
export function contentSaying(text: string): ReportContent {
  const series = { label: text, colour: 'blue' as const, x: [1, 50], y: [-50, -20], names: [text, text] };
  const shared: Block[] = [
    { kind: 'verdict', verdict: 'fail', title: text, text },
    { kind: 'facts', facts: [{ label: text, value: text }] },
  ];
  const blocks: Block[] = [
    { kind: 'heading', text },
    ...shared,
    { kind: 'paragraph', text },
    { kind: 'list', items: [text] },
    { kind: 'notice', tone: 'info', text },
    {
      kind: 'formulas',
      formulas: [
        { label: text, value: 1, unit: 'dB', symbols: 'a', numbers: '1', source: text, warning: text },
      ],
    },
    {
      kind: 'table',
      table: {
        title: text,
        note: text,
        columns: [{ label: text }, { label: 'Level', unit: 'dBm' }, { label: 'Stage' }],
        rows: [[text, -52.11, text]],
      },
    },
    {
      kind: 'figure',
      figure: figureOf({
        title: text,
        caption: text,
        x: { label: text, unit: 'MHz' },
        y: { label: text, unit: 'dBm' },
        series: [{ ...series, kind: 'stems' }],
        marks: [{ kind: 'vertical', x: 20, label: text, colour: 'red' }],
      }),
    },
  ];
  const party = { name: text, address: text, contact: text };
  return contentOf({
    title: text,
    description: text,
    fictional: true,
    pictures: new Map([['picture', pictureAddress({ name: 'picture', bytes: pngOf(160, 120) })]]),
    details: {
      number: text,
      laboratory: { ...party, logo: 'picture' },
      customer: party,
      item: { name: text, model: text, description: text },
      work: { method: text, opinions: text },
      preparedBy: text,
      authorisedBy: text,
      equipment: [{ name: text, model: text, serialNumber: text, calibrationDueOn: '2020-01-01' }],
      photographs: [{ file: 'picture', caption: text }],
    },
    unfinished: [{ title: 'Statistics', sections: ['statistics'], reason: text, problems: [] }],
    sections: [sectionOf(blocks, { summary: shared, assumptions: [text], warnings: [text] })],
  });
}

/** What a reader sees of some markup. */
export function textOf(html: string): string {
  return html
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
}
