import { createSighasher, type Sighasher } from '../sighash.js';
import { type Transaction, writeWitness } from '../transaction.js';
import { miniscriptWitness } from '../wallet/miniscript.js';
import { meansOf, planFor } from '../wallet/policy.js';
import { insertField } from './add-signatures.js';
import { type FieldMap, field, INPUT, type PsbtMaps, secretTypes } from './fields.js';
import { holdingsOf } from './holdings.js';
import type { Psbt, PsbtInput, Unlocking } from './psbt.js';
import { coinOf, rebuildSpend, type Spend, unlock } from './spend.js';

// BIP-174 says that a finalizer drops these, because the final script and witness replace them.
const spentTypes = new Set<number>([
  INPUT.signature,
  INPUT.sighashType,
  INPUT.redeemScript,
  INPUT.witnessScript,
  INPUT.keyOrigin,
  INPUT.finalScriptSig,
  INPUT.finalWitness,
  ...secretTypes,
]);

/**
 * The final PSBT and its transaction, or `undefined` while any input lacks signatures. Only signatures that verify
 * count. An input that came already final is taken as it is. A miniscript input must have an entry in `spends`.
 */
export function finalizePsbt(
  psbt: Psbt,
  spends: readonly (Spend | undefined)[] = [],
): { maps: PsbtMaps; tx: Transaction } | undefined {
  const sighash = createSighasher(psbt.tx);
  const inputs = [];
  const inputMaps = [];
  for (const [index, input] of psbt.inputs.entries()) {
    const unlocking = input.final ?? unlockInput(psbt, index, sighash, spends[index]);
    if (!unlocking) return undefined;
    const map = psbt.maps.inputs[index] as FieldMap;
    inputs.push({ previousHash: input.previousHash, vout: input.vout, sequence: input.sequence, ...unlocking });
    inputMaps.push(input.final ? map : finalMap(map, unlocking));
  }
  return { maps: { ...psbt.maps, inputs: inputMaps }, tx: { ...psbt.tx, inputs } };
}

function unlockInput(psbt: Psbt, index: number, sighash: Sighasher, known: Spend | undefined): Unlocking | undefined {
  const input = psbt.inputs[index] as PsbtInput;
  const { coin } = coinOf(input);
  const signers = input.signatures.map(({ publicKey }) => publicKey);
  const spend = known ?? (coin && rebuildSpend(coin.script, input, signers));
  if (!coin || !spend || (spend.form !== 'miniscript' && signers.length < spend.required)) return undefined;
  const held = holdingsOf(psbt, index, spend.keys, () => sighash(index, { ...spend, sats: coin.sats }));
  if (spend.form === 'miniscript') {
    const plan = planFor(spend.policy, meansOf(held));
    const witness = plan?.lacks.length === 0 && miniscriptWitness(spend.template, plan, held);
    return witness ? unlock(spend, witness) : undefined;
  }
  const signatures = held.signatures.filter((signature) => signature !== undefined);
  return signatures.length >= spend.required ? unlock(spend, signatures.slice(0, spend.required)) : undefined;
}

function finalMap(map: FieldMap, { scriptSig, witness }: Unlocking): FieldMap {
  let final: FieldMap = map.filter(({ type }) => !spentTypes.has(type));
  if (scriptSig.length > 0) final = insertField(final, field(INPUT.finalScriptSig, scriptSig));
  if (witness.length > 0) final = insertField(final, field(INPUT.finalWitness, writeWitness(witness)));
  return final;
}
