import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import {
  addWallet,
  createContext,
  findAddress,
  forgetCard,
  getWallet,
  getWalletAddress,
  importCard,
  inspectPsbt,
  listWallets,
  previewWallet,
  removeWallet,
  signUnattended,
} from '../../src/operations/index.js';
import { previewRemoval, removeShownWallet } from '../../src/operations/jobs/wallets.js';
import { filesOf } from '../../src/operations/state/files.js';
import { cardWithOwner } from '../support/card-with-owner.js';
import { fieldWallets } from '../support/field-wallets.js';
import { buildPsbt, namedWallet, payee, signer, singleKey } from '../support/psbt-builder.js';
import { tempFolder } from '../support/temp-folder.js';

const shared = 'm/48h/0h/0h/2h';
const [bob, carol] = ['bob', 'carol'].map(signer);
const multi = (...keys) => `wsh(sortedmulti(2,${keys}))`;
const failure = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

async function rigWithWallet(remember = [shared]) {
  const rig = await cardWithOwner({ remember });
  const keys = [rig.owner, bob, carol].map((member) => member.key(shared));
  return { ...rig, keys, source: multi(...keys) };
}

describe('registering', () => {
  test('shows the policy, our key and the first address, and saves only when asked', async () => {
    const { context, source, owner, card, sent, pin } = await rigWithWallet();
    const shown = await previewWallet(context, { source, pin });
    expect(shown).toMatchObject({
      name: '2-of-3',
      policy: '2 of these 3 keys',
      keys: [
        { letter: 'A', fingerprint: owner.fingerprint, path: shared, ident: card.ident },
        { ident: null },
        { ident: null },
      ],
      address: expect.stringMatching(/^bc1q/),
    });
    expect(listWallets(context)).toEqual([]);
    expect({
      added: await addWallet(context, { source, pin }),
      found: getWallet(context, '2-OF-3'),
      sent: sent(),
    }).toEqual({ added: shown, found: shown, sent: '' });
    expect({ removed: removeWallet(context, '2-of-3'), left: listWallets(context) }).toEqual({
      removed: shown,
      left: [],
    });
  });

  test('twice changes nothing, and neither a name nor an address serves two wallets', async () => {
    const { context, source, keys } = await rigWithWallet();
    await addWallet(context, { source, name: 'Vault' });
    expect((await addWallet(context, { source: multi(...keys.toReversed()) })).name).toBe('Vault');
    const other = multi(keys[0], keys[1]);
    await expect(addWallet(context, { source, name: 'x' })).rejects.toEqual(failure('refused', /already, as "Vault"/));
    await expect(addWallet(context, { source: source.replaceAll('<0;1>', '<0;2>') })).rejects.toThrow(/other branches/);
    await expect(addWallet(context, { source: other, name: 'vault' })).rejects.toThrow(/Another wallet is named/);
    await expect(addWallet(context, { source: other, name: 'a\x1b[2J' })).rejects.toThrow(/plain text/);
    await addWallet(context, { source: JSON.stringify({ label: 'Vault', descriptor: other }) });
    expect(listWallets(context).map(({ name }) => name)).toEqual(['Vault', 'Vault 2']);
  });

  test('at the same time loses none, and gives no name twice', async () => {
    const { contextFor, card, source, keys } = await rigWithWallet();
    const requests = [
      { source, name: 'a' },
      { source: multi(keys[0], keys[1]), name: 'a' },
      { source: multi(keys[0], keys[2]), name: 'b' },
    ];
    const results = await Promise.allSettled(requests.map((request) => addWallet(contextFor([card]), request)));
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
    expect(listWallets(contextFor([])).map(({ name }) => name)).toEqual(['a', 'b']);
  });

  test('knows our key by deriving it, whatever its label', async () => {
    const { context, keys, card, owner } = await rigWithWallet();
    for (const [at, label] of ['', `[00000000${shared.slice(1)}]`].entries()) {
      const wallet = await addWallet(context, { source: multi(keys[0].replace(/.*]/, label), keys[at + 1]) });
      expect(wallet.keys[0]).toMatchObject({ ident: card.ident, path: shared });
    }
    const impostor = keys[1].replace(bob.fingerprint, owner.fingerprint);
    await expect(addWallet(context, { source: multi(impostor, keys[2]) })).rejects.toEqual(
      failure('refused', /Key A .* not the card's key/),
    );
  });

  test('warns if our key has a path under which no PSBT would be signed', async () => {
    const { context, keys, owner } = await rigWithWallet();
    const warningsFor = async (label) =>
      (await previewWallet(context, { source: multi(keys[0].replace(/.*]/, label), keys[1]) })).warnings.filter(
        (warning) => warning.includes(`Key A is ${owner.fingerprint} ${shared} of`),
      ).length;
    const wrong = [`[${owner.fingerprint}/48h/0h/5h/2h]`, `[${owner.fingerprint}]`, '[12345678/48h/0h/5h/2h]'];
    const usable = ['', '[00000000/48h/0h/5h/2h]', `[12345678${shared.slice(1)}]`, /.*]/.exec(keys[0])[0]];
    const counts = (labels) => Promise.all(labels.map(warningsFor));
    expect({ wrong: await counts(wrong), usable: await counts(usable) }).toEqual({
      wrong: [1, 1, 1],
      usable: [0, 0, 0, 0],
    });
  });

  test("refuses our public key under another chain code, a stranger's wallet and a path out of reach", async () => {
    const { context, keys, owner, sent, pin } = await rigWithWallet();
    const { publicKey, depth, index, constructor: Key } = owner.node(shared);
    const forged = new Key({ publicKey, depth, index, parentFingerprint: 1, chainCode: new Uint8Array(32) })
      .publicExtendedKey;
    for (const source of [multi(`${forged}/<0;1>/*`, keys[1]), multi(keys[1], keys[2])]) {
      await expect(addWallet(context, { source, pin })).rejects.toEqual(failure('refused', /No key .* proven/));
    }
    await expect(addWallet(context, { source: multi(owner.key(`${shared}/0`), keys[1]) })).rejects.toThrow(
      /2h\/0\/0\/\*, but/,
    );
    expect({ wallets: listWallets(context), sent: sent() }).toEqual({ wallets: [], sent: '' });
  });

  test('reads an account that is not remembered from the card, or says how to', async () => {
    const { context, contextFor, source, pin, card } = await rigWithWallet([]);
    const refusal = { code: 'refused', commandFix: expect.stringContaining(`import --path ${shared}`) };
    await expect(addWallet(contextFor([]), { source, pin })).rejects.toMatchObject(refusal);
    expect((await addWallet(context, { source, pin })).keys[0].ident).toBe(card.ident);
  });

  test('warns if coins need no signature', async () => {
    const { context, keys } = await rigWithWallet();
    const { warnings } = await previewWallet(context, { source: `wsh(or_d(pk(${keys[0]}),older(9)))` });
    expect(warnings).toContainEqual(expect.stringMatching(/no signature/));
  });
});

describe('the stored file', () => {
  const fixture = new URL('../fixtures/stored/wallets-1', import.meta.url);
  const opened = (chain, onNotice) => {
    const home = tempFolder();
    cpSync(fixture, home, { recursive: true });
    return { home, context: createContext({ home, chain, onNotice }) };
  };

  test("of format 1 gives Bitcoin Core's addresses with no card, on its own network only", () => {
    const { context } = opened('regtest');
    const { address, path } = getWalletAddress(context, { wallet: 'heir', index: 2, change: true });
    expect({ address, path }).toEqual({ address: fieldWallets.heir.change[2], path: 'm/48h/1h/0h/2h/1/2' });
    const main = opened('main').context;
    expect(listWallets(main)).toEqual([]);
    expect(() => getWallet(main, 'heir')).toThrow(/another network/);
  });

  test('is set aside if a wallet in it has changed', () => {
    const notices = [];
    const { context, home } = opened('regtest', (notice) => notices.push(notice));
    const file = join(home, 'wallets.json');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/older\(144\)\)\)\)#\w+/, 'older(14))))'));
    expect({ wallets: listWallets(context), notices }).toEqual({
      wallets: [],
      notices: [expect.stringContaining('wallets.json.damaged-1')],
    });
  });
});

test('one unsafe card of ours withholds every address of its wallet, even once forgotten, and signing goes on', async () => {
  const { contextFor, card, keys, pin, clock } = await rigWithWallet();
  const second = new SimulatedCard({ seed: 'second', setUp: true, unlucky: false, clock });
  await importCard(contextFor([second]), { path: shared, pin: { ...pin, ident: second.ident } });
  const source = `wsh(or_d(pk(${keys[0]}),pk(${signer(second.masterXprv).key(shared)})))`;
  const context = contextFor([card], { card: card.ident });
  const { address } = await addWallet(context, { source, name: 'two' });
  filesOf(context).records.note(second.ident, { tampered: true });
  forgetCard(contextFor([]), second.ident);

  const refusal = failure('refused', second.ident);
  expect(() => getWalletAddress(context, { wallet: 'two' })).toThrow(refusal);
  expect(() => getWallet(context, 'two')).toThrow(refusal);
  await expect(findAddress(context, { address })).rejects.toEqual(refusal);
  await expect(previewWallet(context, { source })).rejects.toEqual(refusal);
  expect(JSON.stringify(listWallets(context))).not.toMatch(/xpub|bc1/);
  expect(getWallet(contextFor([], { allowUnsafeCard: true }), 'two').address).toBe(address);
  const { at } = namedWallet('', source);
  const psbt = buildPsbt({ inputs: [at(0, 0, 9000)], outputs: [{ ...payee, sats: 5000 }, at(1, 0, 3000)] });
  const review = inspectPsbt(context, psbt);
  expect(review.warnings).toMatchObject([
    { code: 'unsafe-card', message: expect.stringMatching(`^Output 2 .*${second.ident}`) },
  ]);
  expect((await signUnattended(context, { review, pin })).complete).toBe(true);
});

test('so does an unsafe card that is remembered only after its wallet', async () => {
  const { context, contextFor, keys, pin, clock } = await rigWithWallet();
  const second = new SimulatedCard({ seed: 'second', setUp: true, unlucky: false, clock });
  await addWallet(context, { source: multi(keys[0], signer(second.masterXprv).key(shared)) });
  await importCard(contextFor([second]), { path: shared, pin: { ...pin, ident: second.ident } });
  filesOf(context).records.note(second.ident, { chainCode: 'failed' });
  expect(() => getWalletAddress(context, { wallet: '2-of-2' })).toThrow(failure('refused', second.ident));
});

describe('removing', () => {
  test('keeps a wallet whose descriptor is withheld', async () => {
    const { context, contextFor, source, card } = await rigWithWallet();
    const { descriptor } = await addWallet(context, { source, name: 'vault' });
    filesOf(context).records.note(card.ident, { tampered: true });
    expect(() => removeWallet(context, 'vault')).toThrow(
      expect.objectContaining({ code: 'refused', commandFix: expect.stringContaining('--allow-unsafe-card') }),
    );
    expect(removeWallet(contextFor([], { allowUnsafeCard: true }), 'vault').descriptor).toBe(descriptor);
    expect(listWallets(context)).toEqual([]);
  });

  test('keeps another wallet that took the name of the one that was shown', async () => {
    const { context, source, keys } = await rigWithWallet();
    await addWallet(context, { source, name: 'vault' });
    const shown = previewRemoval(context, 'vault');
    removeWallet(context, 'vault');
    const other = await addWallet(context, { source: multi(keys[0], keys[1]), name: 'vault' });
    expect(() => removeShownWallet(context, shown)).toThrow(failure('refused', /removed or replaced/));
    expect(listWallets(context)).toEqual([other]);
  });
});

test('an address is found in an account or a wallet, within the stated range', async () => {
  const { contextFor, owner, card, source } = await rigWithWallet([shared, 'm/49h/0h/0h']);
  const context = contextFor([]);
  await addWallet(context, { source, name: 'vault' });
  const { address } = getWalletAddress(context, { wallet: 'vault', index: 3, change: true });
  const nested = singleKey(owner, 'm/49h/0h/0h/0/51', 'p2sh-p2wpkh').address;
  expect(await findAddress(context, { address: address.toUpperCase() })).toMatchObject({
    wallet: 'vault',
    path: `${shared}/1/3`,
    change: true,
  });
  expect(await findAddress(context, { address: nested })).toMatchObject({
    ident: card.ident,
    path: 'm/49h/0h/0h/0/51',
  });
  await expect(findAddress(context, { address, range: 3 })).rejects.toEqual(
    failure('refused', /first 3 receive and change/),
  );
  await expect(findAddress(context, { address: fieldWallets.heir.receive[0] })).rejects.toThrow(/another network/);
});
