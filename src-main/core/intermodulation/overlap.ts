import type { Signal } from '#shared/study/emitters.ts';
import { sum } from '../numeric/lists.ts';
import { raisedSignal, signalReachHz, signalWidthHz, type RaisedSignal } from '../spectra/modulations.ts';
import { convolved, powerBetween } from '../spectra/shape.ts';

export interface Term {
  signal: Signal;
  multiple: number;
}

/** Half a product's span. */
export function productReachHz(terms: readonly Term[]): number {
  return sum(terms.map(({ signal, multiple }) => Math.abs(multiple) * signalReachHz(signal)));
}

const MOST_SPECTRA_KEPT = 10_000;

// A convolution costs as much as thousands of products, and the advisor meets the same ones in every trial.
const spectra = new Map<string, RaisedSignal>();

const keyOf = ({ signal, multiple }: Term): string =>
  `${signal.modulation} ${signalWidthHz(signal)} ${Math.abs(multiple)}`;

function convolvedTerms([first, ...others]: readonly Term[]): RaisedSignal {
  if (!others.length) return raisedSignal(first.signal, Math.abs(first.multiple));
  const key = [first, ...others].map(keyOf).join();
  let spectrum = spectra.get(key);
  if (!spectrum) {
    const [a, b] = [convolvedTerms([first]), convolvedTerms(others)];
    spectrum = { shape: convolved(a.shape, b.shape), moment: a.moment * b.moment };
    if (spectra.size >= MOST_SPECTRA_KEPT) spectra.clear();
    spectra.set(key, spectrum);
  }
  return spectrum;
}

/** The convolution of the contributors' spectra; undefined when all are tones. */
export function productSpectrum(terms: readonly Term[]): RaisedSignal | undefined {
  const modulated = terms.filter(({ signal }) => signalWidthHz(signal) > 0);
  return modulated.length
    ? convolvedTerms(modulated.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1)))
    : undefined;
}

/** A product's power in a channel `offsetHz` from its centre, against the same product of tones. */
export function spectrumShare(
  spectrum: RaisedSignal | undefined,
  offsetHz: number,
  bandwidthHz: number,
): number {
  if (!spectrum) return 2 * Math.abs(offsetHz) <= bandwidthHz ? 1 : 0;
  return (
    spectrum.moment * powerBetween(spectrum.shape, offsetHz - bandwidthHz / 2, offsetHz + bandwidthHz / 2)
  );
}

export function productShare(terms: readonly Term[], offsetHz: number, bandwidthHz: number): number {
  return spectrumShare(productSpectrum(terms), offsetHz, bandwidthHz);
}
