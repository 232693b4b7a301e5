// Deriving a key or verifying a signature takes a millisecond or two, and a PSBT has room for half a million of either.
import { TapstackError } from '../../base/errors.js';
import { formatCount } from '../amount.js';
import { isHardened } from '../path.js';
import type { Psbt, ScriptHints } from '../psbt/psbt.js';
import { MAX_PLAIN_STEPS } from './keyring.js';

// A key takes 24 weight units or more of an input's script, so the inputs that nodes relay hold under 17,000.
const MAX_KEYS = 40_000;
const MAX_SIGNATURES = 20_000;
// The keys of one script end in the same steps, unless miniscript uses an xpub again on other branches.
const MAX_SPARE_STEPS = 5_000;

/** Throws, before any key is derived, if a PSBT asks for more work than a wallet's transaction could need. */
export function checkWorkLimits({ inputs, outputs, xpubs }: Psbt): void {
  const scripts = [...inputs, ...outputs];
  const xpubCounts = new Map<string, number>();
  for (const { fingerprint } of xpubs) xpubCounts.set(fingerprint, (xpubCounts.get(fingerprint) ?? 0) + 1);
  // Each xpub with a key's fingerprint may have to be tried, to find the one that derives it.
  function keyCount({ origins }: ScriptHints): number {
    const fingerprints = [...new Set(origins.map(({ fingerprint }) => fingerprint))];
    return Math.max(origins.length, sum(fingerprints.map((fingerprint) => xpubCounts.get(fingerprint) ?? 0)));
  }

  if (sum(scripts.map(keyCount)) > MAX_KEYS) throw overLimit(`names more than ${formatCount(MAX_KEYS)} keys`);
  if (sum(inputs.map(({ signatures }) => signatures.length)) > MAX_SIGNATURES) {
    throw overLimit(`has more than ${formatCount(MAX_SIGNATURES)} signatures`);
  }
  if (stepCount(scripts) > scripts.length + MAX_SPARE_STEPS) {
    throw overLimit(`has over ${formatCount(MAX_SPARE_STEPS)} more different key paths than inputs and outputs`);
  }
}

/** How many keys must be derived below an account to follow every origin. */
function stepCount(scripts: readonly ScriptHints[]): number {
  const seen = new Set<string>();
  for (const { path } of scripts.flatMap(({ origins }) => origins)) {
    const steps = path.slice(path.findLastIndex(isHardened) + 1);
    if (steps.length > MAX_PLAIN_STEPS) continue;
    for (let depth = 1; depth <= steps.length; depth++) seen.add(steps.slice(0, depth).join());
  }
  return seen.size;
}

function sum(counts: readonly number[]): number {
  return counts.reduce((total, count) => total + count, 0);
}

function overLimit(what: string): TapstackError {
  return new TapstackError('bad-input', `The PSBT ${what}, which is the limit.`, 'Split the payment.');
}
