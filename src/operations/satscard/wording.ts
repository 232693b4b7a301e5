// What the app and the command line both say about a SATSCARD.
import type { SatscardStatus } from './scan.js';

/** Neighbouring slots in the same state, such as `3-10` and `unused`. */
export type SlotRange = { readonly numbers: string; readonly state: string };

/** The state of every slot, in as few lines as can hold it. */
export function slotRanges({ states, selfUnsealed }: SatscardStatus): SlotRange[] {
  const words = states.map((state, index) => (selfUnsealed.includes(index + 1) ? 'unsealed itself' : state));
  const starts = words.flatMap((word, index) => (word === words[index - 1] ? [] : [index]));
  return starts.map((start, at) => {
    const end = starts[at + 1] ?? words.length;
    return { numbers: end > start + 1 ? `${start + 1}-${end}` : String(end), state: words[start] as string };
  });
}

/** What the user should know before agreeing to unseal a slot. */
export function unsealingEffects(slot: number): string[] {
  return [
    'Unsealing lets you spend the coins in this slot. It cannot be undone.',
    'From then on, anyone with the card and its PIN can take them.',
    'Move them soon, and never send more to this address.',
    ...(slot === 1 ? ['The QR code printed on the card is this address, so it will no longer be safe.'] : []),
  ];
}

/** What to do with an unsealed slot's private key in a phone wallet. */
export const sweepingSteps =
  'In your wallet, choose to sweep or import a private key, and scan the code. After an import, send all the coins to your own address.';
