import { expect, test } from 'vitest';
import { textFromBlocks } from './terminal.ts';

test('lines up a table, with wide letters too', () => {
  const columns = [{ label: 'Name' }, { label: 'Margin', unit: 'dB', kind: 'margin' }];
  const rows = [
    ['송신기', 5.234],
    ['B', -12],
    ['C', null],
  ];
  expect(
    textFromBlocks([{ kind: 'table', table: { title: 'Emitters', columns, rows } }]).split('\n'),
  ).toEqual([
    'Emitters',
    '  Name    Margin',
    '            (dB)',
    '  송신기   +5.23',
    '  B       −12.00',
    '  C            —',
  ]);
});

test("wraps text, and keeps a formula's warning", () => {
  const formulas = [
    { label: 'Margin', value: 3, unit: 'dB', margin: true, warning: 'This is in the near field.' },
  ];
  expect(textFromBlocks([{ kind: 'formulas', formulas }], 30).split('\n')).toEqual([
    '  Margin  +3.00 dB',
    '    Warning: This is in the',
    '             near field.',
  ]);
});

test('passes no control character to the terminal', () => {
  expect(textFromBlocks([{ kind: 'paragraph', text: 'a\x1b[2Jb\x9bc' }])).toBe('a [2Jb c');
});
