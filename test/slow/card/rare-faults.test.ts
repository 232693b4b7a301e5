// Checks of the card's client that no honest card and no job ever reaches.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { expect, test } from 'vitest';
import { sha256 } from '../../../src/base/bytes.js';
import { HARDENED } from '../../../src/bitcoin/path.js';
import { cborApdu } from '../../../src/card/apdu.js';
import { rootOf } from '../../../src/card/certificates.js';
import { Satscard } from '../../../src/card/satscard.js';
import { selectCard } from '../../../src/card/session.js';
import { xor } from '../../../src/card/session-key.js';
import { simulatorPin as pin, simulatorRoot } from '../../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { decodeTapUrl } from '../../../src/card/tap-url.js';
import { tamper } from '../../card/tampering.js';
import { connectTo } from '../../support/card-contact.js';

const verifying = ['select', 'certs', 'check'];
const digest = new Uint8Array(32).fill(1);
const satscard = (slots) => new SimulatedCard({ product: 'SATSCARD', unlucky: false, slots });
const connect = async (link) => Satscard.verify(await selectCard(link, { roots: [simulatorRoot] }));

test('data that does not fit its APDU or its mask is refused', () => {
  expect(() => cborApdu(new Uint8Array(256))).toThrow(/at most 255/);
  expect(() => xor(new Uint8Array(33), new Uint8Array(32))).toThrow(/shorter/);
});

test('a chain of certificates leads nowhere if a header is too low or a link is broken', () => {
  const secret = new Uint8Array(32).fill(2);
  const keys = [3, 4, 5, 6, 7, 8].map((byte) => secp256k1.getPublicKey(new Uint8Array(32).fill(byte)));
  const signed = (key) => secp256k1.sign(sha256(key), secret, { prehash: false, format: 'recovered' });
  const key = keys.find((candidate) => signed(candidate)[0] === 0);
  const certificate = (header) => signed(key).with(0, header);
  expect(rootOf(key, [certificate(27)])).toEqual(secp256k1.getPublicKey(secret));
  expect(rootOf(key, [certificate(23)])).toBeUndefined();
  expect(rootOf(key, [new Uint8Array(65).with(0, 27), certificate(27)])).toBeUndefined();
});

test.each([
  ['read', (card) => card.read(pin)],
  ['sign', (card) => card.sign(pin, { digest, subpath: [] })],
  ['derive', (card) => card.setPath(pin, [HARDENED])],
])('a card without a key is not sent "%s"', async (_, use) => {
  const simulated = new SimulatedCard();
  await expect(use(await connectTo(simulated.link()))).rejects.toMatchObject({ code: 'not-set-up' });
  expect(simulated.commands).toEqual(verifying);
});

test('nothing is sent after a cancel, even on a link that ignores the signal', async () => {
  const simulated = new SimulatedCard({ setUp: true });
  const link = simulated.link();
  const controller = new AbortController();
  const card = await connectTo(
    { ...link, exchange: (request) => link.exchange(request) },
    { signal: controller.signal },
  );
  controller.abort();
  await expect(card.masterKey(pin)).rejects.toMatchObject({ code: 'cancelled' });
  expect(simulated.commands).toEqual(verifying);
});

test.each([
  ['0.9.0', ['nfc', 'status', 'xpub']],
  ['1.0.3', ['nfc', 'xpub']],
])('after "nfc", firmware %s is asked for its nonce only if that may have changed', async (firmware, commands) => {
  const simulated = new SimulatedCard({ setUp: true, firmware });
  const card = await connectTo(simulated.link());
  await card.tapUrl();
  await card.masterKey(pin);
  expect(simulated.commands).toEqual([...verifying, ...commands]);
});

test.each([
  ['a short chain code', [], (card) => card.pickKey(pin, new Uint8Array(31)), /32 bytes/],
  ['a short digest', ['unsealed'], (card) => card.sign(pin, { slot: 0, digest: digest.subarray(1) }), /32 bytes/],
  ['"unseal" without a sealed slot', [], (card) => card.unseal(pin), /no sealed slot/],
  ['"nfc" before its first key', [], (card) => card.tapUrl(), /no tap URL yet/],
])('a SATSCARD is not sent %s', async (_, slots, use, reason) => {
  const simulated = satscard(slots);
  const card = await connect(simulated.link());
  const sent = [...simulated.commands];
  await expect(use(card)).rejects.toThrow(reason);
  expect(simulated.commands).toEqual(sent);
});

test("a SATSCARD's tap URL without the end of its address is unreadable, and not called forged", () => {
  expect(() => decodeTapUrl(`u=S&o=0&n=${'0'.repeat(16)}&s=${'01'.repeat(64)}`)).toThrow(/no valid "r"/);
});

const without = (field) => (reply) => Object.fromEntries(Object.entries(reply).filter(([name]) => name !== field));
const having = (fields) => (reply) => ({ ...reply, ...fields });
const ofFirstSlot = (change) => (reply) => (reply.slot === 0 ? change(reply) : reply);

test.each([
  ['select', 'counts no slots', having({ slots: [0, 0] }), async () => {}, /no valid slots/],
  ['read', 'is off the curve', having({ pubkey: new Uint8Array(33).fill(0xff) }), async () => {}, /signature for/],
  ['dump', 'calls an earlier slot sealed', ofFirstSlot(having({ sealed: true })), (card) => card.slot(0), /describe/],
  ['dump', 'has no address', ofFirstSlot(without('addr')), (card) => card.slot(0), /describe/],
  ['dump', 'has no public key', without('pubkey'), (card) => card.openedSlot(pin, 0), /holds no key/],
  ['dump', 'has no private key', without('privkey'), (card) => card.privateKey(pin, 0), /holds no key/],
  ['unseal', 'names another slot', having({ slot: 5 }), (card) => card.unseal(pin), /another slot/],
])('a SATSCARD\'s reply to "%s" that %s is refused', async (command, _, change, use, reason) => {
  const link = tamper(satscard(['unsealed', 'sealed']).link(), command, change);
  await expect(connect(link).then(use)).rejects.toThrow(reason);
});

test("a private key of zero is refused as not the slot's", async () => {
  const simulated = satscard(['unsealed']);
  const { privateKey } = await (await connect(simulated.link())).privateKey(pin, 0);
  const zeroed = (reply) => (reply.privkey ? { ...reply, privkey: xor(reply.privkey, privateKey) } : reply);
  const card = await connect(tamper(simulated.link(), 'dump', zeroed));
  await expect(card.privateKey(pin, 0)).rejects.toThrow(/not the slot's/);
});

test('a slot that only a later status names is not taken for proven', async () => {
  const card = await connect(tamper(satscard(['sealed']).link(), 'status', having({ slots: [5, 10] })));
  await expect(card.unseal('000000')).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(() => card.currentSlot).toThrow(/has not proved/);
});
