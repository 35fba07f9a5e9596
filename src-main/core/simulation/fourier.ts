import FFT from 'fft.js';

/** Complex values, real and imaginary parts in turn. */
export type ComplexArray = Float64Array;

const transforms = new Map<number, FFT>();

/** The transform of a power-of-two size. Its table of sines is costly, so it is kept. */
export function fftOfSize(size: number): FFT {
  const fft = transforms.get(size) ?? new FFT(size);
  transforms.set(size, fft);
  return fft;
}

/** The squared magnitude of one value. */
export const squareAt = (values: ComplexArray, index: number): number =>
  values[2 * index] ** 2 + values[2 * index + 1] ** 2;

export function sumOfSquares(values: ComplexArray): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] * values[i];
  return sum;
}
