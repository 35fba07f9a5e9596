import { expect, test } from 'vitest';
import { EventRandom } from '../statistics/random.ts';
import { squareAt } from './fourier.ts';
import { expectNear } from './testing/near.ts';
import { drawSpectrum, reachBins } from './waveforms.ts';

const WIDTH = 128;
const RECORDS = 700;

function measure(waveform) {
  const reach = reachBins(waveform, WIDTH);
  const powers = new Float64Array(2 * reach + 1);
  let fourthMoment = 0;
  for (let record = 0; record < RECORDS; record++) {
    const spectrum = drawSpectrum(waveform, WIDTH, new EventRandom(3, record));
    powers.forEach((_, line) => (powers[line] += squareAt(spectrum, line) / RECORDS));
    for (let n = 0; n < 11; n++) {
      let [re, im] = [0, 0];
      for (let line = 0; line < powers.length; line++) {
        const angle = (2 * Math.PI * line * n) / 11;
        re += spectrum[2 * line] * Math.cos(angle) - spectrum[2 * line + 1] * Math.sin(angle);
        im += spectrum[2 * line] * Math.sin(angle) + spectrum[2 * line + 1] * Math.cos(angle);
      }
      fourthMoment += (re * re + im * im) ** 2 / 11 / RECORDS;
    }
  }
  const within = (width) =>
    powers.reduce(
      (total, power, line) =>
        total + power * Math.min(Math.max(width / 2 + 0.5 - Math.abs(line - reach), 0), 1),
      0,
    );
  return {
    power: within(Infinity),
    inBand: within(WIDTH) / within(Infinity),
    inHalf: within(WIDTH / 2),
    fourthMoment,
  };
}

// Half the width holds: half of a flat spectrum; erf(1.288/√2) of the Gaussian; 1.35/2 of the raised cosine's flat top.
test.each([
  ['sweep', 0.97, 0.5, 1],
  ['fm', 0.99, 0.802, 1],
  ['qpsk', 1, 0.675, 1.2],
  ['ofdm', 1, 0.5, 2],
])(
  '%s has unit power, its bandwidth, its shape and its envelope',
  (waveform, inBand, inHalf, fourthMoment) => {
    const measured = measure(waveform);
    expectNear(measured.power, 1, 0.02);
    expectNear(measured.inBand, inBand, waveform === 'sweep' ? 0.03 : 0.007);
    expectNear(measured.inHalf, inHalf, 0.02);
    expectNear(measured.fourthMoment, fourthMoment, 0.04 * fourthMoment);
  },
);

test('GMSK has a constant envelope, and 99 % of its power in its bandwidth', () => {
  const { power, inBand, fourthMoment } = measure('gmsk');
  expectNear(power, 1, 1e-4);
  expectNear(inBand, 0.99, 0.001);
  expectNear(fourthMoment, 1, 1e-3);
});

test('a waveform follows from the seed and the record alone', () => {
  const draw = (seed, record) => drawSpectrum('qpsk', WIDTH, new EventRandom(seed, record));
  expect(draw(1, 5)).toEqual(draw(1, 5));
  expect(draw(1, 5)).not.toEqual(draw(2, 5));
  expect(draw(1, 5)).not.toEqual(draw(1, 6));
});
