/**
 * Median loss of the Extended Hata and Hata-SRD models (ITU-R SM.2028) as SEAMCAT 5 applies them.
 * Valid from 30 to 3000 MHz, to 100 km and to 300 m. The step of 1.16 dB at 1500 MHz belongs to the model.
 */
import type { Propagation } from '#shared/study/propagation.ts';

/** Quicker than Math.log10, and a Monte Carlo run comes here for every device. */
const log = (value: number): number => Math.log(value) * Math.LOG10E;
const NEAR_KM = 0.04;
const FAR_KM = 0.1;

function frequencyTermDb(f: number): number {
  if (f <= 150) return 69.6 + 26.2 * log(150) - 20 * log(150 / f);
  if (f <= 1500) return 69.6 + 26.2 * log(f);
  if (f <= 2000) return 46.3 + 33.9 * log(f);
  return 46.3 + 33.9 * log(2000) + 10 * log(f / 2000);
}

function environmentTermDb(environment: Propagation['environment'], frequencyMHz: number): number {
  const f = Math.min(Math.max(frequencyMHz, 150), 2000);
  if (environment === 'suburban') return -2 * log(f / 28) ** 2 - 5.4;
  return environment === 'rural' ? -4.78 * log(f) ** 2 + 18.33 * log(f) - 40.94 : 0;
}

function heightGainDb(f: number, heightM: number): number {
  const low = (1.1 * log(f) - 0.7) * Math.min(10, heightM) - (1.56 * log(f) - 0.8);
  return low + Math.max(0, 20 * log(heightM / 10));
}

/** The loss in dB against distance in metres, at `f` MHz. */
export function hataLoss(
  { model, environment }: Propagation,
  heightsM: readonly [number, number],
  f: number,
): (distanceM: number) => number {
  const mobileM = Math.max(1, Math.min(...heightsM));
  const baseM = Math.max(...heightsM);
  const logHeight = log(Math.max(30, baseM));
  const shortRange = model === 'hata-srd';
  const baseGainDb = shortRange ? heightGainDb(f, baseM) : Math.min(0, 20 * log(baseM / 30));
  const at1KmDb =
    frequencyTermDb(f) -
    13.82 * logHeight -
    heightGainDb(f, mobileM) -
    baseGainDb +
    environmentTermDb(environment, f);
  const frequencyDb = 20 * log(f);
  const slopeDb = 44.9 - 6.55 * logHeight;

  const slantDb = (km: number, riseM: number): number =>
    frequencyDb + 10 * log(km * km + (riseM * riseM) / 1e6);
  const nearDb = (km: number): number => 32.4 + slantDb(km, baseM - mobileM);
  const farDb = (km: number): number => {
    if (km <= 20) return at1KmDb + slopeDb * log(km);
    const alpha = 1 + (0.14 + 1.87e-4 * f + 1.07e-3 * baseM) * log(km / 20) ** 0.8;
    return at1KmDb + slopeDb * log(km) ** alpha;
  };
  const nearEndDb = nearDb(NEAR_KM);
  const betweenDbPerDecade = (farDb(FAR_KM) - nearEndDb) / log(FAR_KM / NEAR_KM);
  const medianDb = (km: number): number => {
    if (km <= NEAR_KM) return nearDb(km);
    if (km >= FAR_KM) return farDb(km);
    return nearEndDb + betweenDbPerDecade * log(km / NEAR_KM);
  };

  // The loss never falls below free space. A far law that starts above it and is steeper stays above it.
  const floorDb = (km: number): number =>
    (shortRange ? 32.4 : 32.44) + slantDb(km, heightsM[0] - heightsM[1]);
  const clearFromKm = farDb(FAR_KM) >= floorDb(FAR_KM) && slopeDb >= 20 ? FAR_KM : Infinity;
  return (distanceM) => {
    const km = distanceM / 1000;
    return km >= clearFromKm ? farDb(km) : Math.max(medianDb(km), floorDb(km));
  };
}
