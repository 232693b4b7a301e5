// Outputs that name a key of ours. The ledger alone decides what they cost: these checks refuse a lie, and warn of an
// address that its wallet may not find.

import type { Advice } from '../../base/advice.js';
import { hardened } from '../path.js';
import type { PsbtOutput } from '../psbt/psbt.js';
import type { Spend } from '../psbt/spend.js';
import { isMultisigPath } from '../script-type.js';
import type { CheckedInput } from './check-input.js';
import type { Place } from './findings.js';
import { type Claim, cardCanSignWith, cardReach, type OurKey } from './keyring.js';
import type { MultisigWallet } from './multisig-wallet.js';
import { hasStandardType, type Ownership, registeredId, type Wallet } from './ownership.js';
import { distrust, namesSigner, type Scope, wrongAccount } from './scope.js';

/** The wallets that our inputs come from. */
export type Payers = {
  /** By each wallet's id, its highest address index among the inputs. */
  readonly highestIndex: ReadonlyMap<string, number>;
  /** The multisig wallets that are not registered, by their cosigners' id. */
  readonly multisigs: ReadonlyMap<string, MultisigWallet>;
  /** The public keys of their accounts. */
  readonly accounts: ReadonlySet<string>;
  readonly hasShared: boolean;
  /** Whether there may be more, which are not known yet. */
  readonly isPending: boolean;
};

/** `ours` has a wallet. `unproven` names a key of ours, but counts as a payment. */
export type OutputStanding = 'ours' | 'unproven' | 'payment';

// Bitcoin Core looks 1,000 addresses ahead, and other wallets fewer. The fixed bound holds even if an attacker has
// paid a small coin to a distant index and spends it here.
const LOOK_AHEAD = 1_000;
const HIGHEST_USUAL_INDEX = 50_000;
const HIGHEST_USUAL_ACCOUNT = 100;

const posing = (reason: string): string => `claims to be your change and is not: ${reason}`;
const odd = (reason: string): string => `has an odd change path: ${reason}, so your wallet may not find it`;

export function payersOf({ card, satscard }: Scope, inputs: readonly CheckedInput[]): Payers {
  const [highestIndex, multisigs, accounts] = [new Map<string, number>(), new Map(), new Set<string>()];
  let hasShared = false;
  for (const { wallet, keys } of inputs.map(({ ownership }) => ownership)) {
    if (!wallet) continue;
    highestIndex.set(wallet.id, Math.max(highestIndex.get(wallet.id) ?? 0, keys[0]?.subpath.at(-1) ?? 0));
    if (wallet.kind === 'multisig' && !multisigs.has(wallet.cosigners.id))
      multisigs.set(wallet.cosigners.id, wallet.cosigners);
    for (const { account } of keys) accounts.add(account.publicKey);
    hasShared ||= wallet.kind === 'multisig' || wallet.kind === 'registered';
  }
  const isPending = !(card ?? satscard) || inputs.some((input) => input.isPending);
  return { highestIndex, multisigs, accounts, hasShared, isPending };
}

/** Whether an output may enter the ledger as ours. It refuses one that poses as ours. */
export function standingOfOutput(
  scope: Scope,
  payers: Payers,
  place: Place,
  {
    source,
    claims,
    ownership,
  }: { readonly source: PsbtOutput; readonly claims: readonly Claim[]; readonly ownership: Ownership },
): OutputStanding {
  const { wallet, keys, found, flaw } = ownership;
  function refuse(clause: string, fix: Advice = distrust): OutputStanding {
    scope.refusals.addAt(place, 'false-change', clause, fix);
    return 'payment';
  }
  // A sealed slot's coins go with the card, which is often a gift.
  if (wallet?.kind === 'slot') return wallet.slot.sealed ? 'payment' : 'ours';
  if (namesSigner(scope, source.taprootOrigins)) {
    const clause = "pays to this card's key in Taproot, which the card could never spend from";
    return refuse(clause, 'Have the wallet use a native segwit address.');
  }
  if (claims.length === 0) return 'payment';
  if (flaw === 'no-script')
    return refuse('names a key of this card, but comes without the script that would prove it', {
      code: 'register-wallet',
    });
  if (flaw === 'other-script') return refuse(posing('its script cannot be rebuilt from the key that it names'));
  if (flaw) return flaw.actual ? refuse(...wrongAccount(flaw.actual)) : refuse(posing("its key is not this card's"));
  if (claims.some(({ kind }) => kind === 'unreachable')) {
    const clause = `names this card on a path that it could never spend from: ${cardReach}`;
    return refuse(clause, 'Have the wallet use a standard path.');
  }
  if (payers.isPending || claims.some(({ kind }) => kind === 'unread')) return 'unproven';
  if (!keys.every(cardCanSignWith)) {
    const clause = 'has an odd change path, too deep for the card to spend from; it counts as a payment';
    scope.warnings.addAt(place, 'odd-change', clause);
    return 'unproven';
  }
  if (wallet?.kind === 'single-key') return 'ours';
  if (found) {
    const isStray = found.branch === 1 && payers.hasShared && !payers.highestIndex.has(registeredId(found));
    const reason = `it is a change address of "${found.wallet.name}", and no input is from that wallet`;
    return isStray ? refuse(posing(reason)) : 'ours';
  }

  // What is left is a shared script that no registered wallet has. One key can serve several wallets, so its place in
  // one that does not pay yields to a multisig that does.
  const places = scope.wallets.placesOf(keys);
  const paying = places.find((at) => payers.highestIndex.has(registeredId(at)));
  if (!paying && wallet?.kind === 'multisig' && payers.multisigs.has(wallet.cosigners.id)) return 'ours';
  const taken = paying ?? places[0];
  const reason = taken
    ? `has your key in its place in "${taken.wallet.name}", but its cosigners, quorum or timelocks are not that wallet's`
    : 'has your key, but its script type, quorum or cosigners differ from those of the inputs';
  if (taken ? taken.branch !== 0 : !keys.some(isReceiveKey)) return refuse(posing(`it ${reason}`));
  // It may be an honest payment to a wallet that we were never told of.
  if (!taken && !keys.some(({ account }) => payers.accounts.has(account.publicKey))) return 'unproven';
  return refuse(reason, { code: 'register-other-wallet' });
}

/** Warns of an output of ours that looks like change and does not return, or that its wallet may not find. */
export function warnOfOddChange(
  scope: Scope,
  payers: Payers,
  place: Place,
  ownership: Ownership,
  returns: boolean,
): void {
  const { wallet } = ownership;
  if (!wallet || wallet.kind === 'slot') return;
  if (wallet.kind === 'multisig' && !returns) {
    const [clause, fix] = payers.highestIndex.has(wallet.id)
      ? [
          'gives a multisig wallet more than that wallet is proven to put in; it counts as a payment',
          'Check its address in your wallet.',
        ]
      : [
          'may be change, but counts as a payment until you register its wallet',
          { code: 'register-change-wallet' } as const,
        ];
    scope.warnings.addAt(place, 'unproven-change', clause, fix);
    return;
  }
  const oddity =
    (returns ? undefined : whyNotChange(payers, wallet, ownership)) ?? whyHardToFind(payers, wallet, ownership);
  if (oddity)
    scope.warnings.addAt(place, 'odd-change', oddity, 'Check that your wallet lists this address as its own.');
}

/** For a payment to a wallet of ours, unless it is to an ordinary receive address. */
function whyNotChange(payers: Payers, wallet: Wallet, ownership: Ownership): string | undefined {
  const { account } = ownership.keys[0] as OurKey;
  const { found, spend } = ownership;
  if (wallet.kind === 'single-key' && payers.hasShared)
    return 'leaves the multisig wallet for a key of this card alone';
  if (!found && !hasStandardType(account, spend as Spend)) return odd("its script type is not its account's");
  const isUsual = found || (account.path.length === 3 && (account.path[2] ?? 0) <= hardened(HIGHEST_USUAL_ACCOUNT));
  if (isUsual && isReceiveAddress(ownership)) return undefined;
  if (!found && !payers.highestIndex.has(wallet.id)) return odd('no input is on its account');
  const name = found ? `"${found.wallet.name}"` : 'its account';
  return `gives ${name} more as change than that wallet is proven to put in; it counts as a payment`;
}

function whyHardToFind(payers: Payers, wallet: Wallet, { keys, found }: Ownership): string | undefined {
  const { account, subpath } = keys[0] as OurKey;
  const highest = payers.highestIndex.get(wallet.id) ?? (found ? HIGHEST_USUAL_INDEX : 0);
  if (!found && (subpath.length !== 2 || (subpath[0] ?? 0) > 1))
    return odd('it is on neither the receive nor the change branch');
  if ((subpath.at(-1) ?? 0) > Math.min(highest + LOOK_AHEAD, HIGHEST_USUAL_INDEX)) return odd('its index is very high');
  if (found) return undefined;
  if (wallet.kind !== 'multisig')
    return isMultisigPath(account.path) ? odd('it is a single key on a multisig account') : undefined;
  const spent = payers.multisigs.get(wallet.cosigners.id);
  const keepsOrder = spent?.sorted ? wallet.cosigners.sorted : wallet.cosigners.xpubs.join() === spent?.xpubs.join();
  return keepsOrder ? undefined : 'orders its keys unlike the inputs, so your wallet may not find it';
}

export function isReceiveAddress({ keys, found }: Ownership): boolean {
  return found ? found.branch === 0 : keys.some(isReceiveKey);
}

function isReceiveKey({ subpath }: OurKey): boolean {
  return subpath.length === 2 && subpath[0] === 0;
}
