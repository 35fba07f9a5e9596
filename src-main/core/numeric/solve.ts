/** The least x, to within the tolerance, for which `holds` is true. It must be false at `low` and true at `high`. */
export function bisect(holds: (x: number) => boolean, low: number, high: number, tolerance: number): number {
  while (high - low > tolerance) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}
