import { expect, test } from 'vitest';
import { describeMessage, describePath, fieldAt } from './lookup.ts';
import { parseDraft, requireParts } from './validate.ts';

const channel = { frequencyMHz: 881, bandwidthKHz: 30, requiredSirDb: 18, antennaGainDbi: 2 };
const receiver = { ...channel, stages: [{ kind: 'amplifier', name: 'LNA', gainDb: 25, noiseFigureDb: 1.9 }] };

test('a draft may be unfinished or contradict itself', () => {
  const draft = {
    receiver: { stages: [{ kind: 'mixer' }] },
    emitters: [{ name: 'A', frequencyMHz: 1, receivedDbm: 0, eirpDbm: 0 }],
  };
  expect(parseDraft(draft)).toBe(draft);
});

test.each([
  [{ emiters: [] }, 'emiters is not a known field'],
  [{ receiver: { bandwidthKHz: -30 } }, 'receiver.bandwidthKHz must be from 0.001 to 10000000 kHz, not -30'],
  [{ receiver: { frequencyMHz: 'high' } }, 'receiver.frequencyMHz must be a number, not "high"'],
  [{ receiver: { stages: [{ kind: 'valve' }] } }, 'receiver.stages[0].kind must be one of amplifier'],
  [[], 'The study must be an object'],
])('a draft may not hold %j', (draft, message) => {
  expect(() => parseDraft(draft)).toThrow(message);
});

test('an unfinished part holds up only the work that needs it', () => {
  const draft = { receiver, emitters: [{ name: 'A' }] };
  expect(requireParts(draft, ['receiver'])).toEqual({ receiver });
  expect(() => requireParts(draft, ['receiver'], ['emitters'])).toThrow('emitters[0].frequencyMHz is needed');
  expect(() => requireParts({}, ['receiver'])).toThrow('receiver is needed');
});

test("a field is found by its stage's kind, and named in the window's words", () => {
  const path = ['receiver', 'stages', 0, 'iip3Dbm'];
  expect(fieldAt({ receiver }, path)).toMatchObject({ kind: 'quantity', unit: 'dBm', optional: true });
  expect(fieldAt({ receiver }, ['receiver', 'stages', 0, 'loMHz'])).toBeUndefined();
  expect(describePath({ receiver }, path)).toBe('Receiver › Stage "LNA" › IIP3');
  expect(describeMessage({ receiver }, path, 'cannot be given together with oip3Dbm')).toBe(
    'cannot be given together with OIP3',
  );
});
