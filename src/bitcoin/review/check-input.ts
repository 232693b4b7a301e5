import { sameBytes } from '../../base/bytes.js';
import { addressOfScript } from '../address.js';
import { formatPath } from '../path.js';
import type { KeyOrigin, PsbtInput } from '../psbt/psbt.js';
import { coinOf, hasWrongRedeemScript, rebuildSpend, type Spend, wrappedScriptOf } from '../psbt/spend.js';
import { witnessProgramOf } from '../script.js';
import { SIGHASH_ALL } from '../sighash.js';
import { formatTxid, type TxOutput } from '../transaction.js';
import type { Place } from './findings.js';
import { cardCanSignWith, type OurKey, pathOfKey } from './keyring.js';
import type { ReviewedInput } from './review.js';
import { distrust, type Scope, warnOfOtherNetwork } from './scope.js';

export type CheckedInput = {
  readonly source: PsbtInput;
  readonly coin: TxOutput | undefined;
  readonly spend: Spend | undefined;
  readonly taproot: boolean;
  /** The keys that the card can sign this input with. */
  readonly keys: readonly OurKey[];
  readonly shown: ReviewedInput;
};

type Ownership = { readonly keys: readonly OurKey[]; readonly unchecked: boolean };

const notOurs: Ownership = { keys: [], unchecked: false };
const addParents = 'Have the wallet include the previous transactions in the PSBT.';

/** Works out what an input spends and whether it is the card's, and notes what is wrong with it. */
export function checkInput(scope: Scope, source: PsbtInput, index: number): CheckedInput {
  const place: Place = ['input', index];
  const { coin, proven, conflict } = coinOf(source);
  const claims = source.origins.filter((origin) => scope.keyring.isNamedBy(origin));
  const hintedKeys = [...claims, ...source.origins, ...source.signatures].map(({ publicKey }) => publicKey);
  const spend = coin && rebuildSpend(coin.script, source, hintedKeys);
  const taproot = coin ? witnessProgramOf(coin.script)?.version === 1 : source.taprootOrigins.length > 0;

  let ownership = notOurs;
  if (conflict) scope.refusals.addAt(place, 'parent-mismatch', conflict, distrust);
  else if (taproot) {
    if (claims.length > 0 || source.taprootOrigins.some((origin) => scope.keyring.isNamedBy(origin))) {
      scope.warnings.addAt(place, 'unsignable-input', 'is Taproot, which the card cannot sign');
    }
  } else if (claims.length > 0) ownership = checkClaims(scope, place, source, claims, coin, spend);

  // Taproot's 0 means ALL too. An input that names the card is refused instead.
  if (claims.length === 0 && !source.final && (source.sighashType || SIGHASH_ALL) !== SIGHASH_ALL) {
    scope.warnings.addAt(place, 'unusual-sighash', 'asks for a sighash other than ALL, which the card will not give');
  }
  if (coin && !proven) {
    const clause = "comes without its parent transaction, so its amount, and with it the fee, is only the PSBT's word";
    scope.warnings.addAt(place, 'unproven-amount', clause, 'If you are asked to sign the same payment again, stop.');
  }
  const [key] = ownership.keys;
  const shown: ReviewedInput = {
    txid: formatTxid(source.parentHash),
    vout: source.vout,
    sats: coin ? Number(coin.sats) : null,
    proven,
    address: (coin && addressOfScript(coin.script, scope.chain)) ?? null,
    type: spend?.type ?? null,
    quorum: spend?.multisig ? { required: spend.required, total: spend.keys.length } : null,
    ours: key !== undefined,
    unchecked: ownership.unchecked,
    path: key ? formatPath(pathOfKey(key)) : null,
  };
  return { source, coin, spend, taproot, keys: ownership.keys, shown };
}

function checkClaims(
  scope: Scope,
  place: Place,
  source: PsbtInput,
  claims: readonly KeyOrigin[],
  coin: TxOutput | undefined,
  spend: Spend | undefined,
): Ownership {
  const { keyring, refusals, warnings } = scope;
  if (!coin) {
    refusals.addAt(place, 'missing-parent', 'comes with neither its amount nor its parent transaction', addParents);
    return notOurs;
  }
  if (!spend && wrappedScriptOf(coin.script, source)) {
    warnings.addAt(
      place,
      'unsignable-input',
      'has a script that is neither single-key nor plain multisig, and is left unsigned',
    );
    return notOurs;
  }
  const isInScript = ({ publicKey }: KeyOrigin): boolean =>
    spend?.keys.some((key) => sameBytes(key, publicKey)) ?? false;
  if (!spend || hasWrongRedeemScript(spend, source) || !claims.every(isInScript)) {
    const clause = 'names a key of this card, but its script is missing or does not match that key and its coin';
    refusals.addAt(place, 'key-mismatch', clause, distrust);
    return notOurs;
  }
  // A legacy signature does not cover the amount, so a lie about it would go to the miners.
  if (!spend.segwit && !source.parent) {
    refusals.addAt(
      place,
      'missing-parent',
      'is a legacy input without its parent transaction, so its amount cannot be trusted',
      addParents,
    );
  }
  if ((source.sighashType ?? SIGHASH_ALL) !== SIGHASH_ALL) {
    const clause = 'asks for a sighash other than ALL, which would let the transaction be changed after signing';
    refusals.addAt(place, 'sighash', clause, 'Have the wallet use SIGHASH_ALL.');
  }

  const keys: OurKey[] = [];
  let unchecked = false;
  for (const claim of claims) {
    const verdict = keyring.check(claim);
    warnOfOtherNetwork(scope, place, verdict.kind === 'ours' ? { path: pathOfKey(verdict.key) } : claim);
    if (verdict.kind === 'unchecked') unchecked = true;
    else if (verdict.kind === 'ours' && cardCanSignWith(verdict.key)) keys.push(verdict.key);
    else if (verdict.kind === 'false') {
      refusals.addAt(place, 'key-mismatch', 'names a path of this card with a key that is not on that path', distrust);
    } else warnings.addAt(place, 'unsignable-input', 'has a key on a path that the card cannot sign with');
  }
  return { keys, unchecked };
}
