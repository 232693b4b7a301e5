import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { HDKey } from '@scure/bip32';
import { decode, encode } from 'cbor2';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { ManualClock } from '../../src/base/manual-clock.js';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { lifelikeDelays, SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { type SimulatorState, simulatorStateSchema } from '../../src/card/simulator/simulator-state.js';
import { SimulatorTransport } from '../../src/card/simulator/simulator-transport.js';
import { connectTo, withFirstLink } from '../support/card-contact.js';

const chainCode = new Uint8Array(32).fill(5);

test('its status is a map of indefinite length with a wide integer, as on a real card', async () => {
  expect(bytesToHex(await new SimulatedCard().link().select())).toMatch(/^bf6570726f746f1801.*ff$/);
});

test.each([
  ['an indefinite length', hexToBytes('bf63636d6466737461747573ff'), 422],
  ['a null', encode({ cmd: 'status', slot: null }), 422],
  ['an unknown command', encode({ cmd: 'unseal' }), 404],
  ['a weak nonce', encode({ cmd: 'check', nonce: new Uint8Array(16) }), 417],
  ['a short nonce', encode({ cmd: 'check', nonce: Uint8Array.of(1, 2) }), 400],
  ['no PIN', encode({ cmd: 'xpub', master: true }), 403],
])('it refuses a request with %s', async (_, request, code) => {
  expect(decode(await new SimulatedCard().link().exchange(request))).toMatchObject({ code });
});

test('the same seed gives the same replies, and another seed another card', async () => {
  const status = (seed: string) => new SimulatedCard({ seed }).link().select();
  expect(await status('a')).toEqual(await status('a'));
  expect(new SimulatedCard({ seed: 'a' }).ident).not.toBe(new SimulatedCard({ seed: 'b' }).ident);
});

test('some signatures are unlucky, and every one has a low R', async () => {
  const simulated = new SimulatedCard({ setUp: true });
  const card = await connectTo(simulated.link());
  const { publicKey } = HDKey.fromExtendedKey(simulated.masterXprv).derive("m/84'/0'/0'");
  for (let count = 0; count < 20; count++) {
    expect((await card.sign(pin, { digest: chainCode, subpath: [], publicKey }))[0]).toBeLessThan(0x80);
  }
  expect(simulated.commands.filter((command) => command === 'sign').length).toBeGreaterThan(20);
});

test('its saved state brings it back, and holds neither PIN nor private key', async () => {
  const saved: SimulatorState[] = [];
  const first = new SimulatedCard({ onChange: (state) => saved.push(state) });
  const card = await connectTo(first.link());
  await card.pickKey(pin, chainCode);
  await expect(card.changePin(pin, '90817263')).rejects.toMatchObject({ replyCode: 425 });
  await card.backup(pin);
  await card.changePin(pin, '90817263');
  expect(saved).toHaveLength(3);

  const json = JSON.stringify(saved.at(-1));
  const master = HDKey.fromExtendedKey(first.masterXprv);
  for (const secret of ['90817263', 'prv', bytesToHex(master.privateKey)]) expect(json).not.toContain(secret);
  const again = await connectTo(new SimulatedCard({ state: v.parse(simulatorStateSchema, JSON.parse(json)) }).link());
  await expect(again.masterKey(pin)).rejects.toMatchObject({ code: 'wrong-pin' });
  expect((await again.masterKey('90817263')).publicKey).toEqual(master.publicKey);
});

test.each([
  ['lift', 1],
  ['lost-reply', 2],
] as const)('after the fault "%s" the card has made %i backups, and the old link stays dead', async (kind, backups) => {
  const simulated = new SimulatedCard({ setUp: true });
  const link = simulated.link();
  simulated.inject({ kind, skip: 3 });
  await expect((await connectTo(link)).backup(pin)).rejects.toMatchObject({ code: 'card-lifted' });
  simulated.layDown();
  await expect(link.select()).rejects.toMatchObject({ code: 'card-lifted' });
  expect((await connectTo(simulated.link())).status.backups).toBe(backups);
});

test('it can ignore the chain code', async () => {
  const simulated = new SimulatedCard();
  simulated.inject({ kind: 'ignored-chain-code' });
  const card = await connectTo(simulated.link());
  await card.pickKey(pin, chainCode);
  expect((await card.masterKey(pin)).chainCode).not.toEqual(chainCode);
});

test('a delayed command waits for the clock, and a lift cuts it short', async () => {
  const clock = new ManualClock();
  const simulated = new SimulatedCard({ clock, delays: lifelikeDelays });
  const first = simulated.link().select();
  expect(clock.nextDueIn).toBe(300);
  clock.advance(300);
  expect(decode(await first)).toMatchObject({ tapsigner: true });
  const second = simulated.link().select();
  simulated.lift();
  await expect(second).rejects.toMatchObject({ code: 'card-lifted' });
  expect(clock.pending).toBe(0);
});

test('the transport yields each card once a stay, until the wait is over', async () => {
  const clock = new ManualClock();
  const [early, late] = [new SimulatedCard({ seed: 'early' }), new SimulatedCard({ seed: 'late', present: false })];
  const seen: string[] = [];
  const search = (async () => {
    for await (const link of new SimulatorTransport([early, late], { clock }).cards({ waitMs: 1000 })) {
      seen.push((await connectTo(link)).ident);
    }
  })();
  await vi.waitUntil(() => seen.length === 1, 30_000);
  late.layDown();
  early.lift();
  await vi.waitUntil(() => seen.length === 2, 30_000);
  early.layDown();
  clock.advance(1000);
  await search;
  expect(seen).toEqual([early.ident, late.ident, early.ident]);
});

test('a search without end can be cancelled', async () => {
  const controller = new AbortController();
  const transport = new SimulatorTransport(new SimulatedCard({ present: false }));
  const search = withFirstLink(transport, { waitMs: Infinity, signal: controller.signal }, connectTo);
  controller.abort();
  await expect(search).rejects.toMatchObject({ code: 'cancelled' });
});

test('on firmware 0.9.0, "certs" repeats the nonce and does not change it', async () => {
  const link = new SimulatedCard({ firmware: '0.9.0' }).link();
  const { card_nonce } = decode<Record<string, unknown>>(await link.select());
  expect(decode(await link.exchange(encode({ cmd: 'certs' })))).toMatchObject({ card_nonce });
});
