// PSBTs that would keep a review busy for minutes, and the largest honest ones, which must pass.
import { expect, test } from 'vitest';
import { createDeriver } from '../../src/bitcoin/account.js';
import { parsePath } from '../../src/bitcoin/path.js';
import { INPUT } from '../../src/bitcoin/psbt/fields.js';
import { reviewPsbt } from '../../src/bitcoin/review/review-psbt.js';
import { WalletFinder } from '../../src/bitcoin/review/wallet-finder.js';
import { checkWorkLimits } from '../../src/bitcoin/review/work-limits.js';
import { buildPsbt, edit, namedWallet, payee, signer, singleKey, u32 } from '../support/psbt-builder.js';

const [owner, bob] = ['owner', 'bob'].map(signer);
const shared = 'm/48h/0h/0h/2h';
const root = parsePath(shared);
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** All that the limits look at. `steps` and `label` give the origin of one key of one script. */
function shape({
  inputs,
  keys,
  steps = (script) => [0, script],
  label = String,
  signatures = 0,
  xpubs = [],
  outputs = 0,
}) {
  const scripts = times(inputs + outputs, (script) => ({
    origins: times(keys, (key) => ({ fingerprint: label(key), path: [...root, ...steps(script, key)] })),
    signatures: Array(signatures),
  }));
  return {
    inputs: scripts.slice(0, inputs),
    outputs: scripts.slice(inputs),
    xpubs: xpubs.map((fingerprint) => ({ fingerprint })),
  };
}

test.each([
  ['10,000 signed inputs of a 2-of-3', { inputs: 10_000, keys: 3, signatures: 2, xpubs: times(3, String) }],
  ['1,000 signed inputs of an 11-of-15', { inputs: 1000, keys: 15, signatures: 15, xpubs: times(15, String) }],
  ['the same with no fingerprints', { inputs: 1000, keys: 15, label: () => '0', xpubs: Array(15).fill('0') }],
  ['1,000 inputs that use a key five times', { inputs: 1000, keys: 5, steps: (script, key) => [2 * key, script] }],
  ['110 inputs of a script with 100 keys', { inputs: 110, keys: 100, steps: (at, key) => [2 * (key % 20), at] }],
  ['cosigners on long paths of their own', { inputs: 1000, keys: 15, steps: (script, key) => [key, 7, 7, 0, script] }],
])('%s are within the limits', (_, described) => {
  expect(() => checkWorkLimits(shape(described))).not.toThrow();
});

test.each([
  ['100 origins on each input', { inputs: 401, keys: 100 }, /more than 40,000 keys/],
  ['100 origins on each output', { inputs: 1, outputs: 400, keys: 100 }, /more than 40,000 keys/],
  ['many xpubs to try for each key', { inputs: 101, keys: 20, xpubs: times(400, (at) => `${at % 20}`) }, /40,000 keys/],
  ['signatures to verify', { inputs: 1334, keys: 1, signatures: 15 }, /more than 20,000 signatures/],
  ['a path for each origin', { inputs: 51, keys: 100, steps: (script, key) => [script, key] }, /5,000 more different/],
  ['long paths', { inputs: 17, keys: 100, steps: (script, key) => [script, key, 0, 0] }, /5,000 more different/],
])('a flood of %s is past them', (_, described, message) => {
  expect(() => checkWorkLimits(shape(described))).toThrow(message);
});

test('a review refuses such a PSBT as bad input', () => {
  const coin = { ...singleKey(owner, `${shared}/0/0`), sats: 2000 };
  const flooded = edit(buildPsbt({ inputs: [coin], outputs: [{ ...payee, sats: 1000 }] }), ({ inputs }) => {
    for (let at = 0; at < 5002; at++) {
      const keyData = Buffer.concat([Buffer.of(2), u32(at), Buffer.alloc(28)]);
      inputs[0].push({ type: INPUT.keyOrigin, keyData, value: Buffer.concat([0, ...root, 0, at].map(u32)) });
    }
  });
  expect(() => reviewPsbt(flooded, 'main', [owner.card(shared)])).toThrow(
    expect.objectContaining({ code: 'bad-input', message: expect.stringMatching(/which is the limit/) }),
  );
});

test("a script that names 100 keys of ours costs a registered wallet one address's keys", () => {
  const wallet = namedWallet('vault', `wsh(sortedmulti(2,${owner.key(shared)},${bob.key(shared)}))`);
  const account = owner.account(shared);
  const derive = createDeriver();
  const indexes = new Set();
  const finder = new WalletFinder([wallet], [account], (key, subpath) => {
    indexes.add(subpath.at(-1));
    return derive(key, subpath);
  });
  const keys = times(100, (index) => ({ account, subpath: [0, index] }));
  expect([finder.find(payee.script, keys), [...indexes]]).toEqual([undefined, [0]]);
});
