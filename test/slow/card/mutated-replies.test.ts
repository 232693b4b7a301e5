import { secp256k1 } from '@noble/curves/secp256k1.js';
import { hexToBytes } from '@noble/hashes/utils.js';
import { HDKey } from '@scure/bip32';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sha256 } from '../../../src/base/bytes.js';
import { TapstackError } from '../../../src/base/errors.js';
import { HARDENED } from '../../../src/bitcoin/path.js';
import { decryptBackup } from '../../../src/card/backup-cipher.js';
import type { Card } from '../../../src/card/card.js';
import { rootOf } from '../../../src/card/certificates.js';
import { simulatorPin as pin, seededRandom } from '../../../src/card/simulator/factory.js';
import { SimulatedCard } from '../../../src/card/simulator/simulated-card.js';
import type { CardLink } from '../../../src/card/transport.js';
import { tamper, tamperBytes } from '../../card/tampering.js';
import { connectTo } from '../../support/card-contact.js';

const { masterXprv, backupKey } = new SimulatedCard({ setUp: true });
const { publicKey } = HDKey.fromExtendedKey(masterXprv).derive("m/84'/0'/0'/0/1");

/** For each command, a job whose result must not change without a refusal. */
const jobs: Record<string, (card: Card) => Promise<unknown>> = {
  select: async (card) => card.ident,
  certs: async (card) => card.ident,
  check: async (card) => card.ident,
  read: (card) => card.read(pin),
  sign: (card) => card.sign(pin, { digest: sha256(), subpath: [0, 1], publicKey }),
  derive: async (card) => ({ ...(await card.derive(pin, [HARDENED])), warning: undefined }),
  nfc: async (card) => ({ ...(await card.tapUrl()), url: undefined }),
  change: (card) => card.changePin(pin, '00000000'),
  backup: async (card) => decryptBackup(await card.backup(pin), hexToBytes(backupKey)).xprv,
  xpub: async (card) => {
    const key = await card.accountKey(pin);
    await card.proveKey(pin, key);
    return key;
  },
};

type Mutation = (link: CardLink, command: string) => CardLink;

const inBytes = fc.tuple(fc.nat(), fc.nat(2), fc.uint8Array({ maxLength: 2 })).map(
  ([at, removed, inserted]): Mutation =>
    (link, command) =>
      tamperBytes(link, command, (reply) =>
        Uint8Array.from([...reply].toSpliced(at % reply.length, removed, ...inserted)),
      ),
);
const inOneBit = fc.tuple(fc.nat(), fc.nat(7)).map(
  ([at, bit]): Mutation =>
    (link, command) =>
      tamperBytes(link, command, (reply) =>
        reply.map((byte, index) => (index === at % reply.length ? byte ^ (1 << bit) : byte)),
      ),
);
const anyValue = fc.oneof(
  fc.jsonValue({ maxDepth: 2 }),
  fc.bigInt(),
  fc.constantFrom(16, 32, 33, 64, 78).chain((length) => fc.uint8Array({ minLength: length, maxLength: length })),
);
const inFields = fc.tuple(fc.nat(), anyValue).map(
  ([at, value]): Mutation =>
    (link, command) =>
      tamper(link, command, (reply) => {
        const names = Object.keys(reply);
        const name = names[at % (names.length + 1)];
        return name ? { ...reply, [name]: value } : value;
      }),
);

async function run(command: string, mutate: Mutation): Promise<unknown> {
  const link = mutate(new SimulatedCard({ setUp: true, unlucky: false }).link(), command);
  return jobs[command](await connectTo(link, { random: seededRandom('client') }));
}

test.each(Object.keys(jobs))('a mutated reply to %s gives the right result or a clean refusal', async (command) => {
  const expected = await run(command, (link) => link);
  let refusals = 0;
  const property = fc.asyncProperty(fc.oneof(inBytes, inOneBit, inFields), async (mutate) => {
    const outcome = await run(command, mutate).catch((error) => error);
    if (!(outcome instanceof TapstackError)) return void expect(outcome).toEqual(expected);
    refusals++;
    expect(outcome.code).not.toBe('internal');
    expect(outcome.message).not.toMatch(/\p{Cc}/u);
  });
  await fc.assert(property, { seed: 7816 + command.length, numRuns: Number(process.env.PROPERTY_RUNS ?? 15) });
  expect(refusals).toBeGreaterThan(0);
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
