// The fountain code of a multipart UR (BCR-2024-001). The first parts are the message's fragments. Each later part is
// the XOR of some of them, which sender and receiver choose alike from the part's number and the message's checksum.
import { concat, sha256, view } from '../../base/bytes.js';
import { draw } from '../work-budget.js';

/** A part, as far as it is solved: the XOR of the fragments whose bits are set. */
type Row = { readonly fragments: bigint; readonly data: Uint8Array };

/** Rebuilds a message from any parts that determine it, by Gaussian elimination. */
export class FountainDecoder {
  readonly #count: number;
  readonly #checksum: number;
  readonly #chooseDegree: (random: () => number) => number;
  /** Each row stands at the index of its lowest fragment. */
  readonly #rows = new Map<number, Row>();

  constructor(count: number, checksum: number) {
    this.#count = count;
    this.#checksum = checksum;
    this.#chooseDegree = degreeChooser(count);
  }

  /** Whether the fragment at this index needs no further part of its own. */
  has(index: number): boolean {
    return this.#rows.has(index);
  }

  /** Takes in a part by its number, which counts from 1. */
  add(number: number, data: Uint8Array): void {
    if (this.#rows.size === this.#count) return;
    let fragments = this.#fragmentsOf(number);
    // The data is worked on only once the part has proved to be news.
    const used = [];
    for (let index = 0; fragments !== 0n; index++) {
      if (!hasBit(fragments, index)) continue;
      const row = this.#rows.get(index);
      if (!row) {
        this.#rows.set(index, { fragments, data: xor(data, used) });
        return;
      }
      fragments ^= row.fragments;
      used.push(row.data);
    }
  }

  /** The fragments, joined. Call it once it `has` them all. */
  join(): Uint8Array {
    const solved: Uint8Array[] = [];
    for (let index = this.#count - 1; index >= 0; index--) {
      const { fragments, data } = this.#rows.get(index) as Row;
      const isPlain = fragments === 1n << BigInt(index);
      solved[index] = xor(data, isPlain ? [] : solved.filter((_, later) => hasBit(fragments, later)));
    }
    return concat(solved);
  }

  #fragmentsOf(number: number): bigint {
    if (number <= this.#count) return 1n << BigInt(number - 1);
    const seed = Buffer.alloc(8);
    seed.writeUInt32BE(number);
    seed.writeUInt32BE(this.#checksum, 4);
    const random = xoshiro(seed);
    const left = Array.from({ length: this.#count }, (_, index) => index);
    let fragments = 0n;
    for (let degree = this.#chooseDegree(random); degree > 0; degree--) {
      fragments |= 1n << BigInt(left.splice(Math.floor(random() * left.length), 1)[0] as number);
    }
    return fragments;
  }
}

function hasBit(bits: bigint, index: number): boolean {
  return ((bits >> BigInt(index)) & 1n) === 1n;
}

function xor(data: Uint8Array, others: readonly Uint8Array[]): Uint8Array {
  draw('byte', data.length * others.length);
  const sum = Uint8Array.from(data);
  for (const other of others) {
    for (let at = 0; at < sum.length; at++) sum[at] = (sum[at] as number) ^ (other[at] as number);
  }
  return sum;
}

/** Xoshiro256**, as numbers from 0 up to 1. It only spreads fragments over parts, and guards no secret. */
export function xoshiro(seed: Uint8Array): () => number {
  const digest = view(sha256(seed));
  let [a, b, c, d] = [0, 8, 16, 24].map((at) => digest.readBigUInt64BE(at)) as [bigint, bigint, bigint, bigint];
  const word = (value: bigint): bigint => BigInt.asUintN(64, value);
  const rotate = (value: bigint, bits: bigint): bigint => word(value << bits) | (value >> (64n - bits));
  return () => {
    const result = word(rotate(word(b * 5n), 7n) * 9n);
    [a, b, c, d] = [a ^ d ^ b, a ^ b ^ c, a ^ c ^ word(b << 17n), rotate(d ^ b, 45n)];
    return Number(result) / 2 ** 64;
  };
}

/** Draws how many fragments a part mixes: n with a weight of 1/n, by the alias method in the order that the paper sets. */
function degreeChooser(count: number): (random: () => number) => number {
  const weights = Array.from({ length: count }, (_, index) => 1 / (index + 1));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const columns = weights.map((weight, index) => ({
    degree: index + 1,
    share: (weight * count) / total,
    alias: index + 1,
  }));
  const small = columns.filter(({ share }) => share < 1).reverse();
  const large = columns.filter(({ share }) => share >= 1).reverse();
  for (let under = small.pop(), over = large.pop(); under && over; under = small.pop(), over = large.pop()) {
    under.alias = over.degree;
    over.share += under.share - 1;
    (over.share < 1 ? small : large).push(over);
  }
  return (random) => {
    const { degree, share, alias } = columns[Math.floor(random() * count)] as (typeof columns)[number];
    return random() < share ? degree : alias;
  };
}
