import { TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { type Chain, networks } from './chain.js';

/** A BIP-32 derivation path. A hardened step is its number plus 2³¹. */
export type Path = readonly number[];

export const HARDENED = 0x8000_0000;

/** The card takes no deeper account path than this. */
export const MAX_ACCOUNT_DEPTH = 8;

/** The card signs at most this many plain steps below its account path. */
export const MAX_SUBPATH_DEPTH = 2;

export function hardened(step: number): number {
  return step + HARDENED;
}

export function isHardened(step: number): boolean {
  return step >= HARDENED;
}

/** Prints a path as `m/84h/0h/0h`. */
export function formatPath(path: Path): string {
  return ['m', ...path.map((step) => (isHardened(step) ? `${step - HARDENED}h` : step))].join('/');
}

/** Reads a path written with `h`, `H` or an apostrophe (straight or curled), with or without `m/`. */
export function parsePath(text: string): Path {
  const steps = text.split('/').map((step) => step.trim());
  if (steps.length > 1 && steps.at(-1) === '') steps.pop();
  if (steps[0]?.toLowerCase() === 'm') steps.shift();
  return steps.map((step) => {
    const match = /^(\d{1,10})([hH'’′]?)$/.exec(step);
    const number = Number(match?.[1]);
    if (!match || number >= HARDENED) {
      throw badPath(text, `each step must be a number below ${HARDENED}, followed by h if it is hardened`);
    }
    return match[2] ? hardened(number) : number;
  });
}

/** Reads a path that the card can be set to: hardened throughout, and at most eight steps. */
export function parseAccountPath(text: string): Path {
  const path = parsePath(text);
  if (!path.every(isHardened)) throw badPath(text, 'the card takes only hardened steps in an account path');
  if (path.length > MAX_ACCOUNT_DEPTH) throw badPath(text, `the card takes at most ${MAX_ACCOUNT_DEPTH} steps`);
  return path;
}

export function samePath(a: Path, b: Path): boolean {
  return a.length === b.length && a.every((step, at) => step === b[at]);
}

/** The BIP-84 (native segwit) account on a chain. */
export function defaultAccountPath(chain: Chain, account = 0): Path {
  return [84, networks[chain].coinType, account].map(hardened);
}

/** The BIP-48 account for native segwit multisig on a chain. */
export function multisigAccountPath(chain: Chain, account = 0): Path {
  return [48, networks[chain].coinType, account, 2].map(hardened);
}

/** The steps from an account to one of its addresses. */
export function addressSubpath(index: number, change = false): Path {
  if (!Number.isInteger(index) || index < 0 || isHardened(index)) {
    throw new TapstackError('bad-input', `An address index must be a whole number from 0 to ${HARDENED - 1}.`);
  }
  return [change ? 1 : 0, index];
}

/** Splits a key's path the way the card signs: a hardened account, then up to two plain steps. */
export function splitKeyPath(path: Path): { readonly account: Path; readonly subpath: Path } | undefined {
  const depth = path.findLastIndex(isHardened) + 1;
  const account = path.slice(0, depth);
  const subpath = path.slice(depth);
  const reachable = account.every(isHardened) && depth <= MAX_ACCOUNT_DEPTH && subpath.length <= MAX_SUBPATH_DEPTH;
  return reachable ? { account, subpath } : undefined;
}

/** The first step of a path without its hardening, which by BIP-43 says what the keys are for. */
export function purposeOf(path: Path): number | undefined {
  const [first] = path;
  return first !== undefined && isHardened(first) ? first - HARDENED : undefined;
}

const purposesWithCoinType = new Set<number | undefined>([44, 48, 49, 84, 86, 87]);

/** Whether a standard path names a coin type that is not this chain's. */
export function isForAnotherNetwork(path: Path, chain: Chain): boolean {
  if (!purposesWithCoinType.has(purposeOf(path)) || path.length < 2) return false;
  return path[1] !== hardened(networks[chain].coinType);
}

function badPath(text: string, reason: string): TapstackError {
  const shown = plainText(text.slice(0, 80));
  return new TapstackError('bad-input', `Cannot use the path "${shown}": ${reason}.`, 'Write it like m/84h/0h/0h.');
}
