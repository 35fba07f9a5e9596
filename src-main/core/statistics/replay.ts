import type { EventSummary } from '#shared/results/statistics.ts';
import { emitterSchema, type Emitter } from '#shared/study/emitters.ts';
import type { Population } from '#shared/study/populations.ts';
import { formatMargin } from '#shared/units/format.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { dbFromPower } from '#shared/units/levels.ts';
import type { Source } from '../intermodulation/scene.ts';
import { indexOfLargest } from '../numeric/lists.ts';
import { tuneReceiver, type TunedReceiver } from '../receiver/tuned.ts';
import { finiteOrNull } from './derived-limit.ts';
import { ANYTHING_FAILS, Judge, MECHANISM_ORDER } from './judge.ts';
import type { StatisticsStudy } from './populations.ts';
import { EventRandom } from './random.ts';
import { Sampler } from './sampler.ts';

export interface Device {
  /** The population's name and the device's number in this event. */
  name: string;
  population: number;
  frequencyMHz: number;
  eirpDbm: number;
  distanceM: number;
  /** For the plan view only: the victim's antenna has the same gain all round. */
  bearingRad: number;
  shadowingDb: number;
  receivedDbm: number;
}

export interface ReplayedEvent {
  summary: EventSummary;
  devices: Device[];
  /** Of the study's own emitters. */
  fixed: { shadowingDb: number; receivedDbm: number }[];
}

/** Draws single events of a run again, in full. */
export class Replayer {
  readonly #tuned: TunedReceiver;
  readonly #sampler: Sampler;
  readonly #judge: Judge;
  readonly #fixedCount: number;

  constructor(study: StatisticsStudy) {
    this.#tuned = tuneReceiver(study.receiver);
    this.#sampler = new Sampler(study);
    this.#judge = new Judge(this.#tuned, this.#sampler.carriers, this.#sampler.mostTransmitters);
    this.#fixedCount = study.emitters?.length ?? 0;
  }

  /** What reaches the antenna connector in an event, with `changeDb` added to every device. `index` counts from 0. */
  signals(seed: number, index: number, changeDb = 0): { sources: Source[]; wantedDbm: number } {
    const draw = this.#sampler.draw(new EventRandom(seed, index));
    const sources = Array.from({ length: draw.count }, (_, i) => {
      const { name, population, frequencyHz, signal } = this.#sampler.carriers[draw.carriers[i]];
      const levelDbm = dbFromPower(draw.receivedMw[i]);
      if (population === null) return { name, frequencyHz, signal, levelDbm };
      return { name: this.#deviceName(name, i), frequencyHz, signal, levelDbm: levelDbm + changeDb };
    });
    return { sources, wantedDbm: this.#tuned.wantedDbm + dbFromPower(draw.fading) };
  }

  #deviceName(population: string, transmitter: number): string {
    return `${population} ${transmitter - this.#fixedCount + 1}`;
  }

  /** `index` counts from 0. */
  replay(seed: number, index: number): ReplayedEvent {
    const random = new EventRandom(seed, index);
    const draw = this.#sampler.draw(random);
    const levels = Array.from({ length: draw.count }, (_, i) => ({
      shadowingDb: draw.shadowingsDb[i],
      receivedDbm: dbFromPower(draw.receivedMw[i]),
    }));
    const devices = levels.flatMap((level, i) => {
      const { name, population, frequencyHz, levelDbm } = this.#sampler.carriers[draw.carriers[i]];
      if (population === null) return [];
      return {
        name: this.#deviceName(name, i),
        population,
        frequencyMHz: mhzFromHz(frequencyHz),
        eirpDbm: levelDbm,
        distanceM: draw.distancesM[i],
        bearingRad: 2 * Math.PI * random.uniform(),
        ...level,
      };
    });

    this.#judge.load(draw);
    const failed = (this.#judge.outcome(1) & ANYTHING_FAILS) !== 0;
    const { ratios, worstRatio } = this.#judge;
    const marginDb = finiteOrNull(-dbFromPower(worstRatio));
    const summary = {
      event: index + 1,
      failed,
      marginDb,
      governing: marginDb === null ? null : MECHANISM_ORDER[indexOfLargest(ratios)],
      intermodulationMarginDb: finiteOrNull(-dbFromPower(ratios[0])),
      devicesOn: devices.length,
      nearestM: finiteOrNull(devices.reduce((least, { distanceM }) => Math.min(least, distanceM), Infinity)),
      wantedDbm: this.#tuned.wantedDbm + dbFromPower(draw.fading),
    };
    return { summary, devices, fixed: levels.slice(0, this.#fixedCount) };
  }
}

/** A fixed assessment has no shadowing, so the event's goes into the emitter's power, and into its name to say so. */
function withShadowing(
  emitter: Emitter,
  { shadowingDb, receivedDbm }: ReplayedEvent['fixed'][number],
): Emitter {
  const { eirpDbm, fieldDbuvPerM, referenceDistanceM, distanceM, propagation, ...signal } = emitter;
  const name = shadowingDb ? `${emitter.name} (${formatMargin(shadowingDb)} shadowing)` : emitter.name;
  const { shadowingDb: _, ...median } = propagation ?? {};
  const placed = {
    ...emitter,
    name,
    ...(eirpDbm !== undefined && { eirpDbm: eirpDbm + shadowingDb }),
    ...(fieldDbuvPerM !== undefined && { fieldDbuvPerM: fieldDbuvPerM + shadowingDb }),
    ...(propagation && { propagation: median }),
  };
  // A draw can leave the range that the form takes for a power or a distance.
  return emitterSchema.safeParse(placed).success ? placed : { ...signal, name, receivedDbm };
}

function deviceEmitter({ name, frequencyMHz, eirpDbm, distanceM }: Device, population: Population): Emitter {
  const { bandwidthKHz, modulation, floorDbcPerHz, mask, propagation } = population;
  const given = Object.entries({ bandwidthKHz, modulation, floorDbcPerHz, mask, propagation }).filter(
    ([, value]) => value !== undefined,
  );
  return { name, frequencyMHz, eirpDbm, distanceM, ...Object.fromEntries(given) };
}

/** The emitters of a fixed scenario that is this event: the study's own, then the devices that were on. */
export function emittersOfEvent(
  { emitters = [], populations }: StatisticsStudy,
  { devices, fixed }: ReplayedEvent,
): Emitter[] {
  const taken = new Set<string>();
  return [
    ...emitters.map((emitter, i) => (fixed[i].shadowingDb ? withShadowing(emitter, fixed[i]) : emitter)),
    ...devices.map((device) => withShadowing(deviceEmitter(device, populations[device.population]), device)),
  ].map((emitter) => {
    let { name } = emitter;
    while (taken.has(name)) name += '′';
    taken.add(name);
    return { ...emitter, name };
  });
}
