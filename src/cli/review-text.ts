import type { Review, WordedCoin } from '../operations/facade.js';
import { highFeeFix, wordReview } from '../operations/facade.js';
import { fields } from './fields.js';

/** A review for people. What decides the answer comes last, where a long list cannot push it off the screen. */
export function reviewText(review: Review, { allowHighFee = false } = {}): string {
  const { inputs, outputs, summary, findings } = wordReview(review, { allowHighFee, highFeeFix });
  return [
    list('Inputs', inputs),
    list('Outputs', outputs),
    fields({ ...Object.fromEntries(summary.map(({ name, value }) => [name, value])), Card: review.fingerprint }),
    findings.map(({ isRefusal, text }) => `${isRefusal ? 'Refused' : 'Warning'}: ${text}`).join('\n'),
  ]
    .join('\n\n')
    .trimEnd();
}

function list(title: string, coins: readonly WordedCoin[]): string {
  const width = String(coins.length).length + 2;
  const lines = coins.flatMap(({ place, amount, role }, index) => [
    `${String(index + 1).padStart(width)}  ${place}`,
    `${''.padStart(width)}  ${amount}  ${role}`,
  ]);
  return [title, ...lines].join('\n');
}
