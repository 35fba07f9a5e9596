import type { World } from '../simulator/world.ts';

/** An invented mixer with the AMPS receiver's frequencies, and figures that differ from its data sheet's. */
export const TEST_WORLD: World = {
  device: { gainDb: 22.5, noiseFigureDb: 2, iip3Dbm: -8.3, oscillatorsHz: [966e6], externalLo: false },
  inputLossesDb: [6, 7],
  outputLossDb: 3,
  analyserIip3Dbm: 22,
  sourceIip3Dbm: 70,
};
