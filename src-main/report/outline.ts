import { sum } from '#main/core/numeric/lists.ts';
import { element, tag, type Markup } from './markup.ts';

interface Heading {
  index: string;
  title: string;
}

const anchorOf = (index: string): string => `section-${index}`;

/** Numbers sections, figures and tables in the order in which they are drawn, and remembers them for the contents. */
export class Outline {
  readonly #sections: Heading[][] = [];
  #figures = 0;
  #tables = 0;

  section(title: string): Markup {
    this.#sections.push([]);
    return this.#heading('h2', { index: String(this.#sections.length), title });
  }

  subsection(title: string): Markup {
    const count = this.#sections.length;
    return this.#heading('h3', { index: `${count}.${this.#sections[count - 1].length}`, title });
  }

  /** The number of the section that is being drawn. */
  get current(): string {
    return String(this.#sections.length);
  }

  nextFigure(): number {
    return ++this.#figures;
  }

  nextTable(): number {
    return ++this.#tables;
  }

  /** An estimate of the height of the contents, in lines of text. Their two columns part only between sections. */
  get contentsLines(): number {
    const heights = this.#sections.map((headings) => headings.length + 0.3);
    const total = sum(heights);
    let first = 0;
    return 3.2 + Math.min(...heights.map((height) => Math.max((first += height), total - first)));
  }

  contents(): Markup {
    const links = (headings: Heading[]): Markup[] =>
      headings.map(({ index, title }) => linkTo(index, tag('span', index), tag('span', title)));
    return tag(
      'nav',
      tag('h2', 'Contents'),
      tag(
        'div.contents',
        this.#sections.map((each) => tag('div', links(each))),
      ),
    );
  }

  #heading(level: string, heading: Heading): Markup {
    this.#sections[this.#sections.length - 1].push(heading);
    return element(
      level,
      { id: anchorOf(heading.index) },
      tag('span.index', `${heading.index} `),
      heading.title,
    );
  }
}

export function linkTo(index: string, ...content: (Markup | string)[]): Markup {
  return element('a', { href: `#${anchorOf(index)}` }, content);
}
