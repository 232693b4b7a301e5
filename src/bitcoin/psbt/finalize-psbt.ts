import { sameBytes } from '../../base/bytes.js';
import { createSighasher, type Sighasher } from '../sighash.js';
import { isValidScriptSignature } from '../signature.js';
import { type Transaction, writeWitness } from '../transaction.js';
import { insertField } from './add-signatures.js';
import { type FieldMap, field, INPUT, type PsbtMaps } from './fields.js';
import type { Psbt, PsbtInput, Unlocking } from './psbt.js';
import { coinOf, rebuildSpend, unlock } from './spend.js';

// BIP-174 has a finalizer drop these once the final script and witness stand in for them.
const spentTypes = new Set<number>([
  INPUT.signature,
  INPUT.sighashType,
  INPUT.redeemScript,
  INPUT.witnessScript,
  INPUT.keyOrigin,
  INPUT.finalScriptSig,
  INPUT.finalWitness,
]);

/**
 * The final PSBT and its transaction, or `undefined` while any input lacks signatures. Only signatures that verify
 * count. An input that came already final is taken as it is.
 */
export function finalizePsbt(psbt: Psbt): { maps: PsbtMaps; tx: Transaction } | undefined {
  const sighash = createSighasher(psbt.tx);
  const inputs = [];
  const inputMaps = [];
  for (const [index, input] of psbt.inputs.entries()) {
    const unlocking = input.final ?? unlockInput(input, index, sighash);
    if (!unlocking) return undefined;
    const map = psbt.maps.inputs[index] as FieldMap;
    inputs.push({ parentHash: input.parentHash, vout: input.vout, sequence: input.sequence, ...unlocking });
    inputMaps.push(input.final ? map : finalMap(map, unlocking));
  }
  return { maps: { ...psbt.maps, inputs: inputMaps }, tx: { ...psbt.tx, inputs } };
}

function unlockInput(input: PsbtInput, index: number, sighash: Sighasher): Unlocking | undefined {
  const { coin } = coinOf(input);
  const signers = input.signatures.map(({ publicKey }) => publicKey);
  const spend = coin && rebuildSpend(coin.script, input, signers);
  if (!spend || signers.length < spend.required) return undefined;
  const digest = sighash(index, { ...spend, sats: coin.sats });
  const signatures = spend.keys.flatMap((key) => {
    const signature = input.signatures.find(({ publicKey }) => sameBytes(publicKey, key))?.signature;
    return signature && isValidScriptSignature(signature, digest, key) ? [signature] : [];
  });
  return signatures.length >= spend.required ? unlock(spend, signatures.slice(0, spend.required)) : undefined;
}

function finalMap(map: FieldMap, { scriptSig, witness }: Unlocking): FieldMap {
  let final: FieldMap = map.filter(({ type }) => !spentTypes.has(type));
  if (scriptSig.length > 0) final = insertField(final, field(INPUT.finalScriptSig, scriptSig));
  if (witness.length > 0) final = insertField(final, field(INPUT.finalWitness, writeWitness(witness)));
  return final;
}
