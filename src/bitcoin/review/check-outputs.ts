import { sameBytes, toHex } from '../../base/bytes.js';
import { addressOfScript } from '../address.js';
import { formatPath } from '../path.js';
import type { PsbtOutput } from '../psbt/psbt.js';
import { rebuildSpend, type Spend } from '../psbt/spend.js';
import { OP, witnessProgramOf } from '../script.js';
import { isMultisigPath } from '../script-type.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import { cardCanSignWith, type OurKey, pathOfKey } from './keyring.js';
import { createWalletReader, spentWallets, walletId } from './multisig-wallet.js';
import type { ReviewedOutput } from './review.js';
import { distrust, type Scope, warnOfOtherNetwork } from './scope.js';

type Standing = Pick<ReviewedOutput, 'change' | 'ours' | 'unchecked' | 'path'>;

const payment: Standing = { change: false, ours: false, unchecked: false, path: null };
const unproven: Standing = { ...payment, unchecked: true };

// Bitcoin Core looks 1,000 addresses ahead, and other wallets fewer. The fixed bound holds even if an attacker has
// paid a small coin to a distant index and spends it here.
const LOOK_AHEAD = 1_000;
const HIGHEST_USUAL_INDEX = 50_000;

/** Tells payments from change, and notes what is wrong with either. */
export function checkOutputs(scope: Scope, inputs: readonly CheckedInput[]): ReviewedOutput[] {
  const checker = new ChangeChecker(scope, inputs);
  return scope.psbt.outputs.map((output, index) => {
    const address = addressOfScript(output.script, scope.chain) ?? null;
    const place: Place = ['output', index];
    warnOfUnusualScript(scope, place, output, address);
    return { address, script: toHex(output.script), sats: Number(output.sats), ...checker.standingOf(output, place) };
  });
}

function warnOfUnusualScript({ warnings }: Scope, place: Place, output: PsbtOutput, address: string | null): void {
  if (output.sats === 0n) return;
  const segwit = witnessProgramOf(output.script);
  const warn = (clause: string): void => warnings.addAt(place, 'unusual-output', clause);
  if (output.script[0] === OP.RETURN) warn('destroys its coins: it is a data output with an amount');
  else if (address === null) warn('pays to a script that has no address');
  else if (segwit && segwit.version > 0 && (segwit.version > 1 || segwit.program.length !== 32)) {
    warn('pays to a kind of segwit address that anyone can spend from');
  }
}

class ChangeChecker {
  readonly #scope: Scope;
  readonly #readWallet: ReturnType<typeof createWalletReader>;
  readonly #wallets: ReturnType<typeof spentWallets>;
  readonly #ourInputCount: number;
  readonly #hasUncheckedInputs: boolean;
  readonly #hasSingleKeyInputs: boolean;
  /** For each account that is spent from: its script types and its highest address index. */
  readonly #accounts = new Map<string, { types: Set<Spend['type']>; highest: number }>();

  constructor(scope: Scope, inputs: readonly CheckedInput[]) {
    const ours = inputs.filter(({ keys }) => keys.length > 0);
    this.#scope = scope;
    this.#readWallet = createWalletReader(scope);
    this.#wallets = spentWallets(inputs, this.#readWallet);
    this.#ourInputCount = ours.length;
    this.#hasUncheckedInputs = inputs.some(({ shown }) => shown.unchecked);
    this.#hasSingleKeyInputs = ours.some(({ spend }) => !spend?.multisig);
    for (const { keys, spend } of ours) {
      for (const { account, subpath } of keys) {
        const spent = this.#accounts.get(formatPath(account.path)) ?? { types: new Set(), highest: 0 };
        if (spend) spent.types.add(spend.type);
        spent.highest = Math.max(spent.highest, subpath.at(-1) ?? 0);
        this.#accounts.set(formatPath(account.path), spent);
      }
    }
  }

  standingOf(output: PsbtOutput, place: Place): Standing {
    const { keyring, warnings } = this.#scope;
    if (output.taprootOrigins.some((origin) => keyring.isNamedBy(origin))) {
      return this.#refuse(place, 'it is Taproot, which the card could never spend');
    }
    const claims = output.origins.filter((origin) => keyring.isNamedBy(origin));
    if (claims.length === 0) return payment;
    const claimedKeys = claims.map(({ publicKey }) => publicKey);
    const spend = rebuildSpend(output.script, output, claimedKeys);
    if (!spend || !claimedKeys.every((claimed) => spend.keys.some((key) => sameBytes(key, claimed)))) {
      return this.#refuse(place, 'its script cannot be rebuilt from the key that it names');
    }

    const verdicts = claims.map((claim) => keyring.check(claim));
    const kinds = verdicts.map(({ kind }) => kind);
    if (kinds.includes('false')) return this.#refuse(place, "its key is not this card's");
    if (kinds.includes('unreachable')) return this.#refuse(place, 'the card cannot derive a key on its path');
    const keys = verdicts.flatMap((verdict) => (verdict.kind === 'ours' ? [verdict.key] : []));
    const [key] = keys;
    // Whether it is change depends on the inputs too, so it waits for their accounts.
    if (!key || kinds.includes('unchecked') || this.#hasUncheckedInputs) return unproven;
    warnOfOtherNetwork(this.#scope, place, { path: pathOfKey(key) });
    if (!keys.every(cardCanSignWith)) {
      warnings.addAt(
        place,
        'odd-change',
        'has an odd change path, too deep for the card to spend from; it counts as a payment',
      );
      return unproven;
    }

    const doubt = spend.multisig ? this.#doubtMultisig(output, place, spend, keys) : undefined;
    if (doubt) return doubt;
    const leavesMultisig = !spend.multisig && this.#ourInputCount > 0 && !this.#hasSingleKeyInputs;
    const oddity = leavesMultisig
      ? 'leaves the multisig wallet for a key of this card alone'
      : this.#oddity(spend, key);
    if (oddity) warnings.addAt(place, 'odd-change', oddity, 'Check that your wallet lists this address as its own.');
    const isReceive = key.subpath.length === 2 && key.subpath[0] === 0;
    return { change: !isReceive && !leavesMultisig, ours: true, unchecked: false, path: formatPath(pathOfKey(key)) };
  }

  /** `undefined` if the output is proven to return to a multisig wallet that is being spent from. */
  #doubtMultisig(output: PsbtOutput, place: Place, spend: Spend, keys: readonly OurKey[]): Standing | undefined {
    const { warnings } = this.#scope;
    const wallet = this.#readWallet(spend, output, keys);
    const spent = this.#wallets.get(walletId(wallet));
    if (!spent) return this.#refuse(place, 'its script type, quorum or cosigners differ from those of the inputs');
    // Without xpubs, only the very same script is known to be of the same wallet.
    const reusesAddress = spent.scripts.size === 1 && spent.scripts.has(toHex(output.script));
    if (wallet.xpubs.includes(undefined) && !reusesAddress) {
      const clause = "may be change, but without every cosigner's xpub that cannot be proven; it counts as a payment";
      warnings.addAt(
        place,
        'unproven-change',
        clause,
        'Check its address in your wallet, or have the wallet put its xpubs in the PSBT.',
      );
      return unproven;
    }
    // Anyone can pay a small coin to a wallet of their key and ours, spend it here, and call the rest its change.
    if (spent.inputCount < this.#ourInputCount) {
      if (Number(output.sats) > spent.provenSats) {
        const clause = 'gives a multisig wallet more than that wallet is proven to put in; it counts as a payment';
        warnings.addAt(place, 'unproven-change', clause, 'Check its address in your wallet.');
        return unproven;
      }
      spent.provenSats -= Number(output.sats);
    }
    const keepsOrder = spent.wallet.sorted ? wallet.sorted : wallet.xpubs.join() === spent.wallet.xpubs.join();
    if (!keepsOrder) {
      warnings.addAt(place, 'odd-change', 'orders its keys unlike the inputs, so your wallet may not find it');
    }
    return undefined;
  }

  #oddity({ type, multisig }: Spend, { account, subpath }: OurKey): string | undefined {
    const spent = this.#accounts.get(formatPath(account.path));
    const [branch = 0, index = 0] = subpath;
    const odd = (reason: string): string => `has an odd change path: ${reason}, so your wallet may not find it`;
    if (subpath.length !== 2 || branch > 1) return odd('it is on neither the receive nor the change branch');
    if (index > Math.min((spent?.highest ?? 0) + LOOK_AHEAD, HIGHEST_USUAL_INDEX)) return odd('its index is very high');
    if (!multisig && isMultisigPath(account.path)) return odd('it is a single key on a multisig account');
    if (!spent) return odd('no input is on its account');
    return spent.types.has(type) ? undefined : odd("its script type is not the inputs'");
  }

  #refuse(place: Place, reason: string): Standing {
    this.#scope.refusals.addAt(place, 'false-change', `claims to be your change and is not: ${reason}`, distrust);
    return payment;
  }
}
