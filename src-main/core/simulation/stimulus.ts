import { EventRandom } from '../statistics/random.ts';
import type { ComplexArray } from './fourier.ts';
import type { Placed } from './layout.ts';
import type { Plan } from './plan.ts';
import { placeOf } from './ranges.ts';
import { peakVoltsFromDbm } from './transfer.ts';
import { drawSpectrum } from './waveforms.ts';

/** One record of the emitters' signals. It depends on the seed and the record's number alone. */
export class Stimulus {
  readonly #signals: Placed[];
  readonly #random: EventRandom;
  readonly #spectra: ComplexArray[];
  readonly #phases: number[];

  constructor(signals: Placed[], stepHz: number, { seed, record }: { seed: number; record: number }) {
    const random = new EventRandom(seed, record);
    this.#signals = signals;
    this.#random = random;
    this.#spectra = signals.map(({ waveform, widthHz }) => drawSpectrum(waveform, widthHz / stepHz, random));
    this.#phases = signals.map(() => 2 * Math.PI * random.uniform());
  }

  /** The plan's input lines. With `held`, every other emitter's carrier gets a new phase. */
  lines({ inputBins }: Plan, held?: Placed): ComplexArray {
    const input = new Float64Array(2 * inputBins.length);
    this.#signals.forEach((signal, i) => {
      const phase = !held || signal === held ? this.#phases[i] : 2 * Math.PI * this.#random.uniform();
      const re = peakVoltsFromDbm(signal.levelDbm) * Math.cos(phase);
      const im = peakVoltsFromDbm(signal.levelDbm) * Math.sin(phase);
      const spectrum = this.#spectra[i];
      const firstBin = Math.max(signal.bin - signal.reach, 1);
      let to = 2 * placeOf(inputBins, firstBin);
      for (
        let from = 2 * (firstBin - signal.bin + signal.reach);
        from < spectrum.length;
        from += 2, to += 2
      ) {
        input[to] += spectrum[from] * re - spectrum[from + 1] * im;
        input[to + 1] += spectrum[from] * im + spectrum[from + 1] * re;
      }
    });
    return input;
  }
}
