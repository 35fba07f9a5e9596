/** The product search against a plain triple loop, its growth and memory at 10,000 emitters, and a plan of 500 channels. */
import { assess } from '#main/core/assessment/assess.ts';
import { referenceCarriersMHz } from '#main/core/intermodulation/testing/carriers.ts';
import { amplifier } from '#main/core/receiver/testing/receivers.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { medianMs, peakMemoryMb, record } from './harness.ts';

const IIP3_DBM = 0;
const receiver: Receiver = {
  frequencyMHz: 584,
  bandwidthKHz: 50,
  requiredSirDb: 18,
  antennaGainDbi: 0,
  stages: [amplifier(15, 3, { iip3Dbm: IIP3_DBM })],
};

const random = xoroshiro128plus(1);
/** On a 25 kHz raster, by default from 470 to 698 MHz. */
const onRaster = (count: number, halfSpanMHz = 114): number[] =>
  Array.from({ length: count }, () => 584 + uniformInt(random, -halfSpanMHz * 40, halfSpanMHz * 40) / 40);
/** Their levels span 110 dB. */
const emittersAt = (frequenciesMHz: number[]): Emitter[] =>
  frequenciesMHz.map((frequencyMHz, i) => ({
    name: `E${i}`,
    frequencyMHz,
    receivedDbm: uniformInt(random, -1400, -300) / 10,
  }));

/** Only 2a − b and a + b − c can reach this channel, so the loop is spared the rest. */
function tripleLoop(emitters: Emitter[]): { count: number; totalDbm: number; strongestMw: number[] } {
  const hz = Float64Array.from(emitters, ({ frequencyMHz }) => Math.round(frequencyMHz * 1e6));
  const mw = Float64Array.from(emitters, ({ receivedDbm }) => 10 ** (receivedDbm! / 10));
  const tunedHz = receiver.frequencyMHz * 1e6;
  const halfHz = receiver.bandwidthKHz * 500;
  const strongestMw = new Array<number>(100).fill(0);
  let count = 0;
  let totalMw = 0;
  for (let a = 0; a < hz.length; a++)
    for (let b = a; b < hz.length; b++) {
      const offsetHz = hz[a] + hz[b] - tunedHz;
      for (let c = 0; c < hz.length; c++) {
        if (Math.abs(offsetHz - hz[c]) > halfHz || c === a || c === b) continue;
        const powerMw = (a === b ? 1 : 4) * mw[a] * mw[b] * mw[c];
        count++;
        totalMw += powerMw;
        if (powerMw > strongestMw[99]) strongestMw.fill(powerMw, 99).sort((x, y) => y - x);
      }
    }
  return { count, totalDbm: 10 * Math.log10(totalMw) - 2 * IIP3_DBM, strongestMw };
}

const crowd = emittersAt(onRaster(2000));
const crowdMs = await medianMs(() => assess({ receiver, emitters: crowd }), { runs: 7, warmUps: 2 });
const startMs = performance.now();
const plain = tripleLoop(crowd);
const plainMs = performance.now() - startMs;
const { count, totalDbm, strongest } = assess({ receiver, emitters: crowd }).intermodulation;
const lastDbm = 10 * Math.log10(plain.strongestMw[99]) - 2 * IIP3_DBM;
if (
  count !== plain.count ||
  Math.abs(totalDbm! - plain.totalDbm) > 1e-6 ||
  Math.abs(strongest[99].levelDbm - lastDbm) > 1e-6
)
  throw new Error('The search and the triple loop disagree.');
record({
  name: `Assessment of 2,000 tones (${count} products)`,
  value: crowdMs,
  unit: 'ms',
  baseline: { name: 'plain triple loop', value: plainMs },
  goal: { atMost: 1 / 50, of: 'ratio' },
});

// Half the tones in half the band: a pair is as likely to meet a third, so only the number of pairs differs.
const [smaller, larger] = [emittersAt(onRaster(5000, 57)), emittersAt(onRaster(10_000))];
const smallerMs = await medianMs(() => assess({ receiver, emitters: smaller }), { runs: 3, warmUps: 0 });
const largerMs = await medianMs(() => assess({ receiver, emitters: larger }), { runs: 3, warmUps: 0 });
record({
  name: 'Assessment of 10,000 tones',
  value: largerMs,
  unit: 'ms',
  baseline: { name: '5,000 tones (quadratic is 4, cubic 8)', value: smallerMs },
  goal: { atMost: 5, of: 'ratio' },
});
record({ name: 'Peak memory with 10,000 tones', value: peakMemoryMb(), unit: 'MB', goal: { atMost: 500 } });

const channelsMHz = referenceCarriersMHz ?? onRaster(500);
const plan = { receiver: { ...receiver, channelsMHz }, emitters: emittersAt(channelsMHz) };
record({
  name: `500 ${referenceCarriersMHz ? 'reference' : 'random'} carriers, each also a channel, with levels and every mechanism`,
  value: await medianMs(() => assess(plan), { runs: 3 }),
  unit: 'ms',
  goal: { atMost: 1000 },
});

const modulated = emittersAt(onRaster(1000)).map((emitter) => ({ ...emitter, bandwidthKHz: 200 }));
record({
  name: 'Assessment of 1,000 modulated emitters',
  value: await medianMs(() => assess({ receiver, emitters: modulated }), { runs: 3 }),
  unit: 'ms',
});
