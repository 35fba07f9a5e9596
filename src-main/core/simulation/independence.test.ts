import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

/** All that the simulator may take from the rest of the core. None of it holds a product's level. */
const ALLOWED: Record<string, string[]> = {
  '../numeric/lists.ts': ['sum'],
  '../numeric/solve.ts': ['bisect'],
  '../numeric/student.ts': ['studentT95'],
  '../propagation/field.ts': ['fieldFromReceived'],
  '../propagation/received-level.ts': ['receivedLevel'],
  '../receiver/stages.ts': ['inputInterceptDbm', 'isActive'],
  '../receiver/tuned.ts': ['tuneReceiver', 'withAgc'],
  '../statistics/random.ts': ['EventRandom'],
};

const sources = readdirSync(import.meta.dirname)
  .filter((name) => name.endsWith('.ts') && !name.endsWith('.test.ts'))
  .map((name) => ({ name, text: readFileSync(new URL(name, import.meta.url), 'utf8') }));

test('the simulator imports only linear things from the calculation', () => {
  const taken = sources.flatMap(({ name, text }) =>
    [...text.matchAll(/^(?:import|export)\b([^;=]*?)from '((?:\.\.|#main)\/[^']+)'/gm)].flatMap(
      ([, names, from]) =>
        (names.match(/[\w*]+/g) ?? [])
          .filter((word) => word !== 'type')
          .map((word) => ({ name, from, word })),
    ),
  );
  expect(taken.map(({ word }) => word)).toContain('tuneReceiver');
  expect(taken.filter(({ from, word }) => !ALLOWED[from]?.includes(word))).toEqual([]);
});

test("the simulator reads no intercept of the calculation's cascade, and loads nothing on the side", () => {
  expect(sources.filter(({ text }) => /\.cascade\b|\bcascade\s*[,}]|\bimport\(/.test(text))).toEqual([]);
});
