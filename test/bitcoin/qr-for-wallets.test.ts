// Each scanner here is a model of what that wallet's source does with the frames. None looks at our table.
import { createHash } from 'node:crypto';
import { joinQRs } from 'bbqr';
import { qrCodesFor, qrWallets, readQrText, smallestQrSize } from 'tapstack/card';
import { describe, expect, test } from 'vitest';
import { qrChoicesFor, whyNoQrCode } from '../../src/operations/jobs/qr-codes.js';

const noise = (length) => createHash('shake256', { outputLength: length }).update('qr').digest();
const psbt = (length) => ({
  kind: 'psbt',
  text: Buffer.concat([Buffer.from('70736274ff', 'hex'), noise(length)]).toString('base64'),
});
const transaction = (length) => ({ kind: 'transaction', text: `02000000${noise(length).toString('hex')}` });
const contents = {
  'a short PSBT': psbt(60),
  'a long PSBT': psbt(1500),
  'a short transaction': transaction(190),
  'a long transaction': transaction(900),
  'a descriptor': { kind: 'text', text: `wpkh(${noise(50).toString('hex')})` },
  'a text that is not ASCII': { kind: 'text', text: `Name: Épargne\n${noise(200).toString('hex')}` },
  'short JSON': { kind: 'text', text: '{"xfp":"0F056943"}' },
  'long JSON': { kind: 'text', text: JSON.stringify({ xpub: noise(1200).toString('hex') }) },
};
const sizes = Array.from({ length: 28 }, (_, step) => 17 + 4 * step);

/** Whether a wallet can use `what` (psbt, transaction, json or text) from `count` frames of a `form`. */
const scanners = {
  sparrow: () => true,
  nunchuk: ({ form, what }) => form === 'bbqr' || (form === 'ur' ? what === 'psbt' : !['psbt', 'json'].includes(what)),
  keeper({ form, what, count }) {
    if (form === 'bbqr') return count >= 2 && count <= 9 && ['psbt', 'json'].includes(what);
    return what !== 'json' && (form === 'plain' || what !== 'transaction');
  },
  bluewallet: ({ form, what, count }) =>
    what === 'transaction' ? form === 'plain' : form !== 'ur' || what === 'psbt' || count >= 2,
  specter: ({ form, what }) => (form === 'ur' ? what !== 'transaction' : form === 'plain' && what !== 'json'),
  cove: ({ form, what }) => form !== 'ur' || what !== 'transaction',
};

function scan({ kind, text }, frames) {
  const form = frames[0].startsWith('B$') ? 'bbqr' : frames[0].startsWith('UR:') ? 'ur' : 'plain';
  const seen = { form, what: text.startsWith('{') ? 'json' : kind, count: frames.length };
  if (form === 'plain') return { ...seen, text: frames.join() };
  const bytes = form === 'bbqr' ? joinQRs(frames).raw : readQrText(frames.join('\n')).payload.bytes;
  return { ...seen, text: Buffer.from(bytes).toString({ psbt: 'base64', transaction: 'hex', text: 'utf8' }[kind]) };
}

describe.each(qrWallets)('%s', (wallet) => {
  test.each(Object.keys(contents))('reads %s in every form offered, from the smallest size up', (name) => {
    const content = contents[name];
    const smallest = smallestQrSize(content, { wallet }) ?? Infinity;
    for (const maxModules of sizes) {
      const choices = qrChoicesFor(content, { wallet, maxModules });
      expect({ maxModules, hasCode: choices.length > 0 }).toEqual({ maxModules, hasCode: maxModules >= smallest });
      for (const { frames } of choices) {
        const { text, ...seen } = scan(content, frames);
        const outcome = { isRead: scanners[wallet](seen), isWhole: text === content.text };
        expect(outcome, JSON.stringify({ maxModules, ...seen })).toEqual({ isRead: true, isWhole: true });
      }
    }
  });

  test('gets a PSBT and a descriptor in a window of 80×24', () => {
    for (const name of ['a long PSBT', 'a descriptor']) {
      expect(qrCodesFor(contents[name], { wallet, maxModules: 41 }).at(0).length).toBeLessThanOrEqual(41);
    }
  });
});

test('only a transaction that must be one code can be too large for every window', () => {
  const missing = qrWallets.flatMap((wallet) =>
    Object.keys(contents).flatMap((name) => (qrCodesFor(contents[name], { wallet }) ? [] : `${wallet}: ${name}`)),
  );
  expect(missing).toEqual(['keeper', 'bluewallet', 'specter'].map((wallet) => `${wallet}: a long transaction`));
});

test('a larger window is advised only where it would help', () => {
  const why = (name) => whyNoQrCode(contents[name], { wallet: 'bluewallet' }, (modules) => `${modules} modules`);
  // Version 13, of 69 modules, is the first that holds 388 bytes.
  expect(why('a short transaction')).toMatch(
    /^The window is too small for a QR code that BlueWallet reads.*69 modules/,
  );
  expect(why('a long transaction')).toMatch(/^It is too large for a QR code that BlueWallet reads/);
});

test('a format that the wallet does not read gives no code, and an unknown wallet is an error', () => {
  expect(qrCodesFor(contents['a short PSBT'], { wallet: 'specter', format: 'bbqr' })).toBeUndefined();
  expect(() => qrCodesFor(contents['a short PSBT'], { wallet: 'constructor' })).toThrow('does not know which QR codes');
});
