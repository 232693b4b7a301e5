import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reviewPsbt } from '../../../src/bitcoin/review/review-psbt.js';
import { buildPsbt, namedWallet, payee, signer } from '../../support/psbt-builder.js';

const [owner, bob, carol, thief] = ['owner', 'bob', 'carol', 'thief'].map(signer);
const [single, shared, other] = ['m/84h/0h/0h', 'm/48h/0h/0h/2h', 'm/48h/0h/1h/2h'];
const [A, B, C, T] = [owner, bob, carol, thief].map((member) => member.key(shared));
const card = owner.card(single, shared, other);
const reviewOf = (inputs, outputs, wallets) => reviewPsbt(buildPsbt({ inputs, outputs }), 'main', [card], wallets);
const pay = (sats) => ({ ...payee, sats });
const found = ({ warnings, refusals }) => [...refusals, ...warnings];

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
