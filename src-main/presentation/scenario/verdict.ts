import type { Block, Fact } from '#shared/content/blocks.ts';
import { MECHANISMS, type Mechanism, type ScenarioResult } from '#shared/results/assessment.ts';
import { formatCount, formatMargin, formatQuantity } from '#shared/units/format.ts';
import { listed } from '../blocks.ts';
import { productName } from './wording.ts';

const inSentence = (mechanism: Mechanism): string => MECHANISMS[mechanism].toLowerCase();

function finding({ verdict, governing, worstMarginDb, mechanisms, intermodulation }: ScenarioResult): string {
  if (verdict === 'not assessed') return 'The study has no emitters.';
  if (!governing)
    return verdict === 'fail'
      ? 'Noise alone breaks the criterion.'
      : 'Nothing that was assessed reaches the channel.';
  const [product] = intermodulation.strongest;
  const emitter = mechanisms.find(({ mechanism }) => mechanism === governing)?.emitters[0];
  const cause =
    governing === 'intermodulation' && product
      ? `the strongest product is ${productName(product)}, mostly from ${product.stage}`
      : `the largest part comes from ${emitter}`;
  const scope = verdict === 'inconclusive' ? 'Of those assessed, the governing' : 'The governing';
  const others = mechanisms.filter((each) => each.verdict === 'fail' && each.mechanism !== governing);
  const also = others.length
    ? ` Also failing: ${listed(others.map(({ mechanism }) => inSentence(mechanism)))}.`
    : '';
  return `${scope} mechanism is ${inSentence(governing)}, with a margin of ${formatMargin(worstMarginDb)}; ${cause}.${also}`;
}

/** What keeps the verdict from being a pass, or a fail from being the whole story. */
function gaps({ verdict, mechanisms }: ScenarioResult): string {
  if (verdict === 'not assessed') return '';
  const open = mechanisms.filter((each) => each.verdict === 'not assessed');
  const names = listed(open.map(({ mechanism }) => inSentence(mechanism)));
  if (verdict !== 'inconclusive') return open.length ? ` Not assessed: ${names}.` : '';
  return open.length
    ? ` Not assessed: ${names}, so this does not mean no interference.`
    : ' But an effect that is not in the total could break the criterion: see the warnings.';
}

export function verdictBlock(result: ScenarioResult): Block {
  const text = finding(result) + gaps(result);
  return { kind: 'verdict', verdict: result.verdict, title: 'Interference from the emitters', text };
}

export function scenarioFacts({
  worstMarginDb,
  intermodulation,
  allowedInterferenceDbm,
}: ScenarioResult): Fact[] {
  const { count, totalDbm } = intermodulation;
  return [
    { label: 'Least margin', value: formatMargin(worstMarginDb) },
    { label: 'Products', value: formatCount(count) },
    { label: 'Their total level', value: formatQuantity(totalDbm, 'dBm') },
    { label: 'Allowed interference', value: formatQuantity(allowedInterferenceDbm, 'dBm') },
  ];
}
