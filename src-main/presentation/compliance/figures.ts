import type { Colour, Figure, Mark, Series } from '#shared/content/figure.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import type { Compliance } from '#shared/results/compliance.ts';
import { DETECTORS, DETECTORS_RISING, type Detector } from '#shared/study/detectors.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import type { Assessed } from '../../core/compliance/assess.ts';
import { around, indicesIn, overlapOf } from '../../core/compliance/scans.ts';
import type { Scan } from '../../core/compliance/sources.ts';
import { holds, type Band } from '../../core/limits/bands.ts';
import { isLimit } from '../../core/limits/limit.ts';
import { levelInPiece, type Piece } from '../../core/limits/profile.ts';

const TRACE_COLOURS: Colour[] = ['blue', 'teal', 'grey', 'green'];
const LIMIT_STYLES: Record<Detector, Pick<Series, 'colour' | 'faint'>> = {
  average: { colour: 'purple' },
  'quasi-peak': { colour: 'red' },
  peak: { colour: 'red', faint: true },
};
/** More columns than a printed figure has dots. */
const COLUMNS = 1000;
/** Limits and antennas differ so much on the two sides of this that each side gets its own figure. */
const SPLIT_HZ = 30e6;
const SIDES: Band[] = [
  { fromHz: SPLIT_HZ, toHz: Infinity },
  { fromHz: 1000, toHz: SPLIT_HZ },
];

/** Whether a figure leaves out points of this trace. */
export const isThinned = ({ fields }: Scan): boolean => fields.length > 4 * COLUMNS;

/** All of a trace that a logarithmic axis can show. */
export function wholeSeries(
  scan: Scan,
  band: Band = { fromHz: 1, toHz: Infinity },
): Pick<Series, 'label'> & Record<'x' | 'y', Float64Array> {
  const [first, end] = indicesIn(scan, band);
  return {
    label: scan.name,
    x: scan.frequenciesHz.subarray(first, end).map(mhzFromHz),
    y: scan.fields.subarray(first, end),
  };
}

function traceSeries(scan: Scan, band: Band, index: number): Series {
  const { label, x, y } = wholeSeries(scan, band);
  const kept = thinnedIndices({ x, y }, { min: x[0], max: x[x.length - 1], log: true, columns: COLUMNS });
  const colour = TRACE_COLOURS[index % TRACE_COLOURS.length];
  return { label, kind: 'line', colour, x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}

function limitSeries(profile: readonly Piece[], band: Band): Series[] {
  const ends = profile.flatMap((piece) => {
    const { fromHz, toHz } = overlapOf(piece, band);
    return fromHz < toHz ? [fromHz, toHz].map((hz) => ({ piece, hz })) : [];
  });
  const x = ends.map(({ hz }) => mhzFromHz(hz));
  return DETECTORS_RISING.flatMap((detector): Series[] => {
    const y = ends.map(({ piece, hz }) => levelInPiece(piece, detector, hz));
    if (y.every(Number.isNaN)) return [];
    return [{ label: `${DETECTORS[detector]} limit`, kind: 'line', ...LIMIT_STYLES[detector], x, y }];
  });
}

function markerSeries({ emissions }: Compliance, band: Band, distanceM: number): Series[] {
  const shown = emissions.filter(
    (one) => one.distanceM === distanceM && holds(band, hzFromMHz(one.frequencyMHz)),
  );
  const measured = (fails: boolean): [number, number][] =>
    shown
      .filter(({ verdict }) => (verdict === 'fail') === fails)
      .flatMap(({ measurements }) =>
        measurements.map((one): [number, number] => [one.frequencyMHz, one.fieldDbuvPerM]),
      );
  const averaged = shown.flatMap(({ frequencyMHz, checks }) =>
    checks
      .filter(({ evidence }) => evidence === 'pulse-averaged')
      .map((check): [number, number] => [frequencyMHz, check.levelDbuvPerM ?? NaN]),
  );
  const markers = (label: string, colour: Colour, points: [number, number][], faint = false): Series[] =>
    points.length
      ? [{ label, kind: 'points', colour, faint, x: points.map(([x]) => x), y: points.map(([, y]) => y) }]
      : [];
  return [
    ...markers('Listed emissions', 'orange', measured(false)),
    ...markers('Pulse-averaged', 'purple', averaged, true),
    ...markers('Failing emissions', 'red', measured(true)),
  ];
}

function levelRange(series: readonly Series[]): { min: number; max: number } {
  const levels = series.flatMap(({ y }) => Array.from(y).filter(Number.isFinite));
  const max = levels.reduce((most, level) => Math.max(most, level), -Infinity);
  const min = levels.reduce((least, level) => Math.min(least, level), Infinity);
  return { min: 10 * Math.floor((Math.max(min, max - 150) - 2) / 10), max: 10 * Math.ceil((max + 2) / 10) };
}

const hull = (bands: readonly Band[]): Band => ({
  fromHz: Math.min(...bands.map(({ fromHz }) => fromHz)),
  toHz: Math.max(...bands.map(({ toHz }) => toHz)),
});

function figureOf(assessed: Assessed, distanceM: number, side: Band, band: Band): Figure[] {
  const { result, scans } = assessed;
  const traces = scans
    .filter((scan) => scan.distanceM === distanceM)
    .map((scan, i) => traceSeries(scan, band, i))
    .filter(({ x }) => x.length > 1);
  const limits = limitSeries(assessed.profileAt(distanceM), band);
  const series = [...traces, ...limits, ...markerSeries(result, overlapOf(side, band), distanceM)];
  if (!traces.length && !limits.length) return [];
  const marks = result.coverage.unscanned.flatMap(({ fromMHz, toMHz, polarisation }): Mark[] => {
    const { fromHz, toHz } = overlapOf(band, { fromHz: hzFromMHz(fromMHz), toHz: hzFromMHz(toMHz) });
    const isShown = fromHz < toHz && !polarisation && traces.length > 0;
    return isShown
      ? [
          {
            kind: 'band',
            label: 'Not scanned',
            colour: 'grey',
            fromX: mhzFromHz(fromHz),
            toX: mhzFromHz(toHz),
          },
        ]
      : [];
  });
  const place = `${side.toHz === SPLIT_HZ ? 'below 30 MHz ' : ''}at ${formatQuantity(distanceM, 'm')}`;
  return [
    {
      title: `Emissions and limits ${place}`,
      caption: `Field strength against the limits of ${result.rule.name}. Each limit holds for its own detector.`,
      x: {
        label: 'Frequency',
        unit: 'MHz',
        log: true,
        min: mhzFromHz(band.fromHz),
        max: mhzFromHz(band.toHz),
      },
      y: { label: 'Field strength', unit: 'dBµV/m', ...levelRange(series) },
      series,
      marks,
    },
  ];
}

/** What to show while nothing has been measured and no range is known. */
const USUAL_RANGE = { fromHz: 30e6, toHz: 6e9 };

/** The traces and readings against the limit lines: a figure for each distance, and for each side of 30 MHz. */
export function emissionFigures(assessed: Assessed, mainDistanceM: number): Figure[] {
  const { result, scans } = assessed;
  const measured = [
    ...scans.flatMap((scan) => scan.bands.map((band) => ({ ...band, distanceM: scan.distanceM }))),
    ...result.emissions
      .filter(({ kind }) => kind === 'reading')
      .map(({ frequencyMHz, distanceM }) => ({ ...around(hzFromMHz(frequencyMHz), 0), distanceM })),
  ];
  const { required } = result.coverage;
  const limited = assessed.profileAt(mainDistanceM).filter(({ start }) => isLimit(start));
  const usual = required
    ? { fromHz: hzFromMHz(required.fromMHz), toHz: hzFromMHz(required.toMHz) }
    : overlapOf(USUAL_RANGE, hull(limited));
  const places = measured.length ? measured : [{ ...usual, distanceM: mainDistanceM }];
  const byDistance = Map.groupBy(places, ({ distanceM }) => distanceM);
  return [...byDistance].flatMap(([distanceM, bands]) =>
    SIDES.flatMap((side) => {
      // A sweep that starts or ends at 30 MHz reaches a little past it, which deserves no figure.
      const inner = { fromHz: side.fromHz * 1.01, toHz: side.toHz / 1.01 };
      const own = bands.filter((band) =>
        band.fromHz === band.toHz
          ? holds(side, band.fromHz)
          : band.toHz > inner.fromHz && band.fromHz < inner.toHz,
      );
      if (!own.length) return [];
      const { fromHz, toHz } = hull(own);
      const padded =
        scans.length || !measured.length ? { fromHz, toHz } : { fromHz: fromHz / 1.5, toHz: toHz * 1.5 };
      const wanted = overlapOf(usual, side);
      const showsRequired = required && byDistance.size === 1 && wanted.fromHz < wanted.toHz;
      return figureOf(
        assessed,
        distanceM,
        side,
        overlapOf(side, hull(showsRequired ? [padded, wanted] : [padded])),
      );
    }),
  );
}
