/** Student's t for a 95 % interval, by the first two terms of its expansion in 1/ν. Within 3 % from ν = 3. */
const studentT = (freedom: number): number => 1.96 + 2.372 / freedom + 2.823 / freedom ** 2;

/** A running mean and its 95 % interval, by Welford's method. */
export class Mean {
  count = 0;
  value = 0;
  #squares = 0;

  add(sample: number): void {
    const step = sample - this.value;
    this.value += step / ++this.count;
    this.#squares += step * (sample - this.value);
  }

  get halfInterval(): number {
    const freedom = this.count - 1;
    return freedom < 1 ? Infinity : studentT(freedom) * Math.sqrt(this.#squares / freedom / this.count);
  }
}
