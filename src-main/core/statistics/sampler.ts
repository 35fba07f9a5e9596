import type { Signal } from '#shared/study/emitters.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { powerFromDb } from '#shared/units/levels.ts';
import { sourcesOf } from '../assessment/sources.ts';
import { sum } from '../numeric/lists.ts';
import { pathLoss, type PathLoss } from '../propagation/path-loss.ts';
import type { ActiveCount } from './active-count.ts';
import { activeCountOf, channelsOf, type StatisticsStudy } from './populations.ts';
import type { EventRandom } from './random.ts';

/** exp(x · this) is 10^(x/10), at a third of the cost. */
export const NEPERS_PER_DB = Math.LN10 / 10;

/** A fixed emitter, or one channel of a population. Devices on one carrier differ only in their level. */
export interface Carrier {
  name: string;
  frequencyHz: number;
  signal: Signal;
  /** The index of its population; null for a fixed emitter. */
  population: number | null;
  /** A fixed emitter without shadowing: its level is the same in every event. */
  steady: boolean;
  /** A fixed emitter's median level at the connector, or a device's e.i.r.p. */
  levelDbm: number;
}

/** The transmitters that are on in one event: the fixed emitters in the study's order, then the devices. */
export interface Draw {
  count: number;
  carriers: Int32Array;
  /** At the antenna connector. */
  receivedMw: Float64Array;
  distancesM: Float64Array;
  /** Positive for a stronger signal. */
  shadowingsDb: Float64Array;
  /** The wanted power against its nominal value. */
  fading: number;
}

interface Ring {
  active: ActiveCount;
  firstCarrier: number;
  losses: PathLoss[];
  innerSquared: number;
  outerSquared: number;
  shadowingDb: number;
}

/** Draws events. It fills the same `Draw` each time, so that an event allocates nothing. */
export class Sampler {
  readonly carriers: Carrier[];
  readonly #rings: Ring[];
  readonly #fixedShadowingsDb: number[];
  /** For each carrier, what arrives at the connector before path loss and shadowing. */
  readonly #levelsDbm: Float64Array;
  readonly #fadingDb: number;
  readonly #rayleigh: boolean;
  readonly #draw: Draw;

  constructor(study: StatisticsStudy) {
    const { receiver, populations, emitters = [], statistics } = study;
    this.#fixedShadowingsDb = emitters.map(({ propagation }) => propagation?.shadowingDb ?? 0);
    const carriers: Carrier[] = sourcesOf(study).map((source, i) => ({
      ...source,
      population: null,
      steady: !this.#fixedShadowingsDb[i],
    }));
    this.#rings = populations.map((population, index) => {
      const channels = channelsOf(study, index);
      const firstCarrier = carriers.length;
      for (const { frequencyHz, eirpDbm } of channels)
        carriers.push({
          name: population.name,
          frequencyHz,
          signal: population,
          population: index,
          steady: false,
          levelDbm: eirpDbm,
        });
      return {
        active: activeCountOf(population),
        firstCarrier,
        losses: channels.map(({ frequencyHz }) => pathLoss(population.propagation, mhzFromHz(frequencyHz))),
        innerSquared: population.minDistanceM ** 2,
        outerSquared: population.maxDistanceM ** 2,
        shadowingDb: population.propagation?.shadowingDb ?? 0,
      };
    });
    this.carriers = carriers;
    this.#levelsDbm = Float64Array.from(
      carriers,
      ({ levelDbm, population }) => levelDbm + (population === null ? 0 : receiver.antennaGainDbi),
    );
    this.#fadingDb = statistics?.wantedFadingDb ?? 0;
    this.#rayleigh = statistics?.rayleighFading ?? false;
    const room = emitters.length + sum(this.#rings.map(({ active }) => active.most));
    this.#draw = {
      count: 0,
      carriers: new Int32Array(room),
      receivedMw: new Float64Array(room),
      distancesM: new Float64Array(room),
      shadowingsDb: new Float64Array(room),
      fading: 1,
    };
  }

  get mostTransmitters(): number {
    return this.#draw.carriers.length;
  }

  draw(random: EventRandom): Draw {
    const draw = this.#draw;
    draw.count = 0;
    // The power of a Rayleigh-fading signal is exponentially distributed.
    draw.fading =
      (this.#fadingDb ? powerFromDb(this.#fadingDb * random.normal()) : 1) *
      (this.#rayleigh ? -Math.log(random.uniform()) : 1);
    for (const sigmaDb of this.#fixedShadowingsDb)
      this.#add(draw.count, 0, sigmaDb && sigmaDb * random.normal());
    for (const { active, firstCarrier, losses, innerSquared, outerSquared, shadowingDb } of this.#rings)
      for (let left = active.fromUniform(random.uniform()); left > 0; left--) {
        const channel = Math.floor(random.uniform() * losses.length);
        // Uniform over the ring's area, so the square of the distance is uniform.
        const distanceM = Math.sqrt(innerSquared + random.uniform() * (outerSquared - innerSquared));
        draw.distancesM[draw.count] = distanceM;
        this.#add(
          firstCarrier + channel,
          losses[channel](distanceM),
          shadowingDb && shadowingDb * random.normal(),
        );
      }
    return draw;
  }

  #add(carrier: number, lossDb: number, shadowingDb: number): void {
    const draw = this.#draw;
    const at = draw.count++;
    draw.carriers[at] = carrier;
    draw.shadowingsDb[at] = shadowingDb;
    draw.receivedMw[at] = Math.exp(NEPERS_PER_DB * (this.#levelsDbm[carrier] - lossDb + shadowingDb));
  }
}
