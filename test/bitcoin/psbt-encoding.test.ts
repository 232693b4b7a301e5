import { expect, test } from 'vitest';
import { decodePsbt, encodePsbt, MAX_PSBT_BYTES } from '../../src/bitcoin/psbt/encoding.js';
import { GLOBAL } from '../../src/bitcoin/psbt/fields.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { writeTransaction } from '../../src/bitcoin/transaction.js';
import { base64, buildPsbt, edit, hex, payee, setField, signer, singleKey, u32 } from '../support/psbt-builder.js';

const build = (version) =>
  buildPsbt({
    inputs: [{ ...singleKey(signer('owner'), 'm/84h/0h/0h/0/0'), sats: 2000 }],
    outputs: [{ ...payee, sats: 1000 }],
    version,
  });
const psbt = build(0);
const text = base64(psbt);
const utf16 = (content) => Buffer.from(`\uFEFF${content}\r\n`, 'utf16le');
const read = (source) => parsePsbt(decodePsbt(source).bytes);

test.each([
  ['binary', psbt, 'binary'],
  ['base64', text, 'base64'],
  ['base64 wrapped with CRLF', text.replace(/.{64}/g, '$&\r\n'), 'base64'],
  ['base64 without padding', text.replaceAll('=', ''), 'base64'],
  ['URL-safe base64', psbt.toString('base64url'), 'base64'],
  ['quoted base64', `"${text}"\n`, 'base64'],
  ['base64 in curled quotes, with invisible marks', `“\u200B${text}\u00A0”`, 'base64'],
  ['base64 with a byte-order mark', Buffer.from(`\uFEFF${text}`), 'base64'],
  ['UTF-16 as PowerShell writes it', utf16(text), 'base64'],
  ['big-endian UTF-16', utf16(text).swap16(), 'base64'],
  ['JSON in a Markdown fence', `\`\`\`json\n{"psbt": "${text}"}\n\`\`\`\n`, 'base64'],
  ['hex', hex(psbt), 'hex'],
  ['upper-case hex in pairs', hex(psbt).toUpperCase().replace(/../g, '$& '), 'hex'],
  ["bitcoin-cli's reply", JSON.stringify({ psbt: text, fee: 0.00001, changepos: -1 }, null, 2), 'base64'],
  ["bitcoin-cli's reply in UTF-16", utf16(JSON.stringify({ psbt: text })), 'base64'],
  ["the RPC server's reply", JSON.stringify({ result: { psbt: text }, error: null, id: 1 }), 'base64'],
  ['an RPC reply that is a bare string', JSON.stringify({ result: text, error: null }), 'base64'],
])('%s reads as the same PSBT', (_, source, encoding) => {
  const decoded = decodePsbt(source);
  expect({ hex: hex(decoded.bytes), encoding: decoded.encoding }).toEqual({ hex: hex(psbt), encoding });
  expect(decodePsbt(encodePsbt(decoded.bytes, encoding))).toEqual(decoded);
});

test('a binary PSBT may end in a line break', () => {
  expect(read(Buffer.concat([psbt, Buffer.from('\r\n')]))).toEqual(read(psbt));
});

const raw = writeTransaction(parsePsbt(psbt).tx);

test.each([
  ['a binary raw transaction', raw, /raw transaction/],
  ['a raw transaction in hex', hex(raw), /raw transaction/],
  ['a raw transaction in JSON', JSON.stringify({ hex: hex(raw), complete: true }), /raw transaction/],
  ['nothing', ' \n', /empty/],
  ['a cut-off file', psbt.subarray(0, -9), /damaged: it ends too early/],
  ['cut-off base64', text.slice(0, 101), /damaged/],
  ['cut-off hex', hex(psbt).slice(0, 101), /damaged: its hex/],
  ['a stray character', `${text.slice(0, 50)}*${text.slice(50)}`, /stray character/],
  ['two PSBTs', Buffer.concat([psbt, psbt]), /goes on after/],
  ['a binary PSBT that went through PowerShell', utf16(psbt.toString('latin1')), /handled as text/],
  ['a PSBT under a heading', `Please sign:\n${text}`, /other text/],
  ['JSON without one', '{"error":"no"}', /JSON with no "psbt"/],
  ['a QR frame', 'UR:CRYPTO-PSBT/1-3/LPADAX', /QR code/],
  ['prose', 'Dear Sir, I am writing', /not a PSBT/],
  ['version 3', edit(psbt, ({ global }) => setField(global, GLOBAL.version, u32(3))), /version 3/],
  [
    'a billion inputs',
    edit(build(2), ({ global }) => setField(global, GLOBAL.inputCount, Buffer.from('fe00ca9a3b', 'hex'))),
    /limit/,
  ],
  ['over 32 MB', Buffer.alloc(MAX_PSBT_BYTES + 1), /over 32 MB/],
])('%s is named for what it is', (_, source, message) => {
  expect(() => read(source)).toThrow(
    expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(message) }),
  );
});
