// Each input is ours, theirs or unknown. Both of the first two take proof, so a PSBT gains nothing by leaving facts out.
import { addressOfScript } from '../address.js';
import { formatPath } from '../path.js';
import type { PsbtInput, ScriptSigAndWitness } from '../psbt/psbt.js';
import { coinOf, hasWrongRedeemScript, rebuildSpend, type Spend, wrappedScriptOf } from '../psbt/spend.js';
import { witnessProgramOf } from '../script.js';
import { SIGHASH_ALL } from '../sighash.js';
import { formatTxid, type TxOutput } from '../transaction.js';
import { checkRelativeTimelock, checkSpendingPath } from './check-spending-path.js';
import { checkFinalSignature } from './final-signature.js';
import type { Place } from './findings.js';
import { type Claim, cardCanSignWith, keysOfCard, type OurKey, pathOfKey } from './keyring.js';
import { type Ownership, ownershipOf } from './ownership.js';
import type { ReviewedInput } from './review.js';
import { distrust, type Scope, wrongAccount } from './scope.js';
import type { KnownSlot } from './slots.js';

export type CheckedInput = {
  readonly source: PsbtInput;
  readonly coin: TxOutput | undefined;
  readonly claims: readonly Claim[];
  /** Whose it is, whichever card is to sign. */
  readonly ownership: Ownership;
  /** Whether its owner will be known only once an account is read, or a wallet registered. */
  readonly isPending: boolean;
  /** The keys, or the slot, of the card that is to sign. */
  readonly keys: readonly OurKey[];
  readonly slot: KnownSlot | undefined;
  readonly spend: Spend | undefined;
  readonly taproot: boolean;
  /** For miniscript: a witness of the size that the real one will have. */
  readonly blanks: ScriptSigAndWitness | undefined;
  readonly shown: ReviewedInput;
};

const nobody: Ownership = { keys: [] };
const addPreviousTxs = 'Have the wallet include the previous transactions in the PSBT.';

/** Works out what an input spends and whose it is, and notes what is wrong with it. */
export function checkInput(scope: Scope, source: PsbtInput, index: number, claims: readonly Claim[]): CheckedInput {
  const { refusals, warnings } = scope;
  const place: Place = ['input', index];
  const { coin, proven, conflict } = coinOf(source);
  const segwitVersion = (coin && witnessProgramOf(coin.script)?.version) ?? 0;
  const taproot = coin ? segwitVersion === 1 : source.taprootOrigins.length > 0;
  const namesUs = claims.length > 0 || source.taprootOrigins.some((origin) => scope.keyring.cardOf(origin));
  if (conflict) refusals.addAt(place, 'parent-mismatch', conflict, distrust);
  else if (taproot && namesUs) warnings.addAt(place, 'unsignable-input', 'is Taproot, which the card cannot sign');
  else if (!coin && namesUs) {
    refusals.addAt(
      place,
      'missing-parent',
      'comes with neither its amount nor its previous transaction',
      addPreviousTxs,
    );
  }

  const isSignable = coin !== undefined && !taproot;
  const ownership = isSignable ? ownershipOf(scope, place, coin.script, source, claims) : nobody;
  const { wallet, found } = ownership;
  const state = isSignable ? checkClaims(scope, place, source, coin, claims, ownership) : undefined;

  const final = coin && source.final && checkFinalSignature(scope, index, coin, source.final);
  if (final?.result === 'false') {
    const clause = 'is final with a signature that does not verify, as it would be if a coin of yours were disguised';
    refusals.addAt(place, 'false-signature', clause, distrust);
  }
  // A card makes only ECDSA signatures, which count for nothing after segwit version 0.
  const isTheirs = proven && !namesUs && (segwitVersion > 0 || final?.result === 'verified');

  checkSighash(scope, place, source, isSignable && (claims.length > 0 || wallet !== undefined));
  if (coin && !proven && !scope.proofRequest) {
    const clause =
      "comes without its previous transaction, so its amount, and with it the fee, is only the PSBT's word";
    warnings.addAt(place, 'unproven-amount', clause, 'If you are asked to sign the same payment again, stop.');
  }
  const slot = wallet?.kind === 'slot' && wallet.satscard.ident === scope.satscard?.ident ? wallet.slot : undefined;
  if (slot?.sealed) {
    const fix = 'Unseal the slot first. That cannot be undone.';
    refusals.addAt(place, 'sealed-slot', `spends slot ${slot.index + 1}, which is still sealed`, fix);
  }

  const usable = wallet ? ownership.keys.filter(cardCanSignWith) : [];
  const keys = keysOfCard(usable, scope.card);
  const key = keys[0] ?? usable[0];
  const hintedKeys = [...source.origins, ...source.signatures].map(({ publicKey }) => publicKey);
  const spend = ownership.spend ?? final?.spend ?? (coin && rebuildSpend(coin.script, source, hintedKeys));
  const spendingPath = coin && found && !source.final ? checkSpendingPath(scope, index, coin, found, keys) : undefined;
  const shown: ReviewedInput = {
    txid: formatTxid(source.previousHash),
    vout: source.vout,
    sats: coin ? Number(coin.sats) : null,
    proven,
    address: (coin && addressOfScript(coin.script, scope.chain)) ?? null,
    type: wallet?.kind === 'slot' ? 'p2wpkh' : (spend?.type ?? null),
    quorum: spend?.form === 'multisig' ? { required: spend.required, total: spend.keys.length } : null,
    owner: wallet ? 'ours' : isTheirs ? 'theirs' : 'unknown',
    ours: wallet !== undefined,
    unchecked: state === 'unread',
    path: key ? formatPath(pathOfKey(key)) : null,
    ...(wallet?.kind === 'slot' && { slot: wallet.slot.index + 1 }),
    final: source.final !== undefined,
    wallet: found?.wallet.name ?? null,
    way: spendingPath?.description ?? null,
    needs: spendingPath?.needs ?? null,
    relativeTimelock: checkRelativeTimelock(scope, index, coin, spend),
  };
  const [isPending, blanks] = [state !== undefined, spendingPath?.blanks];
  return { source, coin, claims, ownership, isPending, keys, slot, spend, taproot, blanks, shown };
}

/** Notes why an input that names a card cannot be signed. It returns what the input waits for, if anything. */
function checkClaims(
  { refusals, warnings, wallets }: Scope,
  place: Place,
  source: PsbtInput,
  coin: TxOutput,
  claims: readonly Claim[],
  { wallet, spend, flaw }: Ownership,
): 'unread' | 'unregistered' | undefined {
  if (claims.length === 0 || wallet?.kind === 'slot') return undefined;
  const refuse = (clause: string, fix: string): undefined => void refusals.addAt(place, 'key-mismatch', clause, fix);
  const wrapped = wrappedScriptOf(coin.script, source);
  // A descriptor would do without the script, but the other signers and the finalizer need it.
  if (flaw === 'no-script' || (spend && spend.form !== 'single' && !wrapped)) {
    return refuse(
      'names a key of this card, but comes without its script',
      'Have the wallet include its scripts in the PSBT.',
    );
  }
  if (flaw === 'other-script' || (spend && hasWrongRedeemScript(spend, source))) {
    return refuse('names a key of this card, but its script does not match that key and its coin', distrust);
  }
  if (flaw?.actual) return refuse(...wrongAccount(flaw.actual));
  if (flaw) return refuse('names a path of this card with a key that is not on that path', distrust);

  if (!spend && wrapped?.type === 'p2sh') {
    const clause = 'has a P2SH script that is neither single-key nor plain multisig, and is left unsigned';
    return void warnings.addAt(place, 'unsignable-input', clause);
  }
  // A legacy signature does not cover the amount, so a lie about it would go to the miners.
  if (spend && !spend.segwit && !source.previousTx) {
    const clause = 'is a legacy input without its previous transaction, so its amount cannot be trusted';
    refusals.addAt(place, 'missing-parent', clause, addPreviousTxs);
  }
  const reachable = claims.filter(isWithinReach);
  if (reachable.length < claims.length) {
    warnings.addAt(place, 'unsignable-input', 'has a key on a path that the card cannot sign with');
  }
  // A wallet stays registered after its card is forgotten, and is found again once the account has been read.
  if (reachable.some(({ kind }) => kind === 'unread') && (spend || !wallets.isEmpty)) return 'unread';
  if (spend || source.final || reachable.length === 0) return undefined;
  const clause = 'is from a miniscript wallet, or one with another script of its own, that is not registered';
  refusals.addAt(place, 'unregistered-wallet', clause, { code: 'register-wallet' });
  return 'unregistered';
}

export function isWithinReach(claim: Claim): boolean {
  return claim.kind === 'derived' ? cardCanSignWith(claim.key) : claim.kind === 'unread' && cardCanSignWith(claim);
}

function checkSighash({ refusals, warnings }: Scope, place: Place, source: PsbtInput, mayBeSigned: boolean): void {
  const type = source.sighashType ?? SIGHASH_ALL;
  if (type === SIGHASH_ALL) return;
  if (mayBeSigned) {
    const clause = 'asks for a sighash other than ALL, which would let the transaction be changed after signing';
    refusals.addAt(place, 'sighash', clause, 'Have the wallet use SIGHASH_ALL.');
  } else if (type !== 0 && !source.final) {
    // Taproot's 0 means ALL too.
    warnings.addAt(place, 'unusual-sighash', 'asks for a sighash other than ALL, which the card will not give');
  }
}
