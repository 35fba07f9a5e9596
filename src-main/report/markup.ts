/** HTML that is ready to print. A plain string never is: `element` escapes it. */
export interface Markup {
  readonly html: string;
}

export type Content = Markup | string | false | null | undefined | readonly Content[];
export type Attributes = Record<string, string | number | false | undefined>;

const VOID_TAGS = new Set(['img', 'meta']);
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Control codes, and the direction overrides that could make the numbers after a name read backwards. */
const UNPRINTABLE = /(?![\t\n\r])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

export function printable(text: string): string {
  return text.toWellFormed().replace(UNPRINTABLE, '\ufffd');
}

function escaped(text: string): string {
  return printable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function serialise(content: Content): string {
  if (!content) return '';
  if (typeof content === 'string') return escaped(content);
  return 'html' in content ? content.html : content.map(serialise).join('');
}

/** `element('td.number', { colspan: 2 }, text)`: a tag with its classes, its attributes and its content. */
export function element(selector: string, attributes: Attributes, ...content: Content[]): Markup {
  const [tag, ...classes] = selector.split('.');
  const written = Object.entries<Attributes[string]>({
    class: classes.join(' ').trim() || undefined,
    ...attributes,
  })
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
  return {
    html: VOID_TAGS.has(tag) ? `<${tag}${written}>` : `<${tag}${written}>${serialise(content)}</${tag}>`,
  };
}

/** An element without attributes. */
export const tag = (selector: string, ...content: Content[]): Markup => element(selector, {}, content);

/** Text as a CSS string. Whatever could end the string or the style sheet is written as a code point. */
export function cssString(text: string): string {
  const coded = printable(text)
    .replace(/\s+/g, ' ')
    .replace(/[^\p{L}\p{N} ]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `);
  return `"${coded}"`;
}

/** Cuts text for a place of fixed width. The full text must stand elsewhere in the document. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}
