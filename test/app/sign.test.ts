import { mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Transaction } from '@scure/btc-signer';
import { expect, it } from 'vitest';
import { forgetCard } from '../../src/operations/jobs/card-list.js';
import { base64, edit, multisig, payee, setField, signer, singleKey, taproot, u32 } from '../support/psbt-builder.js';
import { IDENT, inGroups, NEW_PIN, otherCard } from './quick-app.js';
import { ACCOUNT, atPicker, coin, payment, spend } from './sign-rig.js';

it('browses to a file, shows it, and saves the signed one beside it', async () => {
  const app = await atPicker();
  mkdirSync(join(app.cwd, 'wallet'));
  const change = { ...singleKey(app.owner, `${ACCOUNT}/1/0`), sats: 39_000 };
  writeFileSync(join(app.cwd, 'wallet', 'a.psbt'), spend([coin(app.owner, 0)], 60_000, change));
  await app.press('r', 'end', 'enter', 'enter');
  await app.loaded('You spend');
  expect(app.words()).toContain(inGroups(payee.address));
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('Signed 1 of 1');
  expect(app.signatures(join(app.cwd, 'wallet', 'a-signed.psbt'))).toEqual([1]);
  await app.press('enter', 'backspace');
  expect(app.screen.text()).toMatch(/▌ wallet/);
});

it('takes a paste with line breaks, keeps it over a restart, and finalizes', async () => {
  const app = await atPicker();
  await app.screen.paste(`"${base64(payment(app.owner)).replace(/.{64}/g, '$&\r')}"\r`);
  await app.loaded('You spend');
  await app.kill();
  await app.loaded('You spend');
  await app.press('enter', 'up', 'space', 'down');
  await app.type(`${NEW_PIN}\r`);
  await app.until('Copy hex');
  const signed = Transaction.fromPSBT(Buffer.from(readFileSync(join(app.cwd, 'pasted-signed.psbt'), 'utf8'), 'base64'));
  expect(app.words().replaceAll(' ', '')).toContain(`Txid${signed.id}`);
});

it.each([
  ['backslashes', (path) => `${path.replace(/[ '()]/g, '\\$&')} `],
  ['quotes', (path) => `'${path.replaceAll("'", "'\\''")}' `],
  ['a URL', (path) => pathToFileURL(path).href],
  ['nothing', (path) => path],
])('opens a file that a terminal drops with %s', async (_name, quote) => {
  const app = await atPicker();
  const path = join(app.cwd, "Jo's rent (1).psbt");
  writeFileSync(path, payment(app.owner));
  await app.screen.paste(quote(path));
  await app.loaded('You spend');
});

it('names what is wrong with a paste or a file', async () => {
  const app = await atPicker();
  await app.screen.paste('hello');
  expect(app.words()).toMatch(/✗ .*not a PSBT/);
  await app.screen.paste('~/gone.psbt');
  expect(app.words()).toContain('there is no such file or folder');
  await app.review(payment(app.owner).subarray(0, 90), 'damaged');
  await app.press('escape');
  truncateSync(app.file, 33 * 1024 * 1024);
  await app.press('enter');
  await app.loaded('32 MB');
});

const stranger = signer('stranger');
const withField = (psbt, type, value) => edit(psbt, ({ inputs }) => setField(inputs[0], type, value));

it.each([
  [
    'false change',
    (owner) =>
      spend([coin(owner, 0)], 50_000, { ...singleKey(owner, `${ACCOUNT}/1/0`), script: payee.script, sats: 49_000 }),
  ],
  [
    'a wrong amount',
    (owner) => withField(payment(owner), 1, Buffer.concat([u32(99_999), u32(0), Buffer.of(22), coin(owner, 0).script])),
  ],
  [
    'a legacy input without its parent',
    (owner) => withField(spend([{ ...singleKey(owner, `${ACCOUNT}/0/0`, 'p2pkh'), sats: 9000 }], 8000), 0),
  ],
  ['another sighash', (owner) => withField(payment(owner), 3, u32(2))],
  ['only Taproot', (owner) => spend([{ ...taproot(owner, 'm/86h/0h/0h/0/0'), sats: 9000 }], 8000)],
  ['outputs above inputs', (owner) => spend([coin(owner, 0)], 100_001)],
])('refuses %s, and offers no way on', async (_name, build) => {
  const app = await atPicker();
  await app.review(build(app.owner), 'Refused:');
  await app.press('enter');
  expect(app.words()).toContain('Refused:');
  expect(app.card.commands).toEqual([]);
});

it('signs a high fee only once the switch is on, which no restart remembers', async () => {
  const app = await atPicker();
  await app.review(spend([coin(app.owner, 0)], 50_000), 'Refused:');
  expect(app.words()).not.toContain('--allow');
  await app.press('enter', 'space');
  await app.kill();
  await app.loaded('despite the high fee');
  await app.type(`\t\t\t${NEW_PIN}\r`);
  expect(app.card.commands).toEqual([]);
  await app.type('\t \r');
  await app.until('Signed 1 of 1');
});

it("refuses another wallet's transaction, before it sends a PIN", async () => {
  const app = await atPicker();
  await app.review(payment(stranger));
  await app.press('enter');
  await app.type(`${NEW_PIN}\r`);
  await app.until('No input is one that this card');
  expect(new Set(app.card.commands)).toEqual(new Set(['select', 'certs', 'check']));
});

it('checks with a card that it does not know, and shows the review again before signing', async () => {
  const other = otherCard({ setUp: true, pin: NEW_PIN });
  const app = await atPicker({ others: [other], prepare: ({ context }) => forgetCard(context) });
  await app.review(payment(app.owner));
  expect(app.words()).toContain('0 yours');
  app.card.lift();
  other.layDown();
  await app.press('enter');
  await app.until(`For ${other.ident} only`);
  await app.type('999');
  other.lift();
  app.card.layDown();
  await app.press('escape', 'enter');
  await app.until(`For ${IDENT} only`);
  expect(app.words()).not.toContain('•');
  await app.type(`${NEW_PIN}\r`);
  await app.until('1 yours');
  await app.press('enter', 'enter', 'enter');
  expect(app.card.commands).not.toContain('sign');
  await app.type(`${NEW_PIN}\r`);
  await app.until('Signed 1 of 1');
});

it("turns to a cosigner's card that it does not know, once the remembered one has signed", async () => {
  const other = otherCard({ setUp: true, pin: NEW_PIN });
  const app = await atPicker({ others: [other] });
  const origins = [app.owner, signer(other.masterXprv), stranger].map((each) => each.origin(`${ACCOUNT}/0/0`));
  await app.review(spend([{ ...multisig(2, origins), sats: 100_000 }], 98_000));
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('It needs more signatures');
  const once = readFileSync(app.signedFile);
  rmSync(app.signedFile);
  await app.press('enter');
  await app.review(once);
  expect(app.words()).toContain(`${IDENT} has signed already`);
  await app.press('enter');
  await app.until("Lay a cosigner's card");
  await app.press('escape');
  app.card.lift();
  other.layDown();
  await app.press('enter');
  await app.until(`For ${other.ident} only`);
  await app.type(`${NEW_PIN}\r`);
  await app.until('Continue to sign');
  expect(other.commands).not.toContain('sign');
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('It has all its signatures');
  expect(app.signatures()).toEqual([2]);
});

it('returns to the PIN after a restart, but to the review if the file has changed', async () => {
  const app = await atPicker();
  await app.review(payment(app.owner));
  await app.type(`\r${NEW_PIN}`);
  await app.kill();
  await app.loaded('Save as');
  expect(app.words()).not.toContain('•');
  writeFileSync(app.file, spend([coin(app.owner, 0)], 97_000));
  await app.kill();
  await app.loaded('97,000');
  expect(app.words()).toContain('Continue to sign');
});

it('signs what was shown, whatever happens to the file meanwhile', async () => {
  const app = await atPicker();
  await app.review(payment(app.owner));
  writeFileSync(app.file, spend([coin(app.owner, 0)], 97_000));
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('Signed 1 of 1');
  expect(Transaction.fromPSBT(readFileSync(app.signedFile)).getOutput(0).amount).toBe(98_000n);
});

it('carries on from input 3 of 20 when a lifted card comes back', async () => {
  const app = await atPicker();
  await app.review(payment(app.owner, 20));
  app.card.inject({ kind: 'lift', command: 'sign', skip: 2 });
  app.card.inject({ kind: 'silence', command: 'sign', skip: 3 });
  await app.type(`\r${NEW_PIN}\r`);
  await app.until('The card was lifted.');
  app.card.layDown();
  await app.until('input 3 of 20');
  app.card.lift();
  await app.until('The card was lifted.');
  app.card.layDown();
  await app.until('Signed 20 of 20');
  expect(app.card.commands.filter((name) => name === 'sign')).toHaveLength(21);
  expect(app.signatures()).toEqual(Array(20).fill(1));
});

it('keeps the signatures when the file cannot be written, and saves them without the card', async () => {
  const app = await atPicker();
  await app.review(payment(app.owner, 2));
  app.card.lift();
  await app.type(`\r${NEW_PIN}\r`);
  writeFileSync(app.signedFile, 'mine');
  app.card.layDown();
  await app.until('Signed, but not saved.');
  app.card.lift();
  await app.type('\x15kept.psbt\r');
  await app.until('Signed 2 of 2');
  expect(app.signatures(join(app.cwd, 'kept.psbt'))).toEqual([1, 1]);
  expect(readFileSync(app.signedFile, 'utf8')).toBe('mine');
});

it("keeps control characters in a file's name off the terminal", async () => {
  const app = await atPicker();
  writeFileSync(join(app.cwd, 'a\x1b[31mred\x07\nb\u202e.psbt'), payment(app.owner));
  await app.press('r');
  expect(app.screen.find('red').color).toBe(app.screen.find('.psbt').color);
  let seen = app.screen.text();
  await app.press('home', 'enter');
  await app.loaded('You spend');
  await app.press('enter');
  seen += app.screen.text();
  await app.type(`${NEW_PIN}\r`);
  await app.until('Signed 1 of 1');
  expect((seen + app.screen.text()).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

it('says so when the saved folder is gone, and still leads out of it', async () => {
  const app = await atPicker();
  mkdirSync(join(app.cwd, 'stick'));
  await app.press('r', 'end', 'enter');
  rmSync(join(app.cwd, 'stick'), { recursive: true });
  await app.kill();
  expect(app.words()).toContain('no such file or folder');
  await app.press('enter');
  expect(app.words()).toContain(`In ${join('~', 'bitcoin')} `);
});
