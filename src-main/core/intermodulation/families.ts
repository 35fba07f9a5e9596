import type { Order } from '#shared/study/stages.ts';
import { factorial, sum } from '../numeric/lists.ts';

/**
 * The products that share their signed multiples, such as 2f₁ − f₂. A product is written so that its frequency is
 * positive, which puts it in exactly one family. Equal multiples come first and are interchangeable.
 */
export interface Family {
  order: Order;
  multiples: number[];
  /** Its voltage against the product that defines the intercept: M/Mref. */
  amplitude: number;
}

const SIZES: Record<Order, number[][]> = {
  2: [[1, 1], [2]],
  3: [[2, 1], [1, 1, 1], [3]],
  5: [[3, 2], [2, 2, 1], [3, 1, 1], [4, 1], [5]],
};

/** How often a product arises when (Σ tones)ⁿ is multiplied out: n!/Π|m|!. */
function multinomial(sizes: number[]): number {
  return sizes.reduce((ways, size) => ways / factorial(size), factorial(sum(sizes)));
}

function signings(sizes: number[]): number[][] {
  const all = sizes.reduce<number[][]>(
    (lists, size) =>
      lists.flatMap((list) => [
        [...list, size],
        [...list, -size],
      ]),
    [[]],
  );
  const repeatsFirst = (multiples: number[]): number[] => {
    const repeats = (value: number): number => multiples.filter((other) => other === value).length;
    return multiples.toSorted((a, b) => repeats(b) - repeats(a) || b - a);
  };
  const possible = all.filter((multiples) => multiples.some((multiple) => multiple > 0)).map(repeatsFirst);
  return [...new Map(possible.map((multiples) => [multiples.join(), multiples])).values()];
}

function familiesOf(order: Order): Family[] {
  const reference = multinomial(SIZES[order][0]);
  return SIZES[order].flatMap((sizes) =>
    signings(sizes).map((multiples) => ({ order, multiples, amplitude: multinomial(sizes) / reference })),
  );
}

/** Every product of orders 2 and 3, and those of order 5 with up to three emitters. */
export const FAMILIES: readonly Family[] = [...familiesOf(2), ...familiesOf(3), ...familiesOf(5)];

/** The family of a product with these multiples, in any order. */
export function familyOf(multiples: readonly number[]): Family {
  const key = multiples.toSorted().join();
  const family = FAMILIES.find((each) => each.multiples.toSorted().join() === key);
  if (!family) throw new Error(`No product has the multiples ${key}.`);
  return family;
}
