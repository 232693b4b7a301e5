// What an owner agrees to, and who has signed it. Neither depends on which card is on the reader.
import { sha256, toHex, utf8 } from '../../base/bytes.js';
import { satisfierOf } from '../psbt/satisfier.js';
import { createSighasher } from '../sighash.js';
import { withinBudget } from '../work-budget.js';
import type { Review } from './review.js';
import { evidenceOf } from './review-psbt.js';

/** A holder of keys that no remembered card has. Its fingerprint is only the PSBT's word. */
export type Cosigner = { readonly fingerprint: string; readonly hasSigned: boolean };

/**
 * A digest of all that a review shows, less what only names its card or its file. Whoever agreed to one review has
 * agreed to any other with the same terms. A field that is added to the review counts, unless it is left out here.
 */
export function termsOf(review: Review): string {
  const { fingerprint: _card, encoding: _file, sentSats: _notThisCards, inputs, outputs, ...rest } = review;
  const terms = {
    ...rest,
    inputs: inputs.map(({ path: _key, needs: _afterThisCard, ...input }) => input),
    outputs: outputs.map(({ path: _key, ours: _thisCards, ...output }) => output),
  };
  return toHex(sha256(utf8(JSON.stringify(terms))));
}

/** Whether any input may take a signature from another key than those of the review's card. */
export function hasOtherSigners(review: Review): boolean {
  return evidenceOf(review).inputs.some(
    ({ spend, keys, shown }) => spend?.form !== 'single' || !(keys.length > 0 || shown.unchecked),
  );
}

/** The other signers of our open inputs. One has signed if each of its keys has a signature that verifies. */
export function cosignersOf(review: Review): Cosigner[] {
  return withinBudget(() => verifyCosigners(review));
}

function verifyCosigners(review: Review): Cosigner[] {
  const { psbt, inputs, namedCards } = evidenceOf(review);
  const sighash = createSighasher(psbt.tx);
  const cosigners = new Map<string, boolean>();
  for (const [index, { source, coin, spend, claims, shown }] of inputs.entries()) {
    if (source.final || !shown.ours || !coin || !spend || spend.form === 'single') continue;
    const { signatures } = satisfierOf(psbt, index, spend.keys, () => sighash(index, { ...spend, sats: coin.sats }));
    const isSigned = new Map(spend.keys.map((key, at) => [toHex(key), signatures[at] !== undefined]));
    for (const { origin } of claims) isSigned.delete(toHex(origin.publicKey));
    for (const { fingerprint, publicKey } of source.origins) {
      const hasSigned = isSigned.get(toHex(publicKey));
      if (hasSigned === undefined || namedCards.some((card) => card.fingerprint === fingerprint)) continue;
      cosigners.set(fingerprint, hasSigned && (cosigners.get(fingerprint) ?? true));
    }
  }
  return Array.from(cosigners, ([fingerprint, hasSigned]) => ({ fingerprint, hasSigned }));
}
