import type { Receiver } from '#shared/study/receiver.ts';

/** The AMPS receiver of Kim and Kim (PIER 94, 2009). */
export const AMPS: Receiver = {
  frequencyMHz: 881,
  bandwidthKHz: 30,
  requiredSirDb: 18,
  antennaGainDbi: 2,
  stages: [{ kind: 'mixer', loMHz: 966, gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 }],
};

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
