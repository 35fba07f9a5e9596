import { dbFromAmplitude, dbFromPower, DIPOLE_GAIN_DBI } from '#shared/units/levels.ts';

/** E = √(30·P) / d in the free-space far field, so E (dBµV/m) = e.i.r.p. (dBm) + 104.77 − 20 log d. No ground reflection. */
const FIELD_AT_1_M_DB = dbFromPower(30) + 90;

export const fieldFromEirp = (eirpDbm: number, distanceM: number): number =>
  eirpDbm + FIELD_AT_1_M_DB - dbFromAmplitude(distanceM);

export const eirpFromField = (fieldDbuvPerM: number, distanceM: number): number =>
  fieldDbuvPerM - fieldFromEirp(0, distanceM);

export const fieldFromErp = (erpDbm: number, distanceM: number): number =>
  fieldFromEirp(erpDbm + DIPOLE_GAIN_DBI, distanceM);

export const erpFromField = (fieldDbuvPerM: number, distanceM: number): number =>
  fieldDbuvPerM - fieldFromErp(0, distanceM);
