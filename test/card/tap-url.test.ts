import { expect, test } from 'vitest';
import { identOf } from '../../src/card/card-status.js';
import { SimulatedCard } from '../../src/card/simulator/simulated-card.js';
import { decodeTapUrl } from '../../src/card/tap-url.js';
import { connectTo } from '../support/card-contact.js';
import { tamper } from './tampering.js';

// From real cards, as published in bitcoinppl/cove.
const tapsigner =
  'https://tapsigner.com/start#t=1&u=S&c=04d74fb1dfee7a4d&n=8940dc9808088820&s=6bda376546b7074b5a52f3264fe118d38889f49501b591b0b9e90a2ff2e07d26572898aaeb0f963a52cf707e7483203520ce40bdf5071e8f80262d587b41b99f';
const satscard =
  'https://getsatscard.com/start#u=S&o=0&r=95kesdwq&n=ab78fd50637f8f5a&s=26d1a0684f99fe43b223dca75081bb05bd0233b901139cdd33a4d0a2e61666ed1470d7c53d90f6ae4c60a6cbc7a0f4ded5f13461092b24604ad476bbcf1dd913';
// From Coinkite's nfc-spec.md.
const specified =
  'u=S&o=0&r=vekusqj5&n=8334bd83e0bb7b25&s=4d868754a6e22172977ded6b12fbf05c0b8fe16194159373125e247f4f27811d6e6fe17ef65a050799e138305239ddcb97ad124cf1ae47c45ed8dd7f875626fe';

test("a real TAPSIGNER's URL gives its ident", () => {
  expect(decodeTapUrl(tapsigner)).toEqual({
    url: tapsigner,
    product: 'TAPSIGNER',
    ident: 'XUFC5-2SWY2-PX24Q-IZC7W',
    state: 'sealed',
    nonce: '8940dc9808088820',
  });
});

test("a real SATSCARD's URL gives its address", () => {
  expect(decodeTapUrl(satscard)).toMatchObject({
    product: 'SATSCARD',
    address: 'bc1q2hl2swug76m2jwcvjyr9n7mkuvjhdz95kesdwq',
    slot: 0,
    state: 'sealed',
  });
});

test("the specification's examples give their stated values", () => {
  expect(decodeTapUrl(specified)).toMatchObject({ address: 'bc1q7h0u5yn8y4pajn94ze4gnhz487c8ysvekusqj5' });
  expect(identOf(new Uint8Array(33).fill(2))).toBe('YTIZ2-MQZZZ-XPA2D-I5OGH');
});

test.each([
  ['without its scheme', tapsigner.slice(8)],
  ['as its fragment alone', tapsigner.split('#')[1]],
  ['quoted', `"${tapsigner}"\r\n`],
  ['wrapped', `\uFEFF${tapsigner.slice(0, 70)}\n  ${tapsigner.slice(70)}`],
])('a URL reads the same %s', (_, text) => {
  expect(decodeTapUrl(text)).toEqual(decodeTapUrl(tapsigner));
});

test.each([
  ['state', tapsigner.replace('u=S', 'u=U')],
  ['card', tapsigner.replace('c=04', 'c=05')],
  ['slot', satscard.replace('o=0', 'o=1')],
  ['signature', `${satscard.slice(0, -128)}${'0'.repeat(128)}`],
])('a URL whose %s was changed fails verification', (_, text) => {
  expect(() => decodeTapUrl(text)).toThrow(expect.objectContaining({ code: 'bad-signature' }));
});

test.each([
  ['cut at its first ampersand', tapsigner.split('&')[0]],
  ['with too little of an address', satscard.replace('r=95kesdwq', 'r=q')],
  ['with a field twice', tapsigner.replace('u=S', 'u=S&u=U')],
  ['with a control character', tapsigner.replace('start', '\x1b[2J')],
  ['of a megabyte', 'a='.repeat(500_000)],
])('a URL %s is bad input', (_, text) => {
  expect(() => decodeTapUrl(text)).toThrow(expect.objectContaining({ code: 'bad-input' }));
});

test("a card's own URL is read, and another card's is refused", async () => {
  const simulated = new SimulatedCard({ product: 'SATSCHIP' });
  const { url } = await (await connectTo(simulated.link())).tapUrl();
  expect(decodeTapUrl(url)).toMatchObject({ product: 'SATSCHIP', ident: simulated.ident, state: 'unused' });
  const card = await connectTo(tamper(simulated.link(), 'nfc', () => ({ url: tapsigner })));
  await expect(card.tapUrl()).rejects.toMatchObject({ code: 'bad-reply' });
});
