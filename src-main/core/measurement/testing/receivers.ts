import type { Receiver } from '#shared/study/receiver.ts';
import { AMPS } from '../../receiver/testing/receivers.ts';

/** An invented chain whose IF filter holds the nearer tone 12 dB down. */
export const SELECTIVE: Receiver = {
  ...AMPS,
  stages: [
    { kind: 'attenuator', lossDb: 2 },
    { kind: 'amplifier', gainDb: 15, noiseFigureDb: 1, oip3Dbm: 18 },
    { kind: 'mixer', loMHz: 966, gainDb: 8, noiseFigureDb: 9, iip3Dbm: 6 },
    {
      kind: 'filter',
      points: [
        { frequencyMHz: 84.97, lossDb: 15 },
        { frequencyMHz: 85, lossDb: 3 },
      ],
    },
  ],
};
