import { lowerBound } from '#shared/content/thin.ts';

export type Curve = (x: number) => number;

/** Straight lines through points given in any order, with the ends held. */
export function linearCurve(points: readonly (readonly [x: number, y: number])[]): Curve {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const xs = sorted.map(([x]) => x);
  return (x) => {
    const above = lowerBound(xs, x);
    if (above === 0) return sorted[0][1];
    if (above === xs.length) return sorted[above - 1][1];
    const [x0, y0] = sorted[above - 1];
    const [x1, y1] = sorted[above];
    return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
  };
}
