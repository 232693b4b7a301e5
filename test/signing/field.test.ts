// PSBTs as real coordinators write them, each of which once got a wrong review.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { reviewText } from '../../src/cli/review-text.js';
import { addWallet, forgetCard, inspectPsbt, signUnattended } from '../../src/operations/index.js';
import { demoWithMultisig, fieldPsbt, fieldWallets } from '../support/field-wallets.js';

const home = mkdtempSync(join(tmpdir(), 'tapstack-'));
const { context, pin } = await demoWithMultisig(home);
afterAll(() => rmSync(home, { recursive: true }));

const inspect = (name) => inspectPsbt(context, fieldPsbt(name));
const sign = (name) => signUnattended(context, { review: inspect(name), pin, finalize: true });
const found = ({ refusals, warnings }) => [...refusals, ...warnings].map(({ code }) => code);
const changeOf = ({ outputs }) => outputs.filter(({ change }) => change).map(({ sats }) => sats);

describe('before any wallet is registered', () => {
  test.each([
    ['core-multisig', ['unproven-change'], [], /register its wallet. Do that with "tapstack wallet add/],
    ['multisig-no-xpubs', ['unproven-change'], [], /register its wallet. Do that with "tapstack wallet add/],
    ['multisig-zero-cosigners', [], [39_000], /You spend +0.00061000 BTC/],
    ['core-primary', ['unregistered-wallet'], [], /Register the wallet first/],
    ['miniscript-primary', ['unregistered-wallet'], [], /Register the wallet first/],
    ['miniscript-timelock', ['unregistered-wallet'], [], /Register the wallet first/],
    ['miniscript-sweep', ['unregistered-wallet'], [], /Register the wallet first/],
    ['payjoin', [], [39_000], /^You spend +0.00061000 BTC \(61,000 sats\)\n.*Others add.*Theirs, final/s],
    ['op-return', [], [39_000], /Data: "swap order 12345"/],
    ['silent-payment', ['silent-payment'], [], /silent payment.*private keys/],
    ['dust-downgrade', ['odd-change'], [], /leaves the multisig wallet for a key of this card alone/],
    ['fee-rate', ['high-fee'], [9_005_000], /7,021 sat\/vB/],
    ['fund-own-multisig', [], [], /Payment, not proven to be yours/],
    ['too-deep', ['nothing-to-sign', 'unsignable-input'], [], /m\/45h\/1h\/0h\/0\/0\/0, but .* at most 2 plain/],
  ])('%s has the findings %j and the change %j', (name, codes, change, words) => {
    const review = inspect(name);
    expect({ findings: found(review), change: changeOf(review) }).toEqual({ findings: codes, change });
    expect(reviewText(review)).toMatch(words);
    expect(reviewText(review)).not.toMatch(/tampered|that it is the card/);
  });

  test('a payment to our own multisig is signed', async () => {
    expect(await sign('fund-own-multisig')).toMatchObject({ complete: true, review: { spentSats: 1_000_000 } });
  });
});

describe('once the wallets are registered', () => {
  beforeAll(async () => {
    for (const [name, { descriptor }] of Object.entries(fieldWallets))
      await addWallet(context, { source: descriptor, name });
  });

  test.each([
    ['core-multisig', 'multisig', 10_000_945, false],
    ['multisig-no-xpubs', 'multisig', 61_000, false],
    ['core-primary', 'primary', 10_000_850, true],
    ['miniscript-primary', 'primary', 61_000, true],
    ['miniscript-timelock', 'timelock', 61_000, false],
    ['miniscript-sweep', 'heir', 100_000, true],
    ['fund-own-multisig', null, 1_000_000, true],
    ['payjoin', null, 61_000, true],
  ])('%s, of %s, spends %i sats and is signed with no alarm', async (name, wallet, spentSats, complete) => {
    const review = { wallet, spentSats, warnings: [], refusals: [] };
    expect(await sign(name)).toMatchObject({ signedInputs: 1, complete, review });
  });

  test('the review says how a timelocked coin is spent, and what is missing', () => {
    expect(reviewText(inspect('miniscript-timelock')).split('\n').slice(0, 5)).toEqual([
      'You spend   0.00061000 BTC (61,000 sats)',
      'Fee         0.00001000 BTC (1,000 sats), 5.26 sat/vB, 1.64% of what you spend',
      'Wallet      timelock',
      'Spent by    about 1 day after a coin arrives (144 blocks), 2 of these 3 keys',
      'Then needs  1 of keys B and C',
    ]);
  });

  test('a payment to one of them is named, and dust still makes no change', () => {
    expect(reviewText(inspect('fund-own-multisig'))).toContain('Payment to your wallet "multisig"');
    expect({ findings: found(inspect('dust-downgrade')), spentSats: inspect('dust-downgrade').spentSats }).toEqual({
      findings: ['odd-change'],
      spentSats: 100_000_600,
    });
  });
});

test.each(['zero-fingerprint', 'swapped-fingerprint'])(
  '%s is signed with a notice, remembered or not',
  async (name) => {
    const { review } = await sign(name);
    expect({ findings: found(review), change: changeOf(review) }).toEqual({
      findings: ['wrong-fingerprint'],
      change: [39_000],
    });
    forgetCard(context);
    expect(await sign(name)).toMatchObject({ complete: true, review });
  },
);

test('a card that was forgotten still signs for a registered wallet, and still names a path out of its reach', async () => {
  forgetCard(context);
  await expect(sign('too-deep')).rejects.toThrow(/m\/45h\/1h\/0h\/0\/0\/0/);
  expect(await sign('miniscript-sweep')).toMatchObject({ complete: true, review: { wallet: 'heir' } });
});
