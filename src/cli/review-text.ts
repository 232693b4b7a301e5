import { commandWording } from '../base/command-wording.js';
import { type Review, type WordedCoin, type WordingOptions, wordReview } from '../operations/facade.js';
import { fields } from './output.js';

// With more coins than this, the top of a review scrolls off a small screen.
const FEW_COINS = 6;

/** A review for people. It leads with the cost, and the findings come last, where no list can push them off the screen. */
export function reviewText(
  review: Review,
  { allowHighFee = false, wording = commandWording({}), turns }: WordingOptions = {},
): string {
  const { inputs, outputs, summary, message, findings } = wordReview(review, { allowHighFee, wording, turns });
  const totals = fields({
    ...Object.fromEntries(summary.map(({ name, value }) => [name, value])),
    Card: turns ? undefined : review.fingerprint,
  });
  return [
    totals,
    message ? ['Message', ...message].join('\n') : list('Outputs', outputs),
    ...(message && inputs.length === 0 ? [] : [list(message ? 'Coins' : 'Inputs', inputs)]),
    ...(inputs.length + (message ?? outputs).length > FEW_COINS ? [totals] : []),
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
