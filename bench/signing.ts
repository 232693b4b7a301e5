// How the cost of reading, reviewing and hashing a PSBT grows from 100 inputs to 1,000. Fails above 11 times.
import { reviewPsbt } from '../src/bitcoin/review/review-psbt.js';
import { signatureRequests } from '../src/bitcoin/review/signing-plan.js';
import { buildPsbt, payee, signer, singleKey } from '../test/support/psbt-builder.js';

const owner = signer('owner');
const account = 'm/84h/0h/0h';
const cards = [owner.card(account)];
const rounds = 5;
const limit = 11;

function psbtOf(count: number, type: string): Uint8Array {
  const inputs = Array.from({ length: count }, (_, at) => ({
    ...singleKey(owner, `${account}/0/${at}`, type),
    sats: 10_000,
  }));
  return buildPsbt({ inputs, outputs: [{ ...payee, sats: count * 9_900 }] });
}

/** Processor time for one run. Both sizes work through 1,000 inputs, so that they meet the same noise. */
function costMs(psbt: Uint8Array, repeats: number): number {
  const start = process.cpuUsage();
  for (let run = 0; run < repeats; run++) signatureRequests(reviewPsbt(psbt, 'main', cards));
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / repeats;
}

for (const type of ['p2wpkh', 'p2pkh']) {
  const [small, large] = [psbtOf(100, type), psbtOf(1000, type)];
  const pairs = Array.from({ length: rounds }, () => [costMs(small, 10), costMs(large, 1)]);
  const [smallMs, largeMs] = pairs.sort((a, b) => a[1] / a[0] - b[1] / b[0])[rounds >> 1];
  const ratio = largeMs / smallMs;
  console.log(
    `${type}: 100 inputs ${smallMs.toFixed(0)} ms, 1,000 inputs ${largeMs.toFixed(0)} ms, ${ratio.toFixed(1)} times`,
  );
  if (ratio > limit) process.exitCode = 1;
}
