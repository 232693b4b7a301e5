// Reads bip322/*.json, from bip-0322 in bitcoin/bips, and bbqr/real-scan.txt, from test_data in coinkite/BBQr.
// test/bitcoin quotes some of the same values.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scriptOfAddress } from '../../src/bitcoin/address.js';
import { toSpendHash } from '../../src/bitcoin/proofs/bip322.js';
import { checkMessage } from '../../src/bitcoin/proofs/verify.js';
import { joinQrText } from '../../src/bitcoin/qr/join.js';
import { formatTxid } from '../../src/bitcoin/transaction.js';

const read = (name) => readFileSync(join(process.env.TAPSTACK_VECTORS, name), 'utf8');
const files = ['basic', 'generated'].map((name) => JSON.parse(read(`bip322/${name}-test-vectors.json`)));
const all = (group) => files.flatMap((file) => file[group] ?? []);
const signed = (group) =>
  all(group).flatMap(({ bip322_signatures, ...rest }) =>
    bip322_signatures.map((signature) => ({ ...rest, signature })),
  );
const verdictOf = ({ address, signature, message }) => checkMessage({ address, signature, text: message }).verdict;

test('all of the vectors of BIP-322 are there', () => {
  expect({
    hashes: all('tx_hashes').length,
    simple: signed('simple').length,
    full: signed('full').length,
    proofsOfFunds: signed('proof_of_funds').length,
    errors: all('error').length,
  }).toEqual({ hashes: 3, simple: 10, full: 10, proofsOfFunds: 3, errors: 36 });
});

test.each(all('tx_hashes'))('to_spend for $message', ({ address, message, to_spend_tx_hash }) => {
  const challenge = { script: scriptOfAddress(address), message: Buffer.from(message) };
  expect(formatTxid(toSpendHash(challenge))).toBe(to_spend_tx_hash);
});

test.each(signed('simple'))('a simple $type proof is valid, with and without its prefix', (vector) => {
  const bare = vector.signature.replace(/^smp/, '');
  const verdict = (signature) => verdictOf({ ...vector, signature });
  expect({ unprefixed: verdict(bare), prefixed: verdict(`smp${bare}`) }).toEqual({
    unprefixed: 'valid',
    prefixed: 'valid',
  });
});

test.each(signed('full'))('a full $type proof', (vector) => {
  expect(verdictOf(vector)).toBe(vector.type.endsWith('time-lock') ? 'inconclusive' : 'valid');
});

test.each(signed('proof_of_funds'))('a $type proof of funds is inconclusive', (vector) => {
  expect(verdictOf(vector)).toBe('inconclusive');
});

test.each(all('error'))('$description', (vector) => {
  if (vector.error_substr === 'invalid signature') expect(verdictOf(vector)).toBe('invalid');
  else expect(() => verdictOf(vector)).toThrow('That is not a message signature');
});

test("Coinkite's real scan of a BBQr, with its repeats, joins", () => {
  const { kind, bytes } = joinQrText(read('bbqr/real-scan.txt'));
  expect(kind).toBe('text');
  expect(Buffer.from(bytes).toString()).toMatch(/PSBT[\s\S]*Zlib compressed/);
});
