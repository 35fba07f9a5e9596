import { Marked } from 'marked';

const sources = import.meta.glob<string>('../../../docs/*.md', {
  query: '?raw',
  import: 'default',
  eager: true,
});
const pictures = import.meta.glob<string>('../../../docs/images/*', {
  query: '?url',
  import: 'default',
  eager: true,
});

export interface ManualPage {
  id: string;
  title: string;
  markdown: string;
}

/** The order of the work; any other page follows. */
const ORDER = [
  'guide',
  'method',
  'simulation',
  'bench',
  'instruments',
  'statistics',
  'emissions',
  'report',
  'projects',
  'file-formats',
  'study',
  'command-line',
];
const placeOf = ({ id }: ManualPage): number => (ORDER.includes(id) ? ORDER.indexOf(id) : ORDER.length);

/** The pages under docs/, built into the application so that Help works offline. */
export const MANUAL: ManualPage[] = Object.entries(sources)
  .map(([path, markdown]) => ({
    id: path.replace(/^.*\/|\.md$/g, ''),
    title: /^# (.*)/.exec(markdown)?.[1] ?? path,
    markdown,
  }))
  .sort((a, b) => placeOf(a) - placeOf(b));

const marked = new Marked({
  renderer: {
    // Only the manual's own pages are links, since the window never navigates.
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      const [, page = '', anchor = ''] = /^(?:([\w-]+)\.md)?(?:#(.*))?$/.exec(href) ?? [];
      const target = MANUAL.find(({ id }) => id === page);
      if (page ? !target : !anchor) return text;
      const label = target && text === `${page}.md` ? target.title : text;
      return `<button class="link" data-page="${page}" data-anchor="${anchor}">${label}</button>`;
    },
  },
  walkTokens(token) {
    if (token.type === 'image') token.href = pictures[`../../../docs/${token.href}`];
  },
});

export const htmlFromPage = ({ markdown }: ManualPage): string => marked.parse(markdown, { async: false });

/** A heading's anchor, as GitHub makes it. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, '')
    .replaceAll(' ', '-');
