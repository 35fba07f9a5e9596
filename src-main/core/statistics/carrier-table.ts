import { amplitudeFromDb } from '#shared/units/levels.ts';
import { catalogueOf } from '../intermodulation/listing.ts';
import { sceneOf, type Scene } from '../intermodulation/scene.ts';
import { signalPath } from '../receiver/chain.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import type { Carrier } from './sampler.ts';

/** What is known of the carriers before any event. Each list has one more entry, for a slot that a family lacks. */
export interface CarrierTable {
  scene: Scene;
  /** By rising frequency. */
  carriers: readonly Carrier[];
  /** The voltage gain to each group of stages: entry `carrier · groups + group`. */
  gains: Float64Array;
  /** Carriers with the same spectrum have the same kind. */
  kinds: Int32Array;
  kindCount: number;
  reachesHz: Float64Array;
  widestReachHz: number;
  /** 1 for a population's carrier, whose power the derived limit changes. */
  scaled: Uint8Array;
  /** 1 for a carrier whose level differs from event to event. */
  varying: Uint8Array;
}

export function tableOf(tuned: TunedReceiver, carriers: readonly Carrier[]): CarrierTable {
  const whole = sceneOf(tuned, carriers);
  const { agcStage } = tuned.chain;
  const groups = whole.groups
    .flatMap((group) => [
      group.filter((stage) => stage < agcStage),
      group.filter((stage) => stage >= agcStage),
    ])
    .filter((group) => group.length);
  const gains = carriers.flatMap(({ frequencyHz }) => {
    const { gainsDb } = signalPath(tuned.chain, frequencyHz);
    return groups.map(([stage]) => amplitudeFromDb(gainsDb[stage]));
  });
  const { kinds, kindCount, reachesHz, shelves } = catalogueOf(carriers);
  return {
    scene: { ...whole, groups },
    carriers,
    gains: Float64Array.from([...gains, ...groups.map(() => 1)]),
    kinds: Int32Array.from([...kinds, 0]),
    kindCount,
    reachesHz: Float64Array.from([...reachesHz, 0]),
    widestReachHz: Math.max(...shelves.map((shelf) => shelf.reachHz)),
    scaled: Uint8Array.from([...carriers.map(({ population }) => Number(population !== null)), 0]),
    varying: Uint8Array.from([...carriers.map(({ steady }) => Number(!steady)), 0]),
  };
}
