import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromiumPrinter } from '#main/hosts/chromium/printer.ts';
import { renderReport } from '#main/report/document.ts';
import { embeddedFonts } from '#main/report/fonts.ts';
import { contentSaying, pngOf, sectionOf } from '#main/report/testing/content.ts';
import { resourcesDir } from '#main/service/installation.ts';
import { SECTION_IDS, type Block } from '#shared/content/blocks.ts';
import { SECTION_NAMES } from '#shared/study/report.ts';
import { runCli } from './fixtures/cli.ts';
import { hostKind } from './fixtures/hosts.ts';
import { pdfPages } from './fixtures/pdf.ts';
import { expect, test } from './fixtures/test.ts';
import { ReportPage } from './pages/report.ts';

const EXAMPLE = join(resourcesDir, 'examples', 'amps-tq5135.json');

test('a newcomer prints an example in three clicks, and adds a section with one more', async ({ app }) => {
  test.skip(hostKind === 'electron', "A test cannot answer the system's print dialog.");
  const page = await app.start();
  const report = new ReportPage(app);
  // The frame that prints is made on demand, so its print function is replaced as it loads.
  await page.evaluate(() => {
    const intercept = ({ target }: Event) => {
      if (target instanceof HTMLIFrameElement)
        target.contentWindow!.print = () =>
          (document.body.dataset.printed = target.contentDocument!.body.textContent);
    };
    document.addEventListener('load', intercept, true);
  });
  await page.getByRole('button', { name: /TQ5135/ }).click();
  await report.open();
  await report.button('Print').click();
  await expect(page.locator('body')).toHaveAttribute('data-printed', /82\.01.*End of report/s);

  await expect(report.preview.getByRole('heading', { name: 'Simulation' })).toBeHidden();
  await page.getByRole('checkbox', { name: 'Simulation' }).check();
  await expect(report.pageOne).toContainText('Simulated threshold');

  await report.preview.locator('nav').getByRole('link', { name: 'Authorisation' }).press('Enter');
  await expect(report.preview.getByRole('heading', { name: 'Authorisation' })).toBeInViewport();
});

test('a report is filled in, issued, and reprinted unchanged after an edit and a restart', async ({
  app,
}) => {
  await app.start({ open: { ...JSON.parse(readFileSync(EXAMPLE, 'utf8')), report: undefined } });
  let report = new ReportPage(app);
  await report.open('Checklist');
  await app.expectAccessible();
  await report.button('report number').click();
  await expect(report.field('Report number')).toBeFocused();
  await report.fill({
    'Report number': 'R-7',
    'Laboratory name': 'Prüflabor <Süd>',
    'Work finished on': '2026-03-02',
  });
  await expect(report.pageOne).toContainText('Prüflabor <Süd>');
  await app.expectAccessible();

  await report.step('Equipment');
  await report.button(/^Add equipment/).click();
  await report.paste(app.page.getByRole('table').getByRole('textbox').first(), [
    ['Analyser', 'Model', '42', '2025-01-01', '2026-01-01'],
  ]);
  await expect(app.page.getByText('The calibration of Analyser expired on 2026-01-01.')).toBeVisible();
  await report.addPicture('Choose a logo', 'notes.png', Buffer.from('text'));
  await expect(app.page.getByText('notes.png is not a complete PNG or JPEG picture.')).toBeVisible();
  await report.addPicture('Add photographs', 'bench.png', pngOf(4000, 48));
  await report.fill({ 'Caption of photograph 1': 'The bench' });
  await expect(report.preview.getByAltText('The bench')).toHaveJSProperty('naturalWidth', 2000);
  await app.expectAccessible();

  await report.issue({ 'Authorised by': 'Technical manager' });
  await app.expectAccessible();
  await report.step('Contents');
  await report.fill({ 'Required separation': '10 m' });
  await expect(report.pageOne).toContainText(/DRAFT.*margin \+46\.44/s);
  await app.chooseFile(app.path('site.imlab'), () => app.command('save'));
  await expect(app.page.getByText('site.imlab').first()).toBeVisible();

  await app.start({ open: app.path('site.imlab') });
  report = new ReportPage(app);
  await report.open('Preview and issue');
  await expect(app.page.getByText('No longer matches the project')).toBeVisible();
  await app.page.getByLabel(/R-7, revision 1/).check();
  const pages = await report.savePdf('issued.pdf');
  expect(pages[0]).toMatch(/PASS.*margin \+35\.99 dB.*82\.01 dBµV\/m/);
  pages.forEach((text, i) => {
    expect(text).toContain(`Page ${i + 1} of ${pages.length}`);
    expect(text).toContain('Report R-7 · Revision 1');
    expect(text).not.toContain('DRAFT');
  });
  expect(pages.at(-1)).toContain('End of report');
});

test('the command line drafts, issues, reprints and exports', async ({ app }) => {
  const cli = (line: string, env = {}) => runCli(line.split(' '), app.folder, env);
  const read = (name: string) => readFileSync(app.path(name), 'utf8');
  writeFileSync(app.path('a.json'), readFileSync(EXAMPLE));

  expect((await cli('report a.json -o draft.pdf --paper letter')).status).toBe(0);
  expect(read('draft.pdf')).toContain('/MediaBox [0 0 612 792]');
  for (const text of await pdfPages(app.path('draft.pdf'))) expect(text).toContain('DRAFT');
  const fallback = await cli('report a.json -o b.pdf', { INTERMOD_LAB_BROWSER: app.path('absent') });
  expect(fallback).toMatchObject({ status: 0, stdout: expect.stringContaining('No Chrome') });
  expect(read('b.html')).toContain('82.01');

  const issue = '-o issued.html --issue --number R-1 --authorised-by Manager';
  expect(await cli(`report a.json ${issue}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('.imlab'),
  });
  await cli('save a.json -o a.imlab');
  expect((await cli(`report a.imlab ${issue}`)).status).toBe(0);
  const reprint = await cli('report a.imlab -o again.html --reprint --json');
  expect(JSON.parse(reprint.stdout).issued).toMatchObject({
    number: 'R-1',
    revision: 1,
    matchesProject: true,
  });
  expect(read('again.html')).toBe(read('issued.html'));
  for (const name of ['first', 'second']) await cli(`report a.imlab -o ${name}.pdf --reprint`);
  expect(readFileSync(app.path('first.pdf')).equals(readFileSync(app.path('second.pdf')))).toBe(true);
  expect(await cli('checklist a.imlab --strict')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('R-1'),
  });

  await cli('tables a.imlab -o tables.csv');
  expect(read('tables.csv')).toMatch(/Threshold field,Eq\. 8a,dBµV\/m,82\.00\d{6,},81\.9,/);
});

test('long German and Korean text stays on the page, and a long table repeats its head', async ({
  app,
  sharedBrowser,
}) => {
  const content = contentSaying(
    `${'Störfestigkeitsprüflaboratorium'.repeat(5)} ${'전자파적합성시험연구소'.repeat(6)}`,
  );
  const table = {
    title: 'Long',
    columns: [{ label: 'Emitter' }],
    rows: Array.from({ length: 10_000 }, (_, i) => [`Row ${i}`]),
  };
  const sum = Array(40).fill('\\frac{1.995}{12.59}').join(' + ');
  const formula = { label: 'Long', value: 1, unit: 'dB', symbols: 'a', numbers: sum, source: '' };
  content.sections.push(
    sectionOf([
      { kind: 'formulas', formulas: [formula] },
      { kind: 'table', table },
    ]),
  );
  const page = await (await sharedBrowser()).newPage();
  await page.setContent(renderReport(content, await embeddedFonts(resourcesDir)));
  const spilling = await page.locator('.sheet').evaluateAll((sheets) =>
    sheets.flatMap((sheet) => {
      const edge = sheet.getBoundingClientRect().right - parseFloat(getComputedStyle(sheet).paddingRight);
      return [...sheet.querySelectorAll('*')]
        .filter(
          (each) =>
            each.getBoundingClientRect().right > edge + 1 ||
            (each instanceof HTMLElement && each.scrollWidth > each.clientWidth + 1),
        )
        .map((each) => each.outerHTML.slice(0, 80));
    }),
  );
  expect(spilling).toEqual([]);
  await page.pdf({ path: app.path('long.pdf'), preferCSSPageSize: true });
  await page.close();
  const pages = await pdfPages(app.path('long.pdf'));
  expect(pages[0]).toContain('FAIL');
  const withRows = pages.filter((text) => /Row \d/.test(text));
  expect(withRows.length).toBeGreaterThan(3);
  for (const text of withRows) expect(text).toContain('Emitter');
});

test('page one holds the verdicts of all eight sections, on Letter and under every notice', async ({
  app,
}) => {
  const { details, ...content } = contentSaying('Prüflaboratorium für elektromagnetische Verträglichkeit');
  const summary = (id: string): Block[] => [
    {
      kind: 'verdict',
      verdict: 'inconclusive',
      title: `Verdict on ${id}`,
      text: 'Words of a finding. '.repeat(9),
    },
    { kind: 'facts', facts: Array(3).fill({ label: 'Threshold', value: '82.01 dBµV/m' }) },
  ];
  const sections = SECTION_IDS.map((id) =>
    sectionOf([], { id, title: SECTION_NAMES[id], summary: summary(id), warnings: ['Mind'] }),
  );
  const html = renderReport(
    { ...content, sections, details: { ...details, paper: 'letter' } },
    await embeddedFonts(resourcesDir),
  );
  writeFileSync(app.path('full.pdf'), (await chromiumPrinter.toPdf(html))!);
  const [first, second] = await pdfPages(app.path('full.pdf'));
  for (const id of SECTION_IDS) expect(first).toContain(`Verdict on ${id}`);
  expect(first).toContain('may be reproduced only in full');
  expect(second).toContain('Contents');
});
