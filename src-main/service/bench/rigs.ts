import { Rig, type OffReport, type Placements } from '#main/instruments/procedures/rig.ts';
import { startSimulatedBench } from '#main/instruments/simulator/bench.ts';
import type { World } from '#main/instruments/simulator/world.ts';
import type { Wait } from '#main/instruments/transports/transport.ts';

/** Typed addresses, or the world of a built-in simulated bench to start. */
export type Site = { placements: Placements } | { world: World };

/** Lends out a rig. However `use` ends, RF is switched off and `afterwards` is told how that went. */
export async function withRig<Value>(
  site: Site,
  wait: Wait,
  use: (rig: Rig) => Promise<Value>,
  afterwards?: (report: OffReport, rig: Rig) => void,
): Promise<Value> {
  const bench = 'world' in site ? await startSimulatedBench(site.world) : undefined;
  const rig = new Rig('placements' in site ? site.placements : { ...bench }, wait);
  try {
    return await use(rig);
  } finally {
    const report = await rig.shutDown();
    await bench?.close();
    afterwards?.(report, rig);
  }
}
