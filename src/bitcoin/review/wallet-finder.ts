import { sameBytes } from '../../base/bytes.js';
import type { Account, Deriver } from '../account.js';
import { samePath } from '../path.js';
import type { ScriptHints } from '../psbt/psbt.js';
import { wrappedScriptOf } from '../psbt/spend.js';
import { mentionsKey, wrapScript } from '../script.js';
import type { WalletDescriptor } from '../wallet/wallet-descriptor.js';
import { publicKeyAt } from '../wallet/wallet-key.js';
import { type OwnKey, ownKeysOf, type WalletScript, walletScriptAt } from '../wallet/wallet-script.js';
import type { OurKey } from './keyring.js';

/** A wallet that the owner has registered. Names are unique, and safe to print. */
export type NamedWallet = {
  readonly name: string;
  readonly descriptor: WalletDescriptor;
  /** Why no coins should be sent to the owner's cards in it, in sentences. */
  readonly faults?: readonly string[];
};

/** An address of a registered wallet. */
export type WalletPlace = { readonly wallet: NamedWallet; readonly branch: number; readonly index: number };

/** A script that a registered wallet's descriptor gives, with all our cards' keys in it. */
export type FoundScript = WalletPlace & WalletScript & { readonly ours: readonly (OurKey & Pick<OwnKey, 'key'>)[] };

/** Finds scripts in the registered wallets. Our own key says where to look, and the descriptor alone is the proof. */
export class WalletFinder {
  readonly isEmpty: boolean;
  readonly #ownKeys: ReadonlyMap<NamedWallet, readonly OwnKey[]>;
  readonly #derive: Deriver;
  #latest: NamedWallet | undefined;

  constructor(wallets: readonly NamedWallet[], accounts: readonly Account[], derive: Deriver) {
    this.isEmpty = wallets.length === 0;
    this.#ownKeys = new Map(wallets.map((wallet) => [wallet, ownKeysOf(wallet.descriptor, accounts, derive)]));
    this.#derive = derive;
  }

  /** Where registered wallets use these keys. One key can serve several wallets, and both branches of one. */
  placesOf(keys: readonly OurKey[]): WalletPlace[] {
    return [...this.#ownKeys].flatMap(([wallet, ownKeys]) =>
      keys.flatMap(({ account, subpath }) =>
        ownKeys
          .filter((own) => own.account === account)
          .flatMap(({ branches }) => [...branches.entries()])
          .filter(([, steps]) => subpath.length > 0 && samePath(steps, subpath.slice(0, -1)))
          .map(([branch]) => ({ wallet, branch, index: subpath.at(-1) ?? 0 })),
      ),
    );
  }

  find(script: Uint8Array, hints: ScriptHints, keys: readonly OurKey[]): FoundScript | undefined {
    const wrapped = keys.length > 0 && !this.isEmpty ? wrappedScriptOf(script, hints)?.script : undefined;
    // Most inputs are of one wallet, and trying another means deriving its keys.
    const isLatest = ({ wallet }: WalletPlace): number => Number(wallet === this.#latest);
    for (const place of this.placesOf(keys).sort((a, b) => isLatest(b) - isLatest(a))) {
      const { wallet, branch, index } = place;
      if (!this.#mayGive(place, script, wrapped)) continue;
      const found = walletScriptAt(wallet.descriptor, branch, index, this.#derive);
      if (!sameBytes(found.script, script)) continue;
      this.#latest = wallet;
      const ours = (this.#ownKeys.get(wallet) ?? []).map(({ key, account, branches }) => ({
        key,
        account,
        subpath: [...(branches[branch] ?? []), index],
        publicKey: found.keys[key] as Uint8Array,
      }));
      return { ...place, ...found, ours };
    }
    return undefined;
  }

  /** Rules a wallet out at its first key that does not fit, so that a card may be in many wallets at little cost. */
  #mayGive({ wallet: { descriptor }, branch, index }: WalletPlace, script: Uint8Array, wrapped?: Uint8Array): boolean {
    if (descriptor.form === 'single') return true;
    if (wrapped)
      return descriptor.keys.every((key) => mentionsKey(wrapped, publicKeyAt(key, branch, index, this.#derive)));
    return script.length === wrapScript(descriptor.type, new Uint8Array()).length;
  }
}
