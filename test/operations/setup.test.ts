import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { encode } from 'cbor2';
import { expect, test } from 'vitest';
import { tapsignerKind, withCard } from '../../src/operations/contact/with-card.js';
import {
  abandonUnfinished,
  listCards,
  listUnfinished,
  readXpub,
  recoverBackup,
  setUpCard,
} from '../../src/operations/index.js';
import { chosenPin, jobRig, printedPin } from '../support/job-rig.js';
import { privateMode } from '../support/temp-folder.js';

const chainCode = '17b1987d0d4d8975d38bedbc2ac5142a201d96130fd870244b30a36c1f9f50d3';
const setUp = ({ context, pin, newPin, backupFile }, more = {}) =>
  setUpCard(context, { pin, newPin, backupFile, ...more });

test('one tap gives the card its key, a private backup and the new PIN', async () => {
  const rig = jobRig();
  const progress = [];
  const result = await setUp(rig, { onProgress: ({ done, total }) => progress.push(`${done}/${total}`) });
  expect(rig.sent()).toBe('select certs check new xpub backup derive sign change');
  expect(progress.join(' ')).toBe('0/5 1/5 2/5 3/5 4/5 5/5');

  const master = HDKey.fromExtendedKey(rig.card.masterXprv);
  const fingerprint = master.fingerprint.toString(16).padStart(8, '0');
  expect(result).toMatchObject({ fingerprint, path: 'm/84h/0h/0h', pinChanged: true, resumed: false, warnings: [] });
  expect(HDKey.fromExtendedKey(result.xpub).publicKey).toEqual(master.derive("m/84'/0'/0'").publicKey);
  expect(statSync(rig.backupFile).mode & 0o777).toBe(privateMode);
  expect(recoverBackup({ backup: readFileSync(rig.backupFile), key: rig.card.backupKey }).xpub).toBe(result.xpub);
  expect((await readXpub(rig.context, { pin: rig.newPin })).xpub).toBe(result.xpub);
  expect(listCards(rig.context)).toMatchObject([{ fingerprint, backups: 1 }]);
});

test("the user's chain code is used, in any case and grouping, and otherwise a random one", async () => {
  const rigs = [jobRig(), jobRig(), jobRig()];
  await setUp(rigs[0], { chainCode: chainCode.toUpperCase().replace(/.{8}/g, '$& ') });
  await setUp(rigs[1]);
  await setUp(rigs[2]);
  const codes = rigs.map(({ card }) => card.state.key.chainCode);
  expect({ first: codes[0], distinct: new Set(codes).size }).toEqual({ first: chainCode, distinct: 3 });
});

test('another path is left on the card, and is the one in the backup', async () => {
  const rig = jobRig();
  await setUp(rig, { path: "49'/0'/1'" });
  expect(rig.sent()).toBe('select certs check new xpub derive backup sign change');
  expect(recoverBackup({ backup: readFileSync(rig.backupFile), key: rig.card.backupKey }).path).toBe('m/49h/0h/1h');
  expect(listCards(rig.context)[0].path).toBe('m/49h/0h/1h');
});

test.each([
  ['a missing folder', (rig) => ({ backupFile: join(rig.folder, 'no', 'a.aes') }), 'file-error'],
  ['a file that exists', (rig) => writeFileSync(rig.backupFile, 'mine'), 'file-exists'],
  ['a short chain code', () => ({ chainCode: 'abcd' }), 'bad-input'],
  ['a chain code of one repeated byte', () => ({ chainCode: '1A'.repeat(32) }), 'bad-input'],
  ['a Taproot path', () => ({ path: 'm/86h/0h/0h' }), 'refused'],
  ['an unhardened path', () => ({ path: 'm/84h/0' }), 'bad-input'],
  ['a new PIN with letters', (rig) => ({ newPin: rig.bound('abcdef') }), 'bad-input'],
  ['a short PIN', (rig) => ({ pin: rig.bound('123') }), 'bad-input'],
  ['PINs for two cards', () => ({ newPin: { ident: 'OTHER', pin: chosenPin } }), 'wrong-card'],
  ['a PIN for no card', () => ({ pin: printedPin }), 'usage'],
])('%s is found before the card is touched', async (_, change, code) => {
  const rig = jobRig();
  await expect(setUp(rig, change(rig))).rejects.toMatchObject({ code });
  expect(rig.sent()).toBe('');
});

test.each([
  ['no place for the backup', () => ({ backupFile: undefined }), 'usage'],
  ['the printed PIN as the new one', (rig) => ({ newPin: rig.pin }), 'bad-input'],
  ['a wrong printed PIN', (rig) => ({ pin: rig.bound('000000') }), 'wrong-pin'],
])('%s leaves the card blank, and nothing to finish', async (_, change, code) => {
  const rig = jobRig();
  await expect(setUp(rig, change(rig))).rejects.toMatchObject({ code });
  expect({ key: rig.card.state.key, unfinished: listUnfinished(rig.context) }).toEqual({
    key: undefined,
    unfinished: [],
  });
});

test('a finished card is refused before anyone is asked for a PIN', async () => {
  const rig = jobRig({ setUp: true });
  await expect(setUp(rig, { pin: () => expect.fail() })).rejects.toMatchObject({ code: 'already-set-up' });
  expect(rig.sent()).toBe('select certs check');
});

test('a card that picked its key elsewhere and has no backup is finished, with a warning', async () => {
  const rig = jobRig();
  await withCard(rig.context, {}, tapsignerKind, (card) => card.pickKey(printedPin, Buffer.from(chainCode, 'hex')));
  expect(await setUp(rig)).toMatchObject({ resumed: true, warnings: [expect.stringContaining('chain code')] });
  expect(rig.card.state.backups).toBe(1);
});

test('a SATSCHIP gets a warning in place of a backup', async () => {
  const rig = jobRig({ product: 'SATSCHIP' });
  const warnings = [expect.stringContaining('cannot be backed up')];
  expect(await setUp(rig)).toMatchObject({ backupFile: null, pinChanged: true, warnings });
  expect({ sent: rig.sent(), backupExists: existsSync(rig.backupFile) }).toEqual({
    sent: 'select certs check new xpub derive sign change',
    backupExists: false,
  });
});

test('a SATSCHIP that wants a backup before a new PIN still finishes, and the user hears of it', async () => {
  const rig = jobRig({ product: 'SATSCHIP' });

  const link = rig.card.link();
  const exchange = async (request) =>
    Buffer.from(request).includes('change') ? encode({ error: 'backup first', code: 425 }) : link.exchange(request);
  rig.card.link = () => ({ ...link, exchange });
  expect(await setUp(rig)).toMatchObject({
    pinChanged: false,
    warnings: [expect.any(String), expect.stringContaining('its first one')],
  });
  expect(listUnfinished(rig.context)).toEqual([]);
});

test('a card that ignores the chain code is refused every time, and none of its keys is remembered', async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'ignored-chain-code' });
  await expect(setUp(rig)).rejects.toThrow(/did not use the chain code/);
  await expect(setUp(rig)).rejects.toMatchObject({ code: 'bad-reply' });
  expect({ accounts: listCards(rig.context)[0].accounts, pinHash: rig.card.state.pinHash }).toEqual({
    accounts: [],
    pinHash: undefined,
  });
  abandonUnfinished(rig.context, rig.card.ident);
  expect(listUnfinished(rig.context)).toEqual([]);
});

test('a bad signature stops set-up before the key is remembered or the PIN changes', async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'bad-signature', times: 5 });
  await expect(setUp(rig)).rejects.toMatchObject({ code: 'bad-signature' });
  expect({ accounts: listCards(rig.context)[0].accounts, pinHash: rig.card.state.pinHash }).toEqual({
    accounts: [],
    pinHash: undefined,
  });
});

test('a derive reply that is signed in an unknown way is a warning', async () => {
  const rig = jobRig();
  rig.card.inject({ kind: 'bad-signature', command: 'derive' });
  expect((await setUp(rig)).warnings).toEqual([expect.stringContaining('unknown way')]);
});

test.each(['1.0.3', '0.9.0'])('unlucky numbers cost firmware %s no PIN try', async (firmware) => {
  const rig = jobRig({ firmware });
  rig.card.inject({ kind: 'unlucky', times: 3 });
  rig.card.inject({ kind: 'unlucky', command: 'new' });
  await setUp(rig);
  expect({ wrongTries: rig.wrongTries(), signAndNewCommands: rig.sent().match(/sign|new/g).length }).toEqual({
    wrongTries: 0,
    signAndNewCommands: 6,
  });
});

test('the PIN does not change while the backup cannot be saved', async () => {
  const rig = jobRig();
  const messages = { setMessage: (text) => text.startsWith('Saving') && writeFileSync(rig.backupFile, 'mine') };
  await expect(setUp(rig, { messages: { ...messages, appendMessage() {} } })).rejects.toThrow(/already exists/);
  expect({ backupFile: readFileSync(rig.backupFile, 'utf8'), pinHash: rig.card.state.pinHash }).toEqual({
    backupFile: 'mine',
    pinHash: undefined,
  });
  const elsewhere = join(rig.folder, 'elsewhere.aes');
  expect(await setUp(rig, { backupFile: elsewhere })).toMatchObject({ backupFile: elsewhere, resumed: true });
});

test('the card is not touched by a set-up that could not be journalled', async () => {
  const rig = jobRig();
  writeFileSync(rig.home, 'a file where the folder should be');
  await expect(setUp(rig)).rejects.toMatchObject({ code: 'file-error' });
  expect(rig.sent()).toBe('select certs check');
});

test('no PIN and no private key reaches the state folder, even halfway', async () => {
  const rig = jobRig({ pin: '24681357' });
  rig.card.inject({ kind: 'lost-reply', command: 'change' });
  await expect(setUp(rig, { pin: rig.bound('24681357') })).rejects.toMatchObject({ code: 'card-lifted' });
  const stored = readdirSync(rig.home).map((name) => readFileSync(join(rig.home, name), 'utf8'));
  expect(stored).toHaveLength(3);
  expect(stored.join()).not.toMatch(new RegExp(`24681357|${chosenPin}|xprv`));
});
