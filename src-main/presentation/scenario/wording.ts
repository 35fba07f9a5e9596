import { MECHANISMS, type Mechanism, type Product } from '#shared/results/assessment.ts';

export const mechanismName = (mechanism: Mechanism | null): string | null =>
  mechanism && MECHANISMS[mechanism];

/** "2 × A − B". */
export function productName({ terms }: Pick<Product, 'terms'>): string {
  return Object.entries(terms)
    .sort(([, a], [, b]) => b - a)
    .map(([name, multiple], i) => {
      const sign = multiple < 0 ? ' − ' : i ? ' + ' : '';
      return `${sign}${Math.abs(multiple) > 1 ? `${Math.abs(multiple)} × ` : ''}${name}`;
    })
    .join('');
}
