import type { Signal } from '#shared/study/emitters.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { linearCurve } from '../numeric/curve.ts';
import { signalWidthHz } from '../spectra/modulations.ts';

/** The exact integral of a density that is a straight line in dB. */
function integral(fromDb: number, toDb: number, widthHz: number): number {
  const growth = ((toDb - fromDb) * Math.LN10) / 10;
  return widthHz * powerFromDb(fromDb) * (growth === 0 ? 1 : Math.expm1(growth) / growth);
}

/** On one side of the carrier. The mask is linear in dB with its ends held; past its last point a floor takes over. */
function powerOnSide({ mask, floorDbcPerHz }: Signal, fromHz: number, toHz: number): number {
  if (fromHz >= toHz) return 0;
  const points = (mask ?? []).map(
    ({ offsetKHz, levelDbcPerHz }) => [offsetKHz * 1e3, levelDbcPerHz] as const,
  );
  const cornersHz = points.map(([offsetHz]) => offsetHz).sort((a, b) => a - b);
  const edgesHz = [fromHz, ...cornersHz.filter((hz) => hz > fromHz && hz < toHz), toHz];
  const maskDb = linearCurve(points);
  return edgesHz.slice(1).reduce((total, endHz, i) => {
    const startHz = edgesHz[i];
    if (floorDbcPerHz !== undefined && startHz >= (cornersHz.at(-1) ?? 0))
      return total + (endHz - startHz) * powerFromDb(floorDbcPerHz);
    return total + integral(maskDb(startHz), maskDb(endHz), endHz - startHz);
  }, 0);
}

/** The power between two offsets from the carrier and outside the emitter's own band, against the carrier. Null when unknown. */
export function unwantedShare(signal: Signal, fromHz: number, toHz: number): number | null {
  if (!signal.mask && signal.floorDbcPerHz === undefined) return null;
  const edgeHz = signalWidthHz(signal) / 2;
  return (
    powerOnSide(signal, Math.max(fromHz, edgeHz), toHz) +
    powerOnSide(signal, Math.max(-toHz, edgeHz), -fromHz)
  );
}
