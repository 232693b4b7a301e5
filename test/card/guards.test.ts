// Checks that only a faulty card or a careless caller meets.
import { HDKey } from '@scure/bip32';
import { expect, test } from 'vitest';
import { HARDENED } from '../../src/bitcoin/path.js';
import { decryptBackup, encryptBackup } from '../../src/card/backup-cipher.js';
import { checkNewPin } from '../../src/card/pin.js';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { connectTo } from '../support/card-contact.js';
import { tamper } from './tampering.js';

const simulate = (setUp = true) => new SimulatedCard({ setUp, unlucky: false });
const offCurve = (xpub) => Uint8Array.from(xpub).fill(0xff, 46);
// Sixteen more leaves the recovery id as it was.
const badHeader = (certificate) => certificate.with(0, certificate[0] + 16);

test.each([
  ['select', 'names no product', 'foreign-card', (reply) => ({ ...reply, tapsigner: false })],
  ['certs', 'has no BIP-137 header', 'not-genuine', (reply) => ({ cert_chain: reply.cert_chain.map(badHeader) })],
  ['xpub', 'is off the curve', 'bad-reply', (reply) => ({ ...reply, xpub: offCurve(reply.xpub) })],
  ['derive', 'has no key', 'bad-reply', ({ pubkey: _, ...reply }) => reply],
])('a reply to "%s" that %s fails with %s', async (command, _, code, change) => {
  const use = async () => {
    const card = await connectTo(tamper(simulate().link(), command, change));
    await card.masterKey(pin);
    await card.setPath(pin, [HARDENED]);
  };
  await expect(use()).rejects.toMatchObject({ code });
});

test.each([
  ['a short chain code', false, (card) => card.pickKey(pin, new Uint8Array(31))],
  ['a short digest', true, (card) => card.sign(pin, { digest: new Uint8Array(31), subpath: [] })],
  ['a short PIN', true, (card) => card.masterKey('123')],
])('%s is never sent', async (_, setUp, use) => {
  const simulated = simulate(setUp);
  await expect(use(await connectTo(simulated.link()))).rejects.toMatchObject({ code: 'bad-input' });
  expect(simulated.commands).toEqual(['select', 'certs', 'check']);
});

test('a second command is refused while the first is on its way', async () => {
  const simulated = simulate();
  const card = await connectTo(simulated.link());
  const [, second] = await Promise.allSettled([card.refresh(), card.refresh()]);
  expect([second.reason?.code, simulated.commands.length]).toEqual(['internal', 4]);
});

test.each(['12345', '1'.repeat(33)])('%s cannot be a new PIN', (text) => {
  expect(() => checkNewPin(text)).toThrow(/6 to 32 digits/);
});

test('a backup whose path is damaged is not opened, and nor is any with a key of the wrong length', () => {
  const key = new Uint8Array(16).fill(1);
  const backup = encryptBackup({ xprv: HDKey.fromMasterSeed(key).privateExtendedKey, path: [HARDENED] }, key);
  expect(() => decryptBackup(backup.with(112, backup[112] ^ 1), key)).toThrow(/damaged/);
  expect(() => decryptBackup(backup, key.subarray(1))).toThrow(/32 hex digits/);
});
