// How honest wallets describe a transaction in a PSBT. The fields have the names that @scure/btc-signer gives them.
import { _RawPSBTV0, _RawPSBTV2 } from '@scure/btc-signer/psbt.js';
import { type Coin, finalFieldsOf, isOurs, isSegwit, type Payment, sign, unsignedOf } from './transaction.js';
import type { Account, Address } from './world.js';

export type Shape = {
  name: string;
  version: 0 | 2;
  /** Whether a segwit input comes with the transaction that made its coin. A legacy one always does. */
  hasPreviousTxs: boolean;
  /** Which wallets have their xpubs listed. */
  xpubs: 'all' | 'multisig' | 'none';
  /** Whether each input names SIGHASH_ALL. */
  namesSighash?: boolean;
  /** Whether it was given bare xpubs, and so takes each of them for a master key. */
  lacksOrigins?: boolean;
  /** What it can keep, besides a single key and multisig. */
  keeps: ('mixed types' | 'miniscript' | 'one address')[];
};

const core = { hasPreviousTxs: true, xpubs: 'none', keeps: ['mixed types', 'miniscript', 'one address'] };
const sparrow = { hasPreviousTxs: false, xpubs: 'all', namesSighash: true, keeps: [] };
const electrum = { version: 0, hasPreviousTxs: true, xpubs: 'none', keeps: ['one address'] };

export const shapes: Shape[] = [
  // Bitcoin Core: FillPSBT in src/wallet/wallet.cpp.
  { name: 'Core', ...core, version: 0 },
  { name: 'Core, version 2', ...core, version: 2 },
  // Sparrow: PSBT.java in drongo. It leaves out the previous transactions for a TAPSIGNER, unless a cosigner's device
  // needs them.
  { name: 'Sparrow', ...sparrow, version: 0 },
  { name: 'Sparrow, version 2', ...sparrow, version: 2 },
  { name: 'Sparrow, with previous transactions', ...sparrow, version: 0, hasPreviousTxs: true },
  // Electrum: add_input_info in wallet.py, and add_info_from_wallet in transaction.py.
  { name: 'Electrum', ...electrum },
  { name: 'Electrum, for a hardware device', ...electrum, xpubs: 'multisig' },
  { name: 'Electrum, from bare xpubs', ...electrum, xpubs: 'multisig', lacksOrigins: true },
  { name: 'Electrum, as a QR code', ...electrum, hasPreviousTxs: false },
  // Nunchuk: FillPsbt in libnunchuk's src/storage/walletdb.cpp.
  { name: 'Nunchuk', version: 0, hasPreviousTxs: true, xpubs: 'all', keeps: ['miniscript'] },
];

/** A PSBT before it is written, which a liar can still change. */
export type Draft = { version: 0 | 2; xpub: unknown[]; inputs: object[]; outputs: object[] };

/** Strangers' inputs are signed and final, as in a payjoin. */
export function draftOf(payment: Payment, shape: Shape): Draft {
  const described = [
    ...payment.coins.filter(isOurs).map(({ address }) => address),
    ...payment.outputs.flatMap(({ claimed }) => claimed ?? []),
  ];
  return {
    version: shape.version,
    xpub: xpubsOf(described, shape),
    inputs: payment.coins.map((coin, at) => {
      if (!isOurs(coin)) return { ...coinFieldsOf(coin, true), ...signedByAll(payment, at) };
      const sighash = shape.namesSighash && { sighashType: 1 };
      return { ...coinFieldsOf(coin, shape.hasPreviousTxs), ...hintsOf(coin.address, shape), ...sighash };
    }),
    outputs: payment.outputs.map(({ claimed }) => (claimed ? hintsOf(claimed, shape) : {})),
  };
}

export function coinFieldsOf({ address, sats, previousTx }: Coin, hasPreviousTx: boolean) {
  if (!isSegwit(address.wallet)) return { nonWitnessUtxo: previousTx };
  return {
    witnessUtxo: { script: address.script, amount: BigInt(sats) },
    ...(hasPreviousTx && { nonWitnessUtxo: previousTx }),
  };
}

/** The final fields that the holders of all an address's keys can make. */
export function signedByAll(payment: Payment, at: number, coin = payment.coins[at]) {
  const signatures = coin.address.keys.map((key) => [key, sign(payment, at, key, coin)]);
  return finalFieldsOf(coin.address, new Map(signatures));
}

/** An address's scripts, and the origins of its keys. */
export function hintsOf({ keys, redeemScript, witnessScript }: Address, shape: Shape) {
  const bip32Derivation = keys.flatMap(({ publicKey, account, steps }) =>
    account ? [[publicKey, originOf(account, steps, shape)]] : [],
  );
  return { redeemScript, witnessScript, bip32Derivation };
}

export function xpubsOf(addresses: Address[], shape: Shape) {
  const isListed = ({ keys }: Address) => shape.xpubs === 'all' || (shape.xpubs === 'multisig' && keys.length > 1);
  const accounts = addresses.filter(isListed).flatMap(({ wallet }) => wallet.accounts);
  return [...new Map(accounts.map((account) => [account.node.publicExtendedKey, account])).values()].map((account) => {
    const { versions, depth, parentFingerprint, index, chainCode, publicKey } = account.node;
    const xpub = { version: versions.public, depth, parentFingerprint, childNumber: index, chainCode, publicKey };
    // Electrum writes a key that it takes for a master key as one.
    const asMaster = shape.lacksOrigins && { depth: 0, parentFingerprint: 0, childNumber: 0 };
    return [{ ...xpub, ...asMaster }, originOf(account, [], shape)];
  });
}

function originOf({ node, fingerprint, path }: Account, steps: number[], { lacksOrigins }: Shape) {
  return lacksOrigins ? { fingerprint: node.fingerprint, path: steps } : { fingerprint, path: [...path, ...steps] };
}

/** These writers check nothing, so they write lies too. */
export function writePsbt(payment: Payment, { version, xpub, inputs, outputs }: Draft): Uint8Array {
  const tx = unsignedOf(payment);
  if (version === 0) return _RawPSBTV0.encode({ global: { unsignedTx: tx, xpub }, inputs, outputs });
  const counts = { inputCount: inputs.length, outputCount: outputs.length };
  return _RawPSBTV2.encode({
    global: { version, txVersion: tx.version, fallbackLocktime: tx.lockTime, ...counts, xpub },
    inputs: tx.inputs.map(({ txid, index, sequence }, at) => ({ ...inputs[at], txid, index, sequence })),
    outputs: tx.outputs.map((output, at) => ({ ...outputs[at], ...output })),
  });
}

/** The signatures that each input of a PSBT holds, each as its public key and its bytes. */
export function partialSignaturesIn(psbt: string, version: 0 | 2): [Uint8Array, Uint8Array][][] {
  const { inputs } = (version === 0 ? _RawPSBTV0 : _RawPSBTV2).decode(Buffer.from(psbt, 'base64'));
  return inputs.map(({ partialSig = [] }) => partialSig);
}
