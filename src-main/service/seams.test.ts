/** Where one feature's output is another's input. Each feature's own tests lie beside it. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { AMPS } from '#main/core/receiver/testing/receivers.ts';
import { fileOf, lines, SWEEP_FILE } from '#main/importers/testing/files.ts';
import { testService } from './testing/service.ts';

const [mixer] = AMPS.stages ?? [];
const emitters = [
  { name: 'A', frequencyMHz: 881.03, receivedDbm: -45 },
  { name: 'B', frequencyMHz: 881.06, receivedDbm: -45 },
];
const emissions = {
  rule: 'fcc-15.209',
  distanceM: 3,
  readings: [{ frequencyMHz: 881.3, detector: 'quasi-peak', fieldDbuvPerM: 40 }],
};
const ownLine = {
  id: 'own',
  name: 'House limit',
  distanceM: 10,
  segments: [{ fromMHz: 30, toMHz: 1000, detector: 'quasi-peak', limitDbuvPerM: 50 }],
};
/** Gain 20 dB and IIP3 −8 dBm. */
const points = [-60, -55, -50, -45, -40, -35].map((inputDbm) => ({
  inputDbm,
  fundamentalDbm: inputDbm + 20,
  im3Dbm: 3 * inputDbm + 36,
}));

const edit = (service, path, value) => service.call('project.edit', { changes: [{ path, value }] });

async function importInto(service, file, kind, choices = {}) {
  const { id } = await service.call('imports.hold', { files: [file] });
  const preview = await service.call('imports.preview', { id, kind, choices, adding: true });
  expect(preview.questions).toEqual([]);
  await service.call('imports.release', { id, keep: true });
  await service.call('project.edit', { changes: preview.edit.changes });
  return { ...preview, study: (await service.call('project.start', {})).open.study };
}

async function exported(service, blocks, title, extension = 'csv') {
  const { table } = blocks.find((block) => block.table?.title.startsWith(title));
  const path = join(service.folder, `table.${extension}`);
  await service.call('report.exportTable', { path, table });
  return { name: `table.${extension}`, bytes: new Uint8Array(readFileSync(path)) };
}

const textOf = ({ bytes }) => new TextDecoder().decode(bytes);

describe('an amplifier from a Touchstone file', () => {
  /** 30 dB of gain and a noise figure of 1 dB at the IF; 20 dB and 3 dB at the tuned frequency. */
  const amplifier = fileOf(
    lines(
      '# MHz S DB R 50',
      '85 -20 0 30 0 -40 0 -20 0',
      '881 -20 0 20 0 -40 0 -20 0',
      '1000 -20 0 20 0 -40 0 -20 0',
      '85 1 0 0 0.2',
      '881 3 0 0 0.2',
    ),
  );

  test('has its OIP3 referred to the input through the gain on the channel, not its highest', async () => {
    const service = await testService({ receiver: AMPS, emitters });
    await importInto(service, amplifier, 'stage');
    await edit(service, ['receiver', 'stages', 0, 'oip3Dbm'], 5);
    const plain = { kind: 'amplifier', gainDb: 20, noiseFigureDb: 3, iip3Dbm: -15 };
    const twin = await testService({ receiver: { ...AMPS, stages: [plain, mixer] }, emitters });
    const { result } = await service.call('assessment.run', {});
    const { result: expected } = await twin.call('assessment.run', {});
    expect(result.cascade.stages[0].iip3Dbm).toBeCloseTo(-15, 3);
    expect(result.worstMarginDb).toBeCloseTo(expected.worstMarginDb, 3);
    const simulated = await service.call('simulation.twoTone', {});
    expect(simulated.result.threshold.toneDbm).toBeCloseTo(expected.threshold.toneDbm, 1);

    await edit(service, ['bench', 'sweeps'], [{ origin: 'typed', points }]);
    await edit(service, ['receiver'], (await service.call('bench.analyse', { index: 0 })).adoption.receiver);
    expect((await service.call('assessment.run', {})).result.threshold.iip3Dbm).toBeCloseTo(-8, 1);
  });

  test('is said to be taken as linear until it is given an intercept', async () => {
    const service = await testService({ receiver: AMPS, emitters });
    await importInto(service, amplifier, 'stage');
    const { result } = await service.call('assessment.run', {});
    for (const { warnings } of [result, result.threshold]) expect(warnings.join()).toContain('has no IIP3');
  });

  test('takes its noise figure at the IF when it stands behind the mixer', async () => {
    const service = await testService({ receiver: AMPS });
    const { study } = await importInto(service, amplifier, 'stage', { position: 2 });
    expect(study.receiver.stages[1].noiseFigureDb).toBeCloseTo(1, 3);
  });
});

test('an edit after adopting a sweep is remarked on, until it is undone', async () => {
  const service = await testService({ receiver: AMPS, bench: { sweeps: [{ origin: 'typed', points }] } });
  const warnings = async () =>
    (await service.call('assessment.receiver', {})).result.threshold.warnings.join();
  const { receiver } = (await service.call('bench.analyse', { index: 0 })).adoption;
  await edit(service, ['receiver'], receiver);
  await edit(service, ['receiver', 'wantedDbm'], -110);
  expect(await warnings()).not.toContain('changed since');
  await edit(service, ['receiver', 'stages', 0, 'iip3Dbm'], 0);
  expect(await warnings()).toContain('changed since it adopted IIP3 −8.00');
  await edit(service, ['receiver'], receiver);
  expect(await warnings()).not.toContain('changed since');
});

describe('an unfinished part that the work does not use', () => {
  test.each([
    ['a limit line', { limitLines: [{ id: 'other' }, ownLine], assessment: { rule: 'own' } }],
    ['a scan band', { assessment: { scan: { fromMHz: 880 } } }],
    ['a capture', { bench: { capture: { startMHz: 30 } } }],
  ])('holds up neither the verdicts nor the report: %s', async (_, part) => {
    const service = await testService({ receiver: AMPS, emitters, emissions, ...part });
    expect((await service.call('compliance.assess', {})).result.verdict).toBe('pass');
    expect((await service.call('compliance.protection', {})).result.device).not.toBeNull();
    const { sections, unfinished } = await service.call('report.status', {});
    expect(unfinished).toEqual([]);
    expect(sections.map(({ id }) => id)).toEqual([
      'receiver',
      'threshold',
      'scenario',
      'emissions',
      'protection',
    ]);
  });

  test("is not what a site survey's antenna factor makes of the emissions", async () => {
    const service = await testService({ receiver: AMPS });
    await importInto(
      service,
      fileOf(lines('Frequency (MHz),Antenna factor (dB/m)', '800,20', '900,22')),
      'antenna-factor',
    );
    const trace = fileOf(lines('Frequency (MHz),Level (dBuV)', '840,0', '845,0', '850,40', '855,0', '860,0'));
    const { study } = await importInto(service, trace, 'survey', { measuredAt: 'corrections' });
    expect(study.emitters).toMatchObject([{ frequencyMHz: 850, fieldDbuvPerM: 61 }]);
    expect((await service.call('report.status', {})).unfinished).toEqual([]);
  });

  test('is named in the report, where it is a scan band', async () => {
    const service = await testService({ receiver: AMPS, emitters, assessment: { scan: { toMHz: 882 } } });
    expect((await service.call('report.preview', {})).html).toContain('The channel scan is left out');
  });

  test('is named at its own place once it is the rule', async () => {
    const limitLines = [{ id: 'first' }, { ...ownLine, distanceM: undefined }];
    const service = await testService({ emissions: { ...emissions, rule: 'own' }, limitLines });
    await expect(service.call('compliance.assess', {})).rejects.toThrow('limitLines[1].distanceM');
  });
});

describe('a label goes where the figure goes', () => {
  test.each(['csv', 'xlsx'])('a simulated sweep stays simulated through a %s file', async (extension) => {
    const service = await testService({ bench: { sweeps: [{ origin: 'simulated', points }] } });
    const { blocks } = await service.call('bench.analyse', { index: 0 });
    const file = await exported(service, blocks, 'Points of the sweep', extension);
    const { result } = await service.call('bench.fit', { files: [file], receiver: false });
    expect(result.simulated).toBe(true);
    const { study } = await importInto(service, file, undefined);
    expect(study.bench.sweeps[1]).toMatchObject({ origin: 'simulated', points });
  });

  test('an exported sweep comes back whole, with the points that the fit did not use', async () => {
    const withFloor = [{ inputDbm: -90, fundamentalDbm: -70, im3Dbm: -170 }, ...points];
    const service = await testService({ bench: { sweeps: [{ origin: 'typed', points: withFloor }] } });
    const { blocks } = await service.call('bench.analyse', { index: 0 });
    const { study } = await importInto(
      service,
      await exported(service, blocks, 'Points of the sweep'),
      'sweep',
    );
    expect(study.bench.sweeps[1]).toMatchObject({ origin: 'imported', points: withFloor });
  });

  test('every row of an export says fictional, indicative and unverified', async () => {
    const service = await testService({
      fictional: true,
      receiver: { ...AMPS, indicative: true },
      emissions: { ...emissions, rule: 'rss-gen' },
    });
    const { blocks } = await service.call('compliance.assess', {});
    const cautions = /limits are unverified\. Fictional data\. The receiver's figures are indicative/;
    expect(textOf(await exported(service, blocks, 'Worst emissions')).split('\n')[1]).toMatch(cautions);
    const path = join(service.folder, 'all.csv');
    await service.call('report.tables', { path });
    expect(readFileSync(path, 'utf8')).toMatch(cautions);
  });

  test('the advisor, the three-way table, the comparison of rules and a fit say indicative', async () => {
    const service = await testService({ receiver: { ...AMPS, indicative: true }, emitters });
    for (const method of ['assessment.advise', 'bench.compare', 'compliance.protection']) {
      const { result, blocks } = await service.call(method, {});
      expect(result.warnings.join()).toContain('figures are indicative');
      expect(JSON.stringify(blocks)).toContain('figures are indicative');
    }
    const fitted = await service.call('bench.fit', { files: [fileOf(SWEEP_FILE)], receiver: true });
    expect(fitted.result.warnings.join()).toContain('figures are indicative');
  });

  test('a simulated capture marks the verdicts, their tables and the emitters made from it', async () => {
    const service = await testService({
      receiver: AMPS,
      bench: { capture: { startMHz: 30, stopMHz: 1000 } },
    });
    const { result: trace } = await service.call('bench.capture', {});
    const corrections = [{ kind: 'antenna-factor', valueDb: 10 }];
    await edit(service, ['emissions'], { ...emissions, traces: [trace], corrections });
    const { blocks } = await service.call('compliance.protection', {});
    expect(blocks.findLast(({ kind }) => kind === 'verdict').text).toContain('simulated trace');
    expect(textOf(await exported(service, blocks, 'Worst cases'))).toContain('Simulated bench');
    const judged = await service.call('compliance.assess', {});
    expect(textOf(await exported(service, judged.blocks, 'Worst emissions'))).toContain('Simulated bench');

    const file = await service.call('project.readFile', { sha256: trace.file.sha256 });
    const { study } = await importInto(service, file, 'survey', { measuredAt: 'connector' });
    expect(study.emitters[0].name).toMatch(/^Simulated survey/);
  });
});

test("page one of an emissions report gives the range, the decision rule and the worst emission's level", async () => {
  const { html } = await (await testService({ emissions })).call('report.preview', {});
  const cover = html.slice(html.indexOf('<main'), html.indexOf('The results relate only'));
  for (const text of [/Required range/, /Simple acceptance/, /40\.00\sdBµV\/m at 3\sm, margin \+6\.02/])
    expect(cover).toMatch(text);
});

test('an import shows the detector that was chosen for a trace', async () => {
  const file = fileOf(lines('Frequency (MHz),Level (dBuV)', '30,20', '31,25', '32,21'));
  const { result } = await importInto(await testService({}), file, 'trace', { detector: 'average' });
  expect(result.traces[0].detector).toBe('average');
});
