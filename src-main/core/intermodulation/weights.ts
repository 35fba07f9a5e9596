import { ORDERS, type Order } from '#shared/study/stages.ts';
import { amplitudeFromDb } from '#shared/units/levels.ts';
import { sum } from '../numeric/lists.ts';
import type { TunedReceiver } from '../receiver/tuned.ts';
import type { Family } from './families.ts';

/** The orders for which some stage has an intercept. */
export function computedOrders({ cascade }: TunedReceiver): Order[] {
  return ORDERS.filter((order) => cascade[`iip${order}Dbm`] !== null);
}

/**
 * A product's voltage at the antenna connector is Σ weight · Π amplitude^|m| over the stages, with the amplitudes at each
 * stage's input, all in √mW. A mixer shifts every emitter alike, so after it only a product with Σm = 1 moves with the channel.
 */
export function stageWeights({ cascade }: TunedReceiver, { order, multiples, amplitude }: Family): number[] {
  const firstMixer = cascade.stages.findIndex(({ kind }) => kind === 'mixer');
  const lastStage = firstMixer < 0 || sum(multiples) === 1 ? Infinity : firstMixer;
  return cascade.stages.map((stage, i) => {
    const interceptDbm = stage[`iip${order}Dbm`];
    if (interceptDbm === null || i > lastStage) return 0;
    return amplitude * amplitudeFromDb(-(order - 1) * interceptDbm - stage.gainBeforeDb);
  });
}
