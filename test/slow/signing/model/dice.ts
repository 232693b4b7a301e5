// Seeded chance. Each case has a seed of its own, so any one of them can be run again alone.
import { createHash } from 'node:crypto';

export type Dice = ReturnType<typeof diceFor>;

export function diceFor(seed: number) {
  let throws = 0;
  const bytes = (length: number) =>
    new Uint8Array(createHash('shake256', { outputLength: length }).update(`${seed}/${throws++}`).digest());
  const below = (limit: number) => Buffer.from(bytes(6)).readUIntBE(0, 6) % limit;
  return {
    bytes,
    below,
    between: (least: number, most: number) => least + below(most - least + 1),
    chance: (odds: number) => below(1000) < odds * 1000,
    pick: <Item>(items: readonly Item[]): Item => items[below(items.length)],
    shuffled: <Item>(items: readonly Item[]): Item[] =>
      items
        .map((item) => ({ item, rank: below(2 ** 32) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}

/** The seeds of a run: `TAPSTACK_PROPERTY_RUNS` of them, from `TAPSTACK_PROPERTY_SEED` on. */
export function seedsOfRun(usualRuns: number) {
  const first = Number(process.env.TAPSTACK_PROPERTY_SEED ?? 1);
  const runs = Number(process.env.TAPSTACK_PROPERTY_RUNS ?? usualRuns);
  return {
    seeds: Array.from({ length: runs }, (_, at) => first + at),
    /** A shorter run, such as one case again, cannot be expected to meet everything. */
    isFull: runs >= usualRuns,
    isChosen: process.env.TAPSTACK_PROPERTY_RUNS !== undefined,
    timeout: 60_000 + runs * 2_000,
  };
}

/** Counts what a run has met, so that a property cannot hold merely because nothing happened. */
export class Tally {
  readonly counts: Record<string, number> = {};

  add(...names: string[]): void {
    for (const name of new Set(names)) this.counts[name] = (this.counts[name] ?? 0) + 1;
  }

  neverMet(names: string[]): string[] {
    return names.filter((name) => !this.counts[name]);
  }

  toString(): string {
    const names = Object.keys(this.counts).sort();
    return names.map((name) => `${String(this.counts[name]).padStart(7)}  ${name}`).join('\n');
  }
}
