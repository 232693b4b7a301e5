// Builds PSBTs with @scure/btc-signer, so that our reader is not tested against our own writer.
import { createHash } from 'node:crypto';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { base58 } from '@scure/base';
import { HDKey } from '@scure/bip32';
import * as btc from '@scure/btc-signer';
import { memoize } from '../../src/base/caches.js';
import { createDeriver } from '../../src/bitcoin/account.js';
import { parsePath } from '../../src/bitcoin/path.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { writePsbt } from '../../src/bitcoin/psbt/write-psbt.js';
import { acceptSignature, signatureRequests, signedPsbt } from '../../src/bitcoin/review/signing-plan.js';
import { wrapScript } from '../../src/bitcoin/script.js';
import { readCoordinatorFile } from '../../src/bitcoin/wallet/coordinator-file.js';
import { stepsOf } from '../../src/bitcoin/wallet/wallet-key.js';
import { walletScriptAt } from '../../src/bitcoin/wallet/wallet-script.js';

export const hex = (bytes) => Buffer.from(bytes).toString('hex');
export const base64 = (bytes) => Buffer.from(bytes).toString('base64');

/** The holder of a master key, made from a name or an xprv. Tests share it, and so the keys that it has derived. */
export const signer = memoize((seed) => {
  const master = seed.startsWith('xprv')
    ? HDKey.fromExtendedKey(seed)
    : HDKey.fromMasterSeed(createHash('sha256').update(seed).digest());
  const nodes = new Map([['', master]]);
  const at = (path) => {
    if (!nodes.has(path.join())) nodes.set(path.join(), at(path.slice(0, -1)).deriveChild(path.at(-1)));
    return nodes.get(path.join());
  };
  const fingerprint = master.fingerprint.toString(16).padStart(8, '0');
  const node = (text) => at(parsePath(text));
  const account = (text) => {
    const { publicKey, chainCode } = node(text);
    return { fingerprint, path: parsePath(text), publicKey: hex(publicKey), chainCode: hex(chainCode) };
  };
  return {
    fingerprint,
    at,
    node,
    account,
    card: (...paths) => ({ fingerprint, accounts: paths.map(account) }),
    origin: (text) => [node(text).publicKey, { fingerprint: master.fingerprint, path: parsePath(text) }],
    /** A key as a descriptor has it. */
    key: (text, steps = '/<0;1>/*') => `[${fingerprint}${text.slice(1)}]${node(text).publicExtendedKey}${steps}`,
    xpub: (text) => [
      base58.decode(node(text).publicExtendedKey).slice(0, 78),
      { fingerprint: master.fingerprint, path: parsePath(text) },
    ],
  };
});

/** A script that pays to one key, with what a wallet would say about it. */
export function singleKey(owner, path, type = 'p2wpkh') {
  const origin = owner.origin(path);
  const pay = type === 'p2pkh' ? btc.p2pkh(origin[0]) : btc.p2wpkh(origin[0]);
  return locked(type === 'p2sh-p2wpkh' ? btc.p2sh(pay) : pay, [origin], type !== 'p2pkh');
}

/** A sorted multisig script over `origins`. */
export function multisig(required, origins, type = 'p2wsh', order = (keys) => keys.sort(Buffer.compare)) {
  const script = btc.p2ms(required, order(origins.map(([key]) => key)));
  const pay = type === 'p2sh' ? btc.p2sh(script) : type === 'p2wsh' ? btc.p2wsh(script) : btc.p2sh(btc.p2wsh(script));
  return locked(pay, origins, type !== 'p2sh');
}

const derive = createDeriver();

/** A wallet to register, and its scripts as a coordinator would describe them. They come from our own compiler. */
export function namedWallet(name, text) {
  const { descriptor } = readCoordinatorFile(text, 'main');
  function at(branch, index, sats) {
    const { spend, keys } = walletScriptAt(descriptor, branch, index, derive);
    const origins = descriptor.keys.map((key, place) => {
      const { fingerprint, path } = key.origin;
      return [
        keys[place],
        { fingerprint: Number(`0x${fingerprint}`), path: [...path, ...stepsOf(key, branch), index] },
      ];
    });
    const segwit = btc.OutScript.encode({ type: 'wsh', hash: createHash('sha256').update(spend.scriptCode).digest() });
    const nested = spend.type === 'p2sh-p2wsh' && { script: wrapScript('p2sh', segwit), redeemScript: segwit };
    return { ...locked({ script: segwit, witnessScript: spend.scriptCode, ...nested }, origins, true), sats };
  }
  return { name, descriptor, at };
}

/** A Taproot script for one key. */
export function taproot(owner, path) {
  const [key, der] = owner.origin(path);
  const hints = { tapInternalKey: key.slice(1), tapBip32Derivation: [[key.slice(1), { hashes: [], der }]] };
  return { script: btc.p2tr(key.slice(1)).script, segwit: true, hints };
}

function locked({ script, address, redeemScript, witnessScript }, bip32Derivation, segwit) {
  const hints = { bip32Derivation, ...(redeemScript && { redeemScript }), ...(witnessScript && { witnessScript }) };
  return { script, address, segwit, hints };
}

export const payee = { ...singleKey(signer('payee'), 'm/0'), hints: {} };

export const libraryOptions = { allowUnknownOutputs: true, allowUnknownInputs: true, disableScriptCheck: true };

/**
 * `inputs` and `outputs` are scripts from above, each with `sats`. An input with `hasPreviousTx: false` comes without
 * its previous transaction.
 */
export function buildPsbt({ inputs, outputs, xpubs = [], version = 0, lockTime = 0 }) {
  const tx = new btc.Transaction({ ...libraryOptions, PSBTVersion: version, lockTime });
  for (const [at, { script, sats, segwit, hints, hasPreviousTx = true, sequence = 0xfffffffd }] of inputs.entries()) {
    const coin = { script, amount: BigInt(sats) };
    const raw = btc.RawTx.encode({
      version: 2,
      segwitFlag: false,
      inputs: [{ txid: new Uint8Array(32).fill(1), index: at, finalScriptSig: new Uint8Array(), sequence: 0 }],
      outputs: [coin],
      lockTime: 0,
    });
    const txid = createHash('sha256').update(createHash('sha256').update(raw).digest()).digest().reverse();
    const utxo = {
      ...(hasPreviousTx && { nonWitnessUtxo: raw }),
      ...((segwit || !hasPreviousTx) && { witnessUtxo: coin }),
    };
    tx.addInput({ txid: Uint8Array.from(txid), index: 0, sequence, ...utxo, ...hints });
  }
  for (const { script, sats, hints } of outputs) tx.addOutput({ script, amount: BigInt(sats), ...hints });
  return edit(tx.toPSBT(version), ({ global }) => {
    for (const [keyData, { fingerprint, path }] of xpubs) {
      const value = Buffer.concat([Buffer.from(u32(fingerprint)).reverse(), ...path.map(u32)]);
      global.push({ type: 1, keyData, value });
    }
  });
}

export function u32(number) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(number);
  return bytes;
}

/** Tampers with a PSBT's fields. */
export function edit(psbt, change) {
  const { maps } = parsePsbt(Buffer.from(psbt));
  change(maps);
  return Buffer.from(writePsbt(maps));
}

/** Sets a field without key data, or with no value drops every field of the type. */
export function setField(map, type, value) {
  const kept = map.filter((field) => field.type !== type);
  map.splice(0, map.length, ...kept, ...(value ? [{ type, keyData: new Uint8Array(), value }] : []));
}

/** Signs a review in software, as a card would. */
export function signWith(owner, review, options) {
  const signatures = signatureRequests(review, options).map((request) => {
    const { privateKey } = owner.at([...request.account.path, ...request.subpath]);
    return acceptSignature(request, secp256k1.sign(request.digest, privateKey, { prehash: false }));
  });
  return signedPsbt(review, signatures, options);
}
