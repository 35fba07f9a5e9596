/** Every report begins with exactly this, so its policy is in force before anything else is read. */
export const PROLOGUE =
  '<!doctype html><html lang="en-GB"><head><meta charset="utf-8">' +
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:; base-uri 'none'; form-action 'none'">`;

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** Issued reports are kept for years: add to these lists, but take nothing from them. */
const TAGS = words(`html head title style body main section nav header div span p b a ul li dl dt dd h1 h2 h3
  table caption thead tbody tr th td figure figcaption img svg g path rect text
  math mrow mi mn mo ms mtext mspace mfrac msqrt mroot mstyle mpadded mphantom menclose
  msub msup msubsup munder mover munderover mmultiscripts mprescripts none mtable mtr mtd`);

const ATTRIBUTES = words(`class id style role aria-label aria-hidden alt scope colspan href src
  viewBox x y width height d transform fill fill-opacity stroke stroke-width stroke-linejoin stroke-dasharray text-anchor
  display displaystyle scriptlevel mathvariant mathsize mathcolor form fence separator stretchy symmetric largeop movablelimits
  lspace rspace minsize maxsize accent accentunder linethickness linebreak depth voffset notation
  columnalign columnspacing rowspacing`);

const TAG = /<\/?([a-z][a-z0-9]*)([^<>]*)>|</g;
const ATTRIBUTE = / ([a-zA-Z-]+)="([^"]*)"/g;

/** A backslash is refused outside a string, since it could spell `url` or `@import` another way. */
function isInertCss(css: string): boolean {
  const rest = css.replace(
    /"[^"&\n\r\f\\]*(?:\\[0-9a-f]+ [^"&\n\r\f\\]*)*"|url\(data:font\/woff2;base64,[\w+/=]*\)/g,
    '',
  );
  return !/["'\\&]|\/\*|url\(|src\(|image-set|@import/i.test(rest);
}

function isInertAttribute(name: string, value: string): boolean {
  if (name === 'href') return /^#[\w.-]+$/.test(value);
  if (name === 'src') return /^data:image\/(png|jpeg);base64,/.test(value);
  if (name === 'style' || name === 'fill' || name === 'stroke') return isInertCss(value);
  return ATTRIBUTES.has(name);
}

/**
 * Whether a document keeps to the narrow HTML that reports are written in, and so can neither run nor fetch anything.
 * The policy alone would not do: it stops no redirect and no link. In that HTML every `<` opens a plain tag,
 * so no parser can read it another way.
 */
export function isInert(html: string): boolean {
  if (!html.startsWith(PROLOGUE)) return false;
  const rest = html.slice(PROLOGUE.length);
  for (const { 0: whole, 1: name, 2: attributes, index } of rest.matchAll(TAG)) {
    if (!TAGS.has(name)) return false;
    const unread = attributes.replace(ATTRIBUTE, (all, key: string, value: string) =>
      isInertAttribute(key, value) ? '' : all,
    );
    if (unread) return false;
    if (name === 'style' && whole[1] !== '/') {
      const end = rest.indexOf('<', index + 1);
      if (!rest.startsWith('</style>', end) || !isInertCss(rest.slice(index + whole.length, end)))
        return false;
    }
  }
  return true;
}
