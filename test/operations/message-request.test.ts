import { readFileSync } from 'node:fs';
import { HDKey } from '@scure/bip32';
import { p2pkh, p2sh, p2wpkh, TEST_NETWORK } from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import {
  messageWarnings,
  readMessageRequest,
  readXpub,
  signMessage,
  verifyMessage,
} from '../../src/operations/index.js';
import { demoWithMultisig } from '../support/field-wallets.js';
import { jobRig } from '../support/job-rig.js';

const saved = readFileSync(new URL('../fixtures/wallets/signmessage.txt', import.meta.url), 'utf8');
const asked = { text: 'This address is mine', keyPath: 'm/84h/1h/0h/0/5', addressType: 'p2wpkh' };

test.each([
  { form: "Sparrow's file", source: saved },
  { form: 'a file from Windows', source: Buffer.from(`\uFEFF${saved.replaceAll('\n', '\r\n')}\r\n`, 'utf16le') },
  { form: 'two lines', source: `${asked.text}\n${asked.keyPath}\n` },
  { form: "Coldcard's JSON", source: JSON.stringify({ msg: asked.text, subpath: asked.keyPath, addr_fmt: 'p2wpkh' }) },
  {
    form: 'JSON in a fence',
    source: `// Mine\n\`\`\`json\n{"msg": "${asked.text}", "subpath": "${asked.keyPath}"}\n\`\`\``,
  },
  { form: "Sparrow's QR code", source: `signmessage ${asked.keyPath} ascii:${asked.text}` },
])('$form is read', ({ source }) => expect(readMessageRequest(source)).toEqual(asked));

test.each([
  { source: 'a\nb\nc\nd', code: 'bad-input', cause: /more than three lines/ },
  { source: 'Dear Sir,\nit is mine', code: 'bad-input', cause: /not a key's path/ },
  { source: ' \n', code: 'bad-input', cause: /no message/ },
  { source: '{"msg": "cut sh', code: 'bad-input', cause: /JSON is damaged/ },
  { source: Buffer.from('Café\nm/84h/0h/0h/0/0', 'latin1'), code: 'bad-input', cause: /not Unicode/ },
  { source: saved.replace('P2WPKH', 'P2WSH'), code: 'bad-input', cause: /single key/ },
  { source: saved.replace('P2WPKH', 'P2TR'), code: 'refused', cause: /Taproot/ },
  { source: 'mine\nm/86h/0h/0h/0/0', code: 'refused', cause: /Taproot/ },
  { source: 'mine\nm/84h/0h/0h/0/0/0', code: 'refused', cause: /2 plain/ },
])('a request is refused with $cause', ({ source, code, cause }) => {
  expect(() => readMessageRequest(source)).toThrow(
    expect.objectContaining({ code, message: expect.stringMatching(cause) }),
  );
});

test('a request that is given as a message has a warning, and a letter has none', () => {
  expect(messageWarnings(saved)).toEqual([expect.stringMatching(/wallet's request/)]);
  expect(['Invoice\n42', '{"msg":"a","nonce":1}'].flatMap(messageWarnings)).toEqual([]);
});

describe('signing a request', () => {
  test('signs its first line with the address that it names', async () => {
    const { context, pin } = await demoWithMultisig();
    const request = { ...readMessageRequest(saved), pin };
    const { address, signature, warnings } = await signMessage({ ...context, chain: 'test' }, request);
    expect({ address, warnings, valid: verifyMessage(address, signature, asked.text) }).toEqual({
      address: 'tb1qr7jht7jwsyxjv902vl85n9g5vgcc5909ntxsnf',
      warnings: [],
      valid: true,
    });
  });

  const nested = (key, network) => p2sh(p2wpkh(key, network), network);
  test.each([
    { lines: '\nP2SH_P2WPKH', account: 'm/49h/1h/0h', steps: '/0/0', payment: nested },
    { lines: 'm/84h/1h/0h/1/7\np2pkh', account: 'm/84h/1h/0h', steps: '/1/7', payment: p2pkh },
    { lines: 'm/45h/3', account: 'm/45h', steps: '/3', payment: p2pkh },
    { lines: 'm/48h/1h/0h/2h', account: 'm/48h/1h/0h/2h', steps: '', payment: p2pkh },
    { lines: 'm/0/1', account: 'm', steps: '/0/1', payment: p2pkh },
  ])('uses $account$steps, and puts the stored path back', async ({ lines, account, steps, payment }) => {
    const { context, pin, card } = jobRig({ setUp: true }, { chain: 'test' });
    const before = structuredClone(card.state.path);
    const { address, path, signature } = await signMessage(context, { ...readMessageRequest(`mine\n${lines}`), pin });
    expect(card.state.path).toEqual(before);
    const { xpub } = await readXpub(context, { pin, path: account });
    const key = HDKey.fromExtendedKey(xpub, { public: 0x043587cf, private: 0x04358394 }).derive(`m${steps}`);
    expect({ address, path, valid: verifyMessage(address, signature, 'mine') }).toEqual({
      address: payment(key.publicKey, TEST_NETWORK).address,
      path: account + steps,
      valid: true,
    });
  });

  test('takes no other index, and asks the card nothing', async () => {
    const { context, pin, sent } = jobRig({ setUp: true });
    await expect(signMessage(context, { ...asked, index: 1, pin })).rejects.toMatchObject({ code: 'usage' });
    expect(sent()).toBe('');
  });
});
