import { createPublicKey, verify } from 'node:crypto';
import { bytesToHex } from '@noble/hashes/utils.js';
import { HDKey } from '@scure/bip32';
import { describe, expect, test, vi } from 'vitest';
import { sha256, utf8 } from '../../src/base/bytes.js';
import { ManualClock } from '../../src/base/manual-clock.js';
import { HARDENED } from '../../src/bitcoin/path.js';
import { Card } from '../../src/card/card.js';
import { replyTimeoutMs } from '../../src/card/channel.js';
import { type CommandEvent, describeCommand } from '../../src/card/command-event.js';
import { checkNewPin } from '../../src/card/pin.js';
import { defaultPath } from '../../src/card/protocol.js';
import { simulatorPin as pin } from '../../src/card/simulator/factory.js';
import { SimulatedCard, type SimulatorOptions } from '../../src/card/simulator/simulated-card.js';
import { connectTo, recordMessages } from '../support/card-contact.js';
import { tamper } from './tampering.js';

const wrongPin = '654321';
const otherPath = [49, 0, 7].map((step) => step + HARDENED);
const simulate = (options: SimulatorOptions = {}) => new SimulatedCard({ setUp: true, unlucky: false, ...options });
const keyAt = (simulated: SimulatedCard, path: string) => HDKey.fromExtendedKey(simulated.masterXprv).derive(path);
const failsWith = (work: Promise<unknown>, code: string) => expect(work).rejects.toMatchObject({ code });
const requestFor = (simulated: SimulatedCard) => ({
  digest: sha256(utf8('message')),
  subpath: [1, 9],
  publicKey: keyAt(simulated, "m/84'/0'/0'/1/9").publicKey,
});

async function contact(options?: SimulatorOptions) {
  const simulated = simulate(options);
  const card = await connectTo(simulated.link());
  return { simulated, card, sent: () => simulated.commands.slice(3) };
}

const offCurve = (xpub) => Uint8Array.from(xpub).fill(0xff, 46);
// Sixteen more leaves the recovery id as it was.
const badHeader = (certificate) => certificate.with(0, certificate[0] + 16);

describe('making contact', () => {
  test.each(['1.0.3', '0.9.0'])('takes three commands on firmware %s, and tells each step', async (firmware) => {
    const simulated = simulate({ firmware });
    const messages = recordMessages();
    const { status } = await connectTo(simulated.link(), { messages });
    expect(simulated.commands).toEqual(['select', 'certs', 'check']);
    expect(status).toMatchObject({ ident: simulated.ident, product: 'TAPSIGNER', path: defaultPath, backups: 1 });
    expect(messages.shown.slice(-2)).toEqual([
      'Found a TAPSIGNER. Checking its certificate.',
      `Verified ${status.ident}.`,
    ]);
  });

  test('refuses the simulator unless its root is named', () =>
    failsWith(Card.connect(simulate().link()), 'not-genuine'));

  test("refuses a clone that shows a genuine card's certificates", async () => {
    const simulated = simulate();
    simulated.inject({ kind: 'bad-signature', command: 'check', times: 5 });
    await failsWith(connectTo(simulated.link()), 'not-genuine');
  });

  test('names a SATSCARD', async () => {
    const link = simulate({ product: 'SATSCARD' }).link();
    await expect(connectTo(link)).rejects.toMatchObject({
      code: 'foreign-card',
      message: expect.stringContaining('a SATSCARD'),
    });
  });

  test('refuses a later protocol', () =>
    failsWith(connectTo(tamper(simulate().link(), 'select', (reply) => ({ ...reply, proto: 2 }))), 'foreign-card'));

  test('takes an empty path for a card that is set up', async () => {
    const { simulated, card } = await contact({ setUp: { path: [] } });
    expect((await card.accountKey(pin)).publicKey).toEqual(keyAt(simulated, 'm').publicKey);
    await failsWith(card.pickKey(pin, new Uint8Array(32)), 'already-set-up');
  });

  test('keeps control characters in a reply off the terminal', async () => {
    const version = tamper(simulate().link(), 'select', (reply) => ({ ...reply, ver: '1.0\x1b[2J' }));
    expect((await connectTo(version)).status.version).toBe('1.0\uFFFD[2J');
    const refusal = tamper(simulate().link(), 'certs', () => ({ code: 500, error: '\x1b]0;x\x07' }));
    await expect(connectTo(refusal)).rejects.toThrow('500 \uFFFD]0;x\uFFFD');
  });

  test('notices a card swapped in between two commands', async () => {
    const link = simulate().link();
    const card = await connectTo(link);
    link.exchange = simulate({ seed: 'another' }).link().exchange;
    await failsWith(card.refresh(), 'wrong-card');
    await failsWith(card.read(pin), 'wrong-card');
  });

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

  test('a second command is refused while the first is on its way', async () => {
    const simulated = simulate();
    const card = await connectTo(simulated.link());
    const [, second] = await Promise.allSettled([card.refresh(), card.refresh()]);
    expect({ code: second.reason?.code, commandsSent: simulated.commands.length }).toEqual({
      code: 'internal',
      commandsSent: 4,
    });
  });
});

describe('keys', () => {
  test('the status follows a whole set-up with no status command', async () => {
    const { card, sent } = await contact({ setUp: false });
    await failsWith(card.backup(pin), 'not-set-up');
    await card.pickKey(pin, Buffer.alloc(32, 7));
    expect((await card.masterKey(pin)).chainCode).toEqual(new Uint8Array(32).fill(7));
    await card.setPath(pin, otherPath);
    await card.backup(pin);
    await card.changePin(pin, '00112233');
    expect(sent()).toEqual(['new', 'xpub', 'derive', 'backup', 'change']);
    expect(card.status).toEqual(await card.refresh());
    expect(card.status).toMatchObject({ path: otherPath, backups: 1 });
  });

  test.each([
    ['master', ['derive', 'xpub', 'sign']],
    ['derived', ['derive', 'sign']],
  ] as const)('derive accepts a reply signed by the %s key, and proves the key', async (deriveSigner, commands) => {
    const { simulated, card, sent } = await contact({ deriveSigner });
    const { publicKey, chainCode } = keyAt(simulated, "m/49'/0'/7'");
    expect(await card.derive(pin, otherPath)).toMatchObject({ publicKey, chainCode, warning: undefined });
    expect(sent()).toEqual(commands);
  });

  test('a derive signature of neither form is a warning, but only once the key is proven', async () => {
    const { simulated, card } = await contact();
    simulated.inject({ kind: 'bad-signature', command: 'derive', times: 2 });
    expect((await card.derive(pin, otherPath)).warning).toMatch(/unknown way/);
    simulated.inject({ kind: 'bad-signature', command: 'sign', times: 5 });
    await failsWith(card.derive(pin, otherPath), 'bad-signature');
  });

  test.each(['master', 'derived'] as const)(
    'derive, signed by the %s key, must name the master key',
    async (deriveSigner) => {
      const link = simulate({ deriveSigner }).link();
      const card = await connectTo(tamper(link, 'derive', (reply) => ({ ...reply, master_pubkey: reply.pubkey })));
      await card.masterKey(pin);
      await failsWith(card.derive(pin, otherPath), 'bad-reply');
    },
  );

  test("derive notices a wrong chain code, which a real card's signature does not cover", async () => {
    const card = await connectTo(tamper(simulate().link(), 'derive', (reply) => ({ ...reply, chain_code: sha256() })));
    await failsWith(card.derive(pin, otherPath), 'bad-reply');
  });

  test('what the card cannot do is refused before it is sent', async () => {
    const { simulated, card, sent } = await contact({ product: 'SATSCHIP' });
    await failsWith(card.setPath(pin, [84]), 'bad-input');
    await failsWith(card.setPath(pin, Array(9).fill(HARDENED)), 'bad-input');
    await failsWith(card.sign(pin, { ...requestFor(simulated), subpath: [HARDENED] }), 'refused');
    await failsWith(card.sign(pin, { ...requestFor(simulated), subpath: [0, 0, 0] }), 'refused');
    await failsWith(card.backup(pin), 'refused');
    await failsWith(card.read('12345'), 'bad-input');
    await failsWith(card.read('é'.repeat(17)), 'bad-input');
    await failsWith(card.changePin(pin, 'letters'), 'bad-input');
    expect(sent()).toEqual([]);
  });

  test.each([
    ['a short chain code', false, (card) => card.pickKey(pin, new Uint8Array(31))],
    ['a short digest', true, (card) => card.sign(pin, { digest: new Uint8Array(31), subpath: [] })],
    ['a short PIN', true, (card) => card.masterKey('123')],
  ])('%s is never sent', async (_, setUp, use) => {
    const simulated = simulate({ setUp });
    await expect(use(await connectTo(simulated.link()))).rejects.toMatchObject({ code: 'bad-input' });
    expect(simulated.commands).toEqual(['select', 'certs', 'check']);
  });
});

describe('signing', () => {
  test('OpenSSL accepts the signature', async () => {
    const { simulated, card } = await contact();
    const request = requestFor(simulated);
    const spki = Buffer.from(`3036301006072a8648ce3d020106052b8104000a032200${bytesToHex(request.publicKey)}`, 'hex');
    const key = createPublicKey({ key: spki, format: 'der', type: 'spki' });
    expect(verify('sha256', utf8('message'), { key, dsaEncoding: 'ieee-p1363' }, await card.sign(pin, request))).toBe(
      true,
    );
  });

  test.each([
    ['1.0.3', ['sign', 'sign', 'sign']],
    ['0.9.0', ['sign', 'status', 'sign', 'status', 'sign']],
  ])('bad luck on firmware %s is retried at no PIN try', async (firmware, commands) => {
    const { simulated, card, sent } = await contact({ firmware });
    simulated.inject({ kind: 'unlucky', times: 2 });
    await card.sign(pin, requestFor(simulated));
    expect(sent()).toEqual(commands);
  });

  test('bad luck is retried 20 times and no more', async () => {
    const { simulated, card, sent } = await contact();
    simulated.inject({ kind: 'unlucky', times: Infinity });
    await failsWith(card.sign(pin, requestFor(simulated)), 'card-error');
    expect(sent()).toHaveLength(21);
  });

  test('a wrong signature, or one by another key, is not released', async () => {
    const { simulated, card } = await contact();
    await failsWith(card.sign(pin, { ...requestFor(simulated), subpath: [0, 0] }), 'bad-reply');
    simulated.inject({ kind: 'bad-signature', times: 5 });
    await failsWith(card.sign(pin, requestFor(simulated)), 'bad-signature');
    simulated.inject({ kind: 'bad-signature', command: 'read', times: 5 });
    await failsWith(card.read(pin), 'bad-signature');
  });
});

describe('PINs', () => {
  test('a wrong PIN is sent once, and the third shows in the status', async () => {
    const { card, sent } = await contact();
    const delays = [];
    for (let tries = 0; tries < 3; tries++) {
      await failsWith(card.read(wrongPin), 'wrong-pin');
      delays.push(card.status.authDelay);
    }
    expect(delays).toEqual([0, 0, 15]);
    expect(sent()).toEqual(['read', 'status', 'read', 'status', 'read', 'status']);
  });

  test('a lockout is counted down before the next try', async () => {
    const simulated = simulate();
    simulated.inject({ kind: 'lockout', command: 'select' });
    const messages = recordMessages();
    await (await connectTo(simulated.link(), { messages })).read(pin);
    const seconds = messages.shown.flatMap((message) => message.match(/\d+(?= s left)/) ?? []).map(Number);
    expect(seconds).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
    expect(simulated.commands.slice(3)).toEqual([...Array(15).fill('wait'), 'status', 'read']);
  });

  test('a countdown that never falls is given up', async () => {
    const { simulated, card, sent } = await contact();
    simulated.inject({ kind: 'lockout', times: Infinity });
    await failsWith(card.read(pin), 'locked-out');
    await failsWith(card.waitOutLockout(), 'locked-out');
    expect(sent().filter((command) => command === 'wait')).toHaveLength(60);
  });

  test("an old card's PIN need not be digits", async () => {
    const { card } = await contact({ firmware: '0.9.0', pin: 'sésame' });
    expect(await card.read('sésame')).toHaveLength(33);
  });

  test('a reply that is unreadable, or has no nonce, costs no PIN try', async () => {
    const simulated = simulate();
    const card = await connectTo(tamper(simulated.link(), 'xpub', ({ xpub }) => ({ xpub })));
    simulated.inject({ kind: 'malformed-cbor', command: 'read' });
    await failsWith(card.read(pin), 'bad-reply');
    await card.accountKey(pin);
    await card.read(pin);
    expect(simulated.commands.slice(3)).toEqual(['read', 'status', 'xpub', 'status', 'read']);
  });

  test('two calls at once cost no PIN try', async () => {
    const { simulated, card } = await contact();
    const results = await Promise.allSettled([card.read(pin), card.read(pin)]);
    expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    await card.read(pin);
    expect(simulated.state.wrongPins).toBe(0);
  });

  test('the trace shows each command and no secret', async () => {
    const simulated = simulate();
    const events: CommandEvent[] = [];
    const card = await connectTo(simulated.link(), {
      clock: new ManualClock(),
      onCommand: (event) => events.push(event),
    });
    simulated.inject({ kind: 'unlucky' });
    await card.derive(pin, otherPath);
    await failsWith(card.changePin(wrongPin, '11223344'), 'wrong-pin');
    expect(events.slice(2).map(describeCommand)).toEqual([
      'check ok 0 ms',
      'derive path=m/49h/0h/7h ok 0 ms',
      'xpub master=true ok 0 ms',
      'sign subpath=0/0 unlucky 0 ms',
      'sign subpath=0/0 ok 0 ms',
      'change wrong-pin 0 ms',
      'status ok 0 ms',
    ]);
  });

  test.each(['12345', '1'.repeat(33)])('%s cannot be a new PIN', (text) => {
    expect(() => checkNewPin(text)).toThrow(/6 to 32 digits/);
  });
});

describe('a card that never answers', () => {
  test('times out, and is sent nothing more', async () => {
    const clock = new ManualClock();
    const simulated = simulate();
    const card = await connectTo(simulated.link(), { clock });
    simulated.inject({ kind: 'silence' });
    const backup = failsWith(card.backup(pin), 'timeout');
    await vi.waitUntil(() => clock.pending > 0);
    clock.advance(replyTimeoutMs);
    await backup;
    await failsWith(card.refresh(), 'timeout');
    expect({ lastCommand: simulated.commands.at(-1), pendingTimers: clock.pending }).toEqual({
      lastCommand: 'backup',
      pendingTimers: 0,
    });
  });

  test('can be cancelled', async () => {
    const simulated = simulate();
    simulated.inject({ kind: 'silence' });
    const controller = new AbortController();
    const connecting = connectTo(simulated.link(), { signal: controller.signal });
    controller.abort();
    await failsWith(connecting, 'cancelled');
  });
});
