import type { Cascade } from '#shared/results/assessment.ts';
import { stageName, type Order } from '#shared/study/stages.ts';
import { mhzFromHz } from '#shared/units/frequency.ts';
import { amplitudeFromDb, dbFromAmplitude, dbFromPower, powerFromDb } from '#shared/units/levels.ts';
import { indexOfLargest, sharesOf, sum } from '../numeric/lists.ts';
import type { Chain, SignalPath } from './chain.ts';
import { inputInterceptDbm, inputP1dbDbm, isActive } from './stages.ts';

/** Each stage's (G/IIPn)^((n−1)/2). Products add in voltage, the worst case, so these add. */
function distortionTerms({ stages }: Chain, { gainsDb }: SignalPath, order: Order): number[] {
  return stages.map((stage, i) => {
    const interceptDbm = inputInterceptDbm(stage, order);
    return interceptDbm === null ? 0 : amplitudeFromDb((order - 1) * (gainsDb[i] - interceptDbm));
  });
}

function interceptFromTerms(terms: number[], order: Order): number | null {
  const total = sum(terms);
  return total > 0 ? -dbFromAmplitude(total) / (order - 1) : null;
}

/** Gain, Friis's noise figure and the intercepts along the channel's path. A passive stage's noise figure is its loss. */
export function cascadeOf(chain: Chain, channel: SignalPath): Cascade {
  const { gainsDb, frequenciesHz } = channel;
  const own = chain.stages.map((stage, i) => {
    const frequencyMHz = mhzFromHz(frequenciesHz[i]);
    const gainDb = chain.responses[i](frequencyMHz);
    return { frequencyMHz, gainDb, noiseFigureDb: isActive(stage) ? stage.noiseFigureDb : -gainDb };
  });
  // The AGC is an attenuator, so its loss adds to the noise figure of the stage that it precedes.
  const noiseTerms = own.map(({ noiseFigureDb }, i) => {
    const agcDb = i === chain.agcStage ? chain.agcDb : 0;
    return (powerFromDb(noiseFigureDb + agcDb) - 1) / powerFromDb(gainsDb[i] + agcDb);
  });
  const thirdOrder = distortionTerms(chain, channel, 3);
  const noiseShares = sharesOf(noiseTerms);
  const linearityShares = sharesOf(thirdOrder);
  const stages = chain.stages.map((stage, i) => ({
    name: stageName(stage, i),
    kind: stage.kind,
    ...own[i],
    iip2Dbm: inputInterceptDbm(stage, 2),
    iip3Dbm: inputInterceptDbm(stage, 3),
    iip5Dbm: inputInterceptDbm(stage, 5),
    inputP1dbDbm: inputP1dbDbm(stage),
    gainBeforeDb: gainsDb[i],
    cumulative: {
      gainDb: gainsDb[i] + own[i].gainDb,
      noiseFigureDb: dbFromPower(1 + sum(noiseTerms.slice(0, i + 1))),
      iip3Dbm: interceptFromTerms(thirdOrder.slice(0, i + 1), 3),
    },
    noiseShare: noiseShares[i],
    linearityShare: linearityShares[i],
  }));
  const whole = stages[stages.length - 1].cumulative;
  return {
    stages,
    ...whole,
    iip2Dbm: interceptFromTerms(distortionTerms(chain, channel, 2), 2),
    iip5Dbm: interceptFromTerms(distortionTerms(chain, channel, 5), 5),
    noiseLimitingStage: indexOfLargest(noiseTerms),
    linearityLimitingStage: whole.iip3Dbm === null ? null : indexOfLargest(thirdOrder),
  };
}
