/** Conversions between level units. Voltages are RMS in 50 Ω. */

export const IMPEDANCE_OHM = 50;

/** dBµV − dBm = 10 log(R · 10⁹), 106.99 dB in 50 Ω. */
export const DBUV_AT_0_DBM = 10 * Math.log10(IMPEDANCE_OHM * 1e9);

/** Gain of a half-wave dipole: e.i.r.p. = e.r.p. + 2.15 dB. */
export const DIPOLE_GAIN_DBI = 2.15;

export const dbFromPower = (ratio: number): number => 10 * Math.log10(ratio);
export const powerFromDb = (levelDb: number): number => 10 ** (levelDb / 10);

export const dbFromAmplitude = (ratio: number): number => 20 * Math.log10(ratio);
export const amplitudeFromDb = (levelDb: number): number => 10 ** (levelDb / 20);

export const dbuvFromDbm = (levelDbm: number): number => levelDbm + DBUV_AT_0_DBM;
export const dbmFromDbuv = (levelDbuv: number): number => levelDbuv - DBUV_AT_0_DBM;
