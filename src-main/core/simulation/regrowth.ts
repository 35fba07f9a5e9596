import type { Regrowth } from '#shared/results/simulation.ts';
import { dbFromPower } from '#shared/units/levels.ts';
import { BINS_PER_EMITTER, placed, sourcesOf, type Signal } from './layout.ts';
import type { Model } from './model.ts';
import { outputBinOf, Planner } from './plan.ts';
import { Simulator, totalSquareAt } from './simulator.ts';
import { Stimulus } from './stimulus.ts';

const DEPTH = { order: 7, carried: 3 };
/** Enough for ±0.3 dB on a noise-like emitter. */
const RECORDS = 100;
/** Ratios under this are rounding noise. */
const FLOOR_DBC = -250;

/** A memoryless stage leaves a constant envelope's spectrum as it is. */
export const canRegrow = ({ waveform }: Signal): boolean => waveform === 'qpsk' || waveform === 'ofdm';

/**
 * One emitter alone through the chain: the power in the two bands of its own width on either side of it,
 * against the power in its own band. Null where it cannot be sampled.
 */
export function regrowthOf(
  model: Model,
  signal: Signal,
  { seed, agcDb }: { seed: number; agcDb: number },
): Regrowth | null {
  const stepHz = signal.widthHz / BINS_PER_EMITTER;
  const alone = [placed(signal, stepHz)];
  const [{ bin }] = alone;
  const half = BINS_PER_EMITTER / 2;
  const planner = new Planner(model, {
    stepHz,
    sources: sourcesOf(alone),
    window: [bin - 3 * half, bin + 3 * half],
  });
  const sketch = planner.sketch(DEPTH);
  if (!sketch) return null;
  const simulator = new Simulator(planner.plan(sketch));
  const carrier = outputBinOf(simulator.plan, bin);
  const output = { own: 0, beside: 0 };
  for (let record = 0; record < RECORDS; record++) {
    const result = simulator.run(new Stimulus(alone, stepHz, { seed, record }).lines(simulator.plan), agcDb);
    simulator.plan.outputBins.forEach((at, line) => {
      if (Math.abs(at - carrier) > 3 * half) return;
      const band = Math.abs(at - carrier) > half ? 'beside' : 'own';
      output[band] += totalSquareAt(result, line);
    });
  }
  const ratioDbc = dbFromPower(output.beside / output.own);
  return {
    name: signal.name,
    receivedDbm: signal.levelDbm,
    adjacentDbc: ratioDbc > FLOOR_DBC ? ratioDbc : null,
  };
}
