import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { p2wpkh, TEST_NETWORK, WIF } from '@scure/btc-signer';
import { decode } from 'cbor2';
import { describe, expect, test, vi } from 'vitest';
import { sha256, toHex } from '../../../src/base/bytes.js';
import { encodeWif, loneKeyDescriptor } from '../../../src/bitcoin/lone-key.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { resetDemo, slotRanges } from '../../../src/operations/facade.js';
import * as api from '../../../src/operations/index.js';
import { filesOf } from '../../../src/operations/state/files.js';
import { interrupted, reportTampering } from '../../support/bad-cards.js';
import { satscardRig as rig, unsealed } from '../../support/satscard-rig.js';
import { tempFolder } from '../../support/temp-folder.js';

const { listSlots, readSatscard, readSlotKey, setUpSlot, unsealSlot } = api;
const readAnyStatus = (context) => api.readStatus(context, { anyProduct: true });
const readAnyTapUrl = (context) => api.readTapUrl(context, { anyProduct: true });
const chainCode = toHex(sha256(Uint8Array.of(1)));
const printedCode = expect.stringContaining('QR code printed on the card is no longer safe');
const noPin = () => expect.fail('The PIN was asked for.');
const elsewhere = ({ contextFor, card, folder }) => contextFor([card], { home: folder });

describe('a scan', () => {
  test('needs no PIN, and gives the sealed address without a warning', async () => {
    const { context, sent, addressOf, card } = rig();
    expect(await readSatscard(context)).toMatchObject({
      slot: 1,
      slots: 10,
      sealed: true,
      address: addressOf(1),
      chainCode: card.state.slots[0].chainCode,
      warnings: [],
    });
    expect(sent()).toBe('select certs dump read check derive');
  });

  test.each([
    [unsealed(1), 2, '1 unsealed, 2-10 unused'],
    [unsealed(10), 10, '1-10 unsealed'],
  ])('offers no address when no slot is sealed (%#)', async (slots, slot, ranges) => {
    const status = await readSatscard(rig({ slots }).context);
    expect(status).toMatchObject({ slot, sealed: false, warnings: [printedCode] });
    expect(JSON.stringify(status)).not.toContain('bc1');
    expect(
      slotRanges(status)
        .map(({ numbers, state }) => `${numbers} ${state}`)
        .join(', '),
    ).toBe(ranges);
  });

  test('lists every slot from 1', async () => {
    const { context, addressOf } = rig({ slots: ['unsealed', 'sealed'] });
    const { slots } = await listSlots(context);
    expect(slots).toHaveLength(10);
    expect(slots.slice(0, 3)).toMatchObject([
      { slot: 1, state: 'unsealed', address: addressOf(1) },
      { slot: 2, state: 'sealed', address: addressOf(2) },
      { slot: 3, state: 'unused', address: null },
    ]);
  });

  test('says that a slot unsealed itself, and still does once the card no longer tells', async () => {
    const { context, pin } = rig({ slots: ['tampered'] });
    const told = { selfUnsealed: [1], warnings: [expect.stringContaining('Slot 1 unsealed itself'), printedCode] };
    expect(await readSatscard(context)).toMatchObject(told);
    await setUpSlot(context, { pin });
    expect(await readSatscard(context)).toMatchObject(told);
  });

  test('says what firmware 0.9.0 cannot prove', async () => {
    expect((await readSatscard(rig({ firmware: '0.9.0' }).context)).warnings).toEqual([
      expect.stringContaining("does not tie the address to the card's certificate"),
    ]);
  });

  test('never gives a test card a main address', async () => {
    const { context, card } = rig({ testnet: true });
    expect((await readSatscard(context)).address).toBe(p2wpkh(card.slotKeys[0], TEST_NETWORK).address);
  });
});

describe('unsealing', () => {
  test('asks before the PIN, changes nothing on a no, and gives no key', async () => {
    const { context, addressOf, states, card } = rig();
    const pin = vi.fn(() => '123456');
    const confirm = vi.fn(() => Promise.reject(new Error('No.')));
    await expect(unsealSlot(context, { pin, confirm })).rejects.toThrow('No.');
    expect(confirm).toHaveBeenCalledWith({ ident: card.ident, slot: 1, address: addressOf(1) });
    expect({ pinPrompts: pin.mock.calls, states: states() }).toEqual({ pinPrompts: [], states: 'sealed' });
    expect(await unsealSlot(context, { pin })).toEqual({
      ident: card.ident,
      slot: 1,
      address: addressOf(1),
      canSetUpNext: true,
      warnings: [printedCode],
    });
    await expect(unsealSlot(context, { pin })).rejects.toThrow('Slot 1 is already unsealed.');
  });

  test('opens only the slot that was agreed to, though the card changes meanwhile', async () => {
    const { context, contextFor, card, clock, pin, states } = rig();
    const elsewhere = contextFor([card], { home: tempFolder() });
    const confirm = vi.fn(async () => {
      await unsealSlot(elsewhere, { pin });
      await setUpSlot(elsewhere, { pin });
      clock.advance(60_000);
    });
    expect(await unsealSlot(context, { pin, confirm })).toMatchObject({ slot: 1 });
    expect({ states: states(), confirmations: confirm.mock.calls.length }).toEqual({
      states: 'unsealed sealed',
      confirmations: 1,
    });
  });

  test('after a lost reply, leaves a slot that another program has set up since', async () => {
    const { context, contextFor, card, pin, states } = rig();
    card.inject({ kind: 'lost-reply', command: 'unseal' });
    await expect(unsealSlot(context, { pin })).rejects.toMatchObject({ code: 'card-lifted' });
    card.layDown();
    await setUpSlot(contextFor([card], { home: tempFolder() }), { pin });
    expect((await unsealSlot(context, { pin })).warnings).toContain(
      'Slot 1 was already unsealed. Slot 2 is still sealed.',
    );
    expect(states()).toBe('unsealed sealed');
  });

  test('a card that reports tampering lists no slots and is sent no PIN for a key, but is unsealed with a warning', async () => {
    const { card, context, pin } = rig();
    reportTampering(card);
    await expect(listSlots(context)).rejects.toThrow(/tampered/);
    expect((await unsealSlot(context, { pin })).warnings).toContainEqual(expect.stringContaining('tampered'));
    await expect(readSlotKey(context, { slot: 1, reveal: true, pin: noPin })).rejects.toThrow(/tampered/);
  });

  test("an unsealed first slot needs no PIN to be unsealed again, and its key warns of the card's printed code", async () => {
    const { context } = rig({ slots: ['unsealed'] });
    expect(await unsealSlot(context, { slot: 1, pin: noPin, confirm: noPin })).toMatchObject({ slot: 1 });
    expect((await readSlotKey(context, { slot: 1 })).warnings).toContainEqual(expect.stringContaining('printed'));
  });

  test('a wrong PIN leaves no unsealing to be finished', async () => {
    const { card, context, bound } = rig();
    await expect(unsealSlot(context, { pin: bound('000000') })).rejects.toMatchObject({ code: 'wrong-pin' });
    expect(filesOf(context).satscards.of(card.ident).unsealing).toBeUndefined();
  });

  test('a card that never had a slot has nothing to unseal', async () => {
    await expect(unsealSlot(rig({ slots: [] }).context, { pin: noPin })).rejects.toThrow(/never had a slot/);
  });
});

describe.each(['0.9.0', '1.0.3'])('on firmware %s', (firmware) => {
  test('a descriptor comes without the private key, which needs `reveal`', async () => {
    const { context, card, home, addressOf } = rig({ firmware, slots: ['unsealed'] });
    const pin = vi.fn(() => '123456');
    const key = await readSlotKey(context, { slot: 1, pin });
    expect(key).toMatchObject({ address: addressOf(1), descriptor: loneKeyDescriptor(card.slotKeys[0]) });
    expect(key).not.toHaveProperty('wif');
    expect(pin).toHaveBeenCalledTimes(firmware === '0.9.0' ? 1 : 0);

    const { wif } = await readSlotKey(context, { slot: 1, pin, reveal: true });
    const privateKey = WIF().decode(wif);
    expect(secp256k1.getPublicKey(privateKey)).toEqual(card.slotKeys[0]);
    const stored = readdirSync(home)
      .map((name) => readFileSync(join(home, name), 'utf8'))
      .join();
    for (const secret of [wif, toHex(privateKey), '123456']) expect(stored).not.toContain(secret);
  });
});

test("a key is written as in BIP-382's example", () => {
  const privateKey = WIF().decode('L4rK1yDtCWekvXuE6oXD9jCYfFNV2cWRpVuPLBcCU2z8TrisoyY1');
  expect(encodeWif(privateKey, 'main')).toBe('L4rK1yDtCWekvXuE6oXD9jCYfFNV2cWRpVuPLBcCU2z8TrisoyY1');
  expect(WIF(TEST_NETWORK).decode(encodeWif(privateKey, 'signet'))).toEqual(privateKey);
  expect(loneKeyDescriptor(secp256k1.getPublicKey(privateKey))).toMatch(
    /^wpkh\(03a34b99f22c790c4e36b2b3c2c35a36db06226e41c692fc82b8b56ac1c540c5bd\)#\w{8}$/,
  );
});

test.each([
  [{ slot: 2, reveal: true }, /Slot 2 is sealed/],
  [{ slot: 3 }, /Slot 3 is unused/],
  [{ slot: 11 }, /no slot 11/],
  [{ slot: 0 }, /no slot 0/],
])('a key that cannot be read is refused before the PIN is asked for: %j', async (request, message) => {
  const pin = vi.fn();
  await expect(readSlotKey(rig({ slots: ['unsealed', 'sealed'] }).context, { ...request, pin })).rejects.toThrow(
    message,
  );
  expect(pin).not.toHaveBeenCalled();
});

describe('a new slot', () => {
  test('gets a fresh chain code, or the given one', async () => {
    const { context, card, pin } = rig({ slots: [] });
    await setUpSlot(context, { pin });
    await unsealSlot(context, { pin });
    await setUpSlot(context, { pin });
    await unsealSlot(context, { pin });
    expect(await setUpSlot(context, { pin, chainCode })).toMatchObject({ slot: 3, chainCode });
    const used = card.state.slots.map((slot) => slot.chainCode);
    expect({ distinct: new Set(used).size, third: used[2] }).toEqual({ distinct: 3, third: chainCode });
    await expect(setUpSlot(context, { pin })).rejects.toThrow('Slot 3 is still sealed');
  });

  test('is refused on a used-up card, and when its chain code cannot be noted first', async () => {
    const spent = rig({ slots: unsealed(10) });
    await expect(setUpSlot(spent.context, { pin: spent.pin })).rejects.toThrow('used up');
    const { context, home, pin, states } = rig({ slots: ['unsealed'] });
    mkdirSync(home);
    writeFileSync(join(home, 'satscards.json'), '{"version":99}');
    await expect(setUpSlot(context, { pin })).rejects.toMatchObject({ code: 'newer-version' });
    expect(states()).toBe('unsealed');
  });

  test('that may have been set up elsewhere is doubted, and the card is not', async () => {
    const { context, contextFor, card, pin, addressOf } = rig({ slots: ['unsealed'] });
    card.inject({ kind: 'ignored-chain-code' });
    card.inject({ kind: 'lost-reply', command: 'new' });
    await expect(setUpSlot(context, { pin })).rejects.toMatchObject({ code: 'card-lifted' });
    card.layDown();
    await expect(setUpSlot(context, { pin, chainCode })).rejects.toThrow('with another chain code');
    await expect(setUpSlot(context, { pin })).rejects.toThrow('does not have the chain code');
    await expect(readSlotKey(context, { slot: 2 })).rejects.toThrow('does not have the chain code');
    await expect(readAnyTapUrl(context)).rejects.toThrow('does not have the chain code');
    expect(JSON.stringify([await readSatscard(context), await listSlots(context)])).not.toContain(addressOf(2));
    expect((await readSatscard(contextFor([card], { allowUnsafeCard: true }))).address).toBe(addressOf(2));
    await unsealSlot(context, { pin });
    expect(await setUpSlot(context, { pin })).toMatchObject({ slot: 3 });
  });

  test('that was refused for a wrong PIN raises no doubt later', async () => {
    const { context, contextFor, card, pin, bound, addressOf } = rig({ slots: ['unsealed'] });
    await expect(setUpSlot(context, { pin: bound('000000') })).rejects.toMatchObject({ code: 'wrong-pin' });
    await setUpSlot(contextFor([card], { home: tempFolder() }), { pin });
    expect((await readSatscard(context)).address).toBe(addressOf(2));
  });

  test('a new slot warns of the printed code, and of firmware that does not vouch for its address', async () => {
    const { context, pin } = rig({ slots: ['unsealed'], firmware: '0.9.0' });
    expect((await setUpSlot(context, { pin })).warnings).toEqual([
      expect.stringContaining('printed on the card is no longer safe'),
      expect.stringContaining('does not tie the address'),
    ]);
  });

  test('a new slot that ignored its chain code fails, even if unsafe cards are allowed', async () => {
    const { card, contextFor, pin } = rig({ slots: [] });
    card.inject({ kind: 'ignored-chain-code' });
    const context = contextFor([card], { allowUnsafeCard: true });
    await expect(setUpSlot(context, { pin })).rejects.toThrow(/did not use the chain code/);
    expect(api.recordOf(context, card.ident).chainCode).toBe('failed');
  });

  test('an interrupted new slot that was unsealed elsewhere leaves the card used up', async () => {
    const given = rig({ slots: unsealed(9) });
    await interrupted(given.card, { kind: 'lost-reply', command: 'new' }, () => setUpSlot(given.context, given));
    await unsealSlot(elsewhere(given), { pin: given.pin });
    await expect(setUpSlot(given.context, { pin: noPin })).rejects.toThrow(/used up/);
  });

  test('a slot that another program sets up while the PIN is typed is not held to our chain code', async () => {
    const given = rig({ slots: [] });
    async function pin() {
      await setUpSlot(elsewhere(given), { pin: given.pin });
      await given.clock.advance(5000);
      return given.pin.pin;
    }
    await expect(setUpSlot(given.context, { pin })).rejects.toThrow(/still sealed/);
    expect(filesOf(given.context).satscards.of(given.card.ident).sealing).toBeUndefined();
  });

  test('a new slot that the card leaves at once is not taken for set up', async () => {
    const given = rig({ slots: [] });
    const link = given.card.link();
    async function exchange(request) {
      const reply = await link.exchange(request);
      if (decode(request).cmd === 'new') await unsealSlot(elsewhere(given), { pin: given.pin });
      return reply;
    }
    const transport = {
      async *cards() {
        yield { ...link, exchange };
      },
    };
    const setUp = setUpSlot(given.contextFor([], { transport }), { pin: given.pin });
    await expect(setUp).rejects.toThrow(/not followed by a sealed slot/);
  });
});

describe.each<[string, (card: ReturnType<typeof rig>) => Promise<unknown>]>([
  [
    'reported tampering',
    async ({ context, pin, changing }) => {
      await setUpSlot(context, { pin });
      await readSatscard(changing('select', { tampered: true }));
    },
  ],
  [
    'ignored its chain code',
    async ({ context, card, pin }) => {
      card.inject({ kind: 'ignored-chain-code' });
      await expect(setUpSlot(context, { pin })).rejects.toThrow('did not use the chain code');
    },
  ],
  [
    'ignored its chain code and left before the check',
    async ({ context, card, pin }) => {
      card.inject({ kind: 'ignored-chain-code' });
      card.inject({ kind: 'lift', command: 'derive' });
      await expect(setUpSlot(context, { pin })).rejects.toMatchObject({ code: 'card-lifted' });
      card.layDown();
    },
  ],
])('a card that %s', (_, spoil) => {
  test('gives no address without the flag, and can still be unsealed', async () => {
    const unsafe = rig({ slots: ['unsealed'] });
    const { context, contextFor, card, pin, addressOf } = unsafe;
    await spoil(unsafe);
    const status = await readSatscard(context);
    expect(status).not.toHaveProperty('address');
    expect(status.warnings[0]).toContain('Keep no coins on it.');
    const waysOut = [listSlots, readAnyTapUrl, (c) => readSlotKey(c, { slot: 1 }), (c) => readSlotKey(c, { slot: 2 })];
    for (const wayOut of waysOut) await expect(wayOut(context)).rejects.toThrow('withheld');
    const owner = contextFor([card], { allowUnsafeCard: true });
    expect(await readSlotKey(owner, { slot: 2 })).toMatchObject({ address: addressOf(2) });
    expect(await unsealSlot(context, { pin })).toMatchObject({ slot: 2, address: null });
    await expect(setUpSlot(context, { pin })).rejects.toThrow('withheld');
    expect(card.state.slots).toHaveLength(2);
  });
});

test('every TAPSIGNER job refuses a SATSCARD by name, and the other way round, with no PIN sent', async () => {
  const { context, contextFor, pin, newPin, backupFile, sent } = rig();
  const request = { pin, newPin, backupFile, file: backupFile, text: 'hello' };
  const names =
    'readStatus readTapUrl unlockCard getAddress readXpub importCard exportWallet backUpCard changePin setUpCard signMessage';
  const jobs = { ...api };
  for (const name of names.split(' ')) {
    const refusal = { code: 'foreign-card', message: expect.stringContaining('This is a SATSCARD') };
    const format = name === 'exportWallet' ? 'descriptors' : undefined;
    await expect(jobs[name](context, { ...request, format }), name).rejects.toMatchObject(refusal);
    expect(sent()).toBe('select');
  }
  const tapsigner = contextFor([new SimulatedCard()]);
  await expect(unsealSlot(tapsigner, { pin: () => '123456' })).rejects.toThrow('This is a TAPSIGNER');
});

test('the demo has a SATSCARD beside its TAPSIGNER, which remembers until it is reset', async () => {
  const home = tempFolder();
  const context = api.createContext({ demo: true, home });
  const { ident, address } = await readSatscard(context);
  expect(address).toMatch(/^tb1/);
  await unsealSlot(context, { pin: () => '123456' });
  expect(await readAnyStatus(context)).toMatchObject({ product: 'TAPSIGNER' });
  const named = api.createContext({ demo: true, home, card: ident.slice(0, 5) });
  expect(await readAnyStatus(named)).toMatchObject({ ident, sealed: false });
  resetDemo(context);
  expect(await readSatscard(context)).toMatchObject({ address });
});

test('format 1 of satscards.json opens whole', async () => {
  const { context, home } = rig({ slots: ['unsealed', 'sealed'] });
  cpSync(new URL('../../fixtures/stored/satscards-1', import.meta.url), home, { recursive: true });
  expect(await readSatscard(context)).toMatchObject({ selfUnsealed: [1], record: { chainCode: 'failed' } });
});

test('format 1 of the demo SATSCARD opens whole', async () => {
  const home = tempFolder();
  const fixture = new URL('../../fixtures/stored/simulated-satscard-1', import.meta.url);
  cpSync(fixture, join(home, 'demo'), { recursive: true });
  const context = api.createContext({ demo: true, home, onNotice: expect.fail });
  expect(await readSatscard(context)).toMatchObject({ slot: 2, address: 'tb1qz09t7n69z832g09fny4jvdv3fe6edxfqhyeps9' });
});
