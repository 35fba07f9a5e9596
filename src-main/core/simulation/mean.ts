import { studentT95 } from '../numeric/student.ts';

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
    return freedom < 1 ? Infinity : studentT95(freedom) * Math.sqrt(this.#squares / freedom / this.count);
  }
}
