type Trial = () => number | Promise<number>;

/** By nearest rank. */
export function percentile(samples: readonly number[], percent: number): number {
  const value = samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1];
  if (value === undefined) throw new Error('Nothing was measured.');
  return value;
}

/** The median of each trial. They take turns, so that both meet the same noise. */
export async function mediansOf(rounds: number, one: Trial, other: Trial): Promise<[number, number]> {
  const [ones, others]: [number[], number[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ones.push(await one());
    others.push(await other());
  }
  return [percentile(ones, 50), percentile(others, 50)];
}

/** The mean time of some work that is done `times` over. */
export async function meanMs(times: number, work: () => unknown): Promise<number> {
  const start = performance.now();
  for (let done = 0; done < times; done++) await work();
  return (performance.now() - start) / times;
}
