// A final input has no key origins, so a coin of ours could pose as another person's. Its signature tells them apart:
// a card signs only with SIGHASH_ALL, so a true signature of ours means that an earlier review showed this very spend.

import { hasQuorum, hintsOf, stackOf } from '../proofs/verify-input.js';
import type { ScriptSigAndWitness } from '../psbt/psbt.js';
import { type PlainSpend, rebuildSpend, wrappedScriptOf } from '../psbt/spend.js';
import { paysToHash } from '../script.js';
import { sighashTypeOf } from '../sighash.js';
import { isValidScriptSignature } from '../signature.js';
import type { TxOutput } from '../transaction.js';
import type { Scope } from './scope.js';

/** `untested` is for a script that is neither a single key nor a plain multisig. */
export type FinalSignature = { readonly result: 'verified' | 'false' | 'untested'; readonly spend?: PlainSpend };

/** Verifies the final scriptSig and witness of a single key or a plain multisig. */
export function checkFinalSignature(
  scope: Scope,
  index: number,
  coin: TxOutput,
  final: ScriptSigAndWitness,
): FinalSignature {
  const stack = stackOf(final);
  const last = stack.at(-1);
  if (!last || !paysToHash(coin.script)) return { result: 'untested' };
  const spend = rebuildSpend(coin.script, hintsOf(last), [last]);
  if (!spend) return { result: wrappedScriptOf(coin.script, hintsOf(last)) ? 'untested' : 'false' };

  const isSigned = hasQuorum(spend, stack.slice(-1 - spend.required, -1), (signature, key) => {
    const type = sighashTypeOf(signature);
    if (type === undefined) return false;
    return isValidScriptSignature(signature, scope.sighash(index, { ...spend, sats: coin.sats }, type), key, type);
  });
  return { result: isSigned ? 'verified' : 'false', spend };
}
