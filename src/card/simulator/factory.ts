// Every key of a simulated card follows from its seed, so none needs storing, and none is secret.

import { createHash } from 'node:crypto';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { concat, fromHex, type RandomSource, sha256, utf8 } from '../../base/bytes.js';
import { memoize } from '../../base/caches.js';

/** The root of every simulated card. Anyone can sign with it, so trust it only when a simulation was asked for. */
export const simulatorRoot: Uint8Array = fromHex('0358bf93a2cfe4bef8ce3998123a72db2e6b13966002181b3655e91b20f426596c');

/** The PIN that a simulated card starts with. */
export const simulatorPin = '123456';

/** What the factory puts in a card. */
export type Identity = {
  readonly privateKey: Uint8Array;
  readonly publicKey: Uint8Array;
  readonly certificates: readonly Uint8Array[];
  readonly backupKey: Uint8Array;
};

export function keyFor(purpose: string, seed = ''): Uint8Array {
  return sha256(utf8(`tapstack simulator/${purpose}/${seed}`));
}

export const manufacture = memoize((seed: string): Identity => {
  const privateKey = keyFor('card', seed);
  const publicKey = secp256k1.getPublicKey(privateKey);
  const batchKey = keyFor('batch');
  const certificates = [certify(publicKey, batchKey), certify(secp256k1.getPublicKey(batchKey), keyFor('root'))];
  return { privateKey, publicKey, certificates, backupKey: keyFor('backup', seed).slice(0, 16) };
});

function certify(subject: Uint8Array, issuerKey: Uint8Array): Uint8Array {
  const signature = secp256k1.sign(sha256(subject), issuerKey, { prehash: false, format: 'recovered' });
  const segwitHeader = 39; // BIP-137
  return concat([Uint8Array.of(segwitHeader + (signature[0] as number)), signature.subarray(1)]);
}

/** The same bytes for the same seed. For simulated cards and tests only. */
export function seededRandom(seed: string): RandomSource {
  let calls = 0;
  return (length) =>
    new Uint8Array(createHash('shake256', { outputLength: length }).update(`${calls++}:${seed}`).digest());
}
