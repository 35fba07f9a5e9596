/** Frequencies are compared as whole hertz, so that a product on a channel's edge is decided exactly. */
export const hzFromMHz = (frequencyMHz: number): number => Math.round(frequencyMHz * 1e6);
export const hzFromKHz = (frequencyKHz: number): number => Math.round(frequencyKHz * 1e3);
export const mhzFromHz = (frequencyHz: number): number => frequencyHz / 1e6;

export type FrequencyUnit = 'Hz' | 'kHz' | 'MHz' | 'GHz';
export const HZ_PER_UNIT: Record<FrequencyUnit, number> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 };
