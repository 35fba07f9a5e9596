/** One period of each modulation's complex envelope, at unit mean power. Widths are in bins, that is, cycles per period. */
import type { Emitter } from '#shared/study/emitters.ts';
import type { EventRandom } from '../statistics/random.ts';
import { fftOfSize, type ComplexArray } from './fourier.ts';

/** `sweep` stands for an emitter that has a bandwidth but no modulation named. */
export type Waveform = NonNullable<Emitter['modulation']> | 'sweep' | 'tone';

/** 99 % of a Gaussian spectrum lies within this many standard deviations. */
const FM_WIDTH_IN_SIGMAS = 5.152;
/** The modulating noise has this many harmonics: slow against the deviation. */
const FM_HARMONICS = 4;
const GMSK_BT = 0.3;
/** The 99 % bandwidth of GMSK with that BT, in bit rates. */
const GMSK_WIDTH_IN_BIT_RATES = 0.91;
const ROLL_OFF = 0.35;
const PULSE_STEPS = 256;

/** How far from the carrier each spectrum is kept, in bandwidths. Less than −45 dB of the power lies beyond. */
const REACH: Record<Waveform, number> = { tone: 0, ofdm: 0.5, qpsk: 0.5, sweep: 0.8, fm: 1, gmsk: 1.25 };

export const reachBins = (waveform: Waveform, width: number): number => Math.round(REACH[waveform] * width);

/** An even pulse, tabulated from its centre out to `symbols` symbol periods. */
interface Pulse {
  symbols: number;
  table: Float64Array;
}

function pulseOf(symbols: number, shape: (time: number) => number): Pulse {
  const table = Float64Array.from({ length: symbols * PULSE_STEPS + 2 }, (_, i) => shape(i / PULSE_STEPS));
  return { symbols, table };
}

/** The root-raised-cosine pulse of unit energy. No table entry falls on its singular point, t = 1/(4α). */
const RRC_PULSE = pulseOf(8, (t) => {
  if (t === 0) return 1 - ROLL_OFF + (4 * ROLL_OFF) / Math.PI;
  const wave =
    Math.sin(Math.PI * t * (1 - ROLL_OFF)) + 4 * ROLL_OFF * t * Math.cos(Math.PI * t * (1 + ROLL_OFF));
  return wave / (Math.PI * t * (1 - (4 * ROLL_OFF * t) ** 2));
});

/** One bit through the Gaussian filter. */
const GMSK_PULSE = pulseOf(3, (t) => {
  const sigma = Math.sqrt(Math.LN2) / (2 * Math.PI * GMSK_BT);
  const slices = 64;
  let area = 0;
  for (let i = 0; i < slices; i++) area += Math.exp(-(((t - 0.5 + (i + 0.5) / slices) / sigma) ** 2) / 2);
  return area / (slices * sigma * Math.sqrt(2 * Math.PI));
});

/** The symbols repeat with the period. `delay` is in symbols. */
function pulseTrain(
  values: Float64Array,
  { symbols, table }: Pulse,
  samples: number,
  delay: number,
): Float64Array {
  const count = values.length;
  const train = new Float64Array(samples);
  for (let n = 0; n < samples; n++) {
    const time = (n * count) / samples + delay + symbols;
    for (let symbol = Math.ceil(time - symbols); symbol <= time + symbols; symbol++) {
      const at = Math.abs(time - symbol) * PULSE_STEPS;
      const below = Math.floor(at);
      train[n] += values[symbol % count] * (table[below] + (at - below) * (table[below + 1] - table[below]));
    }
  }
  return train;
}

const randomSigns = (count: number, random: EventRandom): Float64Array =>
  new Float64Array(count).map(() => (random.uniform() < 0.5 ? -1 : 1));

/** A constant envelope whose instantaneous frequency is given. Its phase must close over the period. */
function frequencyModulated(frequency: Float64Array): ComplexArray {
  const envelope = new Float64Array(2 * frequency.length);
  let phase = 0;
  frequency.forEach((cycles, n) => {
    envelope[2 * n] = Math.cos(phase);
    envelope[2 * n + 1] = Math.sin(phase);
    phase += (2 * Math.PI * cycles) / frequency.length;
  });
  return envelope;
}

type Generator = (width: number, samples: number, random: EventRandom) => ComplexArray;

const sweep: Generator = (width, samples, random) => {
  const start = random.uniform();
  const triangle = (turn: number): number => 2 * Math.abs((turn % 1) - 0.5) - 0.5;
  return frequencyModulated(new Float64Array(samples).map((_, n) => width * triangle(start + n / samples)));
};

const fm: Generator = (width, samples, random) => {
  const sigma = width / FM_WIDTH_IN_SIGMAS / Math.sqrt(FM_HARMONICS);
  const frequency = new Float64Array(samples);
  for (let harmonic = 1; harmonic <= FM_HARMONICS; harmonic++) {
    const peak = sigma * Math.hypot(random.normal(), random.normal());
    const start = random.uniform();
    for (let n = 0; n < samples; n++)
      frequency[n] += peak * Math.cos(2 * Math.PI * (start + (harmonic * n) / samples));
  }
  return frequencyModulated(frequency);
};

const gmsk: Generator = (width, samples, random) => {
  const bits = randomSigns(2 * Math.round(width / GMSK_WIDTH_IN_BIT_RATES / 2), random);
  // Each bit turns the phase by a quarter, and the turns must come to a whole number.
  if (bits.reduce((total, bit) => total + bit) % 4 !== 0) bits[0] *= -1;
  const train = pulseTrain(bits, GMSK_PULSE, samples, bits.length * random.uniform());
  return frequencyModulated(train.map((value) => (value * bits.length) / 4));
};

const qpsk: Generator = (width, samples, random) => {
  const count = Math.round(width / (1 + ROLL_OFF));
  const delay = random.uniform();
  const parts = [0, 1].map(() => pulseTrain(randomSigns(count, random), RRC_PULSE, samples, delay));
  return new Float64Array(2 * samples).map((_, i) => parts[i & 1][i >> 1] * Math.SQRT1_2);
};

const GENERATORS = { sweep, fm, gmsk, qpsk };
const SAMPLES_PER_BIN = { sweep: 2, fm: 2.5, gmsk: 6, qpsk: 1.25 };

/** Independent Gaussian sub-carriers. The outermost have the share of a bin that lies inside the band. */
function ofdm(width: number, reach: number, random: EventRandom): ComplexArray {
  return new Float64Array(2 * (2 * reach + 1)).map((_, i) => {
    const share = Math.min(1, width / 2 + 0.5 - Math.abs((i >> 1) - reach));
    return random.normal() * Math.sqrt(Math.max(share, 0) / (2 * width));
  });
}

/** The lines from `reachBins` under the carrier to as far above it. */
export function drawSpectrum(waveform: Waveform, width: number, random: EventRandom): ComplexArray {
  if (waveform === 'tone') return Float64Array.of(1, 0);
  const reach = reachBins(waveform, width);
  if (waveform === 'ofdm') return ofdm(width, reach, random);
  const samples = 2 ** Math.ceil(Math.log2(SAMPLES_PER_BIN[waveform] * width));
  const spectrum = new Float64Array(2 * samples);
  fftOfSize(samples).transform(spectrum, GENERATORS[waveform](width, samples, random));
  return new Float64Array(2 * (2 * reach + 1)).map(
    (_, i) => spectrum[(i - 2 * reach) & (2 * samples - 1)] / samples,
  );
}
