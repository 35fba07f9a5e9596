import type { ToneReading } from '#main/core/measurement/checks.ts';
import { LEAST_SPACING_IN_RBW } from '#main/core/measurement/plan.ts';
import { frequencyAt, type Analyser, type Spectrum, type SweepSettings } from '../drivers/analyser.ts';

/** The product's frequency at the analyser, and the signed step from it to tone 1 and on to tone 2. */
export interface Comb {
  productHz: number;
  spacingHz: number;
}

/** Each line is looked for this far either side, in tone spacings, since the instruments' clocks differ. */
const WINDOW = 0.15;
const FLOOR_AT = -0.6;

export function readingFrom(spectrum: Spectrum, { productHz, spacingHz }: Comb): ToneReading {
  const peakAt = (step: number): number =>
    Math.max(
      ...spectrum.levelsDbm.filter(
        (_, i) => Math.abs((frequencyAt(spectrum, i) - productHz) / spacingHz - step) <= WINDOW,
      ),
    );
  return { productDbm: peakAt(0), tone1Dbm: peakAt(1), tone2Dbm: peakAt(2), floorDbm: peakAt(FLOOR_AT) };
}

/** Sets the analyser on the tones and both products. Returns a function that takes one reading. */
export async function watchTones(
  analyser: Analyser,
  comb: Comb,
  settings: Pick<SweepSettings, 'rbwHz' | 'referenceDbm' | 'attenuationDb'>,
): Promise<() => Promise<ToneReading>> {
  const ends = [-1, 4].map((step) => comb.productHz + step * comb.spacingHz);
  const { rbwHz } = await analyser.prepare({
    ...settings,
    startHz: Math.min(...ends),
    stopHz: Math.max(...ends),
    detector: 'peak',
  });
  if (rbwHz * LEAST_SPACING_IN_RBW > Math.abs(comb.spacingHz))
    throw new Error(
      `${analyser.scpi.connection.title} took a resolution bandwidth of ${rbwHz} Hz, more than a tenth of the tone spacing. Choose a narrower one.`,
    );
  return async () => readingFrom(await analyser.sweep(), comb);
}
