import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { wrapScript } from '../../../src/bitcoin/script.js';
import { MAX_WALLET_KEYS } from '../../../src/bitcoin/wallet/wallet-descriptor.js';
import { buildPsbt, multisig, namedWallet, payee, signer, singleKey } from '../../support/psbt-builder.js';

const [owner, bob, carol, thief] = ['owner', 'bob', 'carol', 'thief'].map(signer);
const [single, shared, other] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h', 'm/48h/0h/1h/2h'];
const [A, B, C, T] = [owner, bob, carol, thief].map((member) => member.key(shared));
const card = owner.card(single, shared, other);
const reviewOf = (inputs, outputs, wallets) => reviewPsbt(buildPsbt({ inputs, outputs }), 'main', [card], wallets);
const pay = (sats) => ({ ...payee, sats });
const found = ({ warnings, refusals }) => [...refusals, ...warnings];
const own = (path, sats) => ({ ...singleKey(owner, path), sats });
const coin = own(`${single}/0/0`, 10_000);
const refusalsOf = (inputs, outputs) =>
  reviewOf(inputs, outputs)
    .refusals.map(({ message }) => message)
    .join('\n');

test('change is never shown for a changed cosigner, quorum or timelock', () => {
  const shape = fc.record({
    cosigner: fc.constantFrom(B, T, thief.key(other).replace(/.*]/, B.slice(0, 23)), bob.key(shared, '/<4;5>/*')),
    heir: fc.constantFrom(C, thief.key(single)),
    quorum: fc.integer({ min: 1, max: 2 }),
    wait: fc.constantFrom('older(144)', 'older(143)', 'older(4194448)', 'after(144)'),
  });
  const walletOf = (name, { cosigner, heir: last, quorum, wait }) =>
    namedWallet(name, `wsh(or_d(multi(${quorum},${A},${cosigner}),and_v(v:pkh(${last}),${wait})))`);
  fc.assert(
    fc.property(shape, shape, fc.boolean(), fc.boolean(), (real, changes, isRegistered, withDust) => {
      for (const part of Object.keys(real)) {
        const [wallet, changed] = [walletOf('real', real), walletOf('changed', { ...real, [part]: changes[part] })];
        const isSame = real[part] === changes[part];
        const inputs = [wallet.at(0, 0, 100_000), ...(withDust ? [changed.at(0, 1, 600)] : [])];
        const reviewed = reviewOf(
          inputs,
          [pay(60_000), changed.at(1, 0, 39_000)],
          isRegistered && !isSame ? [wallet, changed] : [wallet],
        );
        expect(reviewed.outputs[1]).toMatchObject({ change: isSame, returns: isSame });
        expect(found(reviewed).length === 0).toBe(isSame);
      }
    }),
    { seed: 11, numRuns: 20 },
  );
});

test.each([
  ['nine hardened steps', `${single}${'/0h'.repeat(6)}/1/0`],
  ['five plain steps', `${single}/1/0/0/0/0`],
])('change on a path of %s is refused', (_, path) => {
  expect(refusalsOf([coin], [own(path, 9000)])).toMatch(/could never spend from/);
});

test("a script with more of the card's keys than any wallet has is neither change nor signed", () => {
  const origins = Array.from({ length: MAX_WALLET_KEYS + 1 }, (_, at) => owner.origin(`${shared}/0/${at}`));
  const witnessScript = Buffer.concat(origins.map(([key]) => Buffer.from([33, ...key, 0xad])));
  const hints = { bip32Derivation: origins, witnessScript };
  const crowded = { script: wrapScript('p2wsh', witnessScript), segwit: true, hints, sats: 9000 };
  expect(reviewOf([coin], [crowded])).toMatchObject({
    outputs: [{ ours: false, change: false, returns: false, unchecked: true }],
    spentSats: 10_000,
  });
  expect(refusalsOf([crowded], [pay(9000)])).toMatch(/that is not registered/);
});

test("change is not proven if the PSBT gives a cosigner's key other steps than ours", () => {
  const together = (steps) => [owner, bob].map((member) => member.origin(`${shared}/${steps}`));
  const [ours, [key]] = together('1/0');
  const change = { ...multisig(2, [ours, [key, bob.origin(`${shared}/1/777`)[1]]]), sats: 9000 };
  const inputs = [{ ...multisig(2, together('0/0')), sats: 10_000 }];
  const xpubs = [owner, bob].map((member) => member.xpub(shared));
  expect(reviewPsbt(buildPsbt({ inputs, outputs: [change], xpubs }), 'main', [card]).outputs[0].change).toBe(false);
});
