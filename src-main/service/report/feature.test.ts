import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { contentOfStudy } from '#main/project/content.ts';
import { sha256Of } from '#main/project/hash.ts';
import { OpenProject } from '#main/project/open-project.ts';
import { pngOf, sectionOf, textOf } from '#main/report/testing/content.ts';
import type { Section } from '#shared/content/blocks.ts';
import { InputError } from '#shared/errors.ts';
import type { StudyDraft } from '#shared/study/study.ts';
import type { Printer, ServiceContext } from '../context.ts';
import { tempFolder, testService } from '../testing/service.ts';
import { reportFeature } from './feature.ts';
import type { Contributors } from './findings.ts';

const job = { signal: new AbortController().signal, progress: () => undefined };
const ISSUABLE: StudyDraft = { title: 'Site', report: { number: 'R-1', authorisedBy: 'Manager' } };
const FIRST = { number: 'R-1', revision: 1 };

const levelSection = (id: Section['id'], levelDbm: number) =>
  sectionOf(
    [{ kind: 'table', table: { title: id, columns: [{ label: 'Level', unit: 'dBm' }], rows: [[levelDbm]] } }],
    { id, title: id },
  );

const unfinished = {
  sections: () =>
    Promise.reject(new InputError([{ path: ['populations', 0, 'count'], message: 'is needed' }])),
};

function setUp(
  study: StudyDraft,
  others: Partial<Contributors> = {},
  { dataDir = tempFolder(), pdf = null as Uint8Array | null } = {},
) {
  const project = new OpenProject(
    contentOfStudy(study),
    { path: null, name: '', unsaved: false, fileHashes: [], editedAt: '' },
    null,
  );
  const printer: Printer = { toPdf: async () => pdf };
  const context = { project: () => project, printer, version: '1.0.0', resourcesDir: 'resources', dataDir };
  const assessment = { sections: async () => [levelSection('threshold', -52)] };
  const contributors = { assessment, simulation: {}, bench: {}, statistics: {}, compliance: {}, ...others };
  const { handlers } = reportFeature(context as unknown as ServiceContext, contributors);
  return {
    project,
    handlers,
    path: (name: string) => join(dataDir, name),
    status: async () => handlers['report.status']({}, job),
    issue: async () => handlers['report.issue']({}, job),
    html: async (issue?: typeof FIRST) => (await handlers['report.preview']({ issue }, job)).html,
  };
}

describe('a draft', () => {
  test('names an unfinished part, and cannot be issued until that is left out', async () => {
    const { project, html, issue } = setUp(ISSUABLE, { statistics: unfinished });
    expect(textOf(await html())).toMatch(/Statistics\. Population 1 › [A-Z][a-z ]+ is needed\./);
    await expect(issue()).rejects.toThrow('Finish or leave out: Statistics');
    project.edit([{ path: ['report', 'omit'], value: ['statistics'] }]);
    expect(textOf(await html(await issue()))).toContain('Left out of this report. Statistics');
  });

  test('holds the simulation and the comparison of rules only where the project asks for them', async () => {
    const others = {
      simulation: { sections: async () => [levelSection('simulation', 1)] },
      compliance: { sections: async () => [levelSection('protection', 2)] },
    };
    const idsOf = async ({ status }: ReturnType<typeof setUp>) =>
      (await status()).sections.map(({ id }) => id).join();
    expect(await idsOf(setUp({}, others))).toBe('threshold');
    expect(await idsOf(setUp({ report: { include: ['protection'] } }, others))).toBe('threshold,protection');
    expect(await idsOf(setUp({ simulation: { seed: 2 }, emissions: {} }, others))).toBe(
      'threshold,simulation,protection',
    );
    const simulated = setUp({}, others);
    simulated.project.writeRecord('simulation.scenario', {});
    expect(await simulated.status()).toMatchObject({ sections: { length: 2 }, optional: ['protection'] });
  });

  test('does not hide a fault in a feature', async () => {
    const { html } = setUp({}, { bench: { sections: () => Promise.reject(new TypeError('Broken')) } });
    await expect(html()).rejects.toThrow('Broken');
  });

  test('is made again when the study changes under it', async () => {
    let calls = 0;
    const sections = async () => {
      if (++calls === 1) project.edit([{ path: ['title'], value: 'Later' }]);
      return [levelSection('threshold', calls)];
    };
    const { project, html } = setUp({ title: 'Earlier' }, { assessment: { sections } });
    expect(textOf(await html())).toMatch(/Later.*dBm 2\.00/);
  });
});

describe('saving', () => {
  test('writes what the printer gives, and the preview as HTML', async () => {
    const { handlers, path, html } = setUp({}, {}, { pdf: Buffer.from('%PDF') });
    await handlers['report.save']({ path: path('a.PDF') }, job);
    await handlers['report.save']({ path: path('a.html') }, job);
    expect(readFileSync(path('a.PDF'), 'utf8')).toBe('%PDF');
    expect(readFileSync(path('a.html'), 'utf8')).toBe(await html());
  });

  test('without Chromium writes the HTML, says why, and replaces nothing', async () => {
    const { handlers, path } = setUp({});
    writeFileSync(path('a.html'), 'mine');
    const saved = await handlers['report.save']({ path: path('a.pdf') }, job);
    expect(saved).toMatchObject({
      path: path('a (2).html'),
      format: 'html',
      notices: [expect.stringContaining('No Chrome')],
    });
    expect([existsSync(saved.path), existsSync(path('a.pdf')), readFileSync(path('a.html'), 'utf8')]).toEqual(
      [true, false, 'mine'],
    );
  });

  test('refuses another extension, a study without results, and dates out of order', async () => {
    const save = async ({ handlers, path }: ReturnType<typeof setUp>, name = 'a.html') =>
      handlers['report.save']({ path: path(name) }, job);
    await expect(save(setUp({}), 'a.docx')).rejects.toThrow('a.docx must end in .pdf or .html');
    await expect(save(setUp({}, { assessment: unfinished }))).rejects.toThrow('count is needed');
    const work = { startedOn: '2026-02-02', finishedOn: '2026-02-01' };
    await expect(save(setUp({ report: { work } }))).rejects.toThrow(
      'report.work.finishedOn cannot be before',
    );
  });

  test('names a part with faulty fields once, or on request refuses it', async () => {
    const { handlers, path } = setUp({}, { bench: unfinished, statistics: unfinished });
    await expect(handlers['report.save']({ path: path('a.html'), refuseFaults: true }, job)).rejects.toThrow(
      /^populations\[0\]\.count is needed$/,
    );
    expect(existsSync(path('a.html'))).toBe(false);
    const saved = await handlers['report.save']({ path: path('a.html') }, job);
    expect(saved).toMatchObject({
      complete: false,
      notices: [expect.stringContaining('Bench measurement, Statistics')],
    });
  });

  test('exports a table under the number that the report gives it', async () => {
    const { handlers, path, html } = setUp(
      {},
      { bench: { sections: async () => [levelSection('bench', -7.125)] } },
    );
    expect(textOf(await html())).toContain('Table 2. bench');
    await handlers['report.tables']({ path: path('a.csv'), number: 2 }, job);
    expect(readFileSync(path('a.csv'), 'utf8')).toBe('\ufeffLevel (dBm)\r\n-7.125\r\n');
    await expect(handlers['report.tables']({ number: 3 }, job)).rejects.toThrow('no table 3');
  });
});

describe('an issued report', () => {
  test('needs a number and a name', async () => {
    await expect(setUp({}).issue()).rejects.toThrow(/needs a number.*\n.*who authorises/);
  });

  test('cannot rest on figures from the simulated bench, whichever sections are left out', async () => {
    const { issue } = setUp({ ...ISSUABLE, receiver: { simulatedFigures: true } });
    await expect(issue()).rejects.toThrow('come from the simulated bench');
  });

  test('reprints unchanged after an edit, and is marked until the edit is undone', async () => {
    const { project, html, issue, status } = setUp(ISSUABLE);
    const frozen = await html(await issue());
    project.edit([{ path: ['title'], value: 'Another site' }]);
    expect(await html(FIRST)).toBe(frozen);
    expect((await status()).issued).toMatchObject([{ ...FIRST, matchesProject: false }]);
    project.edit([{ path: ['title'], value: 'Site' }]);
    expect((await status()).issued[0].matchesProject).toBe(true);
  });

  test('gives the same PDF whenever it is printed', async () => {
    const printedAt = async (time: string) => {
      const pdf = Buffer.from(
        `%PDF\xff\n/CreationDate (D:${time}+00'00')\n/ModDate (D:${time}+00'00')>>`,
        'latin1',
      );
      const { handlers, path, issue } = setUp(ISSUABLE, {}, { pdf });
      await handlers['report.save']({ path: path('a.pdf'), issue: await issue() }, job);
      expect(readFileSync(path('a.pdf'))).toHaveLength(pdf.length);
      return readFileSync(path('a.pdf'));
    };
    expect(await printedAt('20300101080000')).toEqual(await printedAt('20310505093000'));
  });

  test('is marked when a result changes while the study does not', async () => {
    let levelDbm = -50;
    const { issue, status } = setUp(ISSUABLE, {
      statistics: { sections: async () => [levelSection('statistics', levelDbm)] },
    });
    await issue();
    levelDbm = -50.01;
    expect((await status()).issued[0].matchesProject).toBe(false);
  });

  test('gets a new revision only when something has changed', async () => {
    const { project, html, issue } = setUp(ISSUABLE);
    const twice = await Promise.allSettled([issue(), issue()]);
    expect(twice.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    project.edit([{ path: ['report', 'amendment'], value: 'Address corrected' }]);
    expect(textOf(await html(await issue()))).toMatch(/revision 2.*replaces revision 1.*Address corrected/);
    project.edit([{ path: ['report', 'number'], value: 'R-2' }]);
    expect(await issue()).toMatchObject({ number: 'R-2', revision: 1 });
  });

  test('holds only what the features allow in an issue', async () => {
    const bench: Contributors['bench'] = {
      sections: async (_, { issuing }) => (issuing ? [] : [levelSection('bench', -7)]),
    };
    const { html, issue, status } = setUp(ISSUABLE, { bench });
    expect(textOf(await html())).toContain('−7.00');
    expect(textOf(await html(await issue()))).not.toContain('−7.00');
    expect((await status()).issued[0].matchesProject).toBe(true);
  });

  test('is refused when its stored copy was altered, even with a fitting hash', async () => {
    const { project, html, issue, status } = setUp(ISSUABLE);
    const frozen = await html(await issue());
    const altered = frozen.replace('<main>', '<main><script></script>');
    project.writeRecord(`report.document.${sha256Of(frozen)}`, altered);
    await expect(html(FIRST)).rejects.toThrow('has been altered');

    const [entry] = project.readRecord('report.issued') as object[];
    project.writeRecord('report.issued', [{ ...entry, documentHash: sha256Of(altered) }]);
    project.writeRecord(`report.document.${sha256Of(altered)}`, altered);
    await expect(html(FIRST)).rejects.toThrow('is not opened');

    project.writeRecord('report.issued', 'nonsense');
    await expect(status()).rejects.toThrow('damaged');
  });
});

test('the laboratory and its logo carry over to another project', async () => {
  const dataDir = tempFolder();
  const [first, second] = [setUp({}, {}, { dataDir }), setUp({}, {}, { dataDir })];
  expect(() => second.handlers['report.recallLaboratory']({}, job)).toThrow(
    'No laboratory has been remembered',
  );
  const { sha256 } = await first.handlers['report.addPicture']({ name: 'logo.png', bytes: pngOf(4, 4) }, job);
  first.project.edit([{ path: ['report', 'laboratory'], value: { name: 'Laboratory', logo: sha256 } }]);
  first.handlers['report.rememberLaboratory']({}, job);
  second.project.edit([
    { path: ['report', 'laboratory'], value: second.handlers['report.recallLaboratory']({}, job) },
  ]);
  expect(await second.html()).toContain(
    `<b>Laboratory</b><p class="note"></p></div><img src="data:image/png;base64,${pngOf(4, 4).toString('base64')}"`,
  );
});

test('with the real features, a simulated sweep is in the draft but not in the issue, which survives saving', async () => {
  const points = Array.from({ length: 8 }, (_, i) => {
    const inputDbm = -60 + 3 * i;
    return { inputDbm, fundamentalDbm: inputDbm + 25, im3Dbm: 3 * inputDbm + 25 + 2 * 12.34 };
  });
  const example = JSON.parse(readFileSync('resources/examples/amps-tq5135.json', 'utf8'));
  const { call, folder } = await testService({
    ...example,
    ...ISSUABLE,
    bench: { sweeps: [{ origin: 'simulated', points }] },
  });
  expect((await call('report.preview', {})).html).toContain('−12.34');
  const issue = await call('report.issue', {});
  const { html } = await call('report.preview', { issue });
  expect(html).toContain('82.01');
  expect(html).not.toContain('−12.34');

  const path = join(folder, 'site.imlab');
  await call('project.save', { path });
  await call('project.close', {});
  await call('project.open', { path });
  expect((await call('report.preview', { issue })).html).toBe(html);
  expect((await call('report.status', {})).issued).toEqual([issue]);
});
