import type { Coverage, RangeMHz } from '#shared/results/compliance.ts';
import type { Polarisation } from '#shared/study/emissions.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { mergeBands, type Band } from '../limits/bands.ts';
import { bandwidthServesToHz, type ScanRange } from '../limits/scan-range.ts';
import { overlapOf } from './scans.ts';
import type { Scan } from './sources.ts';

/** From here up the antenna is turned through both polarisations. Below, a loop is used. */
const POLARISED_FROM_HZ = 30e6;

const inMHz = ({ fromHz, toHz }: Band): RangeMHz => ({ fromMHz: mhzFromHz(fromHz), toMHz: mhzFromHz(toHz) });

/** What `covered` leaves of a band. A gap shares its edges with its neighbours. */
function gapsIn(band: Band, covered: readonly Band[]): Band[] {
  const gaps: Band[] = [];
  let fromHz = band.fromHz;
  for (const next of [...mergeBands(covered), { fromHz: band.toHz, toHz: Infinity }]) {
    const toHz = Math.min(next.fromHz, band.toHz);
    if (toHz > fromHz) gaps.push({ fromHz, toHz });
    fromHz = Math.max(fromHz, next.toHz);
  }
  return gaps;
}

/** A trace counts as a scan as far as its resolution bandwidth is wide enough. */
const countedBands = ({ bands, rbwHz }: Scan): Band[] =>
  bands
    .map((band) => overlapOf(band, { fromHz: 0, toHz: bandwidthServesToHz(rbwHz) }))
    .filter(({ fromHz, toHz }) => fromHz < toHz);

/** Only traces scan. `unlimited` are the bands in which the rule sets no limit, and so needs no scan. */
export function coverageOf(
  { band, basis }: ScanRange,
  scanned: readonly Scan[],
  unlimited: readonly Band[],
): Coverage {
  if (!band) return { required: null, basis, unscanned: [], complete: false };
  const without = (missing?: Polarisation): Band[] =>
    scanned.filter(({ polarisation }) => !missing || polarisation !== missing).flatMap(countedBands);
  const untouched = gapsIn(band, [...without(), ...unlimited]);
  const lacking = (polarisation: Polarisation, other: Polarisation): Coverage['unscanned'] =>
    gapsIn(band, [...without(other), ...unlimited, ...untouched, { fromHz: 0, toHz: POLARISED_FROM_HZ }]).map(
      (gap) => ({ ...inMHz(gap), polarisation }),
    );
  const unscanned = [
    ...untouched.map((gap) => ({ ...inMHz(gap), polarisation: null })),
    ...lacking('horizontal', 'vertical'),
    ...lacking('vertical', 'horizontal'),
  ].sort((a, b) => a.fromMHz - b.fromMHz);
  return { required: inMHz(band), basis, unscanned, complete: !unscanned.length };
}
