import type { Table } from '#shared/content/table.ts';
import type { Threshold } from '#shared/results/assessment.ts';
import type { Receiver } from '#shared/study/receiver.ts';
import { dbFromPower } from '#shared/units/levels.ts';
import { signalPath } from '../../core/receiver/chain.ts';
import { toneOffsetHz, twoTones } from '../../core/receiver/threshold.ts';
import { tuneReceiver, withAgc } from '../../core/receiver/tuned.ts';
import { hasOwnIntercept } from '../receiver/cascade.ts';

/** A stage's intercept at the antenna connector, from its share of the two tones' product. */
export const referredInterceptDbm = (effectiveIip3Dbm: number, share: number): number =>
  effectiveIip3Dbm - dbFromPower(share);

/** The gains behind the effective IIP3, without which its formula could not be checked. */
export function toneGainsTable(receiver: Receiver, threshold: Threshold): Table | null {
  const { effectiveIip3Dbm, stageShares, agc } = threshold;
  if (effectiveIip3Dbm === null || !hasOwnIntercept(threshold)) return null;
  const tuned = withAgc(tuneReceiver(receiver), agc?.attenuationDb ?? 0);
  const [nearerDb, fartherDb] = twoTones(tuned, toneOffsetHz(receiver), 0).map(
    ({ frequencyHz }) => signalPath(tuned.chain, frequencyHz).gainsDb,
  );
  return {
    title: 'Gain ahead of each non-linear stage',
    columns: [
      { label: 'Stage' },
      { label: 'IIP3', unit: 'dBm' },
      ...['G(f₁)', 'G(f₂)', 'G(f₀)'].map((label) => ({ label, unit: 'dB' })),
      { label: 'Q', unit: 'dBm' },
    ],
    rows: tuned.cascade.stages.flatMap(({ name, iip3Dbm, gainBeforeDb }, i) => {
      if (!stageShares[i]) return [];
      const interceptDbm = referredInterceptDbm(effectiveIip3Dbm, stageShares[i]);
      return [[name, iip3Dbm, nearerDb[i], fartherDb[i], gainBeforeDb, interceptDbm]];
    }),
    note: "These give the IIP3 that the two tones meet. f₀ is the channel, and Q the stage's intercept at the antenna connector.",
  };
}
