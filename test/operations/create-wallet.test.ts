import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { HDKey } from '@scure/bip32';
import { p2ms, p2wsh } from '@scure/btc-signer';
import { expect, test } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import * as jobs from '../../src/operations/facade.js';
import { reportTampering } from '../support/bad-cards.js';
import { bip129 } from '../support/bip129.js';
import { privateMode } from '../support/temp-folder.js';
import { threeCards } from '../support/three-cards.js';

const [ann, bob] = bip129.signers.map(({ record }) => ({ source: record }));
const masterOf = (card) => HDKey.fromExtendedKey(card.masterXprv);
const keyOf = (card, path, fingerprint = masterOf(card).fingerprint.toString(16).padStart(8, '0')) => ({
  source: `[${fingerprint}${path.slice(1)}]${masterOf(card).derive(path).publicExtendedKey}`,
});
const refusal = (code, words) => ({ code, message: expect.stringMatching(words) });

test('three cards make a wallet with one PIN each, and its descriptor is saved', async () => {
  const { context, cards, request, asked, folder } = await threeCards();
  const file = join(folder, 'family.txt');
  const shown = await jobs.previewNewWallet(context, { ...request, file });
  expect({ wallets: jobs.listWallets(context), isSaved: existsSync(file) }).toEqual({ wallets: [], isSaved: false });

  const wallet = await jobs.createWallet(context, { ...request, file });
  const idents = cards.map(({ ident }) => ident);
  const keys = cards.map((card) => masterOf(card).derive("m/48'/0'/0'/2'/0/0").publicKey).sort(Buffer.compare);
  expect(wallet).toEqual({ ...shown, file });
  expect(wallet).toMatchObject({ address: p2wsh(p2ms(2, keys)).address, keys: idents.map((ident) => ({ ident })) });
  expect({ asked, warnings: wallet.warnings }).toEqual({ asked: idents, warnings: [] });
  expect(readFileSync(file, 'utf8')).toBe(`${wallet.descriptor}\n`);
  expect(statSync(file).mode & 0o777).toBe(privateMode);

  expect(await jobs.createWallet(context, request)).toMatchObject({ alreadyRegistered: true });
  expect(jobs.listWallets(context)).toMatchObject([{ descriptor: wallet.descriptor }]);
  expect(jobs.exportRegisteredWallet(context, { wallet: 'family', format: 'bsms' }).text).toContain(wallet.address);
});

test('what needs no card is refused before any PIN is asked for', async () => {
  const { context, cards, request, asked, folder } = await threeCards();
  const [first, second] = request.keys;
  for (const [changes, expected] of [
    [{ keys: [first, second, { card: first.card.slice(0, 5).toLowerCase() }] }, refusal('refused', /given twice/)],
    [{ keys: [first, ann, ann] }, refusal('refused', /signer 1cf0bf7e is given twice/)],
    [{ keys: [first, bob, { source: bip129.signers[1].key.replace('4fc1', '5fc1') }] }, refusal('refused', /One key/)],
    [{ keys: [first, { card: ' ' }] }, refusal('usage', /empty/)],
    [{ keys: [first, { card: 'NOSUCH' }] }, refusal('bad-input', /No remembered card matches/)],
    [{ keys: [first, { source: 'Hello', label: 'ann.txt' }] }, refusal('bad-input', /key in ann.txt/)],
    [{ keys: [first] }, refusal('usage', /2 to 20 keys/)],
    [{ threshold: 4 }, refusal('usage', /from 1 to 3/)],
    [{ threshold: 0 }, refusal('usage', /from 1 to 3/)],
    [{ name: ' ' }, refusal('bad-input', /name/)],
    [{ file: folder }, { code: 'file-error' }],
  ]) {
    await expect(jobs.createWallet(context, { ...request, ...changes })).rejects.toMatchObject(expected);
  }
  const onTest = jobs.createWallet({ ...context, chain: 'signet' }, { ...request, keys: [first, ann] });
  await expect(onTest).rejects.toMatchObject(refusal('refused', /for the main network/));

  reportTampering(cards[2]);
  await jobs.readStatus(context, { ident: cards[2].ident });
  await expect(jobs.createWallet(context, request)).rejects.toMatchObject(refusal('refused', /tampered/));
  expect({ asked, wallets: jobs.listWallets(context) }).toEqual({ asked: [], wallets: [] });
});

test("a card's second account is no second signer, whatever its fingerprint", async () => {
  const { context, cards, request, pin } = await threeCards();
  const other = "m/48'/0'/1'/2'";
  const create = (key) => jobs.createWallet(context, { ...request, keys: [request.keys[0], key, ann] });
  const twice = refusal('refused', new RegExp(`card ${cards[0].ident} is given twice`));
  await expect(create(keyOf(cards[0], other))).rejects.toMatchObject(twice);
  await jobs.importCard(context, { pin, ident: cards[0].ident, path: other });
  await expect(create(keyOf(cards[0], other, 'aabbccdd'))).rejects.toMatchObject(twice);

  // Only the tap shows whose these two are.
  const keys = ["m/48'/0'/2'/2'", "m/48'/0'/3'/2'"].map((path) => keyOf(cards[0], path, '00000000'));
  await expect(jobs.createWallet(context, { ...request, keys })).rejects.toMatchObject(twice);
});

test('it warns of a card with no backup, and of a threshold that needs every key', async () => {
  const { contextFor, request, clock } = await threeCards();
  const { state } = new SimulatedCard({ seed: 'unsaved', setUp: true });
  const card = new SimulatedCard({ seed: 'unsaved', state: { ...state, backups: 0 }, unlucky: false, clock });
  const context = contextFor([card]);
  await jobs.scanCard(context);
  const wallet = await jobs.createWallet(context, { ...request, threshold: 3, keys: [{ card: card.ident }, ann, bob] });
  expect(wallet.warnings).toEqual([expect.stringMatching(/Every key must sign/), expect.stringMatching(/no backup/)]);
});
