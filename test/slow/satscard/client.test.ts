import { secp256k1 } from '@noble/curves/secp256k1.js';
import { decode, encode } from 'cbor2';
import { describe, expect, test } from 'vitest';
import { fromHex, sha256, toHex } from '../../../src/base/bytes.js';
import { hash160 } from '../../../src/bitcoin/hashes.js';
import { Satscard } from '../../../src/card/satscard.js';
import { selectCard } from '../../../src/card/session.js';
import { xor } from '../../../src/card/session-key.js';
import { simulatorPin as pin, simulatorRoot } from '../../../src/card/simulator/factory.js';
import { SimulatedCard, type SimulatorOptions } from '../../../src/card/simulator/simulated-card.js';
import { keyHashIn, slotAddress } from '../../../src/card/slot-address.js';
import { decodeTapUrl } from '../../../src/card/tap-url.js';
import type { CardLink } from '../../../src/card/transport.js';
import { tamper } from '../../card/tampering.js';

const simulate = (options: SimulatorOptions = {}) => new SimulatedCard({ product: 'SATSCARD', ...options });
const connect = async (link: CardLink, roots = [simulatorRoot]) => Satscard.verify(await selectCard(link, { roots }));
const unsealed = (count: number) => Array<'unsealed'>(count).fill('unsealed');
const chainCode = sha256(Uint8Array.of(1));
const digest = sha256(Uint8Array.of(2));
const request = { slot: 0, keyHash: hash160(simulate().slotKeys[0]), digest };
const [otherKey] = simulate({ seed: 'other' }).slotKeys;
const withSlots = (slots) => simulate({ unlucky: false, slots });
const without = (field) => (reply) => Object.fromEntries(Object.entries(reply).filter(([name]) => name !== field));
const having = (fields) => (reply) => ({ ...reply, ...fields });
const ofFirstSlot = (change) => (reply) => (reply.slot === 0 ? change(reply) : reply);

test("a slot's address is the one in BIP-173's example", () => {
  const key = fromHex('0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798');
  expect(slotAddress(key, false)).toBe('bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4');
  expect(slotAddress(key, true)).toBe('tb1qw508d6qejxtdg4y5r3zarvary0c5xw7kxpjzsx');
  expect(toHex(keyHashIn(slotAddress(key, true)))).toBe('751e76e8199196d454941c45d1b3a323f1433bd6');
  expect(keyHashIn('tb1qrp33g0q5c5txsp9arysrx4k6zdkfs4nce4xj0gdcccefvpysxf3q0sl5k7')).toBeUndefined();
});

describe.each(['0.9.0', '1.0.3'])('firmware %s', (firmware) => {
  test('a slot is sealed, unsealed and spent, and the next one takes our chain code', async () => {
    const simulated = simulate({ firmware });
    const card = await connect(simulated.link());
    const [publicKey] = simulated.slotKeys;
    expect(card.currentSlot).toEqual({ index: 0, state: 'sealed', publicKey });
    await card.unseal(pin);
    expect(card.currentSlot).toEqual({ index: 1, state: 'unused' });
    simulated.inject({ kind: 'unlucky' });
    const { signature } = await card.sign(pin, request);
    expect(secp256k1.verify(signature, digest, publicKey, { prehash: false })).toBe(true);
    expect(secp256k1.getPublicKey((await card.privateKey(pin, 0)).privateKey)).toEqual(publicKey);
    await card.pickKey(pin, chainCode);
    await card.refresh();
    expect(card.currentSlot).toEqual({ index: 1, state: 'sealed', publicKey: simulated.slotKeys[1] });
    expect((await card.slotOrigin()).chainCode).toEqual(chainCode);
    expect(await card.tapUrl()).toMatchObject({ slot: 1, state: 'sealed' });
    expect(simulated.state.wrongPins).toBe(0);
  });

  test('the last slot is not taken for sealed once it is unsealed', async () => {
    const simulated = simulate({ firmware, slots: [...unsealed(9), 'sealed'] });
    const watcher = await connect(simulated.link());
    await (await connect(simulated.link())).unseal(pin);
    await watcher.refresh();
    for (const card of [watcher, await connect(simulated.link())]) {
      expect(card.currentSlot).toMatchObject({ index: 9, state: 'unsealed' });
      await expect(card.pickKey(pin, chainCode)).rejects.toMatchObject({ code: 'refused' });
    }
  });

  test('only newer firmware tells an unsealed key without the PIN', async () => {
    const simulated = simulate({ firmware, slots: ['tampered'] });
    const card = await connect(simulated.link());
    const [publicKey] = simulated.slotKeys;
    expect(await card.slot(0)).toMatchObject({
      keyHash: hash160(publicKey),
      publicKey: firmware === '1.0.3' ? publicKey : undefined,
    });
    expect(await card.openedSlot(pin, 0)).toMatchObject({ publicKey, tampered: true });
  });
});

test('a used-up card may point past its last slot, as specified', async () => {
  const link = tamper(simulate({ slots: unsealed(10) }).link(), 'select', (reply) => ({ ...reply, slots: [10, 10] }));
  expect((await connect(link)).currentSlot).toMatchObject({ index: 9, state: 'unsealed' });
});

test('a card from another root, or a TAPSIGNER, is refused', async () => {
  await expect(connect(simulate().link(), [otherKey])).rejects.toMatchObject({ code: 'not-genuine' });
  await expect(connect(new SimulatedCard().link())).rejects.toThrow(/is a TAPSIGNER .* no slots/);
});

test.each([
  ['a sealed', ['sealed']],
  ['an unused', []],
] as const)('a relay cannot put its own address on a genuine card with %s slot', async (_, slots) => {
  const genuine = simulate({ slots }).link();
  const thief = simulate({ seed: 'thief' }).link();
  const real = decode<Record<string, unknown>>(await genuine.select());
  const relay: CardLink = {
    ...genuine,
    select: async () => encode({ ...decode<object>(await thief.select()), pubkey: real.pubkey }),
    async exchange(request) {
      const { cmd } = decode<{ cmd: string }>(request);
      if (cmd === 'dump') return thief.exchange(request);
      if (cmd !== 'read') return genuine.exchange(request);
      return encode({ ...decode<object>(await thief.exchange(request)), card_nonce: real.card_nonce });
    },
  };
  await expect(connect(relay)).rejects.toMatchObject({ code: 'not-genuine' });
});

test('an address that does not follow from the chain code is caught', async () => {
  const other = simulate({ seed: 'other' }).link();
  const { card_nonce } = decode<Record<string, unknown>>(await other.select());
  const link = tamper(simulate().link(), 'check', (reply) => ({ ...reply, card_nonce }));
  const card = await connect({
    ...link,
    exchange: (request) => (decode<{ cmd: string }>(request).cmd === 'derive' ? other : link).exchange(request),
  });
  await expect(card.slotOrigin()).rejects.toThrow(/does not follow/);
});

const wrongSignature = { sig: new Uint8Array(64).fill(1) };
const otherUrl = decode<object>(
  await simulate({ seed: 'other' })
    .link()
    .exchange(encode({ cmd: 'nfc' })),
);
test.each<[string, object, (card: Satscard) => Promise<unknown>, RegExp]>([
  ['select', { slots: [11, 10] }, async () => {}, /no valid slots/],
  ['select', { addr: 'bc1qqqqqqqqq___qqqqqqqqqqqq' }, async () => {}, /does not match its address/],
  ['read', wrongSignature, async () => {}, /signature for "read"/],
  ['derive', wrongSignature, (card) => card.slotOrigin(), /signature for "derive"/],
  ['dump', { slot: 5 }, (card) => card.slot(0), /does not describe slot 1/],
  ['dump', { pubkey: otherKey }, (card) => card.slot(0), /does not match its address/],
  ['dump', { privkey: digest }, (card) => card.privateKey(pin, 0), /not the slot's/],
  ['unseal', { pubkey: otherKey }, (card) => card.unseal(pin), /another slot/],
  ['sign', { pubkey: otherKey }, (card) => card.sign(pin, request), /other than the expected/],
  ['sign', wrongSignature, (card) => card.sign(pin, request), /signature for "sign"/],
  ['nfc', otherUrl, (card) => card.tapUrl(), /another card's URL/],
])('a false reply to %s is refused (%#)', async (command, change, job, message) => {
  const link = tamper(simulate({ slots: ['unsealed', 'sealed'] }).link(), command, (reply) => ({
    ...reply,
    ...change,
  }));
  await expect(connect(link).then(job)).rejects.toThrow(message);
});

test("a key that comes with the PIN must be the address's", async () => {
  const link = tamper(simulate({ slots: ['unsealed'] }).link(), 'dump', (reply) =>
    reply.privkey ? { ...reply, pubkey: otherKey } : reply,
  );
  await expect((await connect(link)).openedSlot(pin, 0)).rejects.toThrow(/other than the expected/);
});

test('a request that the card would refuse is never sent, as it can ruin an early card', async () => {
  const simulated = simulate();
  const card = await connect(simulated.link());
  const sent = simulated.commands.length;
  await expect(card.sign(pin, request)).rejects.toThrow('Slot 1 is sealed.');
  await expect(card.privateKey(pin, 1)).rejects.toThrow('Slot 2 is unused.');
  await expect(card.pickKey(pin, chainCode)).rejects.toThrow('Slot 1 already has a key.');
  for (const index of [-1, 0.5, 10]) await expect(card.slot(index)).rejects.toMatchObject({ code: 'bad-input' });
  expect(simulated.commands).toHaveLength(sent);
});

test('a tap URL from before a slot was unsealed does not make it sealed', async () => {
  const simulated = simulate();
  const earlier = decode<object>(await simulated.link().exchange(encode({ cmd: 'nfc' })));
  const card = await connect(tamper(simulated.link(), 'nfc', () => earlier));
  expect(await card.tapUrl()).toMatchObject({ slot: 0, state: 'sealed' });
  await card.unseal(pin);
  expect(await card.tapUrl()).toMatchObject({ slot: 0, state: 'unsealed' });
});

test.each([
  ['a short chain code', [], (card) => card.pickKey(pin, new Uint8Array(31)), /32 bytes/],
  ['a short digest', ['unsealed'], (card) => card.sign(pin, { slot: 0, digest: digest.subarray(1) }), /32 bytes/],
  ['"unseal" without a sealed slot', [], (card) => card.unseal(pin), /no sealed slot/],
  ['"nfc" before its first key', [], (card) => card.tapUrl(), /no tap URL yet/],
])('a SATSCARD is not sent %s', async (_, slots, use, reason) => {
  const simulated = withSlots(slots);
  const card = await connect(simulated.link());
  const sent = [...simulated.commands];
  await expect(use(card)).rejects.toThrow(reason);
  expect(simulated.commands).toEqual(sent);
});

test("a SATSCARD's tap URL without the end of its address is unreadable, and not called forged", () => {
  expect(() => decodeTapUrl(`u=S&o=0&n=${'0'.repeat(16)}&s=${'01'.repeat(64)}`)).toThrow(/no valid "r"/);
});

test.each([
  ['select', 'counts no slots', having({ slots: [0, 0] }), async () => {}, /no valid slots/],
  ['read', 'is off the curve', having({ pubkey: new Uint8Array(33).fill(0xff) }), async () => {}, /signature for/],
  ['dump', 'calls an earlier slot sealed', ofFirstSlot(having({ sealed: true })), (card) => card.slot(0), /describe/],
  ['dump', 'has no address', ofFirstSlot(without('addr')), (card) => card.slot(0), /describe/],
  ['dump', 'has no public key', without('pubkey'), (card) => card.openedSlot(pin, 0), /holds no key/],
  ['dump', 'has no private key', without('privkey'), (card) => card.privateKey(pin, 0), /holds no key/],
  ['unseal', 'names another slot', having({ slot: 5 }), (card) => card.unseal(pin), /another slot/],
])('a SATSCARD\'s reply to "%s" that %s is refused', async (command, _, change, use, reason) => {
  const link = tamper(withSlots(['unsealed', 'sealed']).link(), command, change);
  await expect(connect(link).then(use)).rejects.toThrow(reason);
});

test("a private key of zero is refused as not the slot's", async () => {
  const simulated = withSlots(['unsealed']);
  const { privateKey } = await (await connect(simulated.link())).privateKey(pin, 0);
  const zeroed = (reply) => (reply.privkey ? { ...reply, privkey: xor(reply.privkey, privateKey) } : reply);
  const card = await connect(tamper(simulated.link(), 'dump', zeroed));
  await expect(card.privateKey(pin, 0)).rejects.toThrow(/not the slot's/);
});

test('a slot that only a later status names is not taken for proven', async () => {
  const card = await connect(tamper(withSlots(['sealed']).link(), 'status', having({ slots: [5, 10] })));
  await expect(card.unseal('000000')).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(() => card.currentSlot).toThrow(/has not proved/);
});
