import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';
import { AMPS, filter } from '../../receiver/testing/receivers.ts';

export const receiverWith = (stages: Stage[], more: Partial<Receiver> = {}): Receiver => ({
  ...AMPS,
  stages,
  ...more,
});

export const amplifier = (figures: Partial<Extract<Stage, { kind: 'amplifier' }>>): Stage => ({
  kind: 'amplifier',
  gainDb: 10,
  noiseFigureDb: 3,
  ...figures,
});

/** Four non-linear stages, with a filter before and after the mixer. */
export const SUPERHET = receiverWith(
  [
    { kind: 'attenuator', lossDb: 1.7 },
    amplifier({ gainDb: 19.1, noiseFigureDb: 2.2, iip3Dbm: -2 }),
    filter([427.92, 22.6], [433.42, 2], [434.42, 2.5], [438.92, 35]),
    amplifier({ gainDb: 11.6, noiseFigureDb: 6.3, iip3Dbm: 12.1 }),
    { kind: 'mixer', loMHz: 478.92, gainDb: -6, noiseFigureDb: 7, iip3Dbm: 15.8 },
    filter([43, 30], [44.9, 3], [45.1, 3], [47, 12]),
    amplifier({ gainDb: 20, noiseFigureDb: 4, iip3Dbm: -11.3 }),
  ],
  {
    frequencyMHz: 433.92,
    bandwidthKHz: 12.5,
    requiredSirDb: 19.9,
    antennaGainDbi: 6.1,
    wantedDbm: -91.2,
    toneOffsetKHz: -800,
  },
);

export const emittersAt = (frequenciesMHz: number[], more: Partial<Emitter> = {}): Emitter[] =>
  frequenciesMHz.map((frequencyMHz, i) => ({ name: `E${i + 1}`, frequencyMHz, receivedDbm: -60, ...more }));

/** Ten of each modulation and ten tones, spread unevenly over 4 MHz above the published channel. */
export function fiftyEmitters(): Emitter[] {
  const kinds = (['fm', 'gmsk', 'qpsk', 'ofdm'] as const).map((modulation) => ({
    modulation,
    bandwidthKHz: 100,
  }));
  return Array.from({ length: 50 }, (_, i) => ({
    name: `E${i + 1}`,
    frequencyMHz: 881.6 + ((i * i * 7 + i * 13) % 401) / 100,
    receivedDbm: -70 - (i % 7),
    ...kinds[i % 5],
  }));
}
