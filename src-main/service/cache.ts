/** Keeps the values used last, up to a total weight. The latest is kept whatever it weighs. */
export class Cache<Value> {
  readonly #values = new Map<string, Value>();
  readonly #capacity: number;
  readonly #weigh: (value: Value) => number;

  constructor(capacity: number, weigh: (value: Value) => number = () => 1) {
    this.#capacity = capacity;
    this.#weigh = weigh;
  }

  async get(key: string, compute: () => Promise<Value>): Promise<Value> {
    const value = this.#values.get(key) ?? (await compute());
    this.#values.delete(key);
    let weight = this.#weigh(value);
    for (const [older, kept] of [...this.#values].reverse()) {
      weight += this.#weigh(kept);
      if (weight > this.#capacity) this.#values.delete(older);
    }
    this.#values.set(key, value);
    return value;
  }
}
