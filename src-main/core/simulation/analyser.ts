/** Reads the simulator's output as a spectrum analyser would. */
import { lowerBound } from '#shared/content/thin.ts';
import type { ScenarioRun } from '#shared/results/simulation.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { squareAt, type ComplexArray } from './fourier.ts';
import type { Plan } from './plan.ts';
import type { Range } from './ranges.ts';
import { totalSquareAt, type Output } from './simulator.ts';
import { dbmFromPeakSquared } from './transfer.ts';

const CELLS = 800;
const MOST_LINES_SHOWN = 2000;
/** Cells further under the strongest one hold only rounding noise. */
const DISPLAY_RANGE_DB = 220;

/** Rounded frequencies and bit rates can move a line by this many bins. */
const EDGE_BINS = 2;

/** An ideal filter of the channel's width. */
export class ChannelFilter {
  readonly #first: number;
  readonly #weights: Float64Array;
  readonly #edgeLines: number[];

  /** Tones lie every `toneBins` bins, and count in full even on the edge. Other bins count by their share inside. */
  constructor({ outputBins, wantedOut, model, stepHz }: Plan, toneBins: number | null) {
    const centre = outputBins[wantedOut];
    const half = model.bandwidthHz / stepHz / 2;
    this.#first = lowerBound(outputBins, centre - half - EDGE_BINS);
    const bins = outputBins.slice(this.#first, lowerBound(outputBins, centre + half + EDGE_BINS));
    const inside = (bin: number): number => half - Math.abs(bin - centre);
    this.#weights = bins.map((bin) =>
      toneBins !== null && (bin - centre) % toneBins === 0
        ? Number(inside(bin) > -1e-6)
        : Math.min(Math.max(inside(bin) + 0.5, 0), 1),
    );
    this.#edgeLines = [...bins.keys()].filter((i) => inside(bins[i]) < EDGE_BINS).map((i) => this.#first + i);
  }

  /** The square of each line that lies close to an edge, on either side of it. */
  edgeSquares(values: ComplexArray): number[] {
    return this.#edgeLines.map((line) => squareAt(values, line));
  }

  /** The lines in the channel, as a copy. */
  pass(values: ComplexArray): ComplexArray {
    const passed = values.slice(2 * this.#first, 2 * (this.#first + this.#weights.length));
    return passed.map((value, i) => value * Math.sqrt(this.#weights[i >> 1]));
  }
}

/** Averages the power of each line in a window over the records. */
export class SpectrumAverage {
  readonly #plan: Plan;
  readonly #window: Range;
  readonly #first: number;
  readonly #output: Float64Array;
  readonly #linear: Float64Array;
  #records = 0;

  constructor(plan: Plan, window: Range) {
    this.#plan = plan;
    this.#window = window;
    this.#first = lowerBound(plan.outputBins, window[0]);
    this.#output = new Float64Array(lowerBound(plan.outputBins, window[1] + 1) - this.#first);
    this.#linear = new Float64Array(this.#output.length);
  }

  add(output: Output): void {
    for (let i = 0; i < this.#output.length; i++) {
      this.#output[i] += totalSquareAt(output, this.#first + i);
      this.#linear[i] += squareAt(output.linear, this.#first + i);
    }
    this.#records++;
  }

  /** Levels less `gainDb`, which refers them to the antenna connector. */
  read(gainDb: number, discrete: boolean): ScenarioRun['spectrum'] {
    const { outputBins, stepHz, model } = this.#plan;
    const [from, to] = this.#window;
    const binsPerCell =
      discrete && this.#output.length <= MOST_LINES_SHOWN ? 1 : Math.ceil((to - from + 1) / CELLS);
    // A continuous trace keeps its empty cells, as gaps.
    const cells = new Map(
      Array.from({ length: discrete ? 0 : Math.ceil((to - from + 1) / binsPerCell) }, (_, i) => [i, [0, 0]]),
    );
    this.#output.forEach((square, i) => {
      const cell = Math.floor((outputBins[this.#first + i] - from) / binsPerCell);
      const [output, linear] = cells.get(cell) ?? [0, 0];
      cells.set(cell, [output + square, linear + this.#linear[i]]);
    });
    const levelDbm = (square: number): number => dbmFromPeakSquared(square / this.#records) - gainDb;
    const floorDbm = Math.max(...[...cells.values()].map(([output]) => levelDbm(output))) - DISPLAY_RANGE_DB;
    const trace = (part: number): (number | null)[] =>
      [...cells.values()].map((squares) =>
        levelDbm(squares[part]) > floorDbm ? levelDbm(squares[part]) : null,
      );
    return {
      channelMHz: mhzFromHz(model.outputHz),
      bandwidthMHz: mhzFromHz(model.bandwidthHz),
      cellHz: binsPerCell * stepHz,
      discrete,
      frequenciesMHz: [...cells.keys()].map((cell) =>
        mhzFromHz((from + (cell + 0.5) * binsPerCell - 0.5) * stepHz),
      ),
      outputDbm: trace(0),
      linearDbm: trace(1),
    };
  }
}
