import { ORDERS, type Order } from '#shared/study/stages.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import { firstMixer } from '../receiver/chain.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import type { Family } from './families.ts';

/** The orders for which some stage has an intercept. */
export function computedOrders({ cascade }: TunedReceiver): Order[] {
  return ORDERS.filter((order) => cascade[`iip${order}Dbm`] !== null);
}

/**
 * A mixer shifts every emitter by its oscillator, and so a product by Σm times that. The stages after it add to a product
 * only if this puts it on the IF, which for a product in the channel means Σm = 1.
 */
function lastAddingStage({ chain, channel, tunedHz }: TunedReceiver, { multiples }: Family): number {
  const mixer = firstMixer(chain);
  if (!mixer) return Infinity;
  const shiftedHz = Math.abs(tunedHz - sum(multiples) * mixer.loHz);
  return shiftedHz === channel.frequenciesHz[mixer.index + 1] ? Infinity : mixer.index;
}

/** A product's voltage at the antenna connector is Σ weight · Π amplitude^|m|, with the amplitudes at each stage's input in √mW. */
export function stageWeights(tuned: TunedReceiver, family: Family): number[] {
  const { order, amplitude } = family;
  const lastStage = lastAddingStage(tuned, family);
  return tuned.cascade.stages.map((stage, i) => {
    const interceptDbm = stage[`iip${order}Dbm`];
    if (interceptDbm === null || i > lastStage) return 0;
    return amplitude * amplitudeFromDb(-(order - 1) * interceptDbm - stage.gainBeforeDb);
  });
}
