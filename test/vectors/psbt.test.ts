import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { TEST_NETWORK, WIF } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { sameBytes, toHex } from '../../src/base/bytes.js';
import { combineCopies } from '../../src/bitcoin/combine/combine-copies.js';
import { addSignatures } from '../../src/bitcoin/psbt/add-signatures.js';
import { decodePsbt } from '../../src/bitcoin/psbt/encoding.js';
import { finalizePsbt } from '../../src/bitcoin/psbt/finalize-psbt.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { coinOf, rebuildSpend } from '../../src/bitcoin/psbt/spend.js';
import { writePsbt } from '../../src/bitcoin/psbt/write-psbt.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { acceptSignature } from '../../src/bitcoin/review/signing-plan.js';
import { createSighasher } from '../../src/bitcoin/sighash.js';
import { writeTransaction } from '../../src/bitcoin/transaction.js';

const vectors = JSON.parse(readFileSync(join(process.env.TAPSTACK_VECTORS, 'psbt/hwi-bip-vectors.json'), 'utf8'));
const read = (text) => parsePsbt(decodePsbt(text).bytes);
const write = (maps) => Buffer.from(writePsbt(maps)).toString('base64');

test('all of the vectors are there', () => {
  expect({ valid: vectors.valid.length, invalid: vectors.invalid.length }).toEqual({ valid: 53, invalid: 67 });
});

test.each([...vectors.valid.entries()])('valid PSBT %i is reviewed, and comes back byte for byte', (_, text) => {
  expect(write(read(text).maps)).toBe(text);
  expect(reviewPsbt(text, 'main', []).outputs).toHaveLength(read(text).tx.outputs.length);
});

test.each([...vectors.invalid.entries()])('invalid PSBT %i is refused with a reason', (_, text) => {
  const message = expect.stringMatching(/is damaged: \w+ \w+|raw transaction/);
  expect(() => read(text)).toThrow(expect.objectContaining({ code: 'bad-input', message }));
});

test('locktimes are worked out as BIP-370 says', () => {
  expect(vectors.locktimes.map(([text]) => read(text).tx.locktime)).toEqual(vectors.locktimes.map(([, time]) => time));
  expect(() => read(vectors.conflicting_locktimes[0])).toThrow(/by height and another by time/);
});

test.each(vectors.signer)("BIP-174's signer %# gets the same fields from us", ({ privkeys, psbt: text, result }) => {
  const psbt = read(text);
  const sighash = createSighasher(psbt.tx);
  const signatures = psbt.inputs.flatMap((source, input) => {
    const { coin } = coinOf(source);
    const spend = rebuildSpend(coin.script, source, []);
    const digest = sighash(input, { ...spend, sats: coin.sats });
    return privkeys.flatMap((wif) => {
      const secret = WIF(TEST_NETWORK).decode(wif);
      const publicKey = secp256k1.getPublicKey(secret);
      if (!spend.keys.some((key) => sameBytes(key, publicKey))) return [];
      return acceptSignature({ input, publicKey, digest }, secp256k1.sign(digest, secret, { prehash: false }));
    });
  });
  // The vector's signer sorts the fields, and we leave them where they were.
  const sorted = ({ inputs, ...rest }) =>
    write({ ...rest, inputs: inputs.map((map) => map.toSorted((a, b) => a.type - b.type)) });
  expect(sorted(addSignatures(psbt.maps, signatures))).toBe(result);
});

test("BIP-174's finalizer and extractor get the same results from us", () => {
  const [{ finalize, result }] = vectors.finalizer;
  expect(write(finalizePsbt(read(finalize)).maps)).toBe(result);
  const [extractor] = vectors.extractor;
  expect(toHex(writeTransaction(finalizePsbt(read(extractor.extract)).tx))).toBe(extractor.result);
});

const combine = (texts, options) =>
  combineCopies(
    texts.map((source) => ({ name: 'a vector', source })),
    [],
    options,
  );

// This file's "unknown" field is of type 0x0f, which BIP-370 has since taken. BIP-174 now has 0xf0 in its place.
const asToday = (text) =>
  Buffer.from(toHex(decodePsbt(text).bytes).replaceAll('0a0f0102', '0af00102'), 'hex').toString('base64');

test.each(vectors.combiner)("BIP-174's combiner %# gets the same bytes from us", ({ combine: texts, result }) => {
  expect(combine(texts.map(asToday))).toMatchObject({ psbt: asToday(result), findings: [] });
});

test("BIP-174's two signed copies end as its final PSBT and its transaction", () => {
  const expected = { psbt: vectors.finalizer[0].result, hex: vectors.extractor[0].result, findings: [] };
  expect(combine(vectors.combiner[0].combine, { finalize: true })).toMatchObject(expected);
  expect(combine([vectors.extractor[0].extract], { finalize: true })).toMatchObject(expected);
});
