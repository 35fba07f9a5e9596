import Database from 'better-sqlite3';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '#shared/errors.ts';
import { exactJsonFromValue, valueFromExactJson } from './exact-json.ts';
import { contentFromFile, fileFromContent } from './formats.ts';
import { hashOf, sha256Of } from './hash.ts';
import { AMPS } from './testing/samples.ts';

const trace = Buffer.from([0, 255, 13, 10, 128]);
const record = { file: sha256Of(trace), levelsDbm: new Float64Array([-1.5, NaN]), totalDbm: -Infinity };
const content = {
  study: { ...AMPS, title: '수신기 "Prüfung"\'; DROP TABLE study; --' },
  files: new Map([[sha256Of(trace), { name: 'trace.dat', bytes: trace }]]),
  records: new Map([['run', exactJsonFromValue(record)]]),
};
const project = Buffer.from(fileFromContent('a.imlab', content));

function altered(sql) {
  const database = new Database(project);
  database.exec(sql);
  const bytes = database.serialize();
  database.close();
  return bytes;
}

test('a project goes to a study and back without loss', () => {
  const study = fileFromContent('a.json', contentFromFile('a.imlab', project));
  const again = fileFromContent('b.imlab', contentFromFile('a.json', study));
  expect(contentFromFile('b.imlab', again)).toEqual(content);
  expect(valueFromExactJson(contentFromFile('b.imlab', again).records.get('run'))).toEqual(record);
});

test('hashes ignore the order of fields, and nothing else', () => {
  // FIPS 180-2, appendix B.1.
  expect(sha256Of(Buffer.from('abc'))).toBe(
    'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad',
  );
  expect(hashOf({ b: [{ y: 1, x: 2 }], a: 1, c: undefined })).toBe(sha256Of('{"a":1,"b":[{"x":2,"y":1}]}'));
  const values = [
    null,
    NaN,
    Infinity,
    -Infinity,
    [1, 2],
    [2, 1],
    new Float64Array([1]),
    new Float64Array([2]),
  ];
  expect(new Set(values.map(hashOf)).size).toBe(values.length);
});

describe('a project file', () => {
  test.each([
    ['empty', Buffer.alloc(0), 'empty'],
    ['text', Buffer.from('hello'), 'not an Intermod Lab project'],
    ["another program's", altered('PRAGMA application_id = 7'), 'not an Intermod Lab project'],
    ['newer', altered('PRAGMA user_version = 99; CREATE VIEW later AS SELECT 1'), 'newer version'],
    ['cut short', project.subarray(0, 5000), 'damaged or cut short'],
    [
      'changed in one digit',
      altered("UPDATE study SET json = replace(json, '881.03', '881.08')"),
      'checksum',
    ],
    [
      'carrying code',
      altered('CREATE TRIGGER t AFTER INSERT ON files BEGIN SELECT 1; END'),
      'more than tables',
    ],
  ])('that is %s is refused by name', (_, bytes, cause) => {
    expect(() => contentFromFile('site.imlab', bytes)).toThrow(new RegExp(`^site\\.imlab: .*${cause}`));
  });

  test('with any byte changed is refused, or else is unharmed', () => {
    const inUse = [...project.keys()].filter((offset) => project[offset] !== 0);
    for (const offset of inUse) {
      const bytes = Buffer.from(project);
      bytes[offset] ^= 1 << (offset % 8);
      let read;
      try {
        read = contentFromFile('a.imlab', bytes);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        continue;
      }
      expect([read.study, read.records, [...read.files.keys()]]).toEqual([
        content.study,
        content.records,
        [...content.files.keys()],
      ]);
    }
  });
});

describe('a study file', () => {
  const study = { ...AMPS, title: 'Prüfung − 1,5 // µV' };
  const clean = JSON.stringify(study, null, 2);
  const read = (data) => contentFromFile('study.json', Buffer.from(data)).study;

  test.each([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['CR LF and empty lines', `\r\n${clean.replaceAll('\n', '\r\n\r\n')}`],
    ['a Unicode minus', clean.replaceAll('-', '−')],
    ['other letter case', clean.replace(/"\w+":|"mixer"/g, (word) => word.toUpperCase())],
    ['spaces around a choice', clean.replace('"mixer"', '" Mixer "')],
    ['numbers in quotes', clean.replace('-5.5', '"−5.5"').replace('881,', '"8.81E2",')],
    ['no-break spaces', clean.replace(/^ +/gm, '\u00a0')],
    ['comments and trailing commas', `// A 5" whip\n${clean.replace('-5.5', '−5.5, /* typical */')}`],
  ])('reads the same with %s', (_, data) => expect(read(data)).toEqual(study));

  test('in Latin-1 keeps its letters, and says what was presumed', () => {
    const { study, doubt } = contentFromFile('study.json', Buffer.from('{"title": "Prüfung µV"}', 'latin1'));
    expect(study.title).toBe('Prüfung µV');
    expect(doubt).toContain('windows-1252');
  });

  test.each([
    ['{\n"receiver": {', 'study.json, line 2: the study is cut off'],
    ['{\n"receiver": {}', 'study.json, line 2: the study is cut off'],
    ['{\n\n"title": "AM', 'study.json, line 3: the study is cut off'],
    ['{"title": "a"\n"fictional": true}', 'line 2: a comma is missing'],
    ['{"receiver": {\n"frequencyMHz": 881,5}}', /line 2: .*decimal point/],
    ['{"title": "a",\n"title": "b"}', 'line 2: title is given twice'],
    ['{"title": "a", "Title": "b"}', 'Title is not a known field'],
    ['{"receiver": {"frequencyMHz": "1,000"}}', 'must be a number'],
    ['{"receiver": {"antennaGainDbi": ""}}', 'must be a number'],
    ['{"emiters": []}', 'study.json: emiters is not a known field'],
    ['{"__proto__": {"title": "a"}}', '__proto__ is not a known field'],
    ['{"receiver": {"frequencyMHz": 1e999}}', 'receiver.frequencyMHz'],
    ['{"storedFiles": [{"name": "a.csv", "sha256": "0", "base64": ""}]}', 'a.csv'],
    ['[]', 'must be an object'],
    ['['.repeat(100_000), 'nest too deeply'],
    [' ', 'empty'],
  ])('names the fault in case %#', (text, message) => expect(() => read(text)).toThrow(message));

  test('cut anywhere, names the line', () => {
    for (let length = 1; length < clean.length; length++)
      expect(() => read(clean.slice(0, length))).toThrow(/^study\.json, line \d+: the study is cut off/);
  });

  test('garbled, gives a study or a message', () => {
    fc.assert(
      fc.property(
        fc.nat(clean.length),
        fc.nat(5),
        fc.string({ unit: 'binary', maxLength: 3 }),
        (at, cut, junk) => {
          try {
            read(clean.slice(0, at) + junk + clean.slice(at + cut));
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
          }
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  });
});
