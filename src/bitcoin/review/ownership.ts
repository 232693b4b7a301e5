// Whose a script is. Inputs and outputs get the same test: a key of ours derives, and the script follows from it.
import { sameBytes, toHex } from '../../base/bytes.js';
import { formatPath, isForAnotherNetwork, purposeOf } from '../path.js';
import type { ScriptHints } from '../psbt/psbt.js';
import { rebuildSpend, type Spend, wrappedScriptOf } from '../psbt/spend.js';
import { mentionsKey, scriptHashOf, witnessProgramOf } from '../script.js';
import { isNestedPath, purposes, type SingleKeyType } from '../script-type.js';
import { creditKeys } from '../work-budget.js';
import type { Place } from './findings.js';
import { type Claim, cardCanSignWith, type OurKey, pathOfKey } from './keyring.js';
import type { MultisigWallet } from './multisig-wallet.js';
import type { Scope } from './scope.js';
import { type KnownSlot, type SatscardSlots, slotPaidBy } from './slots.js';
import type { FoundScript } from './wallet-finder.js';

/** One wallet of ours. Scripts with the same `id` are proven to be of the same wallet. */
export type Wallet = { readonly id: string } & (
  | { readonly kind: 'single-key' | 'registered' }
  | { readonly kind: 'multisig'; readonly cosigners: MultisigWallet }
  | { readonly kind: 'slot'; readonly satscard: SatscardSlots; readonly slot: KnownSlot }
);

/** What is proven of one script. */
export type Ownership = {
  /** Set if the script is ours. */
  readonly wallet?: Wallet | undefined;
  /** The keys in it that we derived, of any card. */
  readonly keys: readonly OurKey[];
  readonly spend?: Spend | undefined;
  /** Its place in a registered wallet. */
  readonly found?: FoundScript | undefined;
  /** Why the claims cannot be believed: the script is left out, or does not hold their keys, or a key is false. */
  readonly flaw?: 'no-script' | 'other-script' | Extract<Claim, { kind: 'false' }>;
};

export function ownershipOf(
  scope: Scope,
  place: Place,
  script: Uint8Array,
  hints: ScriptHints,
  claims: readonly Claim[],
): Ownership {
  for (const satscard of scope.satscards) {
    const slot = slotPaidBy(script, satscard);
    if (slot) return { keys: [], wallet: { kind: 'slot', id: `slot ${slot.keyHash}`, satscard, slot } };
  }
  if (claims.length === 0) return { keys: [] };

  const named = claims.map(({ origin }) => origin.publicKey);
  const derived = claims.flatMap((claim) => (claim.kind === 'derived' ? [claim.key] : []));
  const found = scope.wallets.find(script, hints, derived);
  const spend = found?.spend ?? rebuildSpend(script, hints, named);
  const lies = claims.filter((claim) => claim.kind === 'false');
  const flaw = lies.find(({ actual }) => !actual) ?? flawOfScript(script, hints, spend, named) ?? lies[0];
  if (flaw) return { keys: [], flaw };

  for (const claim of claims) {
    if (claim.kind === 'unread') scope.unreadAccounts.set(formatPath(claim.account), claim.account);
    warnOfOtherNetwork(scope, place, claim);
  }
  const keys = found?.ours ?? derived;
  const wallet =
    spend && keys.some(cardCanSignWith) ? walletOf(scope, script, hints, { keys, spend, found }) : undefined;
  if (wallet && spend) creditKeys(spend.keys);
  return { wallet, keys, spend, found };
}

function walletOf(
  scope: Scope,
  script: Uint8Array,
  hints: ScriptHints,
  { keys, spend, found }: Ownership & { readonly spend: Spend },
): Wallet | undefined {
  if (spend.form === 'single') {
    const { account } = keys[0] as OurKey;
    // Bitcoin Core keeps the standard 44h, 49h and 84h forms of one account number in one wallet.
    const form = hasStandardType(account, spend) ? 'standard' : `${spend.type} ${account.path[0]}`;
    return { kind: 'single-key', id: `${account.fingerprint} ${form} ${account.path.slice(1)}` };
  }
  if (found) return { kind: 'registered', id: registeredId(found) };
  if (spend.form !== 'multisig') return undefined;
  const cosigners = scope.readMultisig(spend, hints, keys);
  // Without every cosigner's xpub, only the very same script is known to be of the same wallet.
  return { kind: 'multisig', id: cosigners.xpubs.includes(undefined) ? toHex(script) : cosigners.id, cosigners };
}

export function registeredId({ wallet }: Pick<FoundScript, 'wallet'>): string {
  return `registered ${wallet.name}`;
}

/** Whether a single key has the script type that its account's purpose calls for. */
export function hasStandardType({ path }: OurKey['account'], { type }: Spend): boolean {
  return purposes[type as SingleKeyType] === purposeOf(path);
}

/**
 * A segwit signature is the same whether its coin is native or nested in P2SH. So without the previous transaction, a
 * PSBT can call a coin the other kind, and send its "change" where the wallet does not look. This tells whether the
 * other kind is the likelier one, by the account's path or by a multisig that is registered.
 */
export function hasLikelierWrapping({ wallets }: Scope, { wallet, keys, spend, found }: Ownership): boolean {
  if (!wallet || found || !spend?.segwit) return false;
  const isNested = ({ type }: Pick<Spend, 'type'>): boolean => type.startsWith('p2sh-');
  const registered = wallet.kind === 'multisig' ? wallets.placesOf(keys) : [];
  return (
    keys.every(({ account }) => isNestedPath(account.path) !== isNested(spend)) ||
    registered.some((place) => isNested(place.wallet.descriptor) !== isNested(spend))
  );
}

function flawOfScript(
  script: Uint8Array,
  hints: ScriptHints,
  spend: Spend | undefined,
  named: readonly Uint8Array[],
): Ownership['flaw'] {
  if (!spend && lacksScript(script, hints)) return 'no-script';
  const wrapped = spend ? undefined : wrappedScriptOf(script, hints);
  const holds = (key: Uint8Array): boolean =>
    spend ? spend.keys.some((held) => sameBytes(held, key)) : !!wrapped && mentionsKey(wrapped.script, key);
  return named.every(holds) ? undefined : 'other-script';
}

/** Whether a script pays to another that the PSBT leaves out. That is an omission, and no sign of a lie. */
function lacksScript(script: Uint8Array, hints: ScriptHints): boolean {
  if (hints.witnessScript) return false;
  if (scriptHashOf(script) && !hints.redeemScript) return true;
  const segwit = witnessProgramOf(scriptHashOf(script) && hints.redeemScript ? hints.redeemScript : script);
  return segwit?.version === 0 && segwit.program.length === 32;
}

function warnOfOtherNetwork({ chain, warnings }: Scope, place: Place, claim: Claim): void {
  if (!isForAnotherNetwork(claim.kind === 'derived' ? pathOfKey(claim.key) : claim.origin.path, chain)) return;
  // A signature is good on every chain, so a "test" transaction on a main path spends real coins.
  const risk = chain === 'main' ? '' : '; a key on a main-chain path can spend real coins';
  const clause = `has a path for another network than ${chain}${risk}`;
  warnings.addAt(place, 'other-network', clause, 'Check that the wallet is on the same network.');
}
