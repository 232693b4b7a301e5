// Copies of a PSBT as other signers give them back. @scure/btc-signer makes every signature.
import * as btc from '@scure/btc-signer';
import { INPUT, OUTPUT } from '../../src/bitcoin/psbt/fields.js';
import { buildPsbt, edit, libraryOptions, multisig, payee, signer } from './psbt-builder.js';

export const cosigners = ['alice', 'bob', 'carol'].map(signer);
export const sharedAccount = 'm/48h/0h/0h/2h';

/** A coin of the three cosigners' 2-of-3. */
export const sharedCoin = (index = 0, type = 'p2wsh') => ({
  ...multisig(
    2,
    cosigners.map((member) => member.origin(`${sharedAccount}/0/${index}`)),
    type,
  ),
  sats: 100_000,
});

export const paying = (inputs, { sats = 90_000, ...options } = {}) =>
  buildPsbt({ inputs, outputs: [{ ...payee, sats }], ...options });

export const inLibrary = (psbt) => btc.Transaction.fromPSBT(psbt, libraryOptions);

/** The PSBT with these members' signatures on every input that names their keys. */
export function signedBy(psbt, ...members) {
  const tx = inLibrary(psbt);
  for (let at = 0; at < tx.inputsLength; at++) {
    const { bip32Derivation = [], sighashType = 1 } = tx.getInput(at);
    for (const [, { fingerprint, path }] of bip32Derivation) {
      const member = members.find((candidate) => Number(`0x${candidate.fingerprint}`) === fingerprint);
      if (member) tx.signIdx(member.at(path).privateKey, at, [sighashType]);
    }
  }
  return Buffer.from(tx.toPSBT());
}

export function finalized(psbt) {
  const tx = inLibrary(psbt);
  tx.finalize();
  return Buffer.from(tx.toPSBT());
}

/** Only the transaction and its signatures, as SeedSigner returns a PSBT. */
export const trimmed = (psbt) =>
  edit(psbt, ({ inputs, outputs }) => {
    const keep = (map, types) => map.splice(0, map.length, ...map.filter(({ type }) => types.includes(type)));
    const { signature, finalScriptSig, finalWitness, previousHash, vout, sequence } = INPUT;
    for (const map of inputs) keep(map, [signature, finalScriptSig, finalWitness, previousHash, vout, sequence]);
    for (const map of outputs) keep(map, [OUTPUT.amount, OUTPUT.script]);
  });
