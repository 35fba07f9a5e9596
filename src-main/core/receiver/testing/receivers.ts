import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { Stage } from '#shared/study/stages.ts';

/** Kim and Kim's AMPS receiver. */
export const AMPS: Receiver = {
  frequencyMHz: 881,
  bandwidthKHz: 30,
  requiredSirDb: 18,
  antennaGainDbi: 2,
  stages: [{ kind: 'mixer', loMHz: 966, gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 }],
};

export const amplifier = (gainDb: number, noiseFigureDb: number, intercepts: Partial<Stage> = {}) =>
  ({ kind: 'amplifier', gainDb, noiseFigureDb, ...intercepts }) as Stage;

export const filter = (...points: [frequencyMHz: number, lossDb: number][]): Stage => ({
  kind: 'filter',
  points: points.map(([frequencyMHz, lossDb]) => ({ frequencyMHz, lossDb })),
});

/** Tones named A, B, C and so on. */
export const tones = (...levels: [frequencyMHz: number, receivedDbm: number][]): Emitter[] =>
  levels.map(([frequencyMHz, receivedDbm], i) => ({
    name: String.fromCharCode(65 + i),
    frequencyMHz,
    receivedDbm,
  }));
