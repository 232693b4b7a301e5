// What Bitcoin Core works out about a miniscript (BIP-379) and the library does not: how much a spend can cost, and
// which stack items a part takes. The library lets the z, o and n properties pass through `a:` and `s:`.
import { type Expression, parseExpression } from './expression.js';

/** The most that satisfying a part, and dissatisfying it, can cost. */
type Cost = { readonly sat: number; readonly dsat: number };

/** What is counted: the price of a `multi()`, and of any other item in a witness. */
type Prices = { readonly item: number; readonly multi: (required: number, keys: number) => number };

/** The stack items that a part takes: 0 is property z, 1 is property o, and `isNonZero` is property n. */
type Inputs = { readonly count: number; readonly isNonZero: boolean };

export type Analysis = {
  /** Whether every `s:`, `j:` and `d:` holds a part that takes the items which that wrapper needs. */
  readonly wrappersFit: boolean;
  /** The most keys that a spend's `multi()` calls can have together. Each counts as an operation. */
  readonly multiKeys: number;
  /** The most items that a witness can have, without the script. */
  readonly witnessItems: number;
};

const IMPOSSIBLE = Number.NEGATIVE_INFINITY;
const MANY = Number.POSITIVE_INFINITY;

/** Analyses a template whose basic types the library has accepted. */
export function analyse(template: string): Analysis {
  const tree = treeOf(parseExpression(template));
  return {
    wrappersFit: wrappersFit(tree),
    multiKeys: costOf(tree, { item: 0, multi: (_required, keys) => keys }).sat,
    witnessItems: costOf(tree, { item: 1, multi: (required) => required + 1 }).sat,
  };
}

/** A fragment or a wrapper. `required` and `keys` are those of a threshold. */
type Node = {
  readonly name: string;
  readonly parts: readonly Node[];
  readonly required: number;
  readonly keys: number;
};

const node = (name: string, ...parts: readonly Node[]): Node => ({ name, parts, required: 0, keys: 0 });

/** Gives each wrapper a node of its own, and spells out the short forms. */
function treeOf({ wrappers, name, args }: Expression): Node {
  if (wrappers !== '') {
    const [wrapper = '', inner] = [wrappers[0], treeOf({ wrappers: wrappers.slice(1), name, args })];
    if (wrapper === 't') return node('and_v', inner, node('1'));
    return wrapper === 'l' || wrapper === 'u' ? node('or_i', inner, node('0')) : node(wrapper, inner);
  }
  const required = Number(args[0]?.name);
  if (name === 'multi') return { name, parts: [], required, keys: args.length - 1 };
  if (name === 'thresh') return { ...node(name, ...args.slice(1).map(treeOf)), required };
  if (name === 'and_n') return node('andor', ...args.map(treeOf), node('0'));
  return /^(and|or)/.test(name) ? node(name, ...args.map(treeOf)) : node(name);
}

function wrappersFit({ name, parts }: Node): boolean {
  const needs: Record<string, (inner: Inputs) => boolean> = {
    s: ({ count }) => count === 1,
    d: ({ count }) => count === 0,
    j: ({ isNonZero }) => isNonZero,
  };
  return parts.every((part) => (needs[name]?.(inputsOf(part)) ?? true) && wrappersFit(part));
}

function inputsOf({ name, parts }: Node): Inputs {
  const inner = parts.map(inputsOf);
  const [x, y, z] = inner as [Inputs, Inputs, Inputs];
  const takes = (count: number, isNonZero = false): Inputs => ({ count, isNonZero });
  switch (name) {
    case '0':
    case '1':
    case 'older':
    case 'after':
      return takes(0);
    case 'pkh':
    case 'pk_h':
    case 'multi':
      return takes(MANY, true);
    case 'a':
    case 's':
      return takes(MANY);
    case 'c':
    case 'v':
    case 'n':
    case 'j':
      return x;
    case 'and_v':
    case 'and_b':
      return takes(x.count + y.count, x.isNonZero || (x.count === 0 && y.isNonZero));
    case 'or_b':
    case 'thresh':
      return takes(inner.reduce((sum, { count }) => sum + count, 0));
    case 'or_c':
    case 'or_d':
      return takes(y.count === 0 ? x.count : MANY);
    case 'or_i':
      return takes(x.count + y.count === 0 ? 1 : MANY);
    case 'andor':
      return takes(y.count === z.count ? x.count + y.count : MANY);
    default:
      // A key's signature, a hash's secret, or the flag of `d:`.
      return takes(1, true);
  }
}

function costOf({ name, parts, required, keys }: Node, prices: Prices): Cost {
  const inner = parts.map((part) => costOf(part, prices));
  const [x, y, z] = inner as [Cost, Cost, Cost];
  const { item } = prices;
  const cost = (sat: number, dsat = IMPOSSIBLE): Cost => ({ sat, dsat });
  const either = (price: number): Cost => cost(price, price);
  switch (name) {
    case '0':
      return cost(IMPOSSIBLE, 0);
    case '1':
    case 'older':
    case 'after':
      return cost(0);
    case 'pk':
    case 'pk_k':
      return either(item);
    case 'pkh':
    case 'pk_h':
      return either(2 * item);
    case 'multi':
      return either(prices.multi(required, keys));
    case 'a':
    case 's':
    case 'c':
    case 'n':
      return x;
    case 'v':
      return cost(x.sat);
    case 'd':
      return cost(x.sat + item, item);
    case 'j':
      return cost(x.sat, item);
    case 'and_v':
      return cost(x.sat + y.sat);
    case 'and_b':
      return thresholdCost(2, inner);
    case 'or_b':
      return thresholdCost(1, inner);
    case 'thresh':
      return thresholdCost(required, inner);
    case 'or_c':
    case 'or_d':
      return cost(Math.max(x.sat, x.dsat + y.sat), x.dsat + y.dsat);
    case 'or_i':
      return cost(item + Math.max(x.sat, y.sat), item + Math.max(x.dsat, y.dsat));
    case 'andor':
      return cost(Math.max(x.sat + y.sat, x.dsat + z.sat), x.dsat + z.dsat);
    default:
      // A hash. Anyone could alter the witness that fails it, so no spend has one.
      return cost(item);
  }
}

/** Every part runs, and exactly `required` of them are satisfied. */
function thresholdCost(required: number, parts: readonly Cost[]): Cost {
  // The most that the parts so far can cost, by how many of them are satisfied.
  let most = [0];
  for (const { sat, dsat } of parts) {
    most = [...most, IMPOSSIBLE].map((total, met) => Math.max(total + dsat, (most[met - 1] ?? IMPOSSIBLE) + sat));
  }
  return { sat: most[required] ?? IMPOSSIBLE, dsat: most[0] ?? IMPOSSIBLE };
}
