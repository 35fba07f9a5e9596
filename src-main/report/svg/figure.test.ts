import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Figure, Mark } from '#shared/content/figure.ts';
import { figureOf, textOf } from '../testing/content.ts';
import { rangeOf, ticksOf } from './axes.ts';
import { drawFigure } from './figure.ts';
import { frameOf } from './frame.ts';

const svgOf = (figure: Figure) =>
  drawFigure(figure)
    .map(({ html }) => html)
    .join('');
const seriesPath = (svg: string) => /<svg x=.*?<path d="([^"]*)"/.exec(svg)![1];
const labelsOf = (log: boolean, range: [number, number]) =>
  ticksOf({ label: '', unit: '', log }, range, 10).flatMap(({ label }) => label || []);

test('ticks are round, and keep the digits that tell them apart', () => {
  expect(labelsOf(false, [880.99, 881.02]).slice(0, 2)).toEqual(['880.990', '880.992']);
  expect(labelsOf(false, [-10, 0]).slice(-2)).toEqual(['−1', '0']);
  expect(labelsOf(true, [30, 1000])).toEqual(['30', '50', '100', '200', '500', '1000']);
  expect(labelsOf(true, [0.01, 1000])).toEqual(['0.01', '0.1', '1', '10', '100', '1000']);
  expect(labelsOf(true, [900, 930])).toContain('910');
});

test('a decade is equally long everywhere on a log axis', () => {
  const { x, plot } = frameOf(figureOf({ x: { label: '', unit: '', log: true, min: 1, max: 1000 } }));
  expect(x(10) - plot.left).toBeCloseTo(plot.width / 3, 6);
});

test('the axes make room for a mark beyond the data', () => {
  const [min, max] = rangeOf(
    figureOf({ marks: [{ kind: 'vertical', x: 200, label: '', colour: 'red' }] }),
    'x',
  );
  expect(min).toBe(0);
  expect(max).toBeGreaterThan(200);
});

test('a plan view has one scale on both axes', () => {
  const { x, y } = frameOf(figureOf({ square: true, y: { label: '', unit: '', min: -10, max: 10 } }));
  expect(x(10) - x(0)).toBeCloseTo(y(0) - y(10), 6);
});

test('a long trace is thinned without losing a one-point peak', () => {
  const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
  const y = x.map((i) => (i === 123_457 ? -20 : -90 + Math.sin(i)));
  const figure = figureOf({ series: [{ label: 'Trace', kind: 'line', colour: 'blue', x, y }] });
  const heights = seriesPath(svgOf(figure))
    .split('L')
    .map((point) => Number(point.split(' ')[1]));
  expect(heights.length).toBeLessThan(3000);
  expect(Math.min(...heights)).toBeCloseTo(frameOf(figure).y(-20), 0);
});

test('a gap breaks the line', () => {
  const series = [
    { label: '', kind: 'line' as const, colour: 'blue' as const, x: [1, 2, 3, 4, 5], y: [1, 2, NaN, 4, 5] },
  ];
  expect(seriesPath(svgOf(figureOf({ series })))).toMatch(/^M[^M]+M[^M]+$/);
});

test('a mark outside fixed axes is named as such', () => {
  const marks: Mark[] = [{ kind: 'horizontal', y: 40, label: 'Limit', colour: 'red' }];
  expect(textOf(svgOf(figureOf({ y: { label: '', unit: '', max: 0 }, marks })))).toContain(
    'Limit (off the scale)',
  );
});

test('every mark is named, and no two labels overlap', () => {
  const place = fc.record({
    kind: fc.constantFrom('vertical', 'horizontal', 'point', 'band'),
    at: fc.integer({ min: 45, max: 55 }),
    length: fc.nat(30),
  });
  fc.assert(
    fc.property(fc.array(place, { minLength: 2, maxLength: 20 }), (places) => {
      const marks = places.map(({ kind, at, length }, i) => {
        const label = `Mark ${i}${'x'.repeat(length)}.`;
        const where = {
          vertical: { x: at },
          horizontal: { y: -at },
          point: { x: at, y: -at },
          band: { fromX: at, toX: at + 5 },
        };
        return { kind, label, colour: 'red', ...where[kind] } as Mark;
      });
      const svg = svgOf(figureOf({ marks }));
      for (const { label } of marks) expect(svg).toContain(label);
      const boxes = [
        ...svg.matchAll(/class="label"><rect x="(.*?)" y="(.*?)" width="(.*?)" height="(.*?)"/g),
      ].map((match) => match.slice(1).map(Number));
      expect(boxes.length).toBeGreaterThan(1);
      const apart = ([x, y, w, h]: number[], [x2, y2, w2, h2]: number[]) =>
        Math.max(x - x2 - w2, x2 - x - w, y - y2 - h2, y2 - y - h) > -0.2;
      expect(boxes.every((a, i) => boxes.slice(0, i).every((b) => apart(a, b)))).toBe(true);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('empty, flat and undrawable data give a valid drawing', () => {
  const values = fc.array(fc.constantFrom(0, -5, 1e-9, 7, 7, 1e12, NaN, -Infinity), { maxLength: 4 });
  const axis = fc.record({
    log: fc.boolean(),
    min: fc.constantFrom(undefined, 0, 100),
    max: fc.constantFrom(undefined, 1, 100),
  });
  fc.assert(
    fc.property(
      values,
      values,
      axis,
      axis,
      fc.constantFrom('line', 'points', 'stems'),
      (x, y, xAxis, yAxis, kind) => {
        const named = { label: '', unit: '' };
        const figure = figureOf({
          x: { ...named, ...xAxis },
          y: { ...named, ...yAxis },
          series: [{ label: '', kind, colour: 'blue', x, y }],
        });
        expect(svgOf(figure)).not.toMatch(/NaN|Infinity|undefined/);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
