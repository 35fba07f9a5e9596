import { DIPOLE_GAIN_DBI } from '#shared/units/levels.ts';
import { fieldFromEirp } from '../propagation/field.ts';

/** In the free-space far field, with no ground reflection: e.r.p. + 97.38 dB at 3 m. */
export const fieldFromErp = (erpDbm: number, distanceM: number): number =>
  fieldFromEirp(erpDbm + DIPOLE_GAIN_DBI, distanceM);

export const erpFromField = (fieldDbuvPerM: number, distanceM: number): number =>
  fieldDbuvPerM - fieldFromErp(0, distanceM);
