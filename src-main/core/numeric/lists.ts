export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** The first place of the largest value; −1 in an empty list. */
export function indexOfLargest(values: ArrayLike<number>): number {
  let largest = values.length ? 0 : -1;
  for (let i = 1; i < values.length; i++) if (values[i] > values[largest]) largest = i;
  return largest;
}

/** Each value's part of their sum; all 0 when the sum is. */
export function sharesOf(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => (total > 0 ? value / total : 0));
}

export const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
