// How the cost of reading, reviewing and hashing a PSBT grows from 100 inputs to 1,000.
import { HDKey } from '@scure/bip32';
import { p2pkh, p2wpkh, Transaction } from '@scure/btc-signer';
import { toHex } from '../src/base/bytes.js';
import { defaultAccountPath } from '../src/bitcoin/path.js';
import { reviewPsbt } from '../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../src/bitcoin/review/signing-plan.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';

type Lock = typeof p2wpkh | typeof p2pkh;

const ROUNDS = 7;
const MOST_INPUTS = 1000;
const COIN_SATS = 10_000n;

const master = HDKey.fromMasterSeed(new Uint8Array(32).fill(1));
const path = defaultAccountPath('main');
const node = path.reduce((parent, step) => parent.deriveChild(step), master);
const keyOf = ({ publicKey }: HDKey): Uint8Array => publicKey as Uint8Array;
const fingerprint = master.fingerprint.toString(16).padStart(8, '0');
const account = { fingerprint, path, publicKey: toHex(keyOf(node)), chainCode: toHex(node.chainCode as Uint8Array) };
const receiving = node.deriveChild(0);
const keys = Array.from({ length: MOST_INPUTS }, (_key, index) => keyOf(receiving.deriveChild(index)));

/** Each input has a key and a parent transaction of its own. */
function psbtOf(count: number, lock: Lock): Uint8Array {
  const spend = new Transaction();
  for (const [index, key] of keys.slice(0, count).entries()) {
    const parent = new Transaction();
    parent.addInput({ txid: new Uint8Array(32).fill(1), index });
    parent.addOutput({ script: lock(key).script, amount: COIN_SATS });
    spend.addInput({
      txid: parent.id,
      index: 0,
      nonWitnessUtxo: parent.unsignedTx,
      bip32Derivation: [[key, { fingerprint: master.fingerprint, path: [...path, 0, index] }]],
    });
  }
  spend.addOutput({ script: p2wpkh(keyOf(master)).script, amount: BigInt(count) * (COIN_SATS - 100n) });
  return spend.toPSBT();
}

/** Each trial works through as many inputs, so that all last about as long. */
function trialOf(count: number, lock: Lock): () => Promise<number> {
  const psbt = psbtOf(count, lock);
  return () =>
    meanMs(MOST_INPUTS / count, () => {
      const review = reviewPsbt(psbt, 'main', [{ fingerprint, accounts: [account] }]);
      if (signatureRequests(review).length !== count) throw new Error('A digest is missing.');
    });
}

for (const [lock, work] of [
  [p2wpkh, 'Review and digests for 1,000 inputs'],
  [p2pkh, '  legacy inputs'],
] as const) {
  const [largeMs, smallMs] = await mediansOf(ROUNDS, trialOf(MOST_INPUTS, lock), trialOf(100, lock));
  report({ work, target: 11, ...ratioOf(largeMs, smallMs, '100 inputs') });
}
