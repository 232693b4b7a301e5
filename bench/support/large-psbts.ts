// The parts from which very large PSBTs are put together, honest or not. Nothing is checked, so that it is quick.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { HDKey } from '@scure/bip32';
import { concat, sha256, toHex } from '../../src/base/bytes.js';
import { type Account, createDeriver } from '../../src/bitcoin/account.js';
import { uint32 } from '../../src/bitcoin/byte-writer.js';
import { hash160 } from '../../src/bitcoin/hashes.js';
import { defaultAccountPath, formatPath, multisigAccountPath, type Path } from '../../src/bitcoin/path.js';
import { type Field, field, GLOBAL, INPUT } from '../../src/bitcoin/psbt/fields.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { writePsbt } from '../../src/bitcoin/psbt/write-psbt.js';
import { multisigScript, p2pkhScript, singleKeyScript, wrapScript } from '../../src/bitcoin/script.js';
import { createSighasher } from '../../src/bitcoin/sighash.js';
import { type TxOutput, transactionHash, writeTransaction, writeWitness } from '../../src/bitcoin/transaction.js';

export type Coin = { readonly script: Uint8Array; readonly fields: readonly Field[] };
export type Payment = TxOutput & { readonly fields?: readonly Field[] };
export type Holder = Account & { readonly node: HDKey };

const COIN_SATS = 100_000n;
const derive = createDeriver();

export const times = <Item>(length: number, make: (at: number) => Item): Item[] =>
  Array.from({ length }, (_, at) => make(at));

function holder(seed: number, path: Path): Holder {
  const master = HDKey.fromMasterSeed(new Uint8Array(32).fill(seed));
  const node = path.reduce((above, step) => above.deriveChild(step), master);
  const [publicKey, chainCode] = [toHex(node.publicKey as Uint8Array), toHex(node.chainCode as Uint8Array)];
  return { node, path, publicKey, chainCode, fingerprint: master.fingerprint.toString(16).padStart(8, '0') };
}

/** The card's single-key account. */
export const owner = holder(1, defaultAccountPath('main'));
/** The first is the card's. */
export const cosigners = times(20, (at) => holder(at + 1, multisigAccountPath('main')));
export const accounts = [owner, cosigners[0] as Holder];

const keyText = ({ fingerprint, path, node }: Holder): string =>
  `[${fingerprint}${formatPath(path).slice(1)}]${node.publicExtendedKey}/<0;1>/*`;

/** The descriptors of the registered wallets, by name. */
export const descriptors = {
  small: `wsh(sortedmulti(2,${cosigners.slice(0, 3).map(keyText)}))`,
  large: `wsh(sortedmulti(11,${cosigners.slice(0, 15).map(keyText)}))`,
  threshold: `wsh(thresh(6,${cosigners.slice(0, 12).map((member, at) => `${at ? 's:' : ''}pk(${keyText(member)})`)}))`,
};

export const keyOf = (account: Account, index: number): Uint8Array => derive(account, [0, index]);

/** It has the shape of a public key, and costs nothing to make. */
export const fakeKey = (number: number): Uint8Array => concat([Uint8Array.of(2), sha256(uint32(number))]);

/** Well formed, so that only the whole check finds it false. */
export const falseSignature = concat([
  secp256k1.sign(new Uint8Array(32), sha256(), { format: 'der' }),
  Uint8Array.of(1),
]);

export const originOf = ({ fingerprint, path }: Pick<Account, 'fingerprint' | 'path'>, steps: Path): Uint8Array =>
  concat([Buffer.from(fingerprint, 'hex'), ...[...path, ...steps].map(uint32)]);

export function singleKeyCoin(index: number, type: 'p2wpkh' | 'p2pkh' = 'p2wpkh'): Coin {
  const key = keyOf(owner, index);
  return { script: singleKeyScript(type, key), fields: [field(INPUT.keyOrigin, originOf(owner, [0, index]), key)] };
}

export function multisigCoin(required: number, members: readonly Account[], index: number): Coin {
  const keys = members.map((member) => keyOf(member, index));
  const script = multisigScript({ required, keys: keys.toSorted(Buffer.compare) });
  const origins = members.map((member, at) => field(INPUT.keyOrigin, originOf(member, [0, index]), keys[at]));
  return { script: wrapScript('p2wsh', script), fields: [field(INPUT.witnessScript, script), ...origins] };
}

export const withFields = (coin: Coin, more: readonly Field[]): Coin => ({
  ...coin,
  fields: [...coin.fields, ...more],
});

export const payment: Payment = { sats: 1000n, script: singleKeyScript('p2wpkh', fakeKey(0)) };

type Extras = {
  readonly outputs?: readonly Payment[];
  readonly global?: readonly Field[];
  /** What each previous transaction pays to others. */
  readonly siblings?: readonly TxOutput[];
};

/** Each coin gets a previous transaction of its own. */
export function psbtOf(coins: readonly Coin[], { outputs, global = [], siblings = [] }: Extras = {}): Uint8Array {
  const paid = outputs ?? [{ ...payment, sats: BigInt(coins.length) * (COIN_SATS - 1000n) }];
  const spending = (previousHash: Uint8Array) => ({
    previousHash,
    vout: 0,
    scriptSig: new Uint8Array(),
    sequence: 0xffff_fffd,
    witness: [],
  });
  const previous = coins.map(({ script }, at) => ({
    version: 2,
    inputs: [spending(sha256(uint32(at)))],
    outputs: [{ sats: COIN_SATS, script }, ...siblings],
    locktime: 0,
  }));
  const tx = { version: 2, inputs: previous.map(transactionHash).map(spending), outputs: paid, locktime: 0 };
  return writePsbt({
    global: [field(GLOBAL.unsignedTx, writeTransaction(tx)), ...global],
    inputs: previous.map((made, at) => [
      field(INPUT.previousTx, writeTransaction(made)),
      ...(coins[at] as Coin).fields,
    ]),
    outputs: paid.map(({ fields = [] }) => fields),
  });
}

/** One input is ours, and each of the others is final with a true signature. */
export function coinjoinOf(inputs: number): Uint8Array {
  const secret = sha256();
  const key = secp256k1.getPublicKey(secret);
  const others: Coin[] = Array(inputs - 1).fill({ script: singleKeyScript('p2wpkh', key), fields: [] });
  const sighash = createSighasher(parsePsbt(psbtOf([singleKeyCoin(0), ...others])).tx);
  const signed = others.map((coin, at) => {
    const digest = sighash(at + 1, { scriptCode: p2pkhScript(hash160(key)), segwit: true, sats: COIN_SATS });
    const signature = concat([secp256k1.sign(digest, secret, { prehash: false, format: 'der' }), Uint8Array.of(1)]);
    return withFields(coin, [field(INPUT.finalWitness, writeWitness([signature, key]))]);
  });
  return psbtOf([singleKeyCoin(0), ...signed]);
}
