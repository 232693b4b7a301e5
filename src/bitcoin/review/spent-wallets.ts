import { toHex } from '../../base/bytes.js';
import type { Account } from '../account.js';
import { formatPath, purposeOf } from '../path.js';
import type { Spend } from '../psbt/spend.js';
import { purposes } from '../script-type.js';
import type { CheckedInput } from './check-input.js';
import { type MultisigWallet, type WalletReader, walletId } from './multisig-wallet.js';
import type { NamedWallet } from './wallet-finder.js';

/** The inputs that one wallet puts in. */
export class Stake {
  inputCount = 0;
  /** The output scripts of those inputs, in hex. */
  readonly scripts = new Set<string>();
  /** What their parent transactions prove, less what has been given back. */
  #sats = 0n;

  add({ coin, shown }: CheckedInput): void {
    this.inputCount++;
    if (coin) this.scripts.add(toHex(coin.script));
    if (coin && shown.proven) this.#sats += coin.sats;
  }

  /** Takes an amount out, if the wallet put in that much. */
  withdraw(sats: bigint): boolean {
    if (sats > this.#sats) return false;
    this.#sats -= sats;
    return true;
  }
}

/** The wallets that our inputs come from. */
export class SpentWallets {
  /** All that the card's keys can spend alone. */
  readonly single = new Stake();
  readonly registered = new Map<NamedWallet, Stake>();
  /** Multisig wallets that are not registered, by {@link walletId}. */
  readonly unregistered = new Map<string, { readonly wallet: MultisigWallet; readonly stake: Stake }>();
  /** For each account that is spent from: its script types and its highest address index. */
  readonly accounts = new Map<Account, { readonly types: Set<Spend['type']>; highest: number }>();
  readonly #singleKeyWallets = new Set<string>();
  #inputCount = 0;

  constructor(inputs: readonly CheckedInput[], readWallet: WalletReader) {
    for (const input of inputs) {
      const { spend, keys, found, source } = input;
      if (!spend || keys.length === 0) continue;
      this.#inputCount++;
      if (spend.form === 'single') this.single.add(input);
      else if (found) entryIn(this.registered, found.wallet, new Stake()).add(input);
      else if (spend.form === 'multisig') {
        const wallet = readWallet(spend, source, keys);
        entryIn(this.unregistered, walletId(wallet), { wallet, stake: new Stake() }).stake.add(input);
      }
      for (const { account, subpath } of keys) {
        if (spend.form === 'single') this.#singleKeyWallets.add(singleKeyWalletOf(account));
        const spent = entryIn(this.accounts, account, { types: new Set<Spend['type']>(), highest: 0 });
        spent.types.add(spend.type);
        spent.highest = Math.max(spent.highest, subpath.at(-1) ?? 0);
      }
    }
  }

  /** How many multisig and miniscript wallets are spent from. */
  get sharedCount(): number {
    return this.registered.size + this.unregistered.size;
  }

  hasSingleKeyWalletOf(account: Account): boolean {
    return this.#singleKeyWallets.has(singleKeyWalletOf(account));
  }

  /**
   * Whether an amount can be a wallet's own money coming back. Anyone can pay a small coin to a weak wallet that has
   * our key, spend it beside a strong wallet's coins, and call the rest its change.
   */
  givesBack(stake: Stake, sats: bigint): boolean {
    return stake.inputCount === this.#inputCount || stake.withdraw(sats);
  }
}

// Bitcoin Core keeps the three kinds of single-key account of one number in one wallet.
function singleKeyWalletOf({ path }: Account): string {
  const isStandard = Object.values(purposes).some((purpose) => purpose === purposeOf(path));
  return isStandard ? `single ${formatPath(path.slice(1))}` : formatPath(path);
}

function entryIn<Key, Value>(map: Map<Key, Value>, key: Key, fresh: Value): Value {
  if (!map.has(key)) map.set(key, fresh);
  return map.get(key) as Value;
}
