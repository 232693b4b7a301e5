import { withWordedFixes } from '../../base/advice.js';
import { inspectPsbt } from '../../operations/facade.js';
import type { Invocation, Outcome } from '../command.js';
import { readPsbt } from '../read-psbt.js';
import { reviewText } from '../review-text.js';

export async function run(invocation: Invocation): Promise<Outcome> {
  const context = await invocation.context();
  const { wording } = context;
  const review = inspectPsbt(context, await readPsbt(invocation, invocation.args[0] ?? '-'));
  const findings = [
    ...withWordedFixes(review.refusals, wording).map((finding) => ({ ...finding, refusal: true })),
    ...withWordedFixes(review.warnings, wording).map((finding) => ({ ...finding, refusal: false })),
  ];
  const json = {
    ...review,
    // Sentences, as in every other command. A script that looks only here must not miss a refusal.
    warnings: findings.map(({ message }) => message),
    refusals: review.refusals.map(({ message }) => message),
    findings,
  };
  return { json, text: reviewText(review, { wording }) };
}
