// PSBTs whose review once showed less than they cost, or gave a false alarm.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { reviewText } from '../../src/cli/review-text.js';
import {
  addWallet,
  importCard,
  inspectPsbt,
  setUpSlot,
  signUnattended,
  unsealSlot,
} from '../../src/operations/index.js';
import { demoWithMultisig } from '../support/field-wallets.js';

const home = mkdtempSync(join(tmpdir(), 'tapstack-'));
const { context, pin } = await demoWithMultisig(home);
for (const path of ['m/84h/1h/1h', 'm/49h/1h/0h']) await importCard(context, { pin, path });
afterAll(() => rmSync(home, { recursive: true }));

const fixture = (name) => readFileSync(new URL(`../fixtures/review/${name}`, import.meta.url));
const inspect = (name) => inspectPsbt(context, fixture(`${name}.psbt`));
const codes = (findings) => findings.map(({ code }) => code);

test('a coin of ours that poses as a payee’s, with a false signature, is not signed', async () => {
  const review = inspect('disguised-coin');
  expect(codes(review.refusals)).toEqual(['false-signature']);
  await expect(signUnattended(context, { review, pin, allowHighFee: true })).rejects.toMatchObject({ code: 'refused' });
});

test('a coin of ours with no origin is in the first line, and is not called theirs', () => {
  const review = inspect('own-coin-called-theirs');
  expect(review).toMatchObject({ spentSats: 61_000, spentAtMostSats: 50_061_000 });
  expect(reviewText(review).split('\n')[0]).toBe(
    'You spend  0.00061000 BTC (61,000 sats), or up to 0.50061000 BTC (50,061,000 sats) if input 2 is yours too',
  );
  expect(reviewText(review)).not.toMatch(/theirs/i);
});

test.each(['dust-wrong-type', 'dust-other-account'])('the dust in %s makes no change of a payment', (name) => {
  const review = inspect(name);
  expect(review.outputs.filter(({ returns }) => returns)).toEqual([]);
  expect({ spentSats: review.spentSats, warnings: codes(review.warnings) }).toEqual({
    spentSats: review.inputSats,
    warnings: ['odd-change'],
  });
  expect(reviewText(review)).toContain('Payment to your own key');
});

test("a SATSCARD's slot that is swept to another of its slots is spent in full", async () => {
  const request = { pin: () => '123456' };
  await unsealSlot(context, request);
  await setUpSlot(context, { ...request, chainCode: '0123456789abcdef'.repeat(4) });
  await unsealSlot(context, request);
  const review = inspect('satscard-other-slot');
  expect(review).toMatchObject({ spentSats: 50_000_000, spentAtMostSats: 50_000_000 });
  expect(codes(review.warnings)).toContain('unsealed-slot');
  expect(reviewText(review)).toContain('Payment to slot 1, which is unsealed');
});

test('change that Bitcoin Core matches to a nested payee raises no alarm', () => {
  const review = inspect('core-change-type');
  expect(review).toMatchObject({ warnings: [], refusals: [] });
  expect(review.outputs.filter(({ change }) => change)).toMatchObject([{ path: expect.stringMatching(/^m\/49h/) }]);
});

test('a padded witness on our own input does not hide the fee rate', () => {
  const { feeRate, refusals } = inspect('padded-own-input');
  // The true rate is 4,760, with signatures that are a byte shorter than the longest.
  expect(feeRate / 4_760).toBeCloseTo(1, 1);
  expect(codes(refusals)).toContain('high-fee');
});

test('a payment to a wallet that anyone can spend from carries that warning', async () => {
  await addWallet(context, { source: fixture('no-signature.txt').toString(), name: 'open' });
  expect(inspect('to-no-signature').warnings).toEqual([
    expect.objectContaining({ code: 'unsafe-wallet', message: expect.stringMatching(/"open".* with no signature/) }),
  ]);
});
