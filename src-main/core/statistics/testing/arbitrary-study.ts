import fc from 'fast-check';
import type { StatisticsStudy } from '../populations.ts';

const between = (min: number, max: number) => fc.integer({ min: min * 10, max: max * 10 }).map((n) => n / 10);
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

/** Near the channel of 100 MHz, on its spurious responses, and where sums, differences and harmonics reach it. */
const frequencyMHz = fc.oneof(
  { weight: 4, arbitrary: fc.integer({ min: -6, max: 6 }).map((step) => 100 + step * 0.025) },
  fc.constantFrom(140, 110, 20, 50, 50.025, 49.975, 150, 200, 200.025, 300, 33.333, 40, 30),
);

const signal = {
  bandwidthKHz: maybe(fc.constantFrom(12, 200)),
  modulation: maybe(fc.constantFrom('fm', 'gmsk', 'qpsk', 'ofdm')),
  floorDbcPerHz: maybe(between(-160, -110)),
  mask: maybe(
    fc.constant([
      { offsetKHz: 20, levelDbcPerHz: -100 },
      { offsetKHz: 300, levelDbcPerHz: -140 },
    ]),
  ),
};

const propagation = fc
  .tuple(
    fc.constantFrom(
      {},
      { model: 'log-distance', exponent: 3, wallLossDb: 5 },
      { model: 'two-ray', emitterHeightM: 1, receiverHeightM: 2 },
    ),
    fc.constantFrom(0, 8),
  )
  .map(([model, shadowingDb]) => ({ ...model, shadowingDb }));

const active = {
  gainDb: between(0, 15),
  noiseFigureDb: between(1, 12),
  iip2Dbm: maybe(between(20, 50)),
  iip3Dbm: maybe(between(-15, 10)),
  iip5Dbm: maybe(between(-20, 0)),
};

const amplifier = fc.record({ kind: fc.constant('amplifier'), ...active });
const mixer = fc.record({ kind: fc.constant('mixer'), loMHz: fc.constant(120), ...active });
const filter = (centreMHz: number) =>
  fc.record({
    kind: fc.constant('filter'),
    points: between(0, 20).map((lossDb) => [
      { frequencyMHz: centreMHz - 0.2, lossDb },
      { frequencyMHz: centreMHz, lossDb: 1 },
      { frequencyMHz: centreMHz + 0.1, lossDb: 2 * lossDb },
    ]),
  });

const stages = fc
  .tuple(amplifier, maybe(filter(100)), maybe(amplifier), maybe(mixer), maybe(filter(20)), maybe(amplifier))
  .map((list) => list.filter(Boolean));

const receiver = stages.chain((chain) =>
  fc.record({
    frequencyMHz: fc.constant(100),
    bandwidthKHz: fc.constantFrom(25, 50),
    requiredSirDb: between(5, 15),
    antennaGainDbi: between(-3, 6),
    wantedDbm: maybe(between(-110, -70)),
    stages: fc.constant(chain),
    criterion: maybe(
      fc.constantFrom(
        { kind: 'c/(n+i)' },
        { kind: 'i/n', limitDb: -6 },
        { kind: 'desensitisation', limitDb: 3 },
      ),
    ),
    selectivity: maybe(fc.constant([{ offsetKHz: 25, rejectionDb: 70 }])),
    blocking: maybe(between(-40, -10).map((levelDbm) => [{ offsetKHz: 100, levelDbm }])),
    imageRejectionDb: maybe(between(50, 80)),
    halfIfRejectionDb: maybe(between(50, 80)),
    ifRejectionDb: maybe(between(50, 80)),
    agc: maybe(
      fc.record({
        stage: fc.integer({ min: 1, max: chain.length }),
        attackDbm: between(-70, -20),
        rangeDb: between(0, 40),
      }),
    ),
  }),
);

const population = fc.record({
  count: fc.integer({ min: 1, max: 7 }),
  frequenciesMHz: fc.array(frequencyMHz, { minLength: 1, maxLength: 5 }),
  eirpDbm: between(-50, 10),
  dutyCycle: fc.constantFrom(0.6, 1),
  minDistanceM: fc.constant(1),
  maxDistanceM: between(1, 100),
  propagation,
  ...signal,
});

const emitter = fc.record({
  frequencyMHz,
  eirpDbm: between(-40, 20),
  distanceM: between(5, 100),
  propagation,
  ...signal,
});
const named = (prefix: string) => (list: object[]) =>
  list.map((each, i) => ({ name: `${prefix}${i}`, ...each }));

/** Small studies over every mechanism, criterion, order, filter chain, modulation and AGC. */
export const arbitraryStudy = fc
  .record({
    receiver,
    populations: fc.array(population, { minLength: 1, maxLength: 2 }).map(named('P')),
    emitters: fc.array(emitter, { maxLength: 3 }).map(named('E')),
    statistics: fc.record({ wantedFadingDb: maybe(between(0, 8)), rayleighFading: fc.boolean() }),
  })
  .map((study) => JSON.parse(JSON.stringify(study)) as StatisticsStudy);
