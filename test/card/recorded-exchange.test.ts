import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { HDKey } from '@scure/bip32';
import { decode } from 'cbor2';
import { expect, test } from 'vitest';
import { HARDENED } from '../../src/bitcoin/path.js';
import { decryptBackup } from '../../src/card/backup-cipher.js';
import { Card } from '../../src/card/card.js';
import { defaultPath } from '../../src/card/protocol.js';
import { sessionKeyOf } from '../../src/card/session-key.js';
import type { CardLink } from '../../src/card/transport.js';
import { recording } from './recorded-exchange.js';

const { pin, exchanges } = recording;
const fieldsOf = (hex: string) => decode<Record<string, Uint8Array>>(hexToBytes(hex));
const partsOf = (xpub: string) => {
  const { publicKey, chainCode } = HDKey.fromExtendedKey(xpub);
  return { publicKey, chainCode };
};

/** Plays the card's side, and insists on the very fields that cktap sent, given cktap's random numbers. */
function replay() {
  const left = [...exchanges];
  const exchange = async (request?: Uint8Array) => {
    const next = left.shift();
    if (!next) throw new Error('The recording has ended.');
    if (request) expect(decode(request)).toEqual(fieldsOf(next.request));
    return hexToBytes(next.reply);
  };
  const link: CardLink = { place: 'recording', select: () => exchange(), exchange, close: async () => {} };
  const random = (length: number) =>
    length === 16 ? fieldsOf(left[0].request).nonce : hexToBytes(left[0].ephemeralPrivateKey);
  return { link, random, left };
}

test('the client sends what cktap sent, and accepts every reply of the emulator', async () => {
  const { link, random, left } = replay();
  const card = await Card.connect(link, { roots: [hexToBytes(recording.rootPubkey)], random });
  expect(card.status).toMatchObject({ ident: recording.ident, version: '1.0.3', birth: 700001, path: undefined });

  await card.pickKey(pin, hexToBytes(recording.chainCode));
  expect(await card.masterKey(pin)).toEqual({ path: [], ...partsOf(recording.masterXpub) });
  expect(await card.accountKey(pin)).toEqual({ path: defaultPath, ...partsOf(recording.accountXpub) });
  expect(await card.read(pin)).toEqual(partsOf(recording.accountXpub).publicKey);

  const backup = decryptBackup(await card.backup(pin), hexToBytes(recording.backupKey));
  const master = HDKey.fromExtendedKey(backup.xprv);
  expect({ masterXpub: master.publicExtendedKey, backupPath: backup.path }).toEqual({
    masterXpub: recording.masterXpub,
    backupPath: defaultPath,
  });

  const { publicKey } = master.derive("m/84'/0'/0'/0/5");
  const signature = await card.sign(pin, { digest: hexToBytes(recording.signedDigest), subpath: [0, 5], publicKey });
  expect(bytesToHex(signature)).toMatch(/^22fdbc03.*6a03d560$/);

  const multisig = await card.setPath(
    pin,
    [48, 0, 0, 2].map((step) => step + HARDENED),
  );
  expect(multisig).toMatchObject(partsOf(master.derive("m/48'/0'/0'/2'").publicExtendedKey));

  await card.changePin(pin, recording.newPin);
  await expect(card.accountKey(pin)).rejects.toMatchObject({ code: 'wrong-pin' });
  expect(left).toEqual([]);
});

test('each session key equals the one that cktap computed', () => {
  const { pubkey } = fieldsOf(exchanges[0].reply);
  const authenticated = exchanges.filter((exchange) => exchange.sessionKey);
  expect(authenticated).toHaveLength(9);
  for (const { ephemeralPrivateKey, sessionKey } of authenticated) {
    expect(bytesToHex(sessionKeyOf(hexToBytes(ephemeralPrivateKey), pubkey))).toBe(sessionKey);
  }
});

test("the emulator is not genuine under Coinkite's own root", async () => {
  const { link, random } = replay();
  await expect(Card.connect(link, { random })).rejects.toMatchObject({ code: 'not-genuine' });
});

test('a recorded proof of the key does not pass for a fresh challenge', async () => {
  const replies = exchanges.map(({ reply }) => hexToBytes(reply));
  const proof = replies[2];
  replies.length = 2;
  const next = async () => replies.shift() ?? proof;
  const link: CardLink = { place: 'recording', select: next, exchange: next, close: async () => {} };
  await expect(Card.connect(link, { roots: [hexToBytes(recording.rootPubkey)] })).rejects.toThrow(
    /does not hold the key/,
  );
});
