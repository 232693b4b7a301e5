// There is no script interpreter here. A proof is taken apart into signatures and built again as we would build it,
// and must come out the same. That leaves no room for a spare item, a longer push or a misplaced script.
import { sameBytes } from '../../base/bytes.js';
import type { ScriptHints, ScriptSigAndWitness } from '../psbt/psbt.js';
import { type PlainSpend, rebuildSpend, scriptSigAndWitness, wrappedScriptOf } from '../psbt/spend.js';
import { push, pushesOf, singleKeyScript, witnessProgramOf, wrapScript } from '../script.js';
import { createSighasher } from '../sighash.js';
import { isValidScriptSignature } from '../signature.js';
import { type Transaction, type TxInput, writeWitness } from '../transaction.js';
import { checkTaproot } from './taproot.js';
import { inconclusive, invalid, unknownScript, type Verdict, validIf } from './verdict.js';

/** Whether the only input of a transaction may spend a coin of no sats with this script. */
export function verifyInput(tx: Transaction, script: Uint8Array): Verdict {
  const { scriptSig, witness } = tx.inputs[0] as TxInput;
  const segwit = witnessProgramOf(script);
  if (segwit?.version === 1 && segwit.program.length === 32) return checkTaproot(tx, script);
  if (segwit && segwit.version > 0) return inconclusive('The address is of a segwit version that has no rules yet.');

  const stack = stackOf({ scriptSig, witness });
  const last = stack.at(-1);
  if (!last) return invalid;
  const spend = rebuildSpend(script, hintsOf(last), [last]);
  if (!spend) return wrappedScriptOf(script, hintsOf(last)) ? unknownScript : invalid;

  const signatures = stack.slice(-1 - spend.required, -1);
  const isExact = isWrittenAs(spend, signatures, { scriptSig, witness });
  const digest = createSighasher(tx)(0, { ...spend, sats: 0n });
  return validIf(
    isExact && hasQuorum(spend, signatures, (signature, key) => isValidScriptSignature(signature, digest, key)),
  );
}

/** Whether a script and a witness are just what we would build from these signatures. */
export function isWrittenAs(
  spend: PlainSpend,
  signatures: readonly Uint8Array[],
  { scriptSig, witness }: ScriptSigAndWitness,
): boolean {
  const expected = scriptSigAndWitness(spend, signatures);
  return sameBytes(expected.scriptSig, scriptSig) && sameBytes(writeWitness(expected.witness), writeWitness(witness));
}

/** The input script that goes with a witness, for an address that nests segwit in P2SH. */
export function impliedScriptSig(script: Uint8Array, witness: readonly Uint8Array[]): Uint8Array {
  const last = witness.at(-1) ?? new Uint8Array();
  const isKey = sameBytes(singleKeyScript('p2sh-p2wpkh', last), script);
  return push(isKey ? singleKeyScript('p2wpkh', last) : wrapScript('p2wsh', last));
}

/** The items that an input hands to its script. The last is its key, or the script that its coin pays to. */
export function stackOf({ scriptSig, witness }: ScriptSigAndWitness): readonly Uint8Array[] {
  return witness.length > 0 ? witness : (pushesOf(scriptSig) ?? []);
}

/** Hints that offer a script in every place where it could stand. */
export function hintsOf(script: Uint8Array): ScriptHints {
  return { redeemScript: script, witnessScript: script, origins: [], taprootOrigins: [] };
}

/** As in CHECKMULTISIG, the signatures come in the order of their keys, and no key counts twice. */
export function hasQuorum(
  { keys, required }: PlainSpend,
  signatures: readonly Uint8Array[],
  verifies: (signature: Uint8Array, key: Uint8Array) => boolean,
): boolean {
  let matched = 0;
  for (const key of keys) {
    const signature = signatures[matched];
    if (signature && verifies(signature, key)) matched++;
  }
  return matched === required;
}
