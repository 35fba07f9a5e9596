import type { Colour, Figure, Mark, Series } from '#shared/content/figure.ts';
import { thinnedIndices } from '#shared/content/thin.ts';
import type { Coverage, Emission, RangeMHz } from '#shared/results/compliance.ts';
import { DETECTORS, DETECTORS_RISING, type Detector } from '#shared/study/detectors.ts';
import { formatQuantity } from '#shared/units/format.ts';
import { hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import type { Assessed } from '../../core/compliance/assess.ts';
import { extentOf } from '../../core/compliance/corrections.ts';
import { indicesIn, overlapOf } from '../../core/compliance/scans.ts';
import type { Scan } from '../../core/compliance/sources.ts';
import { holds, type Band } from '../../core/limits/bands.ts';
import { sentences } from '../blocks.ts';
import { limitLines } from './limit-lines.ts';

const TRACE_COLOURS: Colour[] = ['blue', 'teal', 'grey', 'green'];
const MARKER_STYLES: Record<Detector, Pick<Series, 'colour' | 'faint'>> = {
  peak: { colour: 'orange' },
  'quasi-peak': { colour: 'purple' },
  average: { colour: 'purple', faint: true },
};
/** More columns than a printed figure has dots. */
const COLUMNS = 1000;

interface Range extends Band {
  name: string;
}

/** Each has its own antenna, bandwidth and detector, and so its own figure. The one most used comes first. */
const RANGES: Range[] = [
  { name: 'from 30 MHz to 1 GHz', fromHz: 30e6, toHz: 1e9 },
  { name: 'above 1 GHz', fromHz: 1e9 + 1, toHz: Infinity },
  { name: 'below 30 MHz', fromHz: 1000, toHz: 30e6 - 1 },
];

const isWide = ({ fromHz, toHz }: Band): boolean => fromHz < toHz;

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

/** Each trace has one colour in every figure: the first that no earlier trace over the same frequencies has. */
function traceColours(scans: readonly Scan[]): Colour[] {
  const colours: Colour[] = [];
  for (const [index, scan] of scans.entries()) {
    const taken = colours.filter((_, earlier) => isWide(overlapOf(extentOf(scans[earlier]), extentOf(scan))));
    colours.push(
      TRACE_COLOURS.find((one) => !taken.includes(one)) ?? TRACE_COLOURS[index % TRACE_COLOURS.length],
    );
  }
  return colours;
}

function traceSeries(scans: readonly Scan[], band: Band): Series[] {
  const colours = traceColours(scans);
  return scans.flatMap((scan, index): Series[] => {
    const { label, x, y } = wholeSeries(scan, band);
    if (x.length < 2) return [];
    const kept = thinnedIndices({ x, y }, { min: x[0], max: x[x.length - 1], log: true, columns: COLUMNS });
    return [
      { label, kind: 'line', colour: colours[index], x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) },
    ];
  });
}

interface Marker {
  frequencyMHz: number;
  fieldDbuvPerM: number;
  detector: Detector;
  fails: boolean;
}

/** The levels of an emission as the table of worst emissions gives them. */
function markersOf({ frequencyMHz, measurements, checks, verdict }: Emission): Marker[] {
  if (!checks.length) return [{ ...measurements[0], fails: verdict === 'fail' }];
  return checks.flatMap(({ evidence, readWith, levelDbuvPerM, verdict: outcome }) => {
    const measured = measurements.find(({ detector }) => detector === readWith);
    if (!measured) return [];
    const fails = outcome === 'fail';
    return evidence === 'pulse-averaged'
      ? { frequencyMHz, fieldDbuvPerM: levelDbuvPerM ?? NaN, detector: 'average', fails }
      : { ...measured, fails };
  });
}

function markerSeries(emissions: readonly Emission[]): Series[] {
  const groups = Map.groupBy(emissions.flatMap(markersOf), ({ fails, detector }) =>
    fails ? 'fail' : detector,
  );
  return ([...DETECTORS_RISING.toReversed(), 'fail'] as const).flatMap((key): Series[] => {
    const markers = groups.get(key);
    if (!markers) return [];
    const style =
      key === 'fail'
        ? ({ label: 'Fails', colour: 'red' } as const)
        : { label: DETECTORS[key], ...MARKER_STYLES[key] };
    const x = markers.map((one) => one.frequencyMHz);
    return [{ ...style, kind: 'points', x, y: markers.map((one) => one.fieldDbuvPerM) }];
  });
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

const bandOf = ({ fromMHz, toMHz }: RangeMHz): Band => ({
  fromHz: hzFromMHz(fromMHz),
  toHz: hzFromMHz(toMHz),
});

function unscannedMarks({ unscanned }: Coverage, shown: Band): Mark[] {
  return unscanned
    .filter(({ polarisation }) => !polarisation)
    .map((range) => overlapOf(bandOf(range), shown))
    .filter(isWide)
    .map(({ fromHz, toHz }) => ({
      kind: 'band',
      label: 'Not scanned',
      colour: 'grey',
      fromX: mhzFromHz(fromHz),
      toX: mhzFromHz(toHz),
    }));
}

function figureOf({ result, scans, profileAt }: Assessed, distanceM: number, shown: Range): Figure[] {
  const traces = traceSeries(
    scans.filter((scan) => scan.distanceM === distanceM),
    shown,
  );
  const limits = limitLines(profileAt(distanceM), shown);
  if (!traces.length && !limits.length) return [];
  const markers = markerSeries(
    result.emissions.filter(
      (one) => one.distanceM === distanceM && holds(shown, hzFromMHz(one.frequencyMHz)),
    ),
  );
  const series = [...traces, ...limits, ...markers];
  const text = sentences(
    `Against ${result.rule.name}.`,
    markers.length > 0 && 'The points are the worst emissions.',
    limits.length > 1 &&
      Array.from(limits[0].y).some((level, i) => level === limits[1].y[i]) &&
      'Where the limit lines meet, there is no separate peak limit.',
  );
  return [
    {
      title: `Emissions ${shown.name}, at ${formatQuantity(distanceM, 'm')}`,
      caption: text,
      x: {
        label: 'Frequency',
        unit: 'MHz',
        log: true,
        min: mhzFromHz(shown.fromHz),
        max: mhzFromHz(shown.toHz),
      },
      y: { label: 'Field strength', unit: 'dBµV/m', ...levelRange(series) },
      series,
      marks: traces.length ? unscannedMarks(result.coverage, shown) : [],
    },
  ];
}

/** What to show while nothing has been measured and no range is known. */
const USUAL_BAND = { fromHz: 30e6, toHz: 6e9 };
/** A lone reading gets this ratio of frequency on each side. */
const READING_ROOM = 1.5;

/** What the traces and readings at one distance take up of a range. */
function measuredIn(range: Band, { result, scans }: Assessed, distanceM: number): Band[] {
  // A sweep that starts or ends on the range's edge reaches a little past it, which deserves no figure.
  const inner = { fromHz: range.fromHz * 1.01, toHz: range.toHz / 1.01 };
  const swept = scans
    .filter((scan) => scan.distanceM === distanceM)
    .flatMap(({ bands }) => bands.filter((band) => isWide(overlapOf(band, inner))));
  const listed = result.emissions
    .filter((one) => one.distanceM === distanceM && (one.kind === 'reading' || one.verdict !== 'pass'))
    .map(({ frequencyMHz }) => hzFromMHz(frequencyMHz))
    .filter((hz) => holds(range, hz) && !swept.some((band) => holds(band, hz)))
    .map((hz) => ({ fromHz: hz / READING_ROOM, toHz: hz * READING_ROOM }));
  return [...swept, ...listed];
}

/** The traces and readings against the limit lines, by distance and range. With nothing measured, the limits alone. */
export function emissionFigures(assessed: Assessed, mainDistanceM: number): Figure[] {
  const { result, scans } = assessed;
  const distancesM = new Set([...scans, ...result.emissions].map(({ distanceM }) => distanceM));
  const required = result.coverage.required && bandOf(result.coverage.required);
  return [...(distancesM.size ? distancesM : [mainDistanceM])].flatMap((distanceM) =>
    RANGES.flatMap((range) => {
      const measured = measuredIn(range, assessed, distanceM);
      if (distancesM.size && !measured.length) return [];
      const wanted = required ?? (measured.length ? [] : USUAL_BAND);
      const bands = [measured, wanted]
        .flat()
        .map((band) => overlapOf(band, range))
        .filter(isWide);
      return bands.length ? figureOf(assessed, distanceM, { ...range, ...hull(bands) }) : [];
    }),
  );
}
