import { dbFromPower as toDb, powerFromDb as fromDb } from '#shared/units/levels.ts';
import { normalSource } from '../noise.ts';

/** Synthetic two-tone sweeps of devices whose intercept is known. */

/** Loss of gain in the fundamental and in the product, in dB, at a drive relative to IIP3. */
export const COMPRESSIONS = {
  none: () => [0, 0],
  gradual: (drive: number) => [1, 3].map((n) => n * toDb(1 + 11 * drive)),
  gentle: (drive: number) => [1, 2.2].map((n) => n * 2 * toDb(1 + 3 * drive)),
  fundamentalOnly: (drive: number) => [2 * toDb(1 + 3 * drive), 0],
  sharp: (drive: number) => [1, 3].map((n) => (n * toDb(1 + (15 * drive) ** 2)) / 2),
};

export function syntheticSweep({
  gainDb = 20,
  iip3Dbm = -10,
  floorDbm = -100,
  fromDbm = -80,
  toDbm = -12,
  stepDb = 2,
  scatterDb = 0.1,
  slope = 3,
  compression = 'gradual' as keyof typeof COMPRESSIONS,
  seed = 1,
}) {
  const normal = normalSource(seed);
  const read = (levelDbm: number, noiseDb: number) =>
    toDb(fromDb(levelDbm) + fromDb(floorDbm)) + noiseDb * normal();
  return Array.from({ length: Math.floor((toDbm - fromDbm) / stepDb) + 1 }, (_, i) => {
    const inputDbm = fromDbm + i * stepDb;
    const [toneLossDb, productLossDb] = COMPRESSIONS[compression](fromDb(inputDbm - iip3Dbm));
    return {
      inputDbm,
      fundamentalDbm: read(inputDbm + gainDb - toneLossDb, scatterDb / 2),
      im3Dbm: read(slope * (inputDbm - iip3Dbm) + iip3Dbm + gainDb - productLossDb, scatterDb),
    };
  });
}
