// Coordinators write a wallet's receive and change branches together, apart, or not at all.
import { samePath } from '../path.js';
import { badWallet } from './expression.js';
import { branchCount, type WalletDescriptor } from './wallet-descriptor.js';
import { stepsOf, type WalletKey } from './wallet-key.js';

/** A descriptor from a file, and whether the file says that it is for change. */
export type ListedDescriptor = { readonly descriptor: WalletDescriptor; readonly internal?: boolean | undefined };

/** Makes one descriptor of a file's: a receive and change pair, one with both branches, or all three. */
export function joinBranches(listed: readonly ListedDescriptor[]): WalletDescriptor {
  const ordered = listed.toSorted((a, b) => rankOf(a) - rankOf(b)).map(({ descriptor }) => descriptor);
  const [first] = ordered as [WalletDescriptor];
  const ranges = new Map<string, readonly WalletKey[]>();
  for (const descriptor of ordered) {
    const keys = alignedKeys(descriptor, first);
    if (!keys) throw severalWallets();
    for (let branch = 0; branch < branchCount(descriptor); branch++) {
      const range = keys.map((key) => ({ ...key, branches: [stepsOf(key, branch)] }));
      ranges.set(JSON.stringify(range.map(({ branches }) => branches)), range);
    }
  }
  const [receive = [], change, ...more] = ranges.values();
  if (!change) return first;
  if (more.length > 0) throw severalWallets();
  const keys = receive.map((key, at) => {
    const [ours, other] = [stepsOf(key, 0), stepsOf(change[at] as WalletKey, 0)];
    if (ours.length !== other.length || ours.filter((step, place) => step !== other[place]).length > 1)
      throw severalWallets();
    return { ...key, branches: samePath(ours, other) ? [ours] : [ours, other] };
  });
  return { ...first, keys };
}

// One with both branches says which is which. Failing that the file does, and failing that the lower step receives.
function rankOf({ descriptor, internal }: ListedDescriptor): number {
  if (branchCount(descriptor) === 2) return -2;
  if (internal !== undefined) return internal ? Number.MAX_SAFE_INTEGER : -1;
  return descriptor.keys.flatMap((key) => stepsOf(key, 0)).reduce((sum, step) => sum + step, 0);
}

/** The descriptor's keys in the model's order, if both have the same script and xpubs. */
function alignedKeys(descriptor: WalletDescriptor, model: WalletDescriptor): readonly WalletKey[] | undefined {
  if (descriptor.type !== model.type || descriptor.template !== model.template) return undefined;
  const nameOf = (key: WalletKey): string => `${key.publicKey} ${key.extended?.chainCode} ${key.ranged}`;
  const names = model.keys.map(nameOf);
  // The order of a sorted multisig's keys means nothing, so it may differ from one descriptor to the next.
  const isSorted = model.form === 'multisig' && model.sorted && new Set(names).size === names.length;
  const keys = isSorted
    ? descriptor.keys.toSorted((a, b) => names.indexOf(nameOf(a)) - names.indexOf(nameOf(b)))
    : descriptor.keys;
  return keys.map(nameOf).join() === names.join() ? keys : undefined;
}

export function severalWallets(): Error {
  return badWallet(
    "it holds descriptors that are not one wallet's receive and change pair",
    'Keep only the descriptors of the wallet that you mean.',
  );
}

/** Whether every xpub of a descriptor with one branch ends in these steps, such as `0/*`. */
export function endsIn(descriptor: WalletDescriptor, ending: string): boolean {
  const endings = descriptor.keys
    .filter(({ extended }) => extended)
    .map((key) => [...stepsOf(key, 0), ...(key.ranged ? ['*'] : [])].join('/'));
  return branchCount(descriptor) === 1 && endings.length > 0 && endings.every((found) => found === ending);
}

/** The same keys, each with `/<0;1>/*`. */
export function withUsualBranches(descriptor: WalletDescriptor): WalletDescriptor {
  const keys = descriptor.keys.map((key) => (key.extended ? { ...key, branches: [[0], [1]], ranged: true } : key));
  return { ...descriptor, keys };
}
