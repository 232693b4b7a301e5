import { expect, it } from 'vitest';
import { fieldPsbt } from '../support/field-wallets.js';
import { buildPsbt, payee, signer, singleKey } from '../support/psbt-builder.js';
import { inGroups } from './quick-app.js';
import { ACCOUNT, atPicker, coin, spend } from './sign-rig.js';
import { inFamily } from './wallet-rig.js';

const stranger = signer('stranger');

it('says how much, to whom and at what fee at 80×24, and folds the change and the inputs', async () => {
  const app = await atPicker({ rows: 24 });
  const change = { ...singleKey(app.owner, `${ACCOUNT}/1/0`), sats: 39_000 };
  await app.review(spend([coin(app.owner, 0)], 60_000, change));
  expect(app.words()).toContain(`You spend 0.00 061 000 BTC (61,000 sats) To ${inGroups(payee.address)} 0.00 060 000`);
  expect(app.words()).toMatch(/Fee 0.00 001 000 BTC .* 1.64% of what you spend/);
  expect(app.words()).toContain('Change 0.00 039 000 BTC is proven to come back');
  expect(app.words()).not.toMatch(/more lines|m\/84h/);
  await app.press('d', 'end');
  expect(app.words()).toContain(`2 ${inGroups(change.address)} 0.00 039 000 BTC (39,000 sats) Change, ${ACCOUNT}/1/0`);
  expect(app.words()).toContain(`Yours, ${ACCOUNT}/0/0`);
});

it('keeps the payee in sight on the PIN step, even in the smallest window', async () => {
  const app = await atPicker({ columns: 40, rows: 16 });
  await app.review(spend([coin(app.owner, 0)], 98_000));
  await app.press('enter');
  expect(app.words()).toContain(`To ${inGroups(payee.address)} Fee 2,000 sats, 2%`);
  expect(app.screen.text()).toContain('▌ PIN');
});

it('gives even a tiny fee its share on the PIN step', async () => {
  const app = await atPicker();
  await app.review(spend([coin(app.owner, 0, 100_000_000)], 99_999_000));
  await app.press('enter');
  expect(app.words()).toMatch(/Fee 1,000 sats, under 0.01% .*PIN/);
});

it('keeps the fee and the warnings on the first screen of a batch, and folds no payee', async () => {
  const app = await atPicker({ rows: 24 });
  const payees = [0, 1, 2, 3, 4, 5].map((at) => singleKey(stranger, `${ACCOUNT}/0/${at}`));
  const outputs = payees.map(({ script }, at) => ({ script, sats: 1_630_000 + at }));
  await app.review(buildPsbt({ inputs: [coin(app.owner, 0, 10_000_000)], outputs }));
  expect(app.words()).toMatch(/To .* and 3 more outputs, listed below: 0.04 890 003 BTC Fee .*% of what you spend ! /);
  for (const { address } of payees.slice(3)) expect(app.words()).toContain(inGroups(address));
  await app.screen.resize(80, 50);
  for (const { address } of payees) expect(app.words()).toContain(inGroups(address));
  await app.press('enter');
  expect(app.words()).toContain(`To ${inGroups(payees[5].address)} and 5 more`);
});

it('names every payee of a batch before the fee if there is room, and only counts them if there is none', async () => {
  const app = await atPicker({ rows: 24 });
  const payees = [0, 1, 2, 3, 4].map((at) => singleKey(stranger, `${ACCOUNT}/0/${at}`));
  const outputs = payees.map(({ script }) => ({ script, sats: 19_800 }));
  await app.review(buildPsbt({ inputs: [coin(app.owner, 0)], outputs }));
  const named = payees.map(({ address }) => `${inGroups(address)} 0.00 019 800 BTC (19,800 sats)`);
  expect(app.words()).toContain(`To ${named.join(' ')} Fee`);
  await app.screen.resize(40, 16);
  expect(app.words()).toMatch(/To 5 outputs, listed below: 0.00 099 000 BTC Fee/);
});

it('reads addresses and amounts whole to a screen reader', async () => {
  const app = await atPicker({ screenReader: true });
  await app.review(spend([coin(app.owner, 0)], 98_000));
  expect(app.words()).toContain(`0.00100000 BTC (100,000 sats) To ${payee.address}`);
});

it('gives an output the number that a warning calls it by', async () => {
  const app = await atPicker({ ...inFamily, demo: true, rows: 24 });
  await app.screen.paste(fieldPsbt('dust-downgrade').toString());
  await app.loaded('You spend');
  expect(app.words()).toMatch(/Output 2: Payment to your own key.*! Output 2 leaves the multisig wallet/);
});

it("proves the change of a registered wallet's payment, and shows what it then needs", async () => {
  const app = await atPicker({ ...inFamily, demo: true, rows: 24 });
  await app.screen.paste(fieldPsbt('core-multisig').toString());
  await app.loaded('You spend');
  expect(app.words()).toMatch(/You spend 0.10 00\d \d{3} BTC.*Wallet Family.*Then needs.*is proven to come back/);
});
