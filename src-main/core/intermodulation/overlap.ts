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

/** The convolution of the contributors' spectra; undefined when all are tones. */
export function productSpectrum(terms: readonly Term[]): RaisedSignal | undefined {
  const raised = terms
    .filter(({ signal }) => signalWidthHz(signal) > 0)
    .map(({ signal, multiple }) => raisedSignal(signal, Math.abs(multiple)));
  if (!raised.length) return undefined;
  return raised.reduce((a, b) => ({ shape: convolved(a.shape, b.shape), moment: a.moment * b.moment }));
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
