// Input that no wallet should write, and that a lax reader would take for something else.
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { expect, test } from 'vitest';
import { decodeXpub } from '../../src/bitcoin/account.js';
import { parseAddressDescriptor } from '../../src/bitcoin/descriptor.js';
import { addressSubpath, HARDENED, parsePath } from '../../src/bitcoin/path.js';
import { GLOBAL, INPUT } from '../../src/bitcoin/psbt/fields.js';
import { parsePsbt } from '../../src/bitcoin/psbt/parse-psbt.js';
import { singleKeyTypeOf } from '../../src/bitcoin/script-type.js';
import { checkedSignature, isValidScriptSignature } from '../../src/bitcoin/signature.js';
import { writeTransaction } from '../../src/bitcoin/transaction.js';
import { buildPsbt, edit, hex, payee, setField, signer, singleKey, u32 } from '../support/psbt-builder.js';

const owner = signer('owner');
const psbt = buildPsbt({
  inputs: [{ ...singleKey(owner, 'm/84h/0h/0h/0/0'), sats: 2000 }],
  outputs: [{ ...payee, sats: 1000 }],
});
const bytes = (text) => Buffer.from(text, 'hex');
const withField = (type, value, keyData = bytes('')) =>
  edit(psbt, ({ inputs: [input] }) => {
    setField(input, type);
    input.push({ type, keyData, value });
  });
/** A PSBT whose header starts with these bytes. */
const startingWith = (start) => Buffer.concat([psbt.subarray(0, 5), bytes(start), psbt.subarray(5)]);
const { tx } = parsePsbt(psbt);
const scripted = writeTransaction({ ...tx, inputs: [{ ...tx.inputs[0], scriptSig: bytes('51') }] });

test.each([
  ['another start', psbt.with(0, 0), /does not start/],
  ['a field twice', edit(psbt, ({ inputs }) => inputs[0].push(inputs[0][0])), /same field twice/],
  ['a field with a key that it cannot have', withField(INPUT.sighashType, u32(1), bytes('01')), /malformed key/],
  ['a value of the wrong size', withField(INPUT.sighashType, bytes('0100000000')), /is malformed/],
  ['a value that goes on', withField(INPUT.witnessUtxo, bytes('d007000000000000015100')), /is malformed/],
  ['a cut-off Taproot origin', withField(INPUT.tapKeyOrigin, bytes('000102'), Buffer.alloc(32)), /is malformed/],
  ["the other version's field", withField(INPUT.sequence, u32(0)), /does not belong/],
  ['a length in a longer form than it needs', startingWith('fd0100f000'), /shortest form/],
  ['a type that no number holds', startingWith(`09${'ff'.repeat(9)}00`), /impossible type/],
  [
    'a script in its unsigned transaction',
    edit(psbt, ({ global }) => setField(global, GLOBAL.unsignedTx, scripted)),
    /signature script/,
  ],
])('a PSBT with %s is damaged', (_, source, reason) => {
  expect(() => parsePsbt(source)).toThrow(reason);
});

const key = hex(owner.node('m/0').publicKey);
const [xpub] = owner.xpub('m/0');
const uncompressed = secp256k1.Point.fromHex(key).toHex(false);

test.each([
  ['an xpub of the wrong length', () => decodeXpub(Buffer.concat([xpub.subarray(0, 45), bytes(uncompressed)]))],
  ['an xpub that is off the curve', () => decodeXpub(Buffer.from(xpub).fill(0xff, 46))],
  ['a descriptor without a key', () => parseAddressDescriptor('wpkh()')],
  ['steps after a bare key', () => parseAddressDescriptor(`wpkh(${key}/0)`)],
  ['a hardened step after an xpub', () => parseAddressDescriptor(`wpkh(${owner.key('m/84h', '/0h')})`)],
  ['an endless descriptor', () => parseAddressDescriptor(`wpkh(${key})`.padEnd(100_000))],
  ...[0.5, -1, HARDENED].map((index) => [`the address index ${index}`, () => addressSubpath(index)]),
])('%s is bad input', (_, read) => {
  expect(read).toThrow(expect.objectContaining({ code: 'bad-input' }));
});

test('a Taproot account is never taken for a native segwit one', () => {
  expect(() => singleKeyTypeOf(parsePath('m/86h/0h/0h'))).toThrow(/Taproot/);
});

test('a good signature counts only at its full length, and only for SIGHASH_ALL', () => {
  const { privateKey, publicKey } = signer('owner').node('m/0');
  const digest = new Uint8Array(32).fill(1);
  const compact = secp256k1.sign(digest, privateKey, { prehash: false });
  const der = checkedSignature(compact, digest, publicKey).toBytes('der');
  const counts = (sighashType) => isValidScriptSignature(Uint8Array.of(...der, sighashType), digest, publicKey);
  expect({ all: counts(1), none: counts(2) }).toEqual({ all: true, none: false });
  expect(() => checkedSignature(compact.subarray(1), digest, publicKey)).toThrow(/does not verify/);
});
