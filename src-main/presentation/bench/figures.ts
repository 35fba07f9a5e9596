import type { Colour, Figure, Mark, Series } from '#shared/content/figure.ts';
import type { RunRecord } from '#shared/results/bench-run.ts';
import type { FittedPoint, SweepAnalysis } from '#shared/results/bench.ts';
import { formatQuantity } from '#shared/units/format.ts';

export const markedTitle = (title: string, simulated: boolean): string =>
  simulated ? `${title} (simulated bench)` : title;

interface Trace {
  label: string;
  colour: Colour;
  points: FittedPoint[];
  used(point: FittedPoint): boolean;
  x(inputDbm: number): number;
  y(point: FittedPoint): number;
}

function pointSeries({ label, colour, points, used, x, y }: Trace): Series[] {
  return [true, false].flatMap((wanted): Series[] => {
    const part = points.filter((point) => used(point) === wanted);
    if (!part.length) return [];
    return [
      {
        label: `${label}, ${wanted ? 'used' : 'left out'}`,
        kind: 'points',
        colour,
        x: part.map((point) => x(point.inputDbm)),
        y: part.map(y),
        faint: !wanted,
      },
    ];
  });
}

/** A fitted line: solid across the points used, and dashed from there to the ends given. */
function lineSeries(trace: Trace, at: (inputDbm: number) => number, [fromDbm, toDbm]: number[]): Series[] {
  const used = trace.points.filter(trace.used).map((point) => point.inputDbm);
  const [lowDbm, highDbm] = [used[0], used[used.length - 1]];
  const line = (label: string, inputsDbm: number[]): Series => ({
    label: `${trace.label}, ${label}`,
    kind: 'line',
    colour: trace.colour,
    x: inputsDbm.map(trace.x),
    y: inputsDbm.map(at),
  });
  const ends = [Math.min(fromDbm, lowDbm), lowDbm, lowDbm, highDbm, Math.max(toDbm, highDbm)];
  const beyond = line('extrapolated', ends);
  const fitted = line('fitted', [lowDbm, highDbm]);
  if (fromDbm >= lowDbm && toDbm <= highDbm) return [fitted];
  return [fitted, { ...beyond, y: Array.from(beyond.y).with(2, NaN), faint: true }];
}

export function sweepFigure(analysis: SweepAnalysis, outputUnit: string): Figure {
  const { points, toneGainDb, gainDb, im3OffsetDb, iip3Dbm, oip3Dbm, compressionDbm } = analysis;
  const fundamental: Trace = {
    label: 'Tone',
    colour: 'blue',
    points,
    used: (point) => point.usedForGain,
    x: (inputDbm) => inputDbm,
    y: (point) => point.fundamentalDbm,
  };
  const product: Trace = {
    ...fundamental,
    label: 'IM3',
    colour: 'orange',
    used: (point) => point.usedForIm3,
    y: (point) => point.im3Dbm,
  };
  const series = [...pointSeries(fundamental), ...pointSeries(product)];
  const marks: Mark[] = [];
  const lastDbm = iip3Dbm ?? points[points.length - 1].inputDbm;
  if (toneGainDb !== null)
    series.push(...lineSeries(fundamental, (inputDbm) => inputDbm + toneGainDb, [Infinity, lastDbm]));
  if (im3OffsetDb !== null && iip3Dbm !== null && oip3Dbm !== null) {
    series.push(...lineSeries(product, (inputDbm) => 3 * inputDbm + im3OffsetDb, [Infinity, lastDbm]));
    const label = `IIP3 ${formatQuantity(iip3Dbm, 'dBm')}`;
    marks.push({ kind: 'point', x: iip3Dbm, y: oip3Dbm, colour: 'purple', label });
  }
  if (compressionDbm !== null)
    marks.push({ kind: 'vertical', x: compressionDbm, colour: 'grey', label: '1 dB compression' });
  const outputsDbm = points.flatMap((point) => [point.fundamentalDbm, point.im3Dbm]);
  const bottomDbm = 20 * Math.floor((Math.min(...outputsDbm) - 2) / 20);
  // Leaves room above the intercept for its label.
  const topDbm = 20 * Math.ceil((Math.max(...outputsDbm, oip3Dbm ?? -Infinity) + 10) / 20);
  const rejected = Math.abs((gainDb ?? 0) - (toneGainDb ?? 0)) > 0.5;
  return {
    title: markedTitle('Two-tone sweep', analysis.simulated),
    caption:
      iip3Dbm === null
        ? 'Levels are at the device. Hollow points are left out of the fit, which finds no intercept.'
        : `Levels are at the device. Lines of slope 1 and 3 are fitted to the filled points and meet at the intercept${rejected ? ", once the tone's line is raised by its rejection" : ''}.`,
    x: { label: 'Input level of each tone', unit: 'dBm' },
    y: { label: 'Output level', unit: outputUnit, min: bottomDbm, max: topDbm },
    series,
    marks,
  };
}

/** As Fig. 6 of Kim and Kim (PIER 94, 2009). */
export function sirFigure({ threshold, points, gainDb, iip3Dbm, simulated }: SweepAnalysis): Figure | null {
  if (!threshold || gainDb === null || iip3Dbm === null) return null;
  const { wantedDbm, toneDbm, fieldDbuvPerM } = threshold;
  const requiredDb = wantedDbm - threshold.allowedInterferenceDbm;
  const trace: Trace = {
    label: 'SIR',
    colour: 'blue',
    // A point in the noise shows the analyser's floor, not the receiver's SIR.
    points: points.filter((point) => point.usedForIm3 || point.state !== 'noise'),
    used: (point) => point.usedForIm3,
    x: (inputDbm) => inputDbm + fieldDbuvPerM - toneDbm,
    y: (point) => wantedDbm + gainDb - point.correctedIm3Dbm,
  };
  const sirAt = (inputDbm: number): number => wantedDbm - (3 * inputDbm - 2 * iip3Dbm);
  return {
    title: markedTitle('SIR against field strength, from the sweep', simulated),
    caption:
      'The line is solid where the sweep has points on it and dashed where it is extrapolated. It crosses the required SIR at the threshold. Points in the noise floor are not drawn.',
    x: { label: 'Field of each tone at the victim', unit: 'dBµV/m' },
    y: { label: 'Signal-to-interference ratio', unit: 'dB' },
    series: [...pointSeries(trace), ...lineSeries(trace, sirAt, [toneDbm - 5, toneDbm + 2])],
    marks: [
      {
        kind: 'horizontal',
        y: requiredDb,
        colour: 'red',
        label: `Required ${formatQuantity(requiredDb, 'dB')}`,
      },
      {
        kind: 'point',
        x: fieldDbuvPerM,
        y: requiredDb,
        colour: 'purple',
        label: `Threshold ${formatQuantity(fieldDbuvPerM, 'dBµV/m')}`,
      },
    ],
  };
}

export function liveFigure({ plan, points, simulated }: RunRecord): Figure {
  const x = points.map((point) => point.inputDbm);
  return {
    title: markedTitle('Sweep in progress', simulated),
    caption: 'Levels as the instruments show them, before the path losses.',
    x: { label: 'Generator level', unit: 'dBm', min: plan.levelsDbm[0], max: plan.levelsDbm.at(-1) },
    y: { label: 'Analyser level', unit: 'dBm' },
    series: [
      { label: 'Tone', kind: 'points', colour: 'blue', x, y: points.map((point) => point.fundamentalDbm) },
      { label: 'IM3', kind: 'points', colour: 'orange', x, y: points.map((point) => point.im3Dbm) },
    ],
  };
}
