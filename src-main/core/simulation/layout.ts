/** Fits a scenario to the simulator: the spacing of the bins, the emitters that it can hold, and the depth of mixing. */
import { InputError } from '#shared/errors.ts';
import type { ScenarioRun } from '#shared/results/simulation.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { formatCount, formatQuantity } from '#shared/units/format.ts';
import { hzFromKHz, hzFromMHz, mhzFromHz } from '#shared/units/frequency.ts';
import { receivedLevel } from '../propagation/received-level.ts';
import { hasZeroIf, rasterHz, type Model } from './model.ts';
import { MOST_LINES, Planner, type Depth, type Request, type Sketch } from './plan.ts';
import { rangesOf, type Ranges } from './ranges.ts';
import { MOST_SAMPLES } from './sampler.ts';
import { reachBins, type Waveform } from './waveforms.ts';

const MOST_EMITTERS = 250;
const SAMPLING_LIMIT = `the limit of ${formatCount(MOST_SAMPLES)} samples and ${formatCount(MOST_LINES)} spectral lines a record`;

export const BINS_PER_EMITTER = 128;
/** With tones the channel's edge bins count in full, so they must be a small part of it. */
const BINS_PER_CHANNEL = { modulated: 16, withTones: 128 };
/** A zero IF is set off by one bin. On a raster this much finer no product lies that close to another. */
const ZERO_IF_DIVISION = 7;
/** Finer bins that take more work a record than this give way to coarser ones. Tones gain most from an exact raster. */
const AFFORDABLE_WORK = { tones: 2 ** 22, modulated: 2 ** 20 };
const COARSER = 3;

/** From the cheapest to the deepest. */
const DEPTHS: Depth[] = [
  { order: 3, carried: 1 },
  { order: 5, carried: 1 },
  { order: 5, carried: 3 },
  { order: 7, carried: 3 },
  { order: 11, carried: 5 },
  { order: 15, carried: 7 },
];

export interface Signal {
  name: string;
  waveform: Waveform;
  frequencyHz: number;
  widthHz: number;
  levelDbm: number;
}

/** A signal on the bins: its carrier, and the bins that it fills on either side. */
export type Placed = Signal & { bin: number; reach: number };

export interface Layout {
  signals: Placed[];
  request: Request;
  planner: Planner;
  sketch: Sketch;
  /** The bins in one step of the raster that all frequencies share. Null where they had to be rounded. */
  rasterBins: number | null;
}

export function signalOf(emitter: Emitter, antennaGainDbi: number): Signal {
  const widthHz = hzFromKHz(emitter.bandwidthKHz ?? 0);
  return {
    name: emitter.name,
    waveform: widthHz ? (emitter.modulation ?? 'sweep') : 'tone',
    frequencyHz: hzFromMHz(emitter.frequencyMHz),
    widthHz,
    levelDbm: receivedLevel(emitter, antennaGainDbi).receivedDbm,
  };
}

export function placed(signal: Signal, stepHz: number): Placed {
  const { frequencyHz, waveform, widthHz } = signal;
  return { ...signal, bin: Math.round(frequencyHz / stepHz), reach: reachBins(waveform, widthHz / stepHz) };
}

export const sourcesOf = (signals: Placed[]): Ranges =>
  rangesOf(signals.map(({ bin, reach }) => [Math.max(bin - reach, 1), bin + reach]));

/** The spacings to try: those that hold every frequency exactly, then those that round. */
function spacings(model: Model, signals: Signal[]): { stepHz: number; rasterBins: number | null }[] {
  const raster = rasterHz(
    model,
    signals.map(({ frequencyHz }) => frequencyHz),
  );
  const widthsHz = signals.map(({ widthHz }) => widthHz).filter(Boolean);
  const finerChannel = widthsHz.length < signals.length || hasZeroIf(model);
  const neededHz = Math.min(
    model.bandwidthHz / BINS_PER_CHANNEL[finerChannel ? 'withTones' : 'modulated'],
    ...widthsHz.map((widthHz) => widthHz / BINS_PER_EMITTER),
  );
  const stepsHz = [neededHz, COARSER * neededHz];
  const divisions = widthsHz.length
    ? new Set(stepsHz.map((stepHz) => Math.ceil(raster / stepHz)))
    : [hasZeroIf(model) ? ZERO_IF_DIVISION : 1];
  return [
    ...[...divisions].map((rasterBins) => ({ stepHz: raster / rasterBins, rasterBins })),
    ...stepsHz.filter((stepHz) => stepHz > raster).map((stepHz) => ({ stepHz, rasterBins: null })),
  ];
}

/** The channel and the emitters near enough to be seen beside it. */
function windowHz({ tunedHz, bandwidthHz }: Model, signals: Signal[]): [number, number] {
  const near = signals.filter(
    ({ frequencyHz, widthHz }) => Math.abs(frequencyHz - tunedHz) <= Math.max(100 * bandwidthHz, 5 * widthHz),
  );
  const edgesHz = [{ frequencyHz: tunedHz, widthHz: bandwidthHz }, ...near].flatMap(
    ({ frequencyHz, widthHz }) => [-2, 2].map((side) => frequencyHz + side * (widthHz || bandwidthHz)),
  );
  return [Math.min(...edgesHz), Math.max(...edgesHz)];
}

const depthsFor = ({ stages }: Model): Depth[] =>
  DEPTHS.slice(stages.some(({ transfer }) => transfer?.a5) ? 1 : 0);

function layOut(model: Model, signals: Signal[]): Layout | null {
  const affordable = AFFORDABLE_WORK[signals.some(({ widthHz }) => widthHz) ? 'modulated' : 'tones'];
  const [fromHz, toHz] = windowHz(model, signals);
  let best: Layout | null = null;
  for (const { stepHz, rasterBins } of spacings(model, signals)) {
    const onBins = signals.map((signal) => placed(signal, stepHz));
    if (onBins.some(({ bin }) => bin === 0)) continue;
    const request: Request = {
      stepHz,
      sources: sourcesOf(onBins),
      window: [Math.floor(fromHz / stepHz), Math.ceil(toHz / stepHz)],
    };
    const planner = new Planner(model, request);
    const sketch = planner.sketch(depthsFor(model)[0]);
    if (sketch && sketch.work < (best?.sketch.work ?? Infinity))
      best = { signals: onBins, request, planner, sketch, rasterBins };
    if (best && best.sketch.work <= affordable) break;
  }
  return best;
}

/** The deepest mixing that stays within `work` a record. */
export function deepened(model: Model, layout: Layout, work: number): Layout {
  let { sketch } = layout;
  for (const depth of DEPTHS.slice(DEPTHS.indexOf(sketch.depth) + 1)) {
    const deeper =
      sketch.work < work && model.stages.some(({ transfer }) => transfer) && layout.planner.sketch(depth);
    if (!deeper || deeper.work > work) break;
    sketch = deeper;
  }
  return { ...layout, sketch };
}

/** With a span given, all of it must fit. Without, the emitters farthest from the channel give way. */
export function fitScenario(
  model: Model,
  all: Signal[],
  { spanMHz }: SimulationSettings,
): { layout: Layout; leftOut: ScenarioRun['leftOut'] } {
  const leftOut: ScenarioRun['leftOut'] = [];
  const leave = (signals: Signal[], reason: string): void =>
    signals.forEach(({ name, frequencyHz }) =>
      leftOut.push({ name, frequencyMHz: mhzFromHz(frequencyHz), reason }),
    );
  const distanceHz = ({ frequencyHz, widthHz }: Signal): number =>
    Math.abs(frequencyHz - model.tunedHz) + widthHz / 2;
  const reachesZero = ({ frequencyHz, widthHz }: Signal): boolean => widthHz >= 2 * frequencyHz;
  const outside = (signal: Signal): boolean => distanceHz(signal) > hzFromMHz(spanMHz ?? Infinity) / 2;
  leave(all.filter(reachesZero), 'Its band reaches down to 0 Hz.');
  const usable = all.filter((signal) => !reachesZero(signal));
  leave(usable.filter(outside), 'It lies outside the span.');
  const nearestFirst = usable
    .filter((signal) => !outside(signal))
    .sort((a, b) => distanceHz(a) - distanceHz(b));
  if (!nearestFirst.length)
    throw new InputError(
      spanMHz === undefined
        ? [{ path: ['emitters'], message: 'holds no emitter that can be simulated', missing: true }]
        : [{ path: ['simulation', 'spanMHz'], message: 'holds no emitter' }],
    );

  const most = Math.min(nearestFirst.length, MOST_EMITTERS);
  let layout = layOut(model, nearestFirst.slice(0, most));
  if (spanMHz !== undefined && (!layout || most < nearestFirst.length)) {
    const limit = layout ? `the limit of ${MOST_EMITTERS} emitters` : SAMPLING_LIMIT;
    const message = `of ${formatQuantity(spanMHz, 'MHz')} is too large to sample: it passes ${limit}`;
    throw new InputError([{ path: ['simulation', 'spanMHz'], message }]);
  }
  for (let fits = layout ? most : 0, fails = most; fails - fits > 1;) {
    const count = Math.floor((fits + fails) / 2);
    const attempt = layOut(model, nearestFirst.slice(0, count));
    if (attempt) [layout, fits] = [attempt, count];
    else fails = count;
  }
  if (!layout)
    throw new InputError(
      `The scenario is too large to sample: its nearest emitter, ${nearestFirst[0].name}, alone passes ${SAMPLING_LIMIT}. ` +
        "The ratio of its bandwidth to the channel's is too extreme.",
    );
  leave(
    nearestFirst.slice(layout.signals.length, most),
    `With the nearer emitters it passes ${SAMPLING_LIMIT}.`,
  );
  leave(nearestFirst.slice(most), `Only the ${MOST_EMITTERS} emitters nearest to the channel are simulated.`);
  return { layout, leftOut };
}
