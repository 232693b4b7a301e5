// A transaction as it truly is: its coins, its signatures, and what it costs the owner.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { Script, SigHash, Transaction } from '@scure/btc-signer';
import { RawOldTx } from '@scure/btc-signer/script.js';
import { concatBytes, sha256x2, signECDSA, signSchnorr, taprootTweakPrivKey } from '@scure/btc-signer/utils.js';
import type { Dice } from './dice.js';
import type { Address, Key, Wallet } from './world.js';

export type Coin = {
  address: Address;
  sats: number;
  previousTx: object;
  txid: Uint8Array;
  vout: number;
  /** Set once the thief has finished its input with no signature of ours, as a weak wallet allows. */
  isTaken?: boolean;
};

/** An output. `claimed` is the address that the PSBT describes beside it, if it describes any. */
export type Output = { script: Uint8Array; sats: number; address?: Address; claimed?: Address };

export type Payment = { coins: Coin[]; outputs: Output[]; sequence: number; lockTime: number };

/** The signatures of one input. */
export type Signatures = Map<Key, Uint8Array>;

const nothing = new Uint8Array();

export const isOurs = ({ address }: Coin): boolean => address.wallet.cards.length > 0;
export const isSegwit = ({ type }: Wallet): boolean => type !== 'pkh' && type !== 'sh';
export const sumOf = (items: { sats: number }[]): number => items.reduce((sum, { sats }) => sum + sats, 0);
export const feeOf = ({ coins, outputs }: Payment): number => sumOf(coins) - sumOf(outputs);

/** A coin, with the transaction that made it. */
export function coinAt(dice: Dice, address: Address, sats: number): Coin {
  const vout = dice.below(2);
  const outputs = [{ script: Script.encode([0, dice.bytes(20)]), amount: 70_000n }];
  outputs.splice(vout, 0, { script: address.script, amount: BigInt(sats) });
  const inputs = [{ txid: dice.bytes(32), index: 0, finalScriptSig: nothing, sequence: 0xffff_ffff }];
  const previousTx = { version: 2, inputs, outputs, lockTime: 0 };
  return { address, sats, previousTx, vout, txid: sha256x2(RawOldTx.encode(previousTx)).reverse() };
}

/** An output that the wallet does not describe, as any payee's is. */
export const paymentTo = (address: Address, sats: number): Output => ({ script: address.script, sats, address });

/** An output that the wallet describes as its own. */
export const changeTo = (address: Address, sats: number): Output => ({ ...paymentTo(address, sats), claimed: address });

export function unsignedOf({ coins, outputs, sequence, lockTime }: Payment) {
  return {
    version: 2,
    inputs: coins.map(({ txid, vout }) => ({ txid, index: vout, finalScriptSig: nothing, sequence })),
    outputs: outputs.map(({ script, sats }) => ({ script, amount: BigInt(sats) })),
    lockTime,
  };
}

/**
 * What the owner's purses lose. One purse's gain does not make up for another's loss, since the one that gains may be
 * shared with a thief. If none loses, the result is their gain, below zero.
 */
export function lossOf(ourCoins: Coin[], outputs: Output[]): number {
  const purses = new Set(ourCoins.map(({ address }) => address.wallet.purse));
  const balances = [...purses].map((purse) => {
    const isItsOwn = ({ address }: Coin | Output) => address?.wallet.purse === purse;
    return { sats: sumOf(ourCoins.filter(isItsOwn)) - sumOf(outputs.filter(isItsOwn)) };
  });
  const losses = balances.filter(({ sats }) => sats > 0);
  return sumOf(losses.length > 0 ? losses : balances);
}

/** What a signature for an input must sign. A liar may give another `coin` than the true one. */
function digestOf(payment: Payment, at: number, { address, sats }: Pick<Coin, 'address' | 'sats'>): Uint8Array {
  const tx = Transaction.fromRaw(RawOldTx.encode(unsignedOf(payment)), {
    allowUnknownOutputs: true,
    disableScriptCheck: true,
  });
  if (address.wallet.type === 'tr') {
    const scripts = payment.coins.map((coin) => coin.address.script);
    return tx.preimageWitnessV1(
      at,
      scripts,
      SigHash.DEFAULT,
      payment.coins.map((coin) => BigInt(coin.sats)),
    );
  }
  return isSegwit(address.wallet)
    ? tx.preimageWitnessV0(at, address.scriptCode, SigHash.ALL, BigInt(sats))
    : tx.preimageLegacy(at, address.scriptCode, SigHash.ALL);
}

export function sign(payment: Payment, at: number, { privateKey }: Key, coin = payment.coins[at]): Uint8Array {
  const digest = digestOf(payment, at, coin);
  if (coin.address.wallet.type === 'tr')
    return signSchnorr(digest, taprootTweakPrivKey(privateKey), new Uint8Array(32));
  return concatBytes(signECDSA(digest, privateKey), Uint8Array.of(SigHash.ALL));
}

/** Whether a node would take this signature for the true coin. */
export function isValid(payment: Payment, at: number, { publicKey }: Key, signature: Uint8Array): boolean {
  const digest = digestOf(payment, at, payment.coins[at]);
  return secp256k1.verify(signature.slice(0, -1), digest, publicKey, { prehash: false, format: 'der' });
}

/** The fields of a PSBT's input that is final with these signatures. */
export function finalFieldsOf({ wallet, keys, redeemScript, witnessScript }: Address, signatures: Signatures) {
  const inOrder = keys.flatMap((key) => (signatures.has(key) ? [signatures.get(key)] : [])).slice(0, wallet.required);
  if (wallet.type === 'tr') return { finalScriptWitness: inOrder };
  if (wallet.type === 'sh') return { finalScriptSig: Script.encode([0, ...inOrder, redeemScript]) };
  if (wallet.type === 'pkh') return { finalScriptSig: Script.encode([...inOrder, keys[0].publicKey]) };
  const dummy = wallet.isMiniscript ? [] : [nothing];
  return {
    finalScriptWitness: witnessScript ? [...dummy, ...inOrder, witnessScript] : [...inOrder, keys[0].publicKey],
    ...(redeemScript && { finalScriptSig: Script.encode([redeemScript]) }),
  };
}
