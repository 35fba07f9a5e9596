/** The definition of a product, followed to the letter with no families, groups or tables, for the fast search to be held against. */
import { signalPath } from '../../receiver/chain.ts';
import type { TunedReceiver } from '../../receiver/tuned.ts';
import { productReachHz, productShare } from '../overlap.ts';
import type { Source } from '../scene.ts';

const FACTORIALS = [1, 1, 2, 6, 24, 120];
const REFERENCE_WAYS = { 2: 2, 3: 3, 5: 10 };

type Term = Source & { multiple: number };

/** Every vector of that order over up to three sources. Its first multiple is positive, since m and −m are one product. */
function* vectors(sources: Source[], left: number, from = 0, terms: Term[] = []): Generator<Term[]> {
  if (left === 0) yield terms;
  if (left === 0 || terms.length === 3) return;
  for (let i = from; i < sources.length; i++)
    for (let multiple = terms.length ? -left : 1; multiple <= left; multiple++)
      if (multiple)
        yield* vectors(sources, left - Math.abs(multiple), i + 1, [...terms, { ...sources[i], multiple }]);
}

/** The power in mW of each product in the channel, strongest first. */
export function enumerateProducts(tuned: TunedReceiver, sources: Source[]): number[] {
  const { tunedHz, bandwidthHz, chain, cascade } = tuned;
  const mixer = chain.stages.findIndex(({ kind }) => kind === 'mixer');
  const powersMw: number[] = [];
  for (const order of [2, 3, 5] as const) {
    if (cascade[`iip${order}Dbm`] === null) continue;
    for (const terms of vectors(sources, order)) {
      const signedHz = terms.reduce((total, term) => total + term.multiple * term.frequencyHz, 0);
      const frequencyHz = Math.abs(signedHz);
      const reachHz = productReachHz(terms);
      const gapHz = Math.abs(frequencyHz - tunedHz) - bandwidthHz / 2;
      if (reachHz ? gapHz >= reachHz : gapHz > 0) continue;

      const shifts = (Math.sign(signedHz) || 1) * terms.reduce((total, term) => total + term.multiple, 0);
      const ways = terms.reduce(
        (count, term) => count / FACTORIALS[Math.abs(term.multiple)],
        FACTORIALS[order],
      );
      let voltage = 0;
      cascade.stages.forEach((stage, s) => {
        const interceptDbm = stage[`iip${order}Dbm`];
        if (interceptDbm === null || (mixer >= 0 && s > mixer && shifts !== 1)) return;
        let levelDbm =
          20 * Math.log10(ways / REFERENCE_WAYS[order]) - (order - 1) * interceptDbm - stage.gainBeforeDb;
        for (const term of terms)
          levelDbm +=
            Math.abs(term.multiple) * (term.levelDbm + signalPath(chain, term.frequencyHz).gainsDb[s]);
        voltage += 10 ** (levelDbm / 20);
      });
      const share =
        productShare(terms, tunedHz - frequencyHz, bandwidthHz) +
        productShare(terms, tunedHz + frequencyHz, bandwidthHz);
      powersMw.push(voltage ** 2 * share);
    }
  }
  return powersMw.sort((a, b) => b - a);
}
