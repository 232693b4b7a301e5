// Files under 32 MB that are made to cost a review as much time or memory as they can, each in another way.
import { concat, sha256 } from '../../src/base/bytes.js';
import { createDeriver } from '../../src/bitcoin/account.js';
import { compactSize, uint32 } from '../../src/bitcoin/byte-writer.js';
import { type Field, field, GLOBAL, INPUT, OUTPUT } from '../../src/bitcoin/psbt/fields.js';
import { writePsbt } from '../../src/bitcoin/psbt/write-psbt.js';
import { toBytewords } from '../../src/bitcoin/qr/bytewords.js';
import { multisigScript, OP, push, singleKeyScript, wrapScript } from '../../src/bitcoin/script.js';
import { writeOutput, writeWitness } from '../../src/bitcoin/transaction.js';
import { parseWalletDescriptor } from '../../src/bitcoin/wallet/wallet-descriptor.js';
import { walletScriptAt } from '../../src/bitcoin/wallet/wallet-script.js';
import {
  type Coin,
  cosigners,
  descriptors,
  fakeKey,
  falseSignature,
  type Holder,
  keyOf,
  multisigCoin,
  originOf,
  owner,
  payment,
  psbtOf,
  singleKeyCoin,
  times,
  withFields,
} from './large-psbts.js';

const MB = 1_000_000;
const ours = (): Coin => singleKeyCoin(0);
const ourCosigner = cosigners[0] as Holder;
const emptyItems = (count: number): Uint8Array => concat([compactSize(count), new Uint8Array(count)]);
const theirs = (fields: readonly Field[], script = payment.script): Coin => ({ script, fields });
const text = (piece: string, start = '', end = ''): Uint8Array =>
  Buffer.from(start + piece.repeat((31 * MB) / Buffer.byteLength(piece)) + end);
const dataScript = (data: Uint8Array): Uint8Array =>
  concat([Uint8Array.of(OP.RETURN, OP.PUSHDATA4), uint32(data.length), data]);
const signedBy = (keys: readonly Uint8Array[]): Field[] =>
  keys.map((key) => field(INPUT.signature, falseSignature, key));

function falselyFinal(type: 'p2pkh' | 'p2wpkh'): Coin {
  const stack = [falseSignature, keyOf(cosigners[1] as Holder, 0)] as const;
  const final =
    type === 'p2pkh'
      ? field(INPUT.finalScriptSig, concat(stack.map(push)))
      : field(INPUT.finalWitness, writeWitness(stack));
  return theirs([final], singleKeyScript(type, stack[1]));
}

function thresholdCoin(): Coin {
  const { script, spend } = walletScriptAt(parseWalletDescriptor(descriptors.threshold), 0, 0, createDeriver());
  const origin = field(INPUT.keyOrigin, originOf(ourCosigner, [0, 0]), keyOf(ourCosigner, 0));
  return { script, fields: [field(INPUT.witnessScript, spend.scriptCode), origin] };
}

/** Version 2 keeps each output in a field, so the size of a block does not bound it. */
function versionTwo(script: Uint8Array): Uint8Array {
  const { fields, script: spent } = ours();
  const one = Uint8Array.of(1);
  const counts = [field(GLOBAL.inputCount, one), field(GLOBAL.outputCount, one)];
  const coin = [
    field(INPUT.witnessUtxo, writeOutput({ sats: 1000n, script: spent })),
    field(INPUT.previousHash, sha256()),
    field(INPUT.vout, uint32(0)),
  ];
  return writePsbt({
    global: [field(GLOBAL.txVersion, uint32(2)), ...counts, field(GLOBAL.version, uint32(2))],
    inputs: [[...coin, ...fields]],
    outputs: [[field(OUTPUT.amount, new Uint8Array(8)), field(OUTPUT.script, script)]],
  });
}

/** Mixed parts of a UR with the most fragments, each of which has to be solved against the others. */
function mixedUrParts(): Uint8Array {
  const [count, size] = [1295, 2148];
  const number = (value: number): Uint8Array => Uint8Array.of(0x1a, ...uint32(value).toReversed());
  const parts = times(4 * count, (at) => {
    const head = [Uint8Array.of(0x85), ...[count + 1 + at, count, count * size, 1].map(number)];
    const body = concat([...head, Uint8Array.of(0x59, size >> 8, size & 0xff), new Uint8Array(size)]);
    return `UR:CRYPTO-PSBT/${count + 1 + at}-${count}/${toBytewords(body)}`;
  });
  return Buffer.from(parts.join('\n'));
}

export const costlyFiles: Readonly<Record<string, () => Uint8Array>> = {
  'A witness of 30 million items': () => psbtOf([ours(), theirs([field(INPUT.finalWitness, emptyItems(30 * MB))])]),
  'A witness of 2 million items': () => psbtOf([ours(), theirs([field(INPUT.finalWitness, emptyItems(2 * MB))])]),
  'Witnesses of 3,000 items on each input': () =>
    psbtOf([ours(), ...Array(9999).fill(theirs([field(INPUT.finalWitness, emptyItems(3000))]))]),
  'A final script of 30 million pushes': () =>
    psbtOf([ours(), theirs([field(INPUT.finalScriptSig, new Uint8Array(30 * MB))], singleKeyCoin(1, 'p2pkh').script)]),
  'Previous transactions of tiny outputs': () =>
    psbtOf(times(8, singleKeyCoin), { siblings: Array(440_000).fill({ sats: 0n, script: new Uint8Array() }) }),
  '2 million fields': () =>
    psbtOf([ours()], { global: times(2 * MB, (at) => field(0xf0, new Uint8Array(), uint32(at))) }),
  '400,000 fields': () =>
    psbtOf([ours()], { global: times(400_000, (at) => field(0xf0, new Uint8Array(), uint32(at))) }),
  'Legacy signatures over a 3.5 MB output': () =>
    psbtOf([ours(), ...Array(9999).fill(falselyFinal('p2pkh'))], {
      outputs: [{ sats: 0n, script: new Uint8Array(3.5 * MB) }],
    }),
  'Our legacy inputs and a 3.5 MB output': () =>
    psbtOf(Array(10_000).fill(singleKeyCoin(0, 'p2pkh')), {
      outputs: [{ sats: 0n, script: new Uint8Array(3.5 * MB) }],
    }),
  'False final signatures': () => psbtOf([ours(), ...Array(9999).fill(falselyFinal('p2wpkh'))]),
  'False final signatures of a 1-of-15': () => {
    const script = multisigScript({ required: 1, keys: cosigners.slice(1, 16).map((member) => keyOf(member, 0)) });
    const final = field(INPUT.finalWitness, writeWitness([new Uint8Array(), falseSignature, script]));
    return psbtOf([ours(), ...Array(9999).fill(theirs([final], wrapScript('p2wsh', script)))]);
  },
  'False signatures between coins of one address': () => {
    const pair = [multisigCoin(11, cosigners.slice(0, 15), 0), falselyFinal('p2wpkh')];
    return psbtOf(times(10_000, (at) => pair[at % 2] as Coin));
  },
  'One miniscript address on each input': () => psbtOf(Array(10_000).fill(thresholdCoin())),
  'False signatures in a registered multisig': () => {
    const members = cosigners.slice(0, 15);
    const coin = withFields(multisigCoin(11, members, 0), signedBy(members.map((member) => keyOf(member, 0))));
    return psbtOf(Array(1300).fill(coin));
  },
  '250,000 signatures on one input': () =>
    psbtOf([withFields(multisigCoin(2, cosigners.slice(0, 3), 0), signedBy(times(250_000, fakeKey)))]),
  'A path of its own for each origin': () =>
    psbtOf(
      times(2000, (input) =>
        theirs(
          times(100, (at) =>
            field(INPUT.keyOrigin, originOf({ ...owner, fingerprint: '00000000' }, [input, at, 0, 0]), fakeKey(at)),
          ),
        ),
      ),
    ),
  'One path for 200,000 origins of ours': () =>
    psbtOf([theirs(times(200_000, (at) => field(INPUT.keyOrigin, originOf(owner, [0, 0]), fakeKey(at))))]),
  'False claims on each output': () =>
    psbtOf([ours()], {
      outputs: times(10_000, (at) => {
        const fields = [field(OUTPUT.keyOrigin, originOf(owner, [at, 1, 2, 3]), fakeKey(at))];
        return { sats: 1n, script: singleKeyScript('p2wpkh', fakeKey(at)), fields };
      }),
    }),
  'Origins of 255 steps': () =>
    psbtOf(
      Array(290).fill(
        theirs(times(100, (at) => field(INPUT.keyOrigin, originOf(owner, Array(252).fill(2 ** 31 + at)), fakeKey(at)))),
      ),
    ),
  'An unknown account on each input': () =>
    psbtOf(
      times(10_000, (at) => {
        const origin = originOf({ ...owner, path: [2 ** 31 + at] }, [0, 0]);
        return theirs([field(INPUT.keyOrigin, origin, fakeKey(at))], singleKeyScript('p2wpkh', fakeKey(at)));
      }),
    ),
  '200,000 xpubs of one cosigner': () => {
    const members = [ourCosigner, cosigners[19] as Holder];
    const xpub = (at: number): Uint8Array => concat([new Uint8Array(13), sha256(uint32(at)), keyOf(owner, 0)]);
    const global = times(200_000, (at) => field(GLOBAL.xpub, originOf(members[1] as Holder, []), xpub(at)));
    const change = multisigCoin(2, members, 1);
    const fields = change.fields.map((hint) => ({
      ...hint,
      type: hint.type === INPUT.keyOrigin ? OUTPUT.keyOrigin : OUTPUT.witnessScript,
    }));
    const outputs = [payment, { sats: 90_000n, script: change.script, fields }];
    return psbtOf(Array(1000).fill(multisigCoin(2, members, 0)), { global, outputs });
  },
  'Near misses of a registered multisig': () =>
    psbtOf(
      times(4000, (index) => {
        const key = keyOf(ourCosigner, index);
        const script = multisigScript({ required: 2, keys: [key, fakeKey(index)] });
        const origin = field(INPUT.keyOrigin, originOf(ourCosigner, [0, index]), key);
        return { script: wrapScript('p2wsh', script), fields: [field(INPUT.witnessScript, script), origin] };
      }),
    ),
  'A 20 MB script that names 100 keys': () => {
    const keys = times(100, (index) => keyOf(owner, index));
    const script = concat([new Uint8Array(20 * MB).fill(33), ...keys.map(push)]);
    const origins = keys.map((key, index) => field(INPUT.keyOrigin, originOf(owner, [0, index]), key));
    return psbtOf([theirs([field(INPUT.witnessScript, script), ...origins], wrapScript('p2wsh', script))]);
  },
  'Hash secrets on a miniscript input': () => {
    const secrets = times(300_000, (at) => field(INPUT.sha256, sha256(uint32(at)), sha256(uint32(at))));
    return psbtOf([withFields(thresholdCoin(), secrets)]);
  },
  'A 3.9 MB memo of invisible characters': () =>
    psbtOf([ours()], { outputs: [{ sats: 0n, script: dataScript(Buffer.from('\u200b'.repeat(1.3 * MB))) }] }),
  'A memo on each output': () =>
    psbtOf([ours()], { outputs: Array(10_000).fill({ sats: 0n, script: dataScript(new Uint8Array(370).fill(1)) }) }),
  'A 30 MB memo, in version 2': () => versionTwo(dataScript(new Uint8Array(30 * MB).fill(1))),
  'A 30 MB output of pushes, in version 2': () =>
    versionTwo(concat([Uint8Array.of(OP.RETURN), new Uint8Array(30 * MB)])),
  'JSON of empty objects': () => text('{},', '{"psbt":[', '{}]}'),
  'JSON that only opens': () => text('[', '{"psbt":'),
  'Text of one-letter words': () => text('a '),
  'Text with invisible marks': () => text('a\u00ad'),
  'Text of escaped slashes': () => text('\\/'),
  "Text of a scanner's marks": () => text(']Q1a'),
  'One QR part, again and again': () => text('B$ZP0200'),
  'A QR part of short lines': () => Buffer.from(times(30, (at) => `B$ZP0Z0${at % 10}${'A\n'.repeat(MB / 2)}`).join('')),
  'Mixed parts of the largest UR': mixedUrParts,
};
