import { PRINT_COLOURS } from '#shared/content/figure.ts';
import { cssString } from './markup.ts';

const PAPERS = {
  a4: { size: 'A4', widthMm: 210, heightMm: 297 },
  letter: { size: 'letter', widthMm: 215.9, heightMm: 279.4 },
};

export interface PageSetup {
  paper: keyof typeof PAPERS;
  headerLeft: string;
  headerRight: string;
  footer: string;
}

const INK = '#17202c';
const MUTED = '#535e6e';
const ACCENT = '#17365d';
const RULE = '#c5ccd6';
const TINT = '#f0f3f7';
const AMBER = '#8a4b00';
const { red, green } = PRINT_COLOURS;

const TEXT_FONTS = `"Report Text", "Report Math", "Noto Sans CJK KR", "Malgun Gothic", "Apple SD Gothic Neo", sans-serif`;

function pageRules({ paper, headerLeft, headerRight, footer }: PageSetup): string {
  const { size, widthMm, heightMm } = PAPERS[paper];
  const box = `font: 7.5pt/10pt ${TEXT_FONTS}; color: ${MUTED}; white-space: nowrap; overflow: hidden;`;
  const top = `${box} vertical-align: bottom; margin-bottom: 5mm; padding-bottom: 1.2mm; border-bottom: 0.5pt solid ${RULE};`;
  const bottom = `${box} vertical-align: top; margin-top: 5mm; padding-top: 1.2mm; border-top: 0.5pt solid ${RULE};`;
  const half = `width: ${(widthMm - 38) / 2}mm;`;
  return `
@page {
  size: ${size};
  margin: 21mm 18mm 19mm 20mm;
  @top-left { content: ${cssString(headerLeft)}; ${top} width: 50%; }
  @top-right { content: ${cssString(headerRight)}; ${top} width: 50%; font-weight: 600; color: ${INK}; }
  @bottom-left { content: ${cssString(footer)}; ${bottom} }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); ${bottom} }
}
.cover { display: flex; flex-direction: column; min-height: ${heightMm - 41}mm; }
@media screen {
  html { background: #8a919c; padding: 5mm 0; }
  .sheet {
    position: relative; box-sizing: border-box; width: ${widthMm}mm; min-height: ${heightMm}mm; margin: 0 auto 5mm;
    padding: 21mm 18mm 19mm 20mm; background: white; box-shadow: 0 1px 6px #0006;
  }
  .sheet::before, .sheet::after { position: absolute; top: 11mm; ${box} ${half} padding-bottom: 1.2mm; border-bottom: 0.5pt solid ${RULE}; }
  .sheet::before { content: ${cssString(headerLeft)}; left: 20mm; }
  .sheet::after { content: ${cssString(headerRight)}; right: 18mm; text-align: right; font-weight: 600; color: ${INK}; }
}`;
}

const TEXT_RULES = `
html { font: 9pt/1.42 ${TEXT_FONTS}; color: ${INK}; print-color-adjust: exact; font-variant-ligatures: none; }
body { margin: 0; word-break: keep-all; overflow-wrap: anywhere; orphans: 3; widows: 3; }
.sheet + .sheet { break-before: page; }
h1, h2, h3, b, th { font-weight: 600; }
h2, h3 { color: ${ACCENT}; break-after: avoid; break-inside: avoid; }
h2 { margin: 8mm 0 3mm; padding-bottom: 1mm; border-bottom: 1pt solid ${ACCENT}; font-size: 12.5pt; }
h3 { margin: 5mm 0 1.8mm; font-size: 10pt; }
h2 .index, h3 .index { display: inline-block; min-width: 10mm; }
p, ul { margin: 0 0 2.2mm; }
p, li, dd { white-space: pre-line; }
ul { padding-left: 5mm; }
li { margin-bottom: 0.8mm; }
a { color: inherit; text-decoration: none; }
.note { color: ${MUTED}; font-size: 8pt; }
.together { break-inside: avoid; }
.watermark {
  position: fixed; z-index: 1; inset: 0; display: grid; place-items: center; overflow: hidden; pointer-events: none;
}
.watermark::before { content: "DRAFT"; rotate: -35deg; font-size: 110pt; font-weight: 600; color: #17202c0d; white-space: nowrap; }

dl { margin: 0 0 3mm; }
dl div { display: grid; grid-template-columns: 34% 1fr; gap: 3mm; padding: 0.8mm 0; border-bottom: 0.4pt solid ${RULE}; break-inside: avoid; }
dl.short { display: grid; grid-template-columns: 1fr 1fr; column-gap: 7mm; break-inside: avoid; }
dl.short div { grid-template-columns: 1fr auto; }
dl.short dd { text-align: right; }
dt { color: ${MUTED}; }
dd { margin: 0; }

.notice { padding: 1.3mm 2.5mm; border-left: 2.5pt solid ${MUTED}; background: ${TINT}; font-size: 8.5pt; break-inside: avoid; }
.notice.warning { border-color: #d08a1d; background: #fdf6e8; }
.notice.danger { border-color: ${red}; background: #fcefef; }
.verdict { display: grid; grid-template-columns: 25mm 1fr; gap: 3mm; align-items: start; margin: 0 0 2.2mm; break-inside: avoid; }
.verdict p { margin: 0; }
.stamp { padding: 0.4mm 0; border: 0.9pt solid; text-align: center; font-size: 7.5pt; font-weight: 600; text-transform: uppercase; }
.pass, .good { color: ${green}; }
.fail, .bad { color: ${red}; }
.inconclusive { color: ${AMBER}; }
.not-assessed { color: ${MUTED}; }
td.pass, td.fail, td.inconclusive, td.bad { font-weight: 600; }

.formula { padding: 1.8mm 0; border-top: 0.4pt solid ${RULE}; break-inside: avoid; }
.formula:last-child { margin-bottom: 3mm; border-bottom: 0.4pt solid ${RULE}; }
.formula header { display: flex; justify-content: space-between; gap: 5mm; font-weight: 600; }
.formula header :last-child { white-space: nowrap; }
.formula .note, .formula .notice { margin: 0.8mm 0 0; }
.equation { margin: 2.1mm 0 2.1mm 10mm; }
math { font-family: "Report Math", math; font-size: 10pt; overflow-wrap: normal; }
.equation > math { display: flex; flex-wrap: wrap; align-items: baseline; row-gap: 1.6mm; }
.tml-overline { padding-top: 0.1em; border-top: 0.065em solid; }
.tml-underline { padding-bottom: 0.1em; border-bottom: 0.065em solid; }
.tml-left { text-align: -webkit-left; }
.tml-right { text-align: -webkit-right; }

table { width: 100%; margin: 3mm 0; border-collapse: collapse; font-size: 8pt; line-height: 1.3; overflow-wrap: normal; }
table.narrow { width: 55%; }
table.wide { font-size: 7pt; }
table.widest { font-size: 6pt; }
caption { padding-bottom: 1.3mm; text-align: left; font-size: 8.5pt; break-after: avoid; overflow-wrap: anywhere; }
thead { display: table-header-group; break-inside: avoid; break-after: avoid; }
tr { break-inside: avoid; }
tbody tr:nth-child(-n + 2):not(:last-child), tbody tr:nth-last-child(2) { break-after: avoid; }
th, td { padding: 0.9mm 1.5mm; text-align: left; vertical-align: top; }
.wide th, .wide td { padding-inline: 1mm; }
.widest th, .widest td { padding-inline: 0.6mm; }
th { border-block: 0.7pt solid ${ACCENT}; background: ${TINT}; vertical-align: bottom; }
th span { display: block; font-weight: 400; color: ${MUTED}; }
td { border-bottom: 0.4pt solid ${RULE}; }
.number { text-align: right; }
.number + :not(.number) { padding-left: 1.4em; }
td.brief { white-space: nowrap; }
.long { min-width: 9em; overflow-wrap: anywhere; }
table + .note { margin-top: -1.5mm; break-before: avoid; }

figure { margin: 3mm 0; break-inside: avoid; }
figcaption { margin-top: 1.5mm; font-size: 8.5pt; }
svg.plot { display: block; width: 100%; font-size: 10.5px; }
.legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 0.4mm 5mm; font-size: 8pt; }
.legend svg { margin-right: 1.2mm; vertical-align: -1px; }
.photographs { display: grid; grid-template-columns: 1fr 1fr; gap: 0 6mm; }
.photographs img { display: block; width: 100%; height: 62mm; object-fit: contain; background: ${TINT}; }`;

const FRAME_RULES = `
.letterhead { display: flex; align-items: center; gap: 6mm; padding-bottom: 3mm; border-bottom: 2pt solid ${ACCENT}; }
.letterhead div { flex: 1; }
.letterhead b { display: block; font-size: 12pt; line-height: 1.25; color: ${ACCENT}; }
.letterhead p { margin: 0; }
.letterhead img { max-width: 48mm; max-height: 17mm; }
.kind { margin: 4mm 0 0.5mm; color: ${MUTED}; font-size: 9pt; font-weight: 600; text-transform: uppercase; }
h1 { margin: 0 0 3mm; font-size: 17pt; line-height: 1.2; color: ${ACCENT}; }
h1.lengthy { font-size: 12pt; }
.identity { display: grid; grid-template-columns: 1fr 1fr; column-gap: 7mm; }
.identity div { grid-template-columns: 24mm 1fr; }
.cover h2 { margin: 4.5mm 0 0; font-size: 11pt; }
.crowded h2 { margin-top: 2mm; font-size: 10pt; }
.finding { display: grid; grid-template-columns: 1fr 29mm; gap: 4mm; padding: 2mm 0 0.6mm; border-bottom: 0.4pt solid ${RULE}; break-inside: avoid; }
.finding:last-child, .finding:has(+ h2) { border: 0; }
.finding a { display: flex; gap: 1.5mm; color: ${ACCENT}; overflow-wrap: normal; }
.finding a + span { display: block; margin-left: 3.2mm; }
.finding p, .finding dl, .finding .verdict { margin-bottom: 1.4mm; }
.finding .verdict p { margin: 0; }
.finding dl div { grid-template-columns: 1fr 1fr; padding: 0; border: 0; }
.finding dl.short { display: block; }
.finding dl.short div { grid-template-columns: 1fr 1fr; }
.finding dl dd, .finding dl.short dd { text-align: left; font-weight: 600; }
.crowded { font-size: 8pt; line-height: 1.3; }
.crowded .finding { padding: 1.2mm 0 0; }
.crowded .finding p, .crowded .finding dl, .crowded .finding .verdict { margin-bottom: 1mm; }
.crowded .finding .verdict p { margin: 0; }
.crowded .notice { padding-block: 0.6mm; font-size: 8pt; }
.statement { margin: 2.5mm 0 1mm; }
.foot { margin: auto 0 0; padding-top: 2.5mm; break-inside: avoid; }
.cover nav h2 { margin-bottom: 2mm; }
.sheet > h2:first-child, .sheet > :first-child > h2:first-child { margin-top: 0; }
.contents { columns: 2; column-gap: 8mm; }
.contents div { padding-bottom: 1.4mm; break-inside: avoid; }
.contents a { display: grid; grid-template-columns: 9mm 1fr; }
.contents a:first-child { font-weight: 600; }
.authorisation dl div { grid-template-columns: 36mm 1fr; }
.signatures { display: grid; grid-template-columns: 1fr 1fr; gap: 7mm; margin: 4mm 1px; }
.signatures > div { display: flex; flex-direction: column; padding: 2.5mm 3mm 1.5mm; border: 0.5pt solid ${RULE}; }
.signatures p { margin: 0; }
.signatures b { flex: 1; padding-bottom: 14mm; }
.signatures .line { display: flex; justify-content: space-between; padding-right: 18mm; border-top: 0.5pt solid ${INK}; }
.end { margin: 6mm 0 0; text-align: center; font-weight: 600; color: ${ACCENT}; }`;

export function styleSheet(setup: PageSetup): string {
  return pageRules(setup) + TEXT_RULES + FRAME_RULES;
}
