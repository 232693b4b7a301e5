import { sameBytes, toHex } from '../../base/bytes.js';
import { formatPath, hardened, purposeOf } from '../path.js';
import type { KeyOrigin, PsbtOutput } from '../psbt/psbt.js';
import { type PlainSpend, rebuildSpend, type Spend, wrappedScriptOf } from '../psbt/spend.js';
import { mentionsKey } from '../script.js';
import { isMultisigPath, purposes, singleKeyTypes } from '../script-type.js';
import { MAX_WALLET_KEYS } from '../wallet/wallet-descriptor.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import { cardCanSignWith, cardReach, type OurKey, pathOfKey } from './keyring.js';
import { createWalletReader, type WalletReader, walletId } from './multisig-wallet.js';
import type { ReviewedOutput } from './review.js';
import { distrust, lacksScript, registerIt, type Scope, warnOfOtherNetwork, wrongAccount } from './scope.js';
import { SpentWallets } from './spent-wallets.js';
import type { FoundScript } from './wallet-finder.js';

type Classification = Pick<ReviewedOutput, 'change' | 'ours' | 'unchecked' | 'path' | 'returns' | 'wallet'>;

/** An output that holds keys which we derived. `key` is the first of them. */
type Claimed = {
  readonly output: PsbtOutput;
  readonly place: Place;
  readonly key: OurKey;
  readonly keys: readonly OurKey[];
};

const payment: Classification = {
  change: false,
  ours: false,
  unchecked: false,
  path: null,
  returns: false,
  wallet: null,
};
const unproven: Classification = { ...payment, unchecked: true };

// Bitcoin Core looks 1,000 addresses ahead, and other wallets fewer. The fixed bound holds even if an attacker has
// paid a small coin to a distant index and spends it here.
const LOOK_AHEAD = 1_000;
const HIGHEST_USUAL_INDEX = 50_000;
const HIGHEST_USUAL_ACCOUNT = 100;

const lookItUp = 'Check that your wallet lists this address as its own.';
const odd = (reason: string): string => `has an odd change path: ${reason}, so your wallet may not find it`;

/** Tells change from payments, and refuses an output that poses as change. */
export class ChangeChecker {
  readonly #scope: Scope;
  readonly #readWallet: WalletReader;
  readonly #spent: SpentWallets;
  /** Whether it is not known yet which wallets the inputs come from. */
  readonly #hasUnknownInputs: boolean;

  constructor(scope: Scope, inputs: readonly CheckedInput[]) {
    this.#scope = scope;
    this.#readWallet = createWalletReader(scope);
    this.#spent = new SpentWallets(inputs, this.#readWallet);
    this.#hasUnknownInputs = inputs.some(({ unchecked, unregistered }) => unchecked || unregistered);
  }

  classify(output: PsbtOutput, place: Place): Classification {
    const { keyring, wallets, warnings } = this.#scope;
    if (output.taprootOrigins.some((origin) => keyring.isClaimedBy(origin))) {
      const clause = "pays to this card's key in Taproot, which the card could never spend from";
      return this.#refuseWith(place, clause, 'Have the wallet use a native segwit address.');
    }
    const claims = keyring.claimsIn(output);
    if (claims.length === 0) return payment;
    const verdicts = claims.slice(0, MAX_WALLET_KEYS).map((claim) => keyring.check(claim));
    const keys = verdicts.flatMap((verdict) => (verdict.kind === 'ours' ? [verdict.key] : []));
    const found = wallets.find(output.script, keys);
    const spend =
      found?.spend ??
      rebuildSpend(
        output.script,
        output,
        claims.map(({ publicKey }) => publicKey),
      );
    const kinds = verdicts.map(({ kind }) => kind);
    const misplaced = verdicts.flatMap((verdict) => (verdict.kind === 'false' ? [verdict.actual] : []));
    if (misplaced.includes(undefined)) return this.#refuse(place, "its key is not this card's");
    if (lacksScript(output.script, output, spend)) {
      return this.#refuseWith(
        place,
        'names a key of this card, but comes without the script that would prove it',
        registerIt,
      );
    }
    if (claims.length > MAX_WALLET_KEYS || !holdsKeys(output, spend, claims)) {
      return this.#refuse(place, 'its script cannot be rebuilt from the key that it names');
    }
    if (misplaced[0]) return this.#refuseWith(place, ...wrongAccount(misplaced[0]));
    if (kinds.includes('unreachable')) {
      const clause = `names this card on a path that it could never spend from: ${cardReach}`;
      return this.#refuseWith(place, clause, 'Have the wallet use a standard path.');
    }

    const [key] = keys;
    // Whether it is change depends on the inputs too, so it waits for them.
    if (!key || kinds.includes('unchecked') || this.#hasUnknownInputs) return unproven;
    warnOfOtherNetwork(this.#scope, place, { path: pathOfKey(key) });
    if (!keys.every(cardCanSignWith)) {
      const clause = 'has an odd change path, too deep for the card to spend from; it counts as a payment';
      warnings.addAt(place, 'odd-change', clause);
      return unproven;
    }
    const claimed = { output, place, key, keys };
    if (spend?.form === 'single') return { ...this.#singleKey(claimed, spend), wallet: found?.wallet.name ?? null };
    return found
      ? this.#registered(claimed, found)
      : this.#unregistered(claimed, spend?.form === 'multisig' ? spend : undefined);
  }

  #singleKey({ output, place, key }: Claimed, spend: Spend): Classification {
    const spent = this.#spent;
    const leavesShared = spent.sharedCount > 0 && !spent.givesBack(spent.single, output.sats);
    const returns = !leavesShared && spent.hasSingleKeyWalletOf(key.account);
    const oddity = leavesShared ? 'leaves the multisig wallet for a key of this card alone' : this.#oddity(spend, key);
    if (oddity) this.#scope.warnings.addAt(place, 'odd-change', oddity, lookItUp);
    return { ...classifyOwn(key), change: returns && !isReceiveKey(key), returns };
  }

  #registered({ output, place, key }: Claimed, { wallet, branch, index }: FoundScript): Classification {
    const spent = this.#spent;
    const stake = spent.registered.get(wallet);
    const warn = (clause: string): void => this.#scope.warnings.addAt(place, 'odd-change', clause, lookItUp);
    if (!stake && branch === 1 && spent.sharedCount > 0) {
      return this.#refuse(place, `it is a change address of "${wallet.name}", and no input is from that wallet`);
    }
    if (index > (stake ? this.#highestUsualIndex(key) : HIGHEST_USUAL_INDEX)) warn(odd('its index is very high'));
    const own = { ...classifyOwn(key), wallet: wallet.name };
    if (stake && spent.givesBack(stake, output.sats)) return { ...own, change: branch === 1, returns: true };
    if (branch === 1)
      warn(`gives "${wallet.name}" more as change than that wallet is proven to put in; it counts as a payment`);
    return { ...own, ours: false };
  }

  /** A script with our key in it that no registered wallet has. */
  #unregistered(claimed: Claimed, spend: PlainSpend | undefined): Classification {
    const { place, key, keys } = claimed;
    const places = this.#scope.wallets.placesOf(keys);
    const paying = places.find(({ wallet }) => this.#spent.registered.has(wallet));
    // One key can serve several wallets, so the place of one that does not pay yields to a wallet that does.
    const change = spend && !paying ? this.#multisigChange(claimed, spend) : undefined;
    if (change) return change;

    const taken = paying ?? places[0];
    const isReceive = taken ? taken.branch === 0 : keys.some(isReceiveKey);
    if (isReceive && !taken && !this.#spent.accounts.has(key.account)) return unproven;
    const reason = taken
      ? `has your key in its place in "${taken.wallet.name}", but its cosigners, quorum or timelocks are not that wallet's`
      : 'has your key, but its script type, quorum or cosigners differ from those of the inputs';
    if (!isReceive) return this.#refuse(place, `it ${reason}`);
    // It may be an honest payment to a wallet that we were never told of.
    const fix =
      'If it is another wallet of yours, register that one with "tapstack wallet add FILE". If not, do not sign.';
    return this.#refuseWith(place, reason, fix);
  }

  /** `undefined` unless the output looks like a multisig wallet that is being spent from. */
  #multisigChange({ output, place, key, keys }: Claimed, spend: PlainSpend): Classification | undefined {
    const { warnings } = this.#scope;
    const wallet = this.#readWallet(spend, output, keys);
    const spent = this.#spent.unregistered.get(walletId(wallet));
    if (!spent) return undefined;
    // Without xpubs, only the very same script is known to be of the same wallet.
    const reusesAddress = spent.stake.scripts.size === 1 && spent.stake.scripts.has(toHex(output.script));
    if (wallet.xpubs.includes(undefined) && !reusesAddress) {
      const clause =
        'may be change, but counts as a payment until you register its wallet with "tapstack wallet add FILE"';
      warnings.addAt(place, 'unproven-change', clause, 'Until then, check its address in your wallet.');
      return unproven;
    }
    if (!this.#spent.givesBack(spent.stake, output.sats)) {
      const clause = 'gives a multisig wallet more than that wallet is proven to put in; it counts as a payment';
      warnings.addAt(place, 'unproven-change', clause, 'Check its address in your wallet.');
      return unproven;
    }
    const keepsOrder = spent.wallet.sorted ? wallet.sorted : wallet.xpubs.join() === spent.wallet.xpubs.join();
    if (!keepsOrder)
      warnings.addAt(place, 'odd-change', 'orders its keys unlike the inputs, so your wallet may not find it');
    const oddity = this.#oddity(spend, key);
    if (oddity) warnings.addAt(place, 'odd-change', oddity, lookItUp);
    return { ...classifyOwn(key), change: !isReceiveKey(key), returns: true };
  }

  #oddity({ type, form }: Spend, key: OurKey): string | undefined {
    const spent = this.#spent.accounts.get(key.account);
    const [branch = 0, index = 0] = key.subpath;
    if (key.subpath.length !== 2 || branch > 1) return odd('it is on neither the receive nor the change branch');
    if (index > this.#highestUsualIndex(key)) return odd('its index is very high');
    if (form === 'single' && isMultisigPath(key.account.path)) return odd('it is a single key on a multisig account');
    if (!spent) return isReceiveKey(key) && isUsualAccount(key, type) ? undefined : odd('no input is on its account');
    return spent.types.has(type) ? undefined : odd("its script type is not the inputs'");
  }

  #highestUsualIndex({ account }: OurKey): number {
    return Math.min((this.#spent.accounts.get(account)?.highest ?? 0) + LOOK_AHEAD, HIGHEST_USUAL_INDEX);
  }

  #refuse(place: Place, reason: string): Classification {
    return this.#refuseWith(place, `claims to be your change and is not: ${reason}`, distrust);
  }

  #refuseWith(place: Place, clause: string, fix: string): Classification {
    this.#scope.refusals.addAt(place, 'false-change', clause, fix);
    return payment;
  }
}

function holdsKeys(output: PsbtOutput, spend: Spend | undefined, claims: readonly KeyOrigin[]): boolean {
  if (spend) return claims.every(({ publicKey }) => spend.keys.some((key) => sameBytes(key, publicKey)));
  const wrapped = wrappedScriptOf(output.script, output);
  return wrapped !== undefined && claims.every(({ publicKey }) => mentionsKey(wrapped.script, publicKey));
}

function classifyOwn(key: OurKey): Classification {
  return { ...payment, ours: true, path: formatPath(pathOfKey(key)) };
}

function isReceiveKey({ subpath }: OurKey): boolean {
  return subpath.length === 2 && subpath[0] === 0;
}

/** Whether wallets look for this type of address in the key's account. */
function isUsualAccount({ account: { path } }: OurKey, type: Spend['type']): boolean {
  const fitsType = singleKeyTypes.some((usual) => usual === type && purposes[usual] === purposeOf(path));
  return fitsType && path.length === 3 && (path[2] ?? 0) <= hardened(HIGHEST_USUAL_ACCOUNT);
}
