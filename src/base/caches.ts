/** Computes each answer once, when it is first asked for. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const answers = new Map<Key, Value>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, compute(key));
    return answers.get(key) as Value;
  };
}

/** Remembers computed values by name, and forgets the oldest once it is full. */
export class RecentCache<T> {
  readonly #capacity: number;
  readonly #values = new Map<string, T>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(name: string, compute: () => T): T {
    const known = this.#values.get(name);
    if (known !== undefined) return known;
    const value = compute();
    if (this.#values.size >= this.#capacity) this.#values.delete(this.#values.keys().next().value ?? '');
    this.#values.set(name, value);
    return value;
  }
}
