// What the clients that real cards are used with put up with, and what a reader may do to a reply.
import { describe, expect, test } from 'vitest';
import { concat, fromHex, toHex } from '../../src/base/bytes.js';
import { ApduPort } from '../../src/card/simulator/apdu-port.js';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { PcscLink } from '../../src/card/transports/pcsc/pcsc-link.js';
import { connectTo } from '../support/card-contact.js';
import { tamperBytes } from './tampering.js';

const simulate = () => new SimulatedCard({ setUp: true, unlucky: false });
const count = (simulated, command) => simulated.commands.filter((name) => name === command).length;

describe.each([
  ['check', async () => {}, 'not-genuine'],
  ['read', (card) => card.read(pin), 'bad-signature'],
  ['sign', async (card) => card.proveKey(pin, await card.accountKey(pin)), 'bad-signature'],
])('a signature for %s that does not verify', (command, work, code) => {
  test.each([
    [4, undefined],
    [Infinity, code],
  ])('is asked for five times at most (bad: %d)', async (times, failure) => {
    const simulated = simulate();
    simulated.inject({ kind: 'bad-signature', command, times });
    const outcome = await connectTo(simulated.link())
      .then(work)
      .catch((error) => error);
    expect({ code: outcome?.code, timesSent: count(simulated, command) }).toEqual({ code: failure, timesSent: 5 });
  });
});

test.each(['00', '9000', 'ff', 'a1656572726f7260', '5fffffff'])(
  'the bytes %s after a reply are ignored',
  async (hex) => {
    const simulated = simulate();
    const link = tamperBytes(simulated.link(), 'select', (reply) => concat([reply, fromHex(hex)]));
    expect((await connectTo(link)).ident).toBe(simulated.ident);
  },
);

test('a nonce that another program spent costs no try', async () => {
  const simulated = simulate();
  const card = await connectTo({ ...simulated.link(), shared: true });
  await connectTo(simulated.link());
  await card.accountKey(pin);
  expect(count(simulated, 'xpub')).toBe(1);
});

/** A link through a service whose reader hands each reply over in parts of `size` bytes, as ISO 7816-4 allows. */
async function linkInParts(simulated, size, interfere = (_apdu) => undefined) {
  const port = new ApduPort(simulated.link());
  const asked = [];
  let rest = new Uint8Array();
  const call = async ({ apdu }) => {
    const interference = apdu && interfere(apdu);
    if (!apdu || interference) return interference ?? {};
    const isNew = apdu[1] !== 0xc0;
    if (isNew) rest = (await port.answer(apdu)).subarray(0, -2);
    else asked.push(toHex(apdu));
    const part = rest.subarray(0, isNew ? 0 : apdu[4] || 256);
    rest = rest.subarray(part.length);
    return { response: concat([part, Uint8Array.from(rest.length ? [0x61, Math.min(rest.length, size)] : [0x90, 0])]) };
  };
  const service = { call, callWithin: (_ms, request) => call(request), throwIfLost() {}, readers: [] };
  return { asked, link: await PcscLink.open(service, 'Reader') };
}

test('61xx is followed with GET RESPONSE until the reply is whole', async () => {
  const simulated = simulate();
  const { link, asked } = await linkInParts(simulated, 0x20);
  expect((await connectTo(link)).ident).toBe(simulated.ident);
  expect(asked[0]).toBe('00c0000020');
});

test('a reply that never ends is given up', async () => {
  const { link } = await linkInParts(simulate(), 1, () => ({ response: fromHex('006101') }));
  await expect(link.select()).rejects.toMatchObject({ code: 'card-error' });
});

test.each([
  ['a reset', { error: 'SCardTransmit error: Card was reset.(0x80100068)' }],
  ['a lost selection', { response: fromHex('6d00') }],
])('after %s in mid-reply, a PIN change is not sent again with the old PIN', async (_, interference) => {
  const simulated = simulate();
  const strikes = [interference];
  const { link } = await linkInParts(simulated, 0xff, () => (count(simulated, 'change') ? strikes.pop() : undefined));
  link.shared = true;
  const card = await connectTo(link);
  await expect(card.changePin(pin, '24681357')).rejects.toMatchObject({ code: 'card-lifted' });
  expect(count(simulated, 'change')).toBe(1);
});
