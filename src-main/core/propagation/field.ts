/** Field strength, radiated power and received power in the far field of free space (ITU-R P.525). */
import {
  dbFromAmplitude,
  dbFromPower,
  dbmFromDbuv,
  dbuvFromDbm,
  IMPEDANCE_OHM,
} from '#shared/units/levels.ts';

const SPEED_OF_LIGHT_M_PER_US = 299.792458;
const FREE_SPACE_IMPEDANCE_OHM = 376.730313;

/** E² = Z₀·P / (4π·d²): 104.77 dBµV/m at 1 m for 0 dBm e.i.r.p. */
export const FIELD_AT_1_M_FOR_0_DBM = dbFromPower(FREE_SPACE_IMPEDANCE_OHM / (4 * Math.PI)) + 90;

export const wavelengthM = (frequencyMHz: number): number => SPEED_OF_LIGHT_M_PER_US / frequencyMHz;

/** λ/2π. Closer than this the field no longer falls as 1/d. */
export const nearFieldM = (frequencyMHz: number): number => wavelengthM(frequencyMHz) / (2 * Math.PI);

/** Field (dBµV/m) − voltage (dBµV) for a matched antenna in 50 Ω: 20 log f − G − 29.774. */
export function antennaFactorDbPerM(frequencyMHz: number, gainDbi: number): number {
  const impedances = dbFromPower((4 * Math.PI * FREE_SPACE_IMPEDANCE_OHM) / IMPEDANCE_OHM);
  return impedances - dbFromAmplitude(wavelengthM(frequencyMHz)) - gainDbi;
}

export function fieldFromReceived(receivedDbm: number, frequencyMHz: number, gainDbi: number): number {
  return dbuvFromDbm(receivedDbm) + antennaFactorDbPerM(frequencyMHz, gainDbi);
}

export function receivedFromField(fieldDbuvPerM: number, frequencyMHz: number, gainDbi: number): number {
  return dbmFromDbuv(fieldDbuvPerM - antennaFactorDbPerM(frequencyMHz, gainDbi));
}

export function fieldFromEirp(eirpDbm: number, distanceM: number): number {
  return eirpDbm + FIELD_AT_1_M_FOR_0_DBM - dbFromAmplitude(distanceM);
}

export function eirpFromField(fieldDbuvPerM: number, distanceM: number): number {
  return fieldDbuvPerM - fieldFromEirp(0, distanceM);
}

/** Between isotropic antennas, positive for a loss: 20 log(4π·d/λ). */
export function freeSpaceLossDb(frequencyMHz: number, distanceM: number): number {
  return dbFromAmplitude((4 * Math.PI * distanceM) / wavelengthM(frequencyMHz));
}
