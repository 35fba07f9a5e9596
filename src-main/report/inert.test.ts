import { expect, test } from 'vitest';
import { mathmlFromTex } from '#shared/content/math.ts';
import { renderReport } from './document.ts';
import { embeddedFonts } from './fonts.ts';
import { isInert, PROLOGUE } from './inert.ts';
import { contentSaying } from './testing/content.ts';

const withBody = (body: string) => `${PROLOGUE}</head><body>${body}</body></html>`;

test('a whole report passes, with its fonts and pictures', async () => {
  expect(isInert(renderReport(contentSaying('Prüfling'), await embeddedFonts('resources')))).toBe(true);
});

test.each([
  String.raw`\sqrt[3]{\frac{A^2}{b_1}} + \left|\sum_{i=1}^{n} m_i\right| \quad \text{in dB, it's "so"}`,
  String.raw`\hat p \pm \overline{x} \le \operatorname{erf}(x)' \\ \underbrace{a}_{b} \binom{n}{k} \mathrm{d}x \, \mathbf{v}`,
  String.raw`\begin{cases} a & x < 0 \\ b & x > 0 \end{cases} \begin{aligned} a &= b \\ &= c \end{aligned} \Big(\tfrac12\Big)`,
])('so does the MathML of %s', (tex) => {
  expect(isInert(withBody(mathmlFromTex(tex)))).toBe(true);
});

test.each([
  '<script></script>',
  '<SCRIPT></SCRIPT>',
  '<p onclick="">',
  '<p class=a>',
  "<p class='a'>",
  '<p/class="a">',
  '<p class="a>b">',
  '<!-- -->',
  '<meta http-equiv="refresh" content="0">',
  '<link href="#a">',
  '<base href="#a">',
  '<iframe></iframe>',
  '<form></form>',
  '<a href="other.html">',
  '<img src="picture.png">',
  '<img src="data:image/svg+xml;base64,">',
  '<svg><use href="#a"></use></svg>',
  '<svg><path fill="url(a.svg)"></path></svg>',
  '<p style="background:url(a.png)">',
  '<p style="background:u&#114;l(a.png)">',
  '<style>@import "a.css";</style>',
  '<style>p{background:u\\72 l(a.png)}</style>',
  '<style>p{background:image-set("a.png" 1x)}</style>',
  '<style>/*"*/p{background:url(a.png)}/*"*/</style>',
  '<style><b></b></style>',
])('%s is refused', (markup) => {
  expect(isInert(withBody(markup))).toBe(false);
});

test('a document without the policy at its very start is refused', () => {
  expect(isInert(withBody('<p>Text</p>'))).toBe(true);
  expect(isInert(`<p></p>${withBody('')}`)).toBe(false);
  expect(isInert(withBody('').replace("default-src 'none'", 'default-src *'))).toBe(false);
});
