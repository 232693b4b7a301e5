// What is wrong with a wallet itself. A stored wallet always opens, so that its coins can be moved out.
import { keysIn } from './policy.js';
import { needsNoSignature } from './spending-path.js';
import type { WalletDescriptor } from './wallet-descriptor.js';

/** A key of ours, by its place in the descriptor's list of keys. */
type Held = { readonly key: number };

/** Whether one of these keys is in a spending path. A path that can never be met is not part of the policy. */
export function canCount({ policy }: WalletDescriptor, ours: readonly Held[]): boolean {
  return keysIn([policy]).some((key) => ours.some((held) => held.key === key));
}

/** Why an owner should think twice before paying a registered wallet, in sentences. */
export function walletWarnings(descriptor: WalletDescriptor, ours: readonly Held[]): string[] {
  return [
    needsNoSignature(descriptor.policy) &&
      "This wallet's coins can be spent with no signature, so anyone who learns its script may take them.",
    ours.length > 0 &&
      !canCount(descriptor, ours) &&
      "Your key is in none of this wallet's spending paths, so your card can never spend its coins.",
  ].filter((warning) => warning !== false);
}
