// What is wrong with a wallet itself. A stored wallet always opens, so that its coins can be moved out.
import { miniscriptFlaw } from './miniscript.js';
import { keysIn } from './policy.js';
import { needsNoSignature } from './spending-path.js';
import type { WalletDescriptor } from './wallet-descriptor.js';
import { keyFlaw } from './wallet-key.js';

/** A key of ours, by its place in the descriptor's list of keys. */
type Held = { readonly key: number };

// A review asks once for each output, so the answer is kept.
const flaws = new WeakMap<WalletDescriptor, string | undefined>();

/** Why Bitcoin Core refuses a descriptor that we can read, if it does. */
export function flawOf(descriptor: WalletDescriptor): string | undefined {
  if (!flaws.has(descriptor)) flaws.set(descriptor, findFlaw(descriptor));
  return flaws.get(descriptor);
}

function findFlaw({ form, template, keys }: WalletDescriptor): string | undefined {
  for (const [at, key] of keys.entries()) {
    const flaw = keyFlaw(key);
    if (flaw) return `key ${at + 1} ${flaw}`;
  }
  return form === 'miniscript' ? miniscriptFlaw(template, keys.length) : undefined;
}

/** Whether one of these keys is in a spending path. A path that can never be met is not part of the policy. */
export function canCount({ policy }: WalletDescriptor, ours: readonly Held[]): boolean {
  return keysIn([policy]).some((key) => ours.some((held) => held.key === key));
}

/** Why an owner should think twice before paying a registered wallet, in sentences. */
export function walletWarnings(descriptor: WalletDescriptor, ours: readonly Held[]): string[] {
  const flaw = flawOf(descriptor);
  return [
    flaw !== undefined && `Bitcoin Core refuses this wallet: ${flaw}. Move its coins to another, and send it no more.`,
    needsNoSignature(descriptor.policy) &&
      "This wallet's coins can be spent with no signature, so anyone who learns its script may take them.",
    ours.length > 0 &&
      !canCount(descriptor, ours) &&
      "Your key is in none of this wallet's spending paths, so your card can never spend its coins.",
  ].filter((warning) => warning !== false);
}
