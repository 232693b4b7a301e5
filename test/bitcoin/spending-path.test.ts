import * as btc from '@scure/btc-signer';
import { describe, expect, test } from 'vitest';
import { describeLocktime } from '../../src/bitcoin/locktime.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import {
  buildPsbt,
  edit,
  hex,
  multisig,
  namedWallet,
  payee,
  signer,
  signWith,
  singleKey,
  taproot,
} from '../support/psbt-builder.js';

const members = { A: signer('owner'), B: signer('bob'), C: signer('carol') };
const [single, shared] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h'];
const walletOf = (script) =>
  namedWallet('w', `wsh(${script.replace(/[ABC]/g, (letter) => members[letter].key(shared))})`);
const review = (psbt, wallets, letter = 'A') =>
  reviewPsbt(psbt, 'main', [members[letter].card(single, shared)], wallets);
const spending = (...inputs) =>
  buildPsbt({
    inputs: inputs.map((input) => ({ ...input, sats: 50_000 })),
    outputs: [{ ...payee, sats: inputs.length * 50_000 - 1000 }],
  });

describe('the spending path that is named', () => {
  /** Each signs in turn. It returns what the last one was shown, and whose signatures the final witness holds. */
  function finalize(script, order, sequence) {
    const wallet = walletOf(script);
    let signed = { psbt: spending({ ...wallet.at(0, 0), ...(sequence && { sequence }) }) };
    const signers = new Map();
    const reviews = [];
    for (const letter of order) {
      reviews.push(review(signed.psbt, [wallet], letter));
      signed = signWith(members[letter], reviews.at(-1));
      for (const [, signature] of btc.Transaction.fromPSBT(Buffer.from(signed.psbt, 'base64')).getInput(0).partialSig)
        if (!signers.has(hex(signature))) signers.set(hex(signature), letter);
    }
    const reviewed = reviews.at(-1);
    const final = signWith(members[order.at(-1)], reviewed, { finalize: true });
    const witness = final.hex ? btc.RawTx.decode(Buffer.from(final.hex, 'hex')).witnesses[0] : [];
    const { way, needs } = reviewed.inputs[0];
    return {
      way,
      needs,
      signedBy: witness
        .flatMap((item) => signers.get(hex(item)) ?? [])
        .sort()
        .join(''),
    };
  }

  const decaying = 'thresh(2,pk(A),s:pk(B),sln:older(6))';
  test.each([
    { script: 'or_d(pk(A),multi(2,B,C))', order: 'ABC', way: 'key A alone', signedBy: 'A' },
    { script: 'or_d(pk(A),multi(2,B,C))', order: 'BCA', way: 'key A alone', signedBy: 'A' },
    { script: 'or_d(pk(A),multi(2,B,C))', order: 'CB', way: 'keys B and C', signedBy: 'BC' },
    { script: 'or_i(and_v(v:pk(A),older(6)),pk(B))', order: 'BA', sequence: 6, way: 'key B alone', signedBy: 'B' },
    { script: 'or_i(and_v(v:pk(A),older(6)),pk(B))', order: 'AB', sequence: 6, way: 'key B alone', signedBy: 'B' },
    { script: decaying, order: 'AB', way: 'both keys', signedBy: 'AB' },
    { script: decaying, order: 'AB', sequence: 6, way: expect.stringMatching(/6 blocks.*1 of these 2/), signedBy: 'A' },
  ])('is the one that is finalized: $script, signed by $order', ({ script, order, sequence, way, signedBy }) => {
    expect(finalize(script, order, sequence)).toEqual({ way, needs: null, signedBy });
  });

  test('is the one that has been begun, of two that lack as much', () => {
    expect(finalize('or_d(pk(A),multi(2,B,C))', 'B')).toEqual({ way: 'keys B and C', needs: 'key C', signedBy: '' });
  });
});

describe('a relative timelock', () => {
  const own = singleKey(members.A, `${single}/0/0`);
  const heir = walletOf('or_d(pk(A),and_v(v:pk(B),older(144)))');
  const vault = walletOf('sortedmulti(2,A,B,C)');
  const theirs = (script) => ({ ...script, hints: {} });
  const origins = ['B', 'C'].map((letter) => members[letter].origin('m/0'));
  const blocks = (count) => ({ unit: 'blocks', count });
  function shownOf(psbt) {
    const { inputs, warnings } = review(psbt, [heir, vault]);
    return { wait: inputs.at(-1).relativeTimelock, warns: warnings.some(({ code }) => code === 'relative-timelock') };
  }

  test.each([
    { on: 'our single key', input: own, sequence: 65_535, wait: blocks(65_535) },
    { on: 'our key, in time', input: own, sequence: 0x40_0002, wait: { unit: 'seconds', count: 1024 } },
    { on: 'our key, among bits with no meaning', input: own, sequence: 0x7fbf_0005, wait: blocks(5) },
    { on: 'a registered multisig', input: vault.at(0, 0), sequence: 144, wait: blocks(144) },
    { on: 'miniscript that asks for less', input: heir.at(0, 0), sequence: 145, wait: blocks(145) },
    { on: 'miniscript that asks for more', input: heir.at(0, 0), sequence: 143, wait: blocks(143) },
    { on: "another's segwit key", input: payee, sequence: 9, wait: blocks(9) },
    { on: "another's legacy key", input: theirs(singleKey(members.B, 'm/0', 'p2pkh')), sequence: 9, wait: blocks(9) },
    { on: "another's multisig", input: multisig(2, origins), sequence: 9, wait: blocks(9) },
  ])('on $on is shown with a warning', ({ input, sequence, wait }) => {
    expect(shownOf(spending(own, { ...input, sequence }))).toEqual({ wait, warns: true });
  });

  test.each([
    { on: 'miniscript that asks for it', input: heir.at(0, 0) },
    { on: "another's Taproot coin, against fee sniping", input: theirs(taproot(members.B, 'm/0')) },
    { on: "another's script that is not known", input: theirs(multisig(2, origins)) },
  ])('on $on is shown with no warning', ({ input }) => {
    expect(shownOf(spending(own, { ...input, sequence: 144 }))).toEqual({ wait: blocks(144), warns: false });
  });

  test.each([0xffff_ffff, 0xffff_fffe, 0xffff_fffd, 0x8000_0000, 0x8000_0090, 0x40_0000, 0x1_0000, 0])(
    'is not set by the sequence %i',
    (sequence) => expect(shownOf(spending({ ...own, sequence }))).toEqual({ wait: null, warns: false }),
  );

  test.each([
    { version: 1, wait: null },
    { version: 3, wait: blocks(9) },
    { version: 0x8000_0000, wait: blocks(9) },
  ])('in version $version is $wait', ({ version, wait }) => {
    const psbt = edit(spending({ ...own, sequence: 9 }), ({ global }) => {
      const { buffer, byteOffset } = global[0].value;
      new DataView(buffer, byteOffset).setUint32(0, version, true);
    });
    expect(shownOf(psbt)).toEqual({ wait, warns: wait !== null });
  });

  test('stands beside the locktime, and of several the longest is named', () => {
    const inputs = [blocks(144), null, { unit: 'seconds', count: 512 * 1000 }].map((relativeTimelock) => ({
      relativeTimelock,
    }));
    expect(describeLocktime({ locktime: 800_000, locktimeEnforced: true, inputs })).toBe(
      'after block 800000; and about 6 days after the coin of input 3 arrives, the longest of 2 waits',
    );
  });
});
