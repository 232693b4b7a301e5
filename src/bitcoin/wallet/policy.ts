import type { Timelock } from '../locktime.js';

/** The hashes whose secret a miniscript can ask for, and their lengths in bytes. */
export const hashBytes = { sha256: 32, hash256: 32, ripemd160: 20, hash160: 20 } as const;

export type HashName = keyof typeof hashBytes;

export type Threshold = { readonly kind: 'threshold'; readonly required: number; readonly of: readonly Policy[] };

/** What it takes to spend, without the details of the script. `key` is a place in the descriptor's list of keys. */
export type Policy =
  | { readonly kind: 'key'; readonly key: number }
  | { readonly kind: 'secret'; readonly hash: HashName; readonly digest: string }
  | Timelock
  | Threshold;

export const always: Threshold = { kind: 'threshold', required: 0, of: [] };
export const never: Threshold = { kind: 'threshold', required: 1, of: [] };

export const allOf = (parts: readonly Policy[]): Policy => threshold(parts.length, parts);
export const anyOf = (parts: readonly Policy[]): Policy => threshold(1, parts);

/** `required` of the parts, in its simplest form. */
export function threshold(required: number, parts: readonly Policy[]): Policy {
  const open = parts.filter((part) => part !== always && part !== never);
  const left = required - parts.filter((part) => part === always).length;
  if (left <= 0) return always;
  if (left > open.length) return never;
  if (open.length === 1) return open[0] as Policy;
  if (left === open.length) {
    const of = open.flatMap(conditionsOf);
    return { kind: 'threshold', required: of.length, of };
  }
  return { kind: 'threshold', required: left, of: left === 1 ? open.flatMap(choicesOf) : open };
}

/** The parts that must all be met. */
export function conditionsOf(policy: Policy): readonly Policy[] {
  return policy.kind === 'threshold' && policy.required === policy.of.length ? policy.of : [policy];
}

/** The parts of which any one is enough. */
export function choicesOf(policy: Policy): readonly Policy[] {
  return policy.kind === 'threshold' && policy.required === 1 ? policy.of : [policy];
}

export function isTimelock(policy: Policy): policy is Timelock {
  return policy.kind === 'older' || policy.kind === 'after';
}

/** Every key, secret and timelock that the policies name. */
export function leavesOf(policies: readonly Policy[]): Exclude<Policy, Threshold>[] {
  return policies.flatMap((part) => (part.kind === 'threshold' ? leavesOf(part.of) : [part]));
}

export function keysIn(policies: readonly Policy[]): number[] {
  return leavesOf(policies).flatMap((leaf) => (leaf.kind === 'key' ? [leaf.key] : []));
}
