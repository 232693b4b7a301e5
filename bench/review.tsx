// How the cost of reading, reviewing and hashing a PSBT grows from 100 inputs to 1,000.
import { reviewPsbt } from '../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../src/bitcoin/review/signing-plan.js';
import { buildPsbt, payee, signer, singleKey } from '../test/support/psbt-builder.js';
import { ratioOf, report } from './support/report.js';
import { meanMs, mediansOf } from './support/samples.js';

const ROUNDS = 5;
const MOST_INPUTS = 1000;
const account = 'm/84h/0h/0h';
const owner = signer('owner');
const cards = [owner.card(account)];

/** Each trial works through as many inputs, so that all last about as long. */
function trialOf(count: number, type: string): () => Promise<number> {
  const inputs = Array.from({ length: count }, (_input, at) => ({
    ...singleKey(owner, `${account}/0/${at}`, type),
    sats: 10_000,
  }));
  const psbt = buildPsbt({ inputs, outputs: [{ ...payee, sats: count * 9_900 }] });
  return () =>
    meanMs(MOST_INPUTS / count, () => {
      if (signatureRequests(reviewPsbt(psbt, 'main', cards)).length !== count) throw new Error('A digest is missing.');
    });
}

for (const [type, work] of [
  ['p2wpkh', 'Review and digests for 1,000 inputs'],
  ['p2pkh', '  legacy inputs'],
] as const) {
  const [largeMs, smallMs] = await mediansOf(ROUNDS, trialOf(MOST_INPUTS, type), trialOf(100, type));
  report({ work, target: 11, ...ratioOf(largeMs, smallMs, '100 inputs') });
}
