// What the client sends to a TAPSIGNER, and what it holds back.
import { expect, test } from 'vitest';
import { HARDENED } from '../../../src/bitcoin/path.js';
import { cborApdu } from '../../../src/card/apdu.js';
import { xor } from '../../../src/card/session-key.js';
import { simulatorPin as pin } from '../../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import { connectTo } from '../../support/card-contact.js';

const verifying = ['select', 'certs', 'check'];
const digest = new Uint8Array(32).fill(1);

test('data that does not fit its APDU or its mask is refused', () => {
  expect(() => cborApdu(new Uint8Array(256))).toThrow(/at most 255/);
  expect(() => xor(new Uint8Array(33), new Uint8Array(32))).toThrow(/shorter/);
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
