// The PSBTs are made, and the results checked, by @scure/btc-signer.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { p2pkh, p2wpkh, RawTx, Transaction } from '@scure/btc-signer';
import { expect, test, vi } from 'vitest';
import { fromHex } from '../../src/base/bytes.js';
import { hash160 } from '../../src/bitcoin/hashes.js';
import { toSpendHash } from '../../src/bitcoin/proofs/bip322.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { reviewWithSatscardOnReader, SigningFlow, wordReview } from '../../src/operations/facade.js';
import {
  checkMessage,
  checkReview,
  inspectPsbt,
  readSatscard,
  signUnattended,
  startSigning,
} from '../../src/operations/index.js';
import { edit, libraryOptions, setField } from '../support/psbt-builder.js';
import { satscardRig } from '../support/satscard-rig.js';

const [stranger] = new SimulatedCard({ product: 'SATSCARD', seed: 'stranger' }).slotKeys;
const rig = (options = {}) => satscardRig({ slots: ['unsealed', 'unsealed', 'sealed'], ...options });

/** Spends 100,000 sats from each key. A wallet that watches only an address writes no key origin. */
function sweep(keys: Uint8Array[], { origins = true, change = undefined, input = {}, fee = 1_000n } = {}) {
  const tx = new Transaction();
  for (const [index, key] of keys.entries()) {
    const fingerprint = Buffer.from(hash160(key)).readUInt32BE();
    tx.addInput({
      txid: new Uint8Array(32).fill(7),
      index,
      witnessUtxo: { script: p2wpkh(key).script, amount: 100_000n },
      ...(origins && { bip32Derivation: [[key, { fingerprint, path: [] }]] }),
      ...input,
    });
  }
  const kept = change ? 30_000n : 0n;
  tx.addOutput({ script: p2wpkh(stranger).script, amount: BigInt(keys.length) * 100_000n - fee - kept });
  if (change) tx.addOutput({ script: p2wpkh(change).script, amount: kept });
  return tx.toPSBT();
}

function expectSignedBy(hex: string, keys: Uint8Array[]) {
  const [tx, { witnesses }] = [Transaction.fromRaw(fromHex(hex)), RawTx.decode(fromHex(hex))];
  for (const [index, key] of keys.entries()) {
    const [signature, publicKey] = witnesses[index];
    const digest = tx.preimageWitnessV0(index, p2pkh(key).script, 1, 100_000n);
    expect(publicKey).toEqual(key);
    expect(secp256k1.verify(signature.slice(0, -1), digest, key, { prehash: false, format: 'der' })).toBe(true);
  }
}

test.each(['0.9.0', '1.0.3'])('firmware %s sweeps two slots of a card that was never seen here', async (firmware) => {
  const { context, card, pin, sent } = rig({ firmware });
  const keys = card.slotKeys.slice(0, 2);
  const review = inspectPsbt(context, sweep(keys));
  expect(review.needsCard).toBe(true);
  const signed = await signUnattended(context, { review, pin, finalize: true });
  expectSignedBy(signed.hex, keys);
  expect(signed.review).toMatchObject({ spentSats: 200_000, inputs: [{ slot: 1, ours: true }, { slot: 2 }] });
  expect(sent()).toBe('select certs dump read check dump dump sign sign');
});

test('a scanned card is reviewed without a tap or key origins, and carries on after a lift', async () => {
  const { context, card, pin } = rig();
  const keys = card.slotKeys.slice(0, 2);
  const psbt = sweep(keys, { origins: false });
  expect(inspectPsbt(context, psbt).refusals[0].fix).toContain('For a SATSCARD, scan it');
  await readSatscard(context);
  const review = inspectPsbt(context, psbt);
  expect(wordReview(review).inputs.map(({ role }) => role)).toEqual(['Yours, slot 1', 'Yours, slot 2']);
  const signing = startSigning(context, review, { finalize: true });
  card.inject({ kind: 'lift', command: 'sign', skip: 1 });
  await expect(signing.run({ pin })).rejects.toMatchObject({ code: 'card-lifted' });
  card.layDown();
  const signed = await signing.run({ pin });
  expectSignedBy(signed.hex, keys);
  expect(card.commands.filter((command) => command === 'sign')).toHaveLength(2);
});

test('the review is shown before the PIN is asked for, and warns of change to an unsealed slot', async () => {
  const { context, card } = rig();
  const [first, , sealed] = card.slotKeys;
  const pin = vi.fn();
  const confirm = vi.fn((_review) => Promise.reject(new Error('No.')));
  const flow = new SigningFlow(context, inspectPsbt(context, sweep([first], { change: first })));
  await expect(flow.sign({ pin, confirm })).rejects.toThrow('No.');
  const [[shown]] = confirm.mock.calls;
  expect(shown.spentSats).toBe(70_000);
  expect(shown.warnings.map(({ code }) => code)).toContain('unsealed-slot');
  expect(wordReview(shown).outputs[1].role).toBe('Back to slot 1, which is unsealed');

  const { review } = await checkReview(context, {
    review: inspectPsbt(context, sweep([first], { change: sealed })),
    pin,
  });
  expect(review.warnings.map(({ code }) => code)).not.toContain('unsealed-slot');
  expect(pin).not.toHaveBeenCalled();
});

test.each([
  ['a sealed slot', (keys) => sweep([keys[2]]), 'refused', /slot 3, which is still sealed/],
  ['another sighash', (keys) => sweep([keys[0]], { input: { sighashType: 2 } }), 'refused', /sighash other than ALL/],
  ['a high fee', (keys) => sweep([keys[0]], { fee: 50_000n }), 'refused', /The fee is/],
  ["another card's coins", () => sweep([stranger]), 'foreign-card', /This is a SATSCARD/],
])('%s is refused, and no PIN is asked for', async (_, make, code, message) => {
  const { context, card } = rig();
  const pin = vi.fn();
  const signing = signUnattended(context, { review: inspectPsbt(context, make(card.slotKeys)), pin });
  await expect(signing).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(pin).not.toHaveBeenCalled();
});

test('nobody is asked to agree to a sweep that the card in hand shows must be refused', async () => {
  const { context, card, pin } = rig();
  const confirm = vi.fn();
  const flow = new SigningFlow(context, inspectPsbt(context, sweep([card.slotKeys[2]])));
  await expect(flow.sign({ pin, confirm })).rejects.toThrow('still sealed');
  expect(confirm).not.toHaveBeenCalled();
});

test('a tampered card still signs, with a warning, and does not sign twice', async () => {
  const { changing, card, pin, sent } = rig();
  const context = changing('select', { tampered: true });
  const psbt = sweep([card.slotKeys[0], stranger]);
  const signed = await signUnattended(context, { review: inspectPsbt(context, psbt), pin });
  expect(signed).toMatchObject({ signedInputs: 1, complete: false, warnings: [expect.stringContaining('tampered')] });
  sent();
  expect(await signUnattended(context, { review: inspectPsbt(context, signed.psbt), pin })).toMatchObject({
    signedInputs: 0,
  });
  expect(sent()).not.toContain('sign');
});

test('a request from Bitcoin Core, which names a fingerprint, is never signed by a SATSCARD', async () => {
  const { context, card, pin } = rig();
  await readSatscard(context);
  const review = inspectPsbt(context, sweep([card.slotKeys[0]]));
  await expect(signUnattended(context, { review, pin, fingerprint: '01020304' })).rejects.toMatchObject({
    code: 'foreign-card',
  });
});

test('a SATSCARD is foreign to a job that names another card, and is sent no PIN', async () => {
  const { context, card, sent } = rig();
  const review = inspectPsbt(context, sweep([card.slotKeys[0]]));
  const pin = { ident: 'AAAAA-BBBBB-CCCCC-DDDDD', pin: '123456' };
  const foreign = { code: 'foreign-card', message: expect.stringMatching(/SATSCARD.* not the card AAAAA/) };
  await expect(signUnattended(context, { review, pin })).rejects.toMatchObject(foreign);
  await expect(checkReview(context, { review, pin })).rejects.toMatchObject(foreign);
  await expect(checkReview({ ...context, card: 'AAAAA' }, { review, pin: vi.fn() })).rejects.toMatchObject(foreign);
  expect(sent()).toBe('select select select');
});

test('a PSBT that names no key is explained by the SATSCARD on the reader, if it spends from that card', async () => {
  const { context, card, sent } = rig();
  const inspect = (key, origins = false) => inspectPsbt(context, sweep([key], { origins }));
  const ask = (review) => reviewWithSatscardOnReader(context, review, {});
  const [named, own, sealed, others] = [card.slotKeys[0], card.slotKeys[0], card.slotKeys[2], stranger].map((key, at) =>
    inspect(key, at === 0),
  );
  expect({ review: await ask(named), sent: sent() }).toEqual({ review: named, sent: '' });
  expect(await ask(own)).toMatchObject({ refusals: [], inputs: [{ slot: 1 }] });
  const refused = await ask(sealed);
  expect(refused.refusals).toMatchObject([{ code: 'sealed-slot' }]);
  expect(() => startSigning(context, refused)).toThrow('still sealed');
  expect(await ask(others)).toBe(others);
});

test('an unsealed slot signs a request for a proof, whose review names the slot', async () => {
  const { context, card, pin, addressOf } = rig();
  const [text, { script }] = ['This slot is mine', p2wpkh(card.slotKeys[1])];
  const tx = new Transaction({ ...libraryOptions, version: 0 });
  const txid = toSpendHash({ script, message: Buffer.from(text) }).toReversed();
  tx.addInput({ txid, index: 0, sequence: 0, witnessUtxo: { script, amount: 0n } });
  tx.addOutput({ script: Uint8Array.of(0x6a), amount: 0n });
  const psbt = edit(tx.toPSBT(0), ({ global }) => setField(global, 0x09, Buffer.from(text)));
  const review = await reviewWithSatscardOnReader(context, inspectPsbt(context, psbt), {});
  expect(wordReview(review).summary).toContainEqual({ name: 'Key', value: 'yours, slot 2' });
  const { signature } = await signUnattended(context, { review, pin });
  expect(checkMessage({ address: addressOf(2), signature, text }).valid).toBe(true);
});

test("a card whose input is final has nothing to sign, though another's is open", async () => {
  const { context, card, pin } = rig();
  const review = inspectPsbt(context, sweep([card.slotKeys[0], stranger]));
  const { psbt } = await signUnattended(context, { review, pin });
  const tx = Transaction.fromPSBT(Buffer.from(psbt, 'base64'));
  tx.finalizeIdx(0);
  const again = signUnattended(context, { review: inspectPsbt(context, tx.toPSBT()), pin });
  await expect(again).rejects.toMatchObject({ code: 'refused', message: expect.stringContaining('already signed') });
});
