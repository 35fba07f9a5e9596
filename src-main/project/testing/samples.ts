import type { StudyDraft } from '#shared/study/study.ts';

export const AMPS = {
  title: 'AMPS receiver',
  receiver: {
    frequencyMHz: 881,
    bandwidthKHz: 30,
    requiredSirDb: 18,
    antennaGainDbi: 2,
    stages: [{ kind: 'mixer', loMHz: 966, gainDb: 25, noiseFigureDb: 1.9, iip3Dbm: -5.5 }],
  },
  emitters: [
    { name: 'A', frequencyMHz: 881.03, fieldDbuvPerM: 80 },
    { name: 'B', frequencyMHz: 881.06, eirpDbm: -10, distanceM: 5 },
  ],
} satisfies StudyDraft;
