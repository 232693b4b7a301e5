import { createSighasher, SIGHASH_ALL, type Sighasher } from '../sighash.js';
import { type Transaction, writeWitness } from '../transaction.js';
import { miniscriptWitness } from '../wallet/miniscript.js';
import { assetsOf, planSpend } from '../wallet/spending-path.js';
import { insertField } from './add-signatures.js';
import { type FieldMap, field, INPUT, type PsbtMaps, secretTypes } from './fields.js';
import type { Psbt, PsbtInput, ScriptSigAndWitness } from './psbt.js';
import { satisfierOf } from './satisfier.js';
import { coinOf, rebuildSpend, type Spend, scriptSigAndWitness } from './spend.js';

// BIP-174 says that a finalizer drops these, because the final script and witness replace them.
const spentTypes = new Set<number>([
  INPUT.signature,
  INPUT.sighashType,
  INPUT.redeemScript,
  INPUT.witnessScript,
  INPUT.keyOrigin,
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
    const final = input.final ?? satisfyInput(psbt, index, sighash, spends[index]);
    if (!final) return undefined;
    const map = psbt.maps.inputs[index] as FieldMap;
    inputs.push({ previousHash: input.previousHash, vout: input.vout, sequence: input.sequence, ...final });
    inputMaps.push(input.final ? map : finalMap(map, final));
  }
  return { maps: { ...psbt.maps, inputs: inputMaps }, tx: { ...psbt.tx, inputs } };
}

/** What spends one input, if it has enough signatures that verify. */
export function satisfyInput(
  psbt: Psbt,
  index: number,
  sighash: Sighasher,
  known: Spend | undefined,
): ScriptSigAndWitness | undefined {
  const input = psbt.inputs[index] as PsbtInput;
  // Only SIGHASH_ALL counts here, and BIP-174 lets no signature stand in for the type that an input asks for.
  if ((input.sighashType || SIGHASH_ALL) !== SIGHASH_ALL) return undefined;
  const { coin } = coinOf(input);
  const signers = input.signatures.map(({ publicKey }) => publicKey);
  const spend = known ?? (coin && rebuildSpend(coin.script, input, signers));
  if (!coin || !spend || (spend.form !== 'miniscript' && signers.length < spend.required)) return undefined;
  const satisfier = satisfierOf(psbt, index, spend.keys, () => sighash(index, { ...spend, sats: coin.sats }));
  if (spend.form === 'miniscript') {
    const plan = planSpend(spend.policy, assetsOf(satisfier));
    const witness = plan?.lacks.length === 0 && miniscriptWitness(spend.template, plan, satisfier);
    return witness ? scriptSigAndWitness(spend, witness) : undefined;
  }
  const signatures = satisfier.signatures.filter((signature) => signature !== undefined);
  return signatures.length >= spend.required
    ? scriptSigAndWitness(spend, signatures.slice(0, spend.required))
    : undefined;
}

/** An input's fields once it is final. */
export function finalMap(map: FieldMap, final: ScriptSigAndWitness): FieldMap {
  const kept = map.filter(({ type }) => !spentTypes.has(type));
  return withFinal(kept, final);
}

/** Sets an input's final script and witness, and leaves its other fields. */
export function withFinal(map: FieldMap, { scriptSig, witness }: ScriptSigAndWitness): FieldMap {
  let fields: FieldMap = map.filter(({ type }) => type !== INPUT.finalScriptSig && type !== INPUT.finalWitness);
  if (scriptSig.length > 0) fields = insertField(fields, field(INPUT.finalScriptSig, scriptSig));
  if (witness.length > 0) fields = insertField(fields, field(INPUT.finalWitness, writeWitness(witness)));
  return fields;
}
