import type { Block, Fact, Formula } from '#shared/content/blocks.ts';
import { mathmlFromTex } from '#shared/content/math.ts';
import { formatCount, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { tag, type Content, type Markup } from './markup.ts';
import type { Outline } from './outline.ts';
import { drawFigure } from './svg/figure.ts';
import { drawTable, MOST_ROWS } from './table.ts';

const NOTICE_WORDS = { info: 'Note', warning: 'Warning', danger: 'Important' };

export function drawNotice(tone: keyof typeof NOTICE_WORDS, text: string, word = NOTICE_WORDS[tone]): Markup {
  return tag(`p.notice.${tone}`, tag('b', `${word}. `), text);
}

/** The entries that are filled in. */
export function statedFacts(entries: Record<string, string | undefined>): Fact[] {
  return Object.entries(entries).flatMap(([label, value]) =>
    value?.trim() ? { label, value: value.trim() } : [],
  );
}

export const factRows = (facts: Fact[]): Markup[] =>
  facts.map(({ label, value }) => tag('div', tag('dt', label), tag('dd', value)));

export function drawFacts(facts: Fact[]): Content {
  const short =
    facts.length > 3 &&
    facts.every(({ label, value }) => label.length + value.length <= 50 && value.length <= 28);
  return facts.length > 0 && tag(short ? 'dl.short' : 'dl', factRows(facts));
}

function drawList(items: string[]): Content {
  const cut = items.length > MOST_ROWS && `… and ${formatCount(items.length - MOST_ROWS)} more, not printed.`;
  return tag(
    'ul',
    items.slice(0, MOST_ROWS).map((item) => tag('li', item)),
    cut && tag('li', cut),
  );
}

/** The same formula worked again for another case is given by its numbers alone. */
function drawFormula(formula: Formula, previous?: Formula): Markup {
  const { label, value, unit, margin, symbols, numbers, source, warning } = formula;
  const isNew = symbols !== previous?.symbols || source !== previous.source;
  const tone = margin && value !== null ? (value < 0 ? '.bad' : '.good') : '';
  return tag(
    'div.formula',
    tag(
      'header',
      tag('span', label),
      tag(`span${tone}`, margin ? formatMargin(value) : formatQuantity(value, unit)),
    ),
    [isNew && symbols, numbers].map((tex) => tex && tag('div.equation', { html: mathmlFromTex(tex) })),
    isNew && source && tag('p.note', source),
    warning && drawNotice('warning', warning),
  );
}

export function drawBlock(block: Block, outline: Outline): Content {
  switch (block.kind) {
    case 'heading':
      return outline.subsection(block.text);
    case 'paragraph':
      return tag('p', block.text);
    case 'list':
      return drawList(block.items);
    case 'facts':
      return drawFacts(block.facts);
    case 'notice':
      return drawNotice(block.tone, block.text);
    case 'verdict':
      return tag(
        'div.verdict',
        tag(`span.stamp.${block.verdict.replace(' ', '-')}`, block.verdict),
        tag('p', tag('b', asSentence(block.title)), ' ', block.text),
      );
    case 'formulas':
      return tag(
        'div',
        block.formulas.map((formula, i, all) => drawFormula(formula, all[i - 1])),
      );
    case 'table':
      return drawTable(block.table, outline.nextTable());
    case 'figure': {
      const { title, caption } = block.figure;
      const name = tag('b', `Figure ${outline.nextFigure()}. ${asSentence(title)} `);
      return tag('figure', drawFigure(block.figure), tag('figcaption', name, caption));
    }
  }
}

function asSentence(text: string): string {
  return /[.:?!]$/.test(text) ? text : `${text}.`;
}
