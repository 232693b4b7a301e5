import { readFileSync } from 'node:fs';
import { schnorr, secp256k1 } from '@noble/curves/secp256k1.js';
import * as btc from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { sha256, utf8 } from '../../src/base/bytes.js';
import { addressOfKey, addressOfScript } from '../../src/bitcoin/address.js';
import { writeArmored } from '../../src/bitcoin/proofs/armor.js';
import { bip322Signing, toSpendHash } from '../../src/bitcoin/proofs/bip322.js';
import { electrumSigning } from '../../src/bitcoin/proofs/electrum.js';
import { checkArmoredMessage, checkMessage, verifyMessage } from '../../src/bitcoin/proofs/verify.js';
import { parseTransaction, writeTransaction, writeWitness } from '../../src/bitcoin/transaction.js';
import { base64, libraryOptions } from '../support/psbt-builder.js';

const fixture = (name) => readFileSync(new URL(`../fixtures/proofs/${name}`, import.meta.url), 'utf8');
const secrets = ['a', 'b', 'c'].map((seed) => sha256(utf8(seed)));
const keys = secrets.map((secret) => secp256k1.getPublicKey(secret));
const xOnly = keys.map((key) => key.subarray(1));
const sign = (digest, secret = secrets[0]) => secp256k1.sign(digest, secret, { prehash: false });
const empty = new Uint8Array();

describe('BIP-322', () => {
  // From the BIP's basic-test-vectors.json.
  const published = {
    secret: btc.WIF().decode('L3VFeEujGtevx9w18HD1fhRbCH67Az2dpCymeRE1SoPK6XQtaN2k'),
    address: 'bc1q9vza2e8x573nczrlzms0wvx3gsqjx7vavgkx0l',
    signature:
      'smpAkgwRQIhAOzyynlqt93lOKJr+wmmxIens//zPzl9tqIOua93wO6MAiBi5n5EyAcPScOjf1lAqIUIQtr3zKNeavYabHyR8eGhowEhAsfxIAMZZEKUPYWI4BruhAQjzFT8FSFSajuFwrDL1Yhy',
  };
  const text = 'Hello World';

  /** A `to_sign` that @scure/btc-signer signed and finalized. */
  function proofBy(payment, signers, { sighashType, ...options } = {}) {
    const txid = toSpendHash({ script: payment.script, message: utf8(text) }).toReversed();
    const tx = new btc.Transaction({ ...libraryOptions, allowLegacyWitnessUtxo: true, version: 0, ...options });
    const witnessUtxo = { script: payment.script, amount: 0n };
    tx.addInput({ ...payment, txid, index: 0, sequence: 0, witnessUtxo, ...(sighashType && { sighashType }) });
    tx.addOutput({ script: Uint8Array.of(0x6a), amount: 0n });
    for (const signer of signers) tx.signIdx(secrets[signer], 0, sighashType && [sighashType], new Uint8Array(32));
    tx.finalize();
    return { address: payment.address, tx: parseTransaction(tx.extract()) };
  }
  const full = ({ address, tx }, said = text) =>
    checkMessage({ address, text: said, signature: `ful${base64(writeTransaction(tx))}` }).verdict;
  const simple = ({ address, tx }, said = text, prefix = 'smp') =>
    checkMessage({ address, text: said, signature: prefix + base64(writeWitness(tx.inputs[0].witness)) }).verdict;
  const withInput = ({ address, tx }, change) => ({
    address,
    tx: { ...tx, inputs: [{ ...tx.inputs[0], ...change(tx.inputs[0]) }] },
  });
  const withWitness = (proof, change) => withInput(proof, ({ witness }) => ({ witness: change([...witness]) }));
  const multisig = btc.p2ms(2, keys);
  const leaves = [btc.p2tr_ms(2, xOnly), btc.p2tr_pk(xOnly[2])];
  const proofs = {
    p2wpkh: proofBy(btc.p2wpkh(keys[0]), [0]),
    'p2sh-p2wpkh': proofBy(btc.p2sh(btc.p2wpkh(keys[0])), [0]),
    p2tr: proofBy(btc.p2tr(xOnly[0]), [0]),
    'p2tr with SIGHASH_ALL': proofBy(btc.p2tr(xOnly[0]), [0], { sighashType: 1 }),
    p2wsh: proofBy(btc.p2wsh(multisig), [0, 2]),
    'p2sh-p2wsh': proofBy(btc.p2sh(btc.p2wsh(multisig)), [1, 2]),
    'multisig leaf': proofBy(btc.p2tr(undefined, leaves), [0, 1]),
    'single-key leaf': proofBy(btc.p2tr(undefined, leaves), [2]),
    p2pkh: proofBy(btc.p2pkh(keys[0]), [0]),
    p2sh: proofBy(btc.p2sh(multisig), [0, 1]),
  };

  // From the BIP's basic-test-vectors.json and generated-test-vectors.json.
  test.each([
    [
      'p2wpkh',
      'bc1q9vza2e8x573nczrlzms0wvx3gsqjx7vavgkx0l',
      '',
      'smpAkcwRAIgM2gBAQqvZX15ZiysmKmQpDrG83avLIT492QBzLnQIxYCIBaTpOaD20qRlEylyxFSeEA2ba9YOixpX8z46TSDtS40ASECx/EgAxlkQpQ9hYjgGu6EBCPMVPwVIVJqO4XCsMvViHI=',
    ],
    [
      'p2tr',
      'bc1pss0zhytly75awhm6x2hhvd5lnzv3vssgrf9axfheq8ldyzn88ges79fler',
      'No prefix fallback',
      'AUCJYOwOjxYAvatTAGYaVlNXBVyFuc4MwNQkOuK2tl8xhfKDONd0NjfYyNSYcRqeCp8hsAnCEPHAVEkO9h6vbQ/R',
    ],
    [
      'p2wsh-multisig-2of2',
      'bc1qw6g0rgrpuxvj4edkwtvzpmt3c5m08mhp8nuk3mrk4erufvlczp5ssdscjd',
      'G7ZTXXOVJFHGDD6XYJAGBAMT5A',
      'smpBABIMEUCIQCKl1f9Cj26k0fFWE48+O4ibhYJYPytbDZWJRaaG9BybwIgCbk+3BViWkpuu2RI+41dwtlQ/m/01G860pTFCzDFfokBSDBFAiEA0O77DJsaM7IO+Ht06sp3umzXB64CNNOwf2isZuPfdmwCIGlggOwRSkXsqlPhE1gMdd5hf7ycL33Orfrr4v/XnMGSAUdSIQNsu/OwZurHvJMoiJoSAmmCHLoqIc5Wblh+rek+7rhASCECgYVkUspeAxwRfM6v4GRBhN/gGxTfpPqZuOlBIYZxTJZSrg==',
    ],
  ])(
    "the BIP's simple %s proof is valid, with and without its prefix, and only for its text",
    (_, address, said, proof) => {
      const bare = proof.replace(/^smp/, '');
      const verdicts = {
        unprefixed: verifyMessage(address, bare, said),
        prefixed: verifyMessage(address, `smp${bare}`, said),
        otherText: verifyMessage(address, bare, `${said}.`),
      };
      expect(verdicts).toEqual({ unprefixed: true, prefixed: true, otherText: false });
    },
  );

  test("signing gives the BIP's own signature", () => {
    const { digest, finish } = bip322Signing(text, secp256k1.getPublicKey(published.secret), 'p2wpkh');
    expect(finish(sign(digest, published.secret))).toBe(published.signature);
    expect(verifyMessage(published.address, published.signature, text)).toBe(true);
  });

  test.each(['p2sh-p2wpkh', 'p2pkh'])('signing for %s gives the full proof that another library gives', (type) => {
    const { digest, finish } = bip322Signing(text, keys[0], type);
    expect(finish(sign(digest))).toBe(`ful${base64(writeTransaction(proofs[type].tx))}`);
  });

  test('a signature by another key is not released', () => {
    const { digest, finish } = bip322Signing(text, keys[0], 'p2wpkh');
    expect(() => finish(sign(digest, secrets[1]))).toThrow(expect.objectContaining({ code: 'bad-signature' }));
  });

  test.each(Object.entries(proofs))('%s proves its own text and no other', (type, proof) => {
    expect({ ownText: full(proof), otherText: full(proof, 'Hello') }).toEqual({
      ownText: 'valid',
      otherText: 'invalid',
    });
    const expected = ['p2pkh', 'p2sh'].includes(type) ? 'invalid' : 'valid';
    expect({ prefixed: simple(proof), unprefixed: simple(proof, text, ''), otherText: simple(proof, 'Hello') }).toEqual(
      { prefixed: expected, unprefixed: expected, otherText: 'invalid' },
    );
  });

  test.each(Object.entries(proofs))('%s with a spare item is invalid', (type, proof) => {
    expect(full(withInput(proof, ({ scriptSig }) => ({ scriptSig: Uint8Array.of(0, ...scriptSig) })))).toBe('invalid');
    if (!type.startsWith('p2tr')) expect(full(withWitness(proof, (items) => [empty, ...items]))).toBe('invalid');
  });

  test.each([
    ['one signature twice', 'p2wsh', ([dummy, first, , script]) => [dummy, first, first, script]],
    ['signatures out of order', 'p2wsh', ([dummy, first, second, script]) => [dummy, second, first, script]],
    ['too few signatures', 'p2wsh', ([dummy, first, , script]) => [dummy, first, script]],
    ['a dummy that is not empty', 'p2wsh', ([, ...rest]) => [Uint8Array.of(1), ...rest]],
    ['too few signatures in a leaf', 'multisig leaf', (items) => items.with(1, empty)],
    ['one signature twice in a leaf', 'multisig leaf', (items) => items.with(1, items[2])],
    [
      'the wrong parity',
      'multisig leaf',
      (items) =>
        items.with(
          4,
          items[4].map((byte, at) => (at ? byte : byte ^ 1)),
        ),
    ],
    ['a short control block', 'multisig leaf', (items) => items.with(4, items[4].subarray(0, 40))],
    ['a spelled-out default sighash', 'p2tr', ([signature]) => [Uint8Array.of(...signature, 0)]],
    ['no witness', 'p2tr', () => []],
  ])('a proof with %s is invalid', (_, type, change) => {
    expect(simple(withWitness(proofs[type], change))).toBe('invalid');
  });

  test('a leaf that the address does not commit to proves nothing, however well it is signed', () => {
    const { address, script } = btc.p2tr(xOnly[0]);
    const forged = proofBy({ ...btc.p2tr(undefined, btc.p2tr_pk(xOnly[1])), address, script }, [1]);
    expect(simple(forged)).toBe('invalid');
  });

  test.each([btc.p2wpkh(keys[0]), btc.p2tr(xOnly[0])])('a sighash other than ALL is invalid for $type', (payment) => {
    expect(simple(proofBy(payment, [0], { sighashType: btc.SigHash.ALL_ANYONECANPAY }))).toBe('invalid');
  });

  test('a signed payment, or a proof with a second input, is no proof', () => {
    const payment = btc.p2tr(xOnly[0]);
    const { address, tx } = proofs.p2tr;
    expect(full({ address, tx: { ...tx, inputs: [tx.inputs[0], tx.inputs[0]] } })).toBe('invalid');
    for (const [index, output] of [
      [0, { script: payment.script, amount: 0n }],
      [1, { script: Uint8Array.of(0x6a), amount: 0n }],
    ]) {
      const other = new btc.Transaction({ ...libraryOptions, version: 0 });
      const txid = tx.inputs[0].previousHash.toReversed();
      other.addInput({ ...payment, txid, index, witnessUtxo: { script: payment.script, amount: 0n } });
      other.addOutput(output);
      other.sign(secrets[0]);
      other.finalize();
      expect(full({ address, tx: parseTransaction(other.extract()) })).toBe('invalid');
    }
  });

  test('it cannot tell for a script or a version that it does not evaluate', () => {
    const script = btc.Script.encode([xOnly[0], 'CHECKSIGVERIFY', 10, 'CHECKSEQUENCEVERIFY']);
    const tree = btc.p2tr(undefined, { script }, undefined, true);
    const cases = [
      [addressOfScript(Uint8Array.of(0, 32, ...sha256(script)), 'main'), [empty, script]],
      [tree.address, [schnorr.sign(xOnly[0], secrets[0]), script, tree.leaves[0].controlBlock]],
      [proofs.p2tr.address, [...proofs.p2tr.tx.inputs[0].witness, Uint8Array.of(0x50)]],
      [addressOfScript(Uint8Array.of(0x52, 32, ...xOnly[0]), 'main'), [empty]],
    ].map(([address, witness]) => ({ address, tx: { inputs: [{ witness }] } }));
    expect(cases.map((proof) => simple(proof))).toEqual(Array(4).fill('inconclusive'));
    expect(simple({ ...cases[0], address: proofs.p2wsh.address })).toBe('invalid');
    const ofVersion = (version) => full(proofBy(btc.p2wpkh(keys[0]), [0], { version }));
    expect({ version1: ofVersion(1), version2: ofVersion(2) }).toEqual({ version1: 'inconclusive', version2: 'valid' });
    expect(() => verifyMessage(published.address, 'pofcHNidP8=', text)).toThrow(/^Cannot tell.*proof of funds/);
  });

  test.each([
    ['', /it is empty/],
    ['smp!', /not base64/],
    [published.signature.slice(0, -8), /ends too early/],
  ])('"%s" cannot be read', (signature, cause) => {
    expect(() => verifyMessage(published.address, signature, text)).toThrow(cause);
  });
});

describe('the armored form', () => {
  const coldcard = fixture('armored.txt');
  const [, text, , address, signature] = coldcard.split('\n');
  function armor(said) {
    const { digest, finish } = electrumSigning(said, keys[0]);
    return writeArmored({ text: said, address: addressOfKey(keys[0], 'main'), signature: finish(sign(digest)) });
  }

  test('is written as Coldcard writes it', () => {
    expect(writeArmored({ text, address, signature })).toBe(coldcard);
  });

  test.each([
    ['as Coldcard writes it', coldcard],
    ['with CRLF', coldcard.replaceAll('\n', '\r\n')],
    ['with CR', coldcard.replaceAll('\n', '\r')],
    ['in UTF-16', Buffer.from(`\uFEFF${coldcard}`, 'utf16le')],
    ['with spaces at the ends of its lines', coldcard.replaceAll('\n', '  \n')],
    ['copied from a web page', coldcard.replace('is mine', 'is\u00a0mine')],
    ['quoted in a reply', coldcard.replace(/^(?=.)/gm, '> ')],
    ['with a wrapped signature', coldcard.replace(signature, signature.replace(/.{64}/, '$&\n'))],
    ['with a BIP-322 signature', coldcard.replace(signature, fixture('bip322.sig').trim())],
    ['with headers', coldcard.replace(address, `Version: Bitcoin-qt (1.0)\nAddress: ${address}\n`)],
    [
      'with the other markers',
      coldcard
        .replace('BEGIN BITCOIN SIGNATURE', 'BEGIN SIGNATURE')
        .replace('END BITCOIN SIGNATURE', 'END BITCOIN SIGNED MESSAGE'),
    ],
  ])('is read %s', (_, source) => {
    expect(checkArmoredMessage(source)).toMatchObject({ valid: true, address, text, warnings: [] });
  });

  test.each(['', '\n', ' padded ', 'two\nlines\n', 'two\r\nlines', 'ends in\r', '> é 😄', '-----'])(
    'keeps %j',
    (said) => {
      expect(checkArmoredMessage(armor(said))).toMatchObject({ valid: true, text: said });
    },
  );

  test.each(['two\nlines\n', 'two\r\nlines'])('finds %j again after its line ends were changed', (said) => {
    for (const end of ['\n', '\r\n', '\r']) {
      expect(checkArmoredMessage(armor(said).replace(/\r?\n/g, end))).toMatchObject({ valid: true, text: said });
    }
  });

  test('a changed text is invalid, and text outside the markers is pointed out', () => {
    expect(checkArmoredMessage(coldcard.replace('is mine', 'is  mine')).verdict).toBe('invalid');
    for (const source of [`Pay Eve.\n${coldcard}`, `${coldcard}Pay Eve.`]) {
      expect(checkArmoredMessage(source)).toMatchObject({
        valid: true,
        text,
        warnings: [expect.stringMatching(/outside/)],
      });
    }
  });

  test.each([
    [text, /no -----BEGIN BITCOIN SIGNED MESSAGE----- line/],
    [coldcard.slice(0, -40), /no -----END BITCOIN SIGNATURE----- line/],
    [coldcard + coldcard, /more than one/],
    [coldcard.split('\n').reverse().join('\n'), /out of order/],
    [coldcard.replace(`${address}\n`, ''), /lacks its address or its signature/],
    [Buffer.from(armor('café'), 'latin1'), /not Unicode/],
    [coldcard + ' '.repeat(2 ** 20), /over 1 MB/],
  ])('bad input %# is named', (source, cause) => {
    expect(() => checkArmoredMessage(source)).toThrow(cause);
  });

  test('a text that holds a marker is not armored', () => {
    expect(() => armor(coldcard)).toThrow(/cannot be armored/);
  });
});
