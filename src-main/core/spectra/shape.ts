/** A power spectrum that is symmetric about its centre and holds a power of 1. */
export interface Shape {
  /** Half the span: there is no power farther from the centre. */
  reach: number;
  /** The power beyond each of CELLS + 1 even steps from the centre to the reach. Tails keep their precision this way. */
  tail: Float64Array;
}

const CELLS = 256;
const CONVOLUTION_CELLS = 64;

/** `density` need not be normalised. */
export function shapeFromDensity(reach: number, density: (offset: number) => number): Shape {
  const tail = new Float64Array(CELLS + 1);
  for (let cell = CELLS - 1; cell >= 0; cell--)
    tail[cell] = tail[cell + 1] + density(((cell + 0.5) * reach) / CELLS);
  const whole = 2 * tail[0];
  return { reach, tail: tail.map((power) => power / whole) };
}

export const stretched = ({ reach, tail }: Shape, factor: number): Shape => ({ reach: reach * factor, tail });

function powerAbove(shape: Shape, offset: number): number {
  const place = (Math.abs(offset) / shape.reach) * CELLS;
  const cell = Math.floor(place);
  const beyond =
    place >= CELLS ? 0 : shape.tail[cell] + (shape.tail[cell + 1] - shape.tail[cell]) * (place - cell);
  return offset >= 0 ? beyond : 1 - beyond;
}

/** The part of the power between two offsets from the centre. */
export function powerBetween(shape: Shape, from: number, to: number): number {
  return to <= 0
    ? powerAbove(shape, -to) - powerAbove(shape, -from)
    : powerAbove(shape, from) - powerAbove(shape, to);
}

/** The spectrum of the product of two independent signals. */
export function convolved(a: Shape, b: Shape): Shape {
  const [narrow, wide] = a.reach < b.reach ? [a, b] : [b, a];
  const reach = a.reach + b.reach;
  const tail = new Float64Array(CELLS + 1);
  const width = (2 * narrow.reach) / CONVOLUTION_CELLS;
  for (let piece = 0; piece < CONVOLUTION_CELLS; piece++) {
    const from = -narrow.reach + piece * width;
    const power = powerBetween(narrow, from, from + width);
    for (let cell = 0; cell < CELLS; cell++)
      tail[cell] += power * powerAbove(wide, (cell * reach) / CELLS - from - width / 2);
  }
  return { reach, tail };
}
