import type { OnProgress } from '#shared/api/method.ts';
import { InputError } from '#shared/errors.ts';
import type { ScenarioRun } from '#shared/results/simulation.ts';
import type { Emitter } from '#shared/study/emitters.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import type { SimulationSettings } from '#shared/study/simulation.ts';
import { formatCount, formatFixed, formatQuantity } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromAmplitude, dbFromPower } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import { ChannelFilter, SpectrumAverage } from './analyser.ts';
import { sumOfSquares } from './fourier.ts';
import { deepened, fitScenario, signalOf, type Layout, type Placed } from './layout.ts';
import { Mean } from './mean.ts';
import { modelOf, withFlatBands, type Model } from './model.ts';
import { outputBinOf, Planner } from './plan.ts';
import { canRegrow, regrowthOf } from './regrowth.ts';
import { samplesOf } from './sampler.ts';
import { Simulator, type Effect } from './simulator.ts';
import { Stimulus } from './stimulus.ts';
import { dbmFromPeakSquared, peakVoltsFromDbm } from './transfer.ts';

export interface Scenario {
  receiver: Receiver;
  emitters: Emitter[];
  simulation?: SimulationSettings;
}

export type ScenarioMeasurement = Omit<ScenarioRun, 'comparison'>;

/** Work is counted in samples of an FFT; some 30 million take a second. */
const WORK = { record: 2 ** 16, saturatedRecord: 2 ** 20, run: 2 ** 28, control: 2 ** 24, refused: 2 ** 36 };
/** Drawing one line of a modulated signal, in the same measure. */
const WORK_PER_DRAWN_LINE = 8;
const RECORDS = { fewest: 8, beforeStopping: 32, most: 8000, control: 64, glance: 4 };
const TARGET_UNCERTAINTY_DB = 0.1;
/** Regrowth is traced for this many emitters, the nearest to the channel. */
const MOST_TRACED = 4;
/** An emitter's own regrowth is measured for this many, the nearest to the channel. */
const MOST_REGROWTH_ROWS = 12;
/** Aliasing this far under the reading moves it by 0.1 dB. */
const CLEAR_OF_ALIASING_DB = 16;
/** A reading that two sampling rates disagree on counts as none only this far under the wanted signal's allowance. */
const NEGLIGIBLE_DB = 40;
/** A bin holds a strong line when it has this share of the channel's power, and as much as this many average bins. */
const STRONG_LINE = { share: 0.2, bins: 4 };

/** Mean squares of peak voltages in the channel, at the output. */
interface Averages {
  distortion: Mean;
  direct: number;
  total: number;
  regrowth: number;
  /** The strongest line of distortion at an edge of the channel. */
  edge: number;
  spectrum: SpectrumAverage;
  saturated: string[];
}

/** The wider side of the 95 % interval, which is the lower one. Infinite where the interval reaches zero power. */
const intervalDb = ({ halfInterval, value }: Mean): number =>
  value > 0 ? -dbFromPower(Math.max(1 - halfInterval / value, 0)) : 0;

/** The project's emitters through its receiver. Making one plans the run, and refuses what cannot be sampled. */
export class ScenarioTest {
  readonly #model: Model;
  readonly #seed: number;
  readonly #records: number | undefined;
  readonly #leftOut: ScenarioRun['leftOut'];
  #layout: Layout;
  readonly #agc = new Mean();

  constructor({ receiver, emitters, simulation = {} }: Scenario) {
    this.#model = modelOf(receiver);
    this.#seed = simulation.seed ?? 1;
    this.#records = simulation.records;
    const signals = emitters.map((emitter) => signalOf(emitter, receiver.antennaGainDbi));
    const { layout, leftOut } = fitScenario(this.#model, signals, simulation);
    this.#layout = deepened(this.#model, layout, WORK.record);
    this.#leftOut = leftOut;
    const most = Math.floor(WORK.refused / this.work);
    if (this.#records !== undefined && this.#records > most) {
      const message = `is too large to sample: the limit for this scenario is ${formatCount(most)} records`;
      throw new InputError([{ path: ['simulation', 'records'], message }]);
    }
  }

  /** For one record. */
  get work(): number {
    const { sketch, signals } = this.#layout;
    return sketch.work + WORK_PER_DRAWN_LINE * sum(signals.map(({ reach }) => 2 * reach + 1));
  }

  get #agcDb(): number {
    return this.#agc.value;
  }

  get #tones(): number {
    return this.#layout.signals.filter(({ waveform }) => waveform === 'tone').length;
  }

  get #discrete(): boolean {
    return this.#tones === this.#layout.signals.length;
  }

  #channel({ plan }: Simulator): ChannelFilter {
    return new ChannelFilter(plan, this.#discrete ? 1 : this.#tones ? this.#layout.rasterBins : null);
  }

  get #controlRecords(): number {
    return Math.min(
      Math.max(Math.floor(WORK.control / this.work), 2),
      RECORDS.control,
      this.#records ?? Infinity,
    );
  }

  #stimulus(record: number): Stimulus {
    return new Stimulus(this.#layout.signals, this.#layout.request.stepHz, { seed: this.#seed, record });
  }

  #simulator(): Simulator {
    return new Simulator(this.#layout.planner.plan(this.#layout.sketch));
  }

  /** Lets the AGC settle on the first records, and samples deeper if they saturate a stage. */
  #settle(): Simulator {
    const simulator = this.#simulator();
    const records = Math.min(this.#controlRecords, this.#model.agc ? RECORDS.control : RECORDS.glance);
    let saturates = false;
    for (let record = 0; record < records; record++) {
      const { agcDb, saturated } = simulator.receive(this.#stimulus(record).lines(simulator.plan));
      this.#agc.add(agcDb);
      saturates ||= saturated.length > 0;
    }
    if (!saturates) return simulator;
    this.#layout = deepened(this.#model, this.#layout, WORK.saturatedRecord);
    return this.#simulator();
  }

  /** The wanted signal's mean gain, and the distortion in the channel referred to the antenna through it. */
  #probe(simulator: Simulator): { gainDb: number; distortionDbm: number } {
    const channel = this.#channel(simulator);
    const [gain, distortion] = [new Mean(), new Mean()];
    for (let record = 0; record < this.#controlRecords; record++) {
      const output = simulator.receive(this.#stimulus(record).lines(simulator.plan), this.#agcDb);
      gain.add(output.wantedGain);
      distortion.add(sumOfSquares(channel.pass(output.distortion)));
    }
    const gainDb = dbFromAmplitude(Math.abs(gain.value));
    return { gainDb, distortionDbm: dbmFromPeakSquared(distortion.value) - gainDb };
  }

  /** False for an effect that no stage of this chain can have. */
  has(effect: Effect): boolean {
    const { stages } = this.#model;
    if (effect === 'second-order') return stages.some(({ transfer }) => transfer?.a2);
    if (effect === 'fifth-order') return stages.some(({ transfer }) => transfer?.a5);
    return effect !== 'image' || stages.some(({ loHz }) => loHz !== null);
  }

  /** After `run`: the distortion in the first records without some effects. Controls share their waveforms, so most of the scatter cancels in their ratios. */
  controlDbm(without: readonly Effect[]): number {
    const { signals, request, sketch } = this.#layout;
    const bands = signals.map(({ frequencyHz, reach }) => ({ frequencyHz, reachHz: reach * request.stepHz }));
    const model = without.includes('filter-slope') ? withFlatBands(this.#model, bands) : this.#model;
    return this.#probe(new Simulator(new Planner(model, request).plan(sketch), without)).distortionDbm;
  }

  /** What aliasing and rounding add, against the reading: the first record again, at other sampling rates. */
  #aliasingDb(simulator: Simulator): number {
    const channel = this.#channel(simulator);
    const { planner, sketch } = this.#layout;
    const other = planner.sketch(sketch.depth, sketch);
    if (!other) return -Infinity;
    const input = this.#stimulus(0).lines(simulator.plan);
    const [first, second] = [simulator, new Simulator(planner.plan(other))].map((each) =>
      channel.pass(each.run(input, this.#agcDb).distortion),
    );
    return dbFromPower(sumOfSquares(first.map((value, i) => value - second[i])) / 2 / sumOfSquares(first));
  }

  /** The emitters whose own spectrum, widened by third-order mixing with any other, can reach the channel. */
  #neighbours({ plan }: Simulator): Placed[] {
    const { signals } = this.#layout;
    const widening = 2 * Math.max(...signals.map(({ reach }) => reach));
    const clearance = ({ bin, reach }: Placed): number =>
      Math.abs(outputBinOf(plan, bin) - plan.outputBins[plan.wantedOut]) - reach;
    return signals
      .filter((signal) => clearance(signal) <= widening + this.#model.bandwidthHz / plan.stepHz / 2)
      .sort((a, b) => clearance(a) - clearance(b))
      .slice(0, MOST_TRACED);
  }

  /** Averages records until the distortion is known well enough. Under `negligibleSquare` it need not be known. */
  #average(simulator: Simulator, negligibleSquare: number, progress?: OnProgress): Averages {
    const { plan } = simulator;
    const channel = this.#channel(simulator);
    const spectrum = new SpectrumAverage(plan, this.#layout.planner.outputWindow);
    const neighbours = this.#neighbours(simulator).map((signal) => ({ signal, own: new Mean() }));
    const [distortion, direct, total] = [new Mean(), new Mean(), new Mean()];
    const edges: Mean[] = [];
    const saturated = new Set<string>();
    const affordable = Math.floor(WORK.run / this.work / (neighbours.length ? 2 : 1));
    const most = this.#records ?? Math.min(Math.max(affordable, RECORDS.fewest), RECORDS.most);
    for (let record = 0, done = 0; done < 1; record++) {
      const stimulus = this.#stimulus(record);
      const output = simulator.run(stimulus.lines(plan), this.#agcDb);
      const made = channel.pass(output.distortion);
      const passed = channel.pass(output.linear);
      distortion.add(sumOfSquares(made));
      direct.add(sumOfSquares(passed));
      total.add(sumOfSquares(made.map((value, i) => value + passed[i])));
      channel.edgeSquares(output.distortion).forEach((square, i) => (edges[i] ??= new Mean()).add(square));
      spectrum.add(output);
      output.saturated.forEach((name) => saturated.add(name));
      // What sits on one emitter's own carrier is all that stays put when the other carriers change phase.
      const neighbour = neighbours.at(record % neighbours.length);
      if (neighbour) {
        const again = channel.pass(
          simulator.run(stimulus.lines(plan, neighbour.signal), this.#agcDb).distortion,
        );
        neighbour.own.add(sum(made.map((value, i) => value * again[i])));
      }
      const converged =
        distortion.value < negligibleSquare ? 1 : (TARGET_UNCERTAINTY_DB / intervalDb(distortion)) ** 2;
      const early =
        this.#records === undefined ? Math.min(converged, (record + 1) / RECORDS.beforeStopping) : 0;
      done = Math.max((record + 1) / most, early);
      progress?.({ fraction: Math.min(done, 1), message: `Record ${formatCount(record + 1)}` });
    }
    const regrowth = sum(neighbours.map(({ own }) => (own.value > own.halfInterval ? own.value : 0)));
    return {
      distortion,
      direct: direct.value,
      total: total.value,
      regrowth: Math.min(regrowth, distortion.value),
      edge: Math.max(0, ...edges.map(({ value }) => value)),
      spectrum,
      saturated: [...saturated],
    };
  }

  run(progress?: OnProgress): ScenarioMeasurement {
    progress?.({ fraction: 0, message: 'Settling the receiver' });
    const model = this.#model;
    const simulator = this.#settle();
    const linearGainDb = model.gainDb - this.#agcDb;
    const { gainDb } = this.#probe(simulator);
    const allowedDbm = model.allowedDbm(this.#agcDb);
    const aliasingDb = this.#aliasingDb(simulator);
    const unresolved = aliasingDb > -CLEAR_OF_ALIASING_DB;
    const negligibleDbm = (allowedDbm ?? model.noiseFloorDbm) - NEGLIGIBLE_DB + gainDb;
    const negligibleSquare = unresolved ? peakVoltsFromDbm(negligibleDbm) ** 2 : Number.MIN_VALUE;

    const averages = this.#average(simulator, negligibleSquare, progress);
    const { distortion, direct } = averages;
    const distorts = distortion.value >= negligibleSquare;
    const referred = (square: number, byDb = gainDb): number | null =>
      square > 0 ? dbmFromPeakSquared(square) - byDb : null;
    const interferenceDbm = distorts || direct > 0 ? referred(averages.total) : null;
    // A third-order product, referred to the antenna, moves 2 dB for each dB of AGC ahead of it.
    const uncertaintyDb = Math.hypot(intervalDb(distortion), 2 * this.#agc.halfInterval);
    return {
      ...this.#coverage(),
      records: distortion.count,
      distortionDbm: distorts ? referred(distortion.value) : null,
      uncertaintyDb: distorts && Number.isFinite(uncertaintyDb) ? uncertaintyDb : null,
      regrowthDbm: distorts ? referred(averages.regrowth) : null,
      lineAtEdge: distorts && this.#hasLineAtEdge(averages),
      directDbm: referred(direct, linearGainDb),
      interferenceDbm,
      sirDb: interferenceDbm === null ? null : model.wantedDbm - interferenceDbm,
      marginDb: interferenceDbm === null || allowedDbm === null ? null : allowedDbm - interferenceDbm,
      allowedDbm,
      gainLossDb: linearGainDb - gainDb,
      agcDb: model.agc && this.#agcDb,
      saturated: averages.saturated,
      regrowth: this.#regrowth(progress),
      spectrum: averages.spectrum.read(linearGainDb, this.#discrete),
      warnings: this.#warnings(unresolved && distorts ? aliasingDb : null),
    };
  }

  #hasLineAtEdge({ edge, distortion }: Averages): boolean {
    const { rasterBins, request } = this.#layout;
    if (this.#discrete && rasterBins !== null) return false;
    const binShare = request.stepHz / this.#model.bandwidthHz;
    return edge > Math.max(STRONG_LINE.share, STRONG_LINE.bins * binShare) * distortion.value;
  }

  #regrowth(progress?: OnProgress): ScenarioRun['regrowth'] {
    const signals = this.#layout.signals.filter(canRegrow).slice(0, MOST_REGROWTH_ROWS);
    return signals.flatMap((signal) => {
      progress?.({ message: 'Measuring the regrowth' });
      return regrowthOf(this.#model, signal, { seed: this.#seed, agcDb: this.#agcDb }) ?? [];
    });
  }

  #coverage(): Pick<
    ScenarioRun,
    'seed' | 'spanMHz' | 'resolutionHz' | 'order' | 'samples' | 'emitters' | 'leftOut'
  > {
    const { signals, request, sketch } = this.#layout;
    const bands = [...signals, { frequencyHz: this.#model.tunedHz, widthHz: this.#model.bandwidthHz }];
    const edgesMHz = bands.flatMap(({ frequencyHz, widthHz }) =>
      [-1, 1].map((side) => mhzFromHz(frequencyHz + (side * widthHz) / 2)),
    );
    return {
      seed: this.#seed,
      spanMHz: [Math.min(...edgesMHz), Math.max(...edgesMHz)],
      resolutionHz: request.stepHz,
      order: sketch.depth.order,
      samples: Math.max(...sketch.outlines.map(({ sampled }) => (sampled ? samplesOf(sampled.sampling) : 0))),
      emitters: signals.map(({ name }) => name),
      leftOut: this.#leftOut,
    };
  }

  #warnings(aliasingDb: number | null): string[] {
    const { rasterBins, request, sketch } = this.#layout;
    const warnings: string[] = [];
    if (rasterBins === null && this.#tones)
      warnings.push(
        `Frequencies were rounded to steps of ${formatQuantity(request.stepHz, 'Hz')}. A product within three steps of the channel's edge may fall on the wrong side of it.`,
      );
    if (aliasingDb !== null)
      warnings.push(
        `The reading is rough: mixing above order ${sketch.depth.order} aliases into the channel, at ${formatFixed(aliasingDb, 1)} dB against it.`,
      );
    return warnings;
  }
}
