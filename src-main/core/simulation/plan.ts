/** Decides which spectral lines each stage carries, and how to sample them without aliasing. Frequencies are in bins. */
import { amplitudeFromDb } from '#shared/units/levels.ts';
import type { Model, ModelStage } from './model.ts';
import {
  coarsened,
  intersection,
  membersOf,
  mirrored,
  NONE,
  placeOf,
  rangesOf,
  sizeOf,
  sums,
  union,
  type Range,
  type Ranges,
} from './ranges.ts';
import { chooseSampling, type Sampling } from './sampler.ts';

export const MOST_LINES = 2 ** 19;
/** Bounds the time that planning takes. Past it, sets of bins are widened, which costs samples but no accuracy. */
const MOST_RANGE_PAIRS = 300_000;

export interface Request {
  /** The spacing of the bins. The waveform repeats at this rate. */
  stepHz: number;
  sources: Ranges;
  /** What is read at the output, given by its frequencies at the antenna. It holds the channel. */
  window: Range;
}

export interface Depth {
  /** Mixing up to this order is read, and cannot alias onto what is read. */
  order: number;
  /** Mixing up to this order goes on to drive the next stage. */
  carried: number;
}

/** The sets of bins between one mixer and the next. */
interface Plane {
  wanted: number;
  /** The bins that reach the window, by way of the channel or of an image. */
  targets: Ranges;
  /** Where mixing of the sources up to an order can fall, at both signs. */
  reach(order: number): Ranges;
}

/** A stage in outline: cheap to make, so that many can be weighed. */
interface Outline {
  lines: Ranges;
  sampled: { reads: Ranges; sampling: Sampling } | null;
}

export interface Sketch {
  depth: Depth;
  /** One for each stage's input, then the output. */
  outlines: Outline[];
  /** For one pass through the chain. */
  work: number;
}

export interface Step {
  stage: ModelStage;
  bins: Float64Array;
  sampled: { reads: Int32Array; sampling: Sampling } | null;
  /** For each line: its voltage gain, and its place among the next stage's lines (−1 where it ends). */
  gains: Float64Array;
  places: Int32Array;
  lo: number | null;
  wanted: number;
}

export interface Plan {
  model: Model;
  stepHz: number;
  steps: Step[];
  inputBins: Float64Array;
  outputBins: Float64Array;
  /** The wanted signal's place among the first and among the last lines. */
  wantedIn: number;
  wantedOut: number;
}

/** Lines at 0 Hz are dropped: the stages are AC-coupled. */
const POSITIVE = rangesOf([[1, Infinity]]);
const point = (bin: number): Ranges => rangesOf([[bin, bin]]);

function mixed(set: Ranges, lo: number | null): Ranges {
  if (lo === null) return set;
  return intersection(mirrored(sums(set, point(-lo))), POSITIVE);
}

function boundedSums(many: Ranges, few: Ranges): Ranges {
  const fewer = coarsened(few, Math.floor(Math.sqrt(MOST_RANGE_PAIRS)));
  return sums(coarsened(many, Math.floor(MOST_RANGE_PAIRS / (fewer.from.length || 1))), fewer);
}

/** Without an even term anywhere in the chain only odd orders occur, which halves the bins to keep apart. */
function reachOf(sources: Ranges, hasEvenTerms: boolean): Plane['reach'] {
  const base = union(mirrored(sources), hasEvenTerms ? point(0) : NONE);
  const reached = [point(0), base];
  return (order) => {
    while (reached.length <= order) reached.push(boundedSums(reached[reached.length - 1], base));
    return reached[order];
  };
}

export class Planner {
  readonly #model: Model;
  readonly #request: Request;
  readonly #los: (number | null)[] = [];
  /** One for each stage's input, then the output. */
  readonly #planes: Plane[] = [];

  constructor(model: Model, request: Request) {
    this.#model = model;
    this.#request = request;
    const hasEvenTerms = model.stages.some(({ transfer }) => transfer?.a2);
    let { sources } = request;
    let window = intersection(rangesOf([request.window]), POSITIVE);
    const wanted = Math.round(model.tunedHz / request.stepHz);
    let plane: Plane = { wanted, targets: NONE, reach: reachOf(sources, hasEvenTerms) };
    for (const { loHz } of model.stages) {
      this.#planes.push(plane);
      const exact = loHz === null ? null : Math.round(loHz / request.stepHz);
      // A zero IF is set one bin off, since a line at 0 Hz has no phase of its own.
      const lo = exact === plane.wanted ? exact - 1 : exact;
      this.#los.push(lo);
      if (lo === null) continue;
      sources = mixed(sources, lo);
      window = mixed(window, lo);
      plane = {
        wanted: Math.abs(plane.wanted - lo),
        targets: NONE,
        reach: reachOf(sources, hasEvenTerms),
      };
    }
    this.#planes.push(plane);
    plane.targets = window;
    for (let i = this.#los.length - 1; i >= 0; i--) {
      const lo = this.#los[i];
      if (lo === null) continue;
      const bothSides = sums(mirrored(this.#planes[i + 1].targets), point(lo));
      this.#planes[i].targets = intersection(bothSides, POSITIVE);
    }
  }

  /** Null when it needs too many lines or samples. With `unlike`, each stage is sampled at another rate than there. */
  sketch(depth: Depth, unlike?: Sketch): Sketch | null {
    const { stages, agc } = this.#model;
    const lastCurve = stages.findLastIndex(({ transfer }) => transfer);
    const outlines: Outline[] = [];
    let lines = union(this.#request.sources, point(this.#planes[0].wanted));
    let work = 0;
    for (const [i, { transfer }] of stages.entries()) {
      const { reach, targets, wanted } = this.#planes[i];
      const feedsOn = i < lastCurve || (agc !== null && agc.stage > i);
      const carried = feedsOn ? depth.carried : 1;
      let sampled: Outline['sampled'] = null;
      if (transfer) {
        const watched = intersection(targets, union(reach(depth.order), lines));
        const reads = feedsOn ? union(watched, intersection(reach(carried), POSITIVE)) : watched;
        lines = union(lines, reads);
        if (sizeOf(lines) > MOST_LINES) return null;
        const differences = mirrored(
          union(
            boundedSums(reach(depth.order), watched),
            reach(feedsOn ? depth.order + carried : depth.order - 1),
            sums(reach(2), point(2 * wanted)),
          ),
        );
        const sampling = chooseSampling(differences, sizeOf(lines), unlike?.outlines[i].sampled?.sampling);
        if (!sampling) return null;
        sampled = { reads, sampling };
        work += sampling.work;
      }
      if (sizeOf(lines) > MOST_LINES) return null;
      work += sizeOf(lines);
      outlines.push({ lines, sampled });
      if (this.#los[i] === null) continue;
      // A mixer hands on the signals, their own neighbourhood and whatever reaches the window.
      const next = this.#planes[i + 1];
      lines = intersection(mixed(lines, this.#los[i]), union(next.reach(carried), next.targets));
    }
    return { depth, outlines: [...outlines, { lines, sampled: null }], work };
  }

  plan({ outlines }: Sketch): Plan {
    const { stepHz } = this.#request;
    const bins = outlines.map(({ lines }) => membersOf(lines));
    const steps = this.#model.stages.map((stage, i): Step => {
      const lo = this.#los[i];
      const { sampled } = outlines[i];
      return {
        stage,
        bins: bins[i],
        sampled: sampled && {
          reads: Int32Array.from(membersOf(sampled.reads), (bin) => placeOf(bins[i], bin)),
          sampling: sampled.sampling,
        },
        gains: bins[i].map((bin) => amplitudeFromDb(stage.gainDbAt(bin * stepHz))),
        places: Int32Array.from(bins[i], (bin) => placeOf(bins[i + 1], Math.abs(bin - (lo ?? 0)))),
        lo,
        wanted: this.#planes[i].wanted,
      };
    });
    const last = steps.length;
    return {
      model: this.#model,
      stepHz,
      steps,
      inputBins: bins[0],
      outputBins: bins[last],
      wantedIn: placeOf(bins[0], this.#planes[0].wanted),
      wantedOut: placeOf(bins[last], this.#planes[last].wanted),
    };
  }

  /** The window's ends at the output. */
  get outputWindow(): Range {
    const { from, to } = this.#planes[this.#planes.length - 1].targets;
    return [from[0], to[0]];
  }
}

/** Where a bin at the antenna comes out. */
export const outputBinOf = ({ steps }: Plan, bin: number): number =>
  steps.reduce((at, { lo }) => Math.abs(at - (lo ?? 0)), bin);
