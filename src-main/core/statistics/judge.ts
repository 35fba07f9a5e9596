import { MECHANISMS, type Mechanism } from '#shared/results/assessment.ts';
import { dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { couplingsOf, type LinearMechanism } from '../mechanisms/couplings.ts';
import { signalPath } from '../receiver/chain.ts';
import { allowedInterferenceDbm } from '../receiver/criteria.ts';
import { withAgc, type TunedReceiver } from '../receiver/tuned.ts';
import { SMALL_SIGNAL_HEADROOM_DB } from '../receiver/warnings.ts';
import { familySums, type FamilySum } from './family-sum.ts';
import { Occupancy } from './occupancy.ts';
import { ProductPolynomial } from './product-polynomial.ts';
import { NEPERS_PER_DB, type Carrier, type Draw } from './sampler.ts';

/** Intermodulation comes first. An event's outcome has one bit for each, in this order, then the bits below. */
export const MECHANISM_ORDER = Object.keys(MECHANISMS) as Mechanism[];
const LINEAR = MECHANISM_ORDER.slice(1) as LinearMechanism[];
const BLOCKING = LINEAR.indexOf('blocking');

export const INTERMODULATION_FAILS = 1;
export const NOISE_FAILS = 1 << MECHANISM_ORDER.length;
export const ANYTHING_FAILS = 2 * NOISE_FAILS - 1;
/** Some stage is too near compression for the small-signal formulas. It is no failure. */
export const COMPRESSED = 2 * NOISE_FAILS;

/** The criterion as a straight line in mW: allowed = perWanted · wanted + rest − agcNoise · (AGC loss − 1). */
function criterionLine(tuned: TunedReceiver): { perWanted: number; restMw: number; agcNoiseMw: number } {
  const allowedMw = (wantedDbm: number, noiseDbm: number): number =>
    powerFromDb(
      allowedInterferenceDbm(tuned.receiver, { wantedDbm, quietNoiseDbm: tuned.noiseFloorDbm, noiseDbm }) ??
        -Infinity,
    );
  const unwantedMw = allowedMw(-Infinity, -Infinity);
  const noiseMw = allowedMw(0, Infinity) === 0 ? powerFromDb(tuned.noiseFloorDbm) : 0;
  // By Friis's formula the noise is a straight line in the AGC's loss, so one more point fixes it.
  const rise = powerFromDb(withAgc(tuned, 10).cascade.noiseFigureDb - tuned.cascade.noiseFigureDb) - 1;
  return {
    perWanted: allowedMw(0, -Infinity) - unwantedMw,
    restMw: unwantedMw - noiseMw,
    agcNoiseMw: (noiseMw * rise) / 9,
  };
}

/** A weighted sum of the received powers, and the stage where it is taken. */
interface Probe {
  stage: number;
  factor: number;
}

/** The load on each stage that can compress, where 1 is the end of the small-signal range; then the AGC's, where 1 is its attack. */
function probesOf({ cascade, chain, receiver }: TunedReceiver): Probe[] {
  const loads = cascade.stages.flatMap(({ inputP1dbDbm }, stage) =>
    inputP1dbDbm === null ? [] : { stage, factor: powerFromDb(SMALL_SIGNAL_HEADROOM_DB - inputP1dbDbm) },
  );
  return receiver.agc
    ? [...loads, { stage: chain.agcStage, factor: powerFromDb(-receiver.agc.attackDbm) }]
    : loads;
}

/**
 * Judges events as the fixed assessment does, from weights that its functions give once for each carrier.
 * A loaded event can be judged at any scale of the populations' power without being drawn or searched again.
 */
export class Judge {
  /** The AGC's largest loss as a power ratio; 1 without AGC. */
  readonly agcRange: number;
  /** From the last `outcome`: each mechanism's level over what it may reach, and the worst. Noise alone makes that Infinity. */
  readonly ratios = new Float64Array(MECHANISM_ORDER.length);
  worstRatio = 0;

  readonly #occupancy: Occupancy;
  readonly #polynomial: ProductPolynomial;
  readonly #families: FamilySum[];
  readonly #line: ReturnType<typeof criterionLine>;
  readonly #wantedMw: number;
  /** Each carrier has a row of weights: the linear mechanisms, then the probes. */
  readonly #weights: Float64Array;
  readonly #wantedWeights: Float64Array;
  /** The others hold only zeros. */
  readonly #columnsInUse: number[];
  /** For each stage that can compress, whether the AGC lowers its input. */
  readonly #behindAgc: boolean[];
  readonly #fixedCarriers: number;
  /** The loaded event's sums for each column: of the fixed emitters and the wanted signal, and of the devices. */
  readonly #unscaled: Float64Array;
  readonly #scaled: Float64Array;
  #quietAllowedMw = 0;

  /** The fixed emitters come first among the carriers. */
  constructor(tuned: TunedReceiver, carriers: readonly Carrier[], mostTransmitters: number) {
    const { agc } = tuned.receiver;
    this.agcRange = powerFromDb(agc?.rangeDb ?? 0);
    this.#occupancy = new Occupancy(carriers, mostTransmitters);
    this.#polynomial = new ProductPolynomial(this.agcRange > 1);
    this.#families = familySums(tuned, this.#occupancy, this.#polynomial);
    this.#line = criterionLine(tuned);
    this.#wantedMw = powerFromDb(tuned.wantedDbm);

    const probes = probesOf(tuned);
    const probeWeights = (frequencyHz: number): number[] => {
      const { gainsDb } = signalPath(tuned.chain, frequencyHz);
      return probes.map(({ stage, factor }) => factor * powerFromDb(gainsDb[stage]));
    };
    const couple = couplingsOf(tuned);
    const rows = carriers.flatMap(({ frequencyHz, signal }) => {
      const couplings = couple(frequencyHz, signal);
      return [...LINEAR.map((mechanism) => couplings[mechanism] ?? 0), ...probeWeights(frequencyHz)];
    });
    this.#weights = Float64Array.from(rows);
    this.#wantedWeights = Float64Array.from([...LINEAR.map(() => 0), ...probeWeights(tuned.tunedHz)]);
    this.#behindAgc = (agc ? probes.slice(0, -1) : probes).map(({ stage }) => stage >= tuned.chain.agcStage);
    this.#fixedCarriers = carriers.filter(({ population }) => population === null).length;
    const columns = this.#wantedWeights.length;
    this.#columnsInUse = [...this.#wantedWeights.keys()].filter(
      (column) => column >= LINEAR.length || carriers.some((_, i) => rows[i * columns + column] > 0),
    );
    this.#unscaled = new Float64Array(columns);
    this.#scaled = new Float64Array(columns);
    this.#keepSteadyProducts(carriers);
  }

  /** The products among steady emitters are the same in every event, so they are added up once. */
  #keepSteadyProducts(carriers: readonly Carrier[]): void {
    const steady = [...carriers.keys()].filter((index) => carriers[index].steady);
    if (!steady.length) return;
    this.#occupancy.fill({
      count: steady.length,
      carriers: Int32Array.from(steady),
      receivedMw: Float64Array.from(steady, (index) => powerFromDb(carriers[index].levelDbm)),
    });
    for (const family of this.#families) {
      family.add();
      family.skipSteady();
    }
    this.#polynomial.keep();
  }

  load(draw: Draw): void {
    const { count, carriers, receivedMw } = draw;
    const wantedMw = this.#wantedMw * draw.fading;
    this.#quietAllowedMw = this.#line.perWanted * wantedMw + this.#line.restMw;

    const weights = this.#weights;
    const columns = this.#unscaled.length;
    for (const column of this.#columnsInUse) {
      let unscaled = wantedMw * this.#wantedWeights[column];
      let scaled = 0;
      let i = 0;
      for (; i < this.#fixedCarriers; i++) unscaled += receivedMw[i] * weights[i * columns + column];
      for (; i < count; i++) scaled += receivedMw[i] * weights[carriers[i] * columns + column];
      this.#unscaled[column] = unscaled;
      this.#scaled[column] = scaled;
    }

    this.#polynomial.reset();
    if (this.#families.length) this.#occupancy.fill(draw);
    for (const family of this.#families) family.add();
  }

  #level(column: number, scale: number): number {
    return this.#unscaled[column] + scale * this.#scaled[column];
  }

  /** The scale at which a column's level reaches `limit`: 0 if it is over already, Infinity if it never gets there. */
  #scaleReaching(column: number, limit: number): number {
    const left = limit - this.#unscaled[column];
    if (left < 0) return 0;
    return this.#scaled[column] > 0 ? left / this.#scaled[column] : Infinity;
  }

  /** The scale, in dB, at which the AGC comes to this loss. */
  agcOnsetDb(lossDb: number): number {
    return dbFromPower(this.#scaleReaching(this.#unscaled.length - 1, Math.exp(NEPERS_PER_DB * lossDb)));
  }

  /** The loaded event's outcome bits, with every device's power multiplied by `scale`. */
  outcome(scale: number): number {
    const agcLoss =
      this.agcRange > 1
        ? Math.min(Math.max(this.#level(this.#unscaled.length - 1, scale), 1), this.agcRange)
        : 1;
    const allowedMw = Math.max(0, this.#quietAllowedMw - this.#line.agcNoiseMw * (agcLoss - 1));
    const productsMw = this.#polynomial.powerMw(scale, 1 / Math.sqrt(agcLoss));
    this.ratios[0] = productsMw && productsMw / allowedMw;
    let worst = allowedMw > 0 ? this.ratios[0] : Infinity;
    let bits = (productsMw > allowedMw ? INTERMODULATION_FAILS : 0) | (allowedMw > 0 ? 0 : NOISE_FAILS);
    for (let column = 0; column < LINEAR.length; column++) {
      const ratio = this.#level(column, scale) / (column === BLOCKING ? 1 : allowedMw);
      this.ratios[column + 1] = ratio;
      if (ratio > 1) bits |= 2 << column;
      if (ratio > worst) worst = ratio;
    }
    this.worstRatio = worst;
    for (let i = 0; i < this.#behindAgc.length; i++)
      if (this.#level(LINEAR.length + i, scale) > (this.#behindAgc[i] ? agcLoss : 1)) bits |= COMPRESSED;
    return bits;
  }

  /** Without AGC, levels only rise with the scale. These give the scale in dB above which each thing happens. */
  intermodulationOnsetDb(): number {
    return this.#polynomial.onsetDb(Math.max(0, this.#quietAllowedMw));
  }

  linearOnsetDb(): number {
    let scale = this.#quietAllowedMw > 0 ? Infinity : 0;
    for (let column = 0; column < LINEAR.length; column++)
      scale = Math.min(scale, this.#scaleReaching(column, column === BLOCKING ? 1 : this.#quietAllowedMw));
    return dbFromPower(scale);
  }

  compressionOnsetDb(): number {
    let scale = Infinity;
    for (let i = 0; i < this.#behindAgc.length; i++)
      scale = Math.min(scale, this.#scaleReaching(LINEAR.length + i, 1));
    return dbFromPower(scale);
  }
}
