import { sameBytes } from '../../base/bytes.js';
import { addressOfScript } from '../address.js';
import { formatPath, type Path } from '../path.js';
import type { KeyOrigin, PsbtInput, ScriptSigAndWitness } from '../psbt/psbt.js';
import { coinOf, hasWrongRedeemScript, rebuildSpend, type Spend, wrappedScriptOf } from '../psbt/spend.js';
import { mentionsKey, witnessProgramOf } from '../script.js';
import { SIGHASH_ALL } from '../sighash.js';
import { formatTxid, type TxOutput } from '../transaction.js';
import { MAX_WALLET_KEYS } from '../wallet/wallet-descriptor.js';
import { checkRelativeTimelock, checkSpendingPath } from './check-spending-path.js';
import { type FinalKey, finalKeyOf, isSigned } from './final-inputs.js';
import type { Place } from './findings.js';
import { cardCanSignWith, type OurKey, pathOfKey } from './keyring.js';
import type { ReviewedInput } from './review.js';
import { distrust, lacksScript, registerIt, type Scope, warnOfOtherNetwork, wrongAccount } from './scope.js';
import { type KnownSlot, slotPaidBy } from './slots.js';
import type { FoundScript } from './wallet-finder.js';

type Ownership = {
  /** The keys that the card can sign this input with. */
  readonly keys: readonly OurKey[];
  /** The SATSCARD's slot that it spends. */
  readonly slot?: KnownSlot;
  /** Whether an account must be read before that is known. */
  readonly unchecked?: boolean;
  /** Its place in a registered wallet. */
  readonly found?: FoundScript | undefined;
  /** The path of a key of the card's that is out of its reach. */
  readonly tooDeep?: Path | undefined;
  /** Whether the card has a key in a script that only a registered wallet could explain. */
  readonly unregistered?: boolean;
};

export type CheckedInput = Ownership & {
  readonly source: PsbtInput;
  readonly coin: TxOutput | undefined;
  readonly spend: Spend | undefined;
  readonly taproot: boolean;
  readonly finalKey: FinalKey | undefined;
  /** For miniscript: a witness of the size that the real one will have. */
  readonly blanks: ScriptSigAndWitness | undefined;
  readonly shown: ReviewedInput;
};

const notOurs: Ownership = { keys: [] };
const addParents = 'Have the wallet include the previous transactions in the PSBT.';

/** Works out what an input spends and whether it is the card's, and notes what is wrong with it. */
export function checkInput(scope: Scope, source: PsbtInput, index: number): CheckedInput {
  const place: Place = ['input', index];
  const { coin, proven, conflict } = coinOf(source);
  const finalKey = finalKeyOf(source, coin);
  const named = scope.keyring.claimsIn(source);
  const unnamed = finalKey && scope.keyring.originOf(finalKey.key);
  const claims = unnamed ? [unnamed, ...named] : named;
  if (unnamed && named.length === 0 && !isSigned(finalKey, index, scope.sighash)) {
    const clause = "poses as another person's, with a signature that does not verify, but its coin is yours";
    scope.refusals.addAt(place, 'key-mismatch', clause, distrust);
  }
  const hintedKeys = [...claims, ...source.origins, ...source.signatures].map(({ publicKey }) => publicKey);
  const hinted = coin && rebuildSpend(coin.script, source, hintedKeys);
  const taproot = coin ? witnessProgramOf(coin.script)?.version === 1 : source.taprootOrigins.length > 0;

  const slot = coin && slotPaidBy(coin.script, scope.satscard);

  let ownership = notOurs;
  if (conflict) scope.refusals.addAt(place, 'parent-mismatch', conflict, distrust);
  else if (slot) ownership = checkSlot(scope, place, source, slot);
  else if (taproot) {
    if (claims.length > 0 || source.taprootOrigins.some((origin) => scope.keyring.isClaimedBy(origin))) {
      scope.warnings.addAt(place, 'unsignable-input', 'is Taproot, which the card cannot sign');
    }
  } else if (claims.length > 0) ownership = checkClaims(scope, place, source, claims, coin, hinted);

  // Taproot's 0 means ALL too. An input that names the card is refused instead.
  if (claims.length === 0 && !slot && !source.final && (source.sighashType || SIGHASH_ALL) !== SIGHASH_ALL) {
    scope.warnings.addAt(place, 'unusual-sighash', 'asks for a sighash other than ALL, which the card will not give');
  }
  if (coin && !proven && !scope.proofRequest) {
    const clause = "comes without its parent transaction, so its amount, and with it the fee, is only the PSBT's word";
    scope.warnings.addAt(place, 'unproven-amount', clause, 'If you are asked to sign the same payment again, stop.');
  }
  const { keys, found, unchecked = false } = ownership;
  const spend = found?.spend ?? hinted;
  const spendingPath = coin && found && !source.final ? checkSpendingPath(scope, index, coin, found, keys) : undefined;
  const [key] = keys;
  const shown: ReviewedInput = {
    txid: formatTxid(source.previousHash),
    vout: source.vout,
    sats: coin ? Number(coin.sats) : null,
    proven,
    address: (coin && addressOfScript(coin.script, scope.chain)) ?? null,
    type: slot ? 'p2wpkh' : (spend?.type ?? null),
    quorum: spend?.form === 'multisig' ? { required: spend.required, total: spend.keys.length } : null,
    ours: key !== undefined || slot !== undefined,
    unchecked,
    path: key ? formatPath(pathOfKey(key)) : null,
    ...(slot && { slot: slot.index + 1 }),
    final: source.final !== undefined,
    wallet: found?.wallet.name ?? null,
    way: spendingPath?.way ?? null,
    needs: spendingPath?.needs ?? null,
    relativeTimelock: checkRelativeTimelock(scope, index, coin, spend),
  };
  return { ...ownership, source, coin, spend, taproot, finalKey, blanks: spendingPath?.blanks, shown };
}

function checkSlot(scope: Scope, place: Place, source: PsbtInput, slot: KnownSlot): Ownership {
  checkSighash(scope, place, source);
  if (slot.sealed) {
    const fix = 'Unseal the slot first. That cannot be undone.';
    scope.refusals.addAt(place, 'sealed-slot', `spends slot ${slot.index + 1}, which is still sealed`, fix);
  }
  return { keys: [], slot };
}

function checkSighash({ refusals }: Scope, place: Place, source: PsbtInput): void {
  if ((source.sighashType ?? SIGHASH_ALL) === SIGHASH_ALL) return;
  const clause = 'asks for a sighash other than ALL, which would let the transaction be changed after signing';
  refusals.addAt(place, 'sighash', clause, 'Have the wallet use SIGHASH_ALL.');
}

function checkClaims(
  scope: Scope,
  place: Place,
  source: PsbtInput,
  claims: readonly KeyOrigin[],
  coin: TxOutput | undefined,
  hinted: Spend | undefined,
): Ownership {
  const { refusals, warnings, wallets } = scope;
  const refuse = (...finding: [code: 'missing-parent' | 'key-mismatch', clause: string, fix: string]): Ownership => {
    refusals.addAt(place, ...finding);
    return notOurs;
  };
  if (!coin) return refuse('missing-parent', 'comes with neither its amount nor its parent transaction', addParents);
  if (lacksScript(coin.script, source, hinted)) {
    const fix = 'Have the wallet include its scripts in the PSBT.';
    return refuse('key-mismatch', 'names a key of this card, but comes without its script', fix);
  }
  const wrapped = wrappedScriptOf(coin.script, source);
  if (!hinted && wrapped?.type === 'p2sh') {
    const clause = 'has a P2SH script that is neither single-key nor plain multisig, and is left unsigned';
    warnings.addAt(place, 'unsignable-input', clause);
    return notOurs;
  }
  const mismatch = 'names a key of this card, but its script does not match that key and its coin';
  const isInScript = ({ publicKey }: KeyOrigin): boolean =>
    hinted ? hinted.keys.some((key) => sameBytes(key, publicKey)) : !!wrapped && mentionsKey(wrapped.script, publicKey);
  if (claims.length > MAX_WALLET_KEYS || !claims.every(isInScript)) return refuse('key-mismatch', mismatch, distrust);

  const claimed = checkKeys(scope, place, claims);
  const found = wallets.find(coin.script, claimed.keys);
  const spend = found?.spend ?? hinted;
  if (spend && hasWrongRedeemScript(spend, source)) return refuse('key-mismatch', mismatch, distrust);
  // A legacy signature does not cover the amount, so a lie about it would go to the miners.
  if (spend && !spend.segwit && !source.previousTx) {
    const clause = 'is a legacy input without its parent transaction, so its amount cannot be trusted';
    refusals.addAt(place, 'missing-parent', clause, addParents);
  }
  checkSighash(scope, place, source);

  if (found) return { ...claimed, found, keys: found.ours.filter(cardCanSignWith) };
  if (spend) return claimed;
  // A wallet stays registered after its card is forgotten, and is found again once the account has been read.
  if (claimed.unchecked && !wallets.isEmpty) return { ...claimed, keys: [] };
  if (source.final || (claimed.keys.length === 0 && !claimed.unchecked))
    return { ...notOurs, tooDeep: claimed.tooDeep };
  const clause = 'is from a miniscript wallet, or one with another script of its own, that is not registered';
  refusals.addAt(place, 'unregistered-wallet', clause, registerIt);
  return { ...notOurs, unregistered: true };
}

function checkKeys(scope: Scope, place: Place, claims: readonly KeyOrigin[]): Ownership {
  const keys: OurKey[] = [];
  let unchecked = false;
  let tooDeep: Path | undefined;
  for (const claim of claims) {
    const verdict = scope.keyring.check(claim);
    const path = verdict.kind === 'ours' ? pathOfKey(verdict.key) : claim.path;
    warnOfOtherNetwork(scope, place, { path });
    if (verdict.kind === 'unchecked' && cardCanSignWith(verdict)) unchecked = true;
    else if (verdict.kind === 'ours' && cardCanSignWith(verdict.key)) keys.push(verdict.key);
    else if (verdict.kind === 'false' && verdict.actual) {
      scope.refusals.addAt(place, 'key-mismatch', ...wrongAccount(verdict.actual));
    } else if (verdict.kind === 'false') {
      const clause = 'names a path of this card with a key that is not on that path';
      scope.refusals.addAt(place, 'key-mismatch', clause, distrust);
    } else {
      tooDeep = path;
      scope.warnings.addAt(place, 'unsignable-input', 'has a key on a path that the card cannot sign with');
    }
  }
  return { keys, unchecked, tooDeep };
}
