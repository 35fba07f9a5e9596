import { fftOfSize, type ComplexArray } from './fourier.ts';
import { holdsPositiveMultiple, type Ranges } from './ranges.ts';
import { distortionAt, type Transfer } from './transfer.ts';

/** One period in `size × branches` even samples, taken as interleaved branches so that any count can use a power-of-two FFT. */
export interface Sampling {
  size: number;
  branches: number;
  /** The time it takes, in samples of a plain FFT. */
  work: number;
}

export const MOST_SAMPLES = 2 ** 24;
const LARGEST_FFT = 2 ** 18;
const MOST_BRANCHES = 512;
/** Measured: carrying one line through a branch against one point of its two transforms. */
const WORK_PER_LINE = 0.4;

export const samplesOf = ({ size, branches }: Sampling): number => size * branches;

/**
 * Band-pass sampling. With n samples a period, bins that differ by a multiple of n are confused. This is the
 * cheapest n with no multiple in `differences`, the distances from what is made to what is read.
 */
export function chooseSampling(differences: Ranges, lines: number, unlike?: Sampling): Sampling | null {
  let best: Sampling | null = null;
  for (let size = LARGEST_FFT; size >= 8; size /= 2)
    for (let branches = 2; branches <= MOST_BRANCHES && size * branches <= MOST_SAMPLES; branches += 2) {
      const samples = size * branches;
      const work = branches * (size + WORK_PER_LINE * lines);
      if (best && work >= best.work) break;
      if (unlike && samples % samplesOf(unlike) === 0) continue;
      if (!holdsPositiveMultiple(differences, samples)) best = { size, branches, work };
    }
  return best;
}

/** Turns spectral lines into a real waveform, passes each sample through a transfer curve, and reads the lines back. */
export class Sampler {
  readonly #sampling: Sampling;
  readonly #slots: Int32Array;
  /** Each line's turn from one branch to the next, and to the branch half way round. */
  readonly #step: ComplexArray;
  readonly #half: ComplexArray;
  readonly #turn: ComplexArray;
  readonly #spectrum: ComplexArray;
  readonly #wave: ComplexArray;

  constructor(sampling: Sampling, bins: Float64Array) {
    const { size } = sampling;
    const samples = samplesOf(sampling);
    this.#sampling = sampling;
    this.#slots = Int32Array.from(bins, (bin) => bin % size);
    this.#step = new Float64Array(2 * bins.length);
    this.#half = new Float64Array(2 * bins.length);
    this.#turn = new Float64Array(2 * bins.length);
    this.#spectrum = new Float64Array(2 * size);
    this.#wave = new Float64Array(2 * size);
    bins.forEach((bin, i) => {
      const step = (2 * Math.PI * (bin % samples)) / samples;
      const half = (Math.PI * (bin % (2 * size))) / size;
      this.#step[2 * i] = Math.cos(step);
      this.#step[2 * i + 1] = Math.sin(step);
      this.#half[2 * i] = Math.cos(half);
      this.#half[2 * i + 1] = Math.sin(half);
    });
  }

  /** Adds the curve's distortion of `input` to `output` at the lines in `reads`. Tells whether a sample hit a rail. */
  distort(transfer: Transfer, input: ComplexArray, reads: Int32Array, output: ComplexArray): boolean {
    const fft = fftOfSize(this.#sampling.size);
    const wave = this.#wave;
    const turn = this.#turn;
    const { lowV, highV } = transfer;
    let railed = false;
    for (let i = 0; i < turn.length; i++) turn[i] = 1 - (i & 1);
    // Two real branches travel together, as the real and the imaginary part of one transform.
    for (let pair = 0; pair < this.#sampling.branches / 2; pair++) {
      this.#place(input);
      fft.transform(wave, this.#spectrum);
      for (let i = 0; i < wave.length; i++) {
        const volts = wave[i];
        if (volts > highV || volts < lowV) railed = true;
        wave[i] = distortionAt(transfer, volts);
      }
      fft.transform(this.#spectrum, wave);
      this.#read(reads, output);
      this.#advance();
    }
    return railed;
  }

  /** Lines go to the mirrored slots, which lets the forward transform do the synthesis. */
  #place(input: ComplexArray): void {
    const spectrum = this.#spectrum.fill(0);
    const slots = this.#slots;
    const turn = this.#turn;
    const half = this.#half;
    const mask = this.#sampling.size - 1;
    for (let line = 0, i = 0; line < slots.length; line++, i += 2) {
      if (input[i] === 0 && input[i + 1] === 0) continue;
      const firstRe = (input[i] * turn[i] - input[i + 1] * turn[i + 1]) / 2;
      const firstIm = (input[i] * turn[i + 1] + input[i + 1] * turn[i]) / 2;
      const secondRe = firstRe * half[i] - firstIm * half[i + 1];
      const secondIm = firstRe * half[i + 1] + firstIm * half[i];
      const up = 2 * slots[line];
      const down = 2 * (-slots[line] & mask);
      spectrum[down] += firstRe - secondIm;
      spectrum[down + 1] += firstIm + secondRe;
      spectrum[up] += firstRe + secondIm;
      spectrum[up + 1] += secondRe - firstIm;
    }
  }

  #read(reads: Int32Array, output: ComplexArray): void {
    const spectrum = this.#spectrum;
    const slots = this.#slots;
    const turn = this.#turn;
    const half = this.#half;
    const mask = this.#sampling.size - 1;
    const scale = 1 / samplesOf(this.#sampling);
    for (let n = 0; n < reads.length; n++) {
      const i = 2 * reads[n];
      const up = 2 * slots[reads[n]];
      const down = 2 * (-slots[reads[n]] & mask);
      const secondRe = spectrum[up + 1] + spectrum[down + 1];
      const secondIm = spectrum[down] - spectrum[up];
      const re = spectrum[up] + spectrum[down] + secondRe * half[i] + secondIm * half[i + 1];
      const im = spectrum[up + 1] - spectrum[down + 1] + secondIm * half[i] - secondRe * half[i + 1];
      output[i] += scale * (re * turn[i] + im * turn[i + 1]);
      output[i + 1] += scale * (im * turn[i] - re * turn[i + 1]);
    }
  }

  #advance(): void {
    const turn = this.#turn;
    const step = this.#step;
    for (let i = 0; i < turn.length; i += 2) {
      const re = turn[i] * step[i] - turn[i + 1] * step[i + 1];
      turn[i + 1] = turn[i] * step[i + 1] + turn[i + 1] * step[i];
      turn[i] = re;
    }
  }
}
