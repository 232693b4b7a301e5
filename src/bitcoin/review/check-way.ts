import { sameBytes } from '../../base/bytes.js';
import { holdingsOf } from '../psbt/holdings.js';
import type { Unlocking } from '../psbt/psbt.js';
import { unlock } from '../psbt/spend.js';
import type { TxOutput } from '../transaction.js';
import { miniscriptWitness } from '../wallet/miniscript.js';
import { always, byEffort, type Holdings, keysIn, meansOf, planFor, remainderOf, waysOf } from '../wallet/policy.js';
import { describeCondition, describeWay, keyLetters } from '../wallet/policy-words.js';
import type { OurKey } from './keyring.js';
import type { Scope } from './scope.js';
import type { FoundScript } from './wallet-finder.js';

/** How an input will be spent. */
export type Outlook = { readonly way: string; readonly needs: string | null; readonly likelyUnlocking?: Unlocking };

/** Stands in for a signature that is still to be made. */
export const blankSignature = new Uint8Array(72);

/** Finds the way of spending that an input of a registered wallet is closest to, once the card has signed. */
export function checkWay(
  scope: Scope,
  index: number,
  { sats }: TxOutput,
  { wallet: { descriptor }, spend, keys }: FoundScript,
  signing: readonly OurKey[],
): Outlook | undefined {
  if (spend.form === 'single') return undefined;
  const isOurs = keys.map((key) => signing.some(({ publicKey }) => sameBytes(publicKey, key)));
  const held = holdingsOf(scope.psbt, index, keys, () => scope.sighash(index, { ...spend, sats }));
  const means = meansOf({
    ...held,
    signatures: held.signatures.map((given, key) => (isOurs[key] ? blankSignature : given)),
  });
  const letters = keyLetters(descriptor);
  const ways = waysOf(descriptor.policy).map((way) => ({ way, hasOurKey: keysIn([way]).some((key) => isOurs[key]) }));
  const open = ways.flatMap((option) => {
    const plan = planFor(option.way, means);
    return plan ? [{ ...option, plan }] : [];
  });

  const ours = ways.find(({ hasOurKey }) => hasOurKey);
  if (ours && !open.some(({ hasOurKey }) => hasOurKey)) {
    scope.warnings.addAt(
      ['input', index],
      'timelock-not-set',
      `does not set the timelock of this card's way of spending (${describeWay(ours.way, letters)}), so the card's signature will not help`,
      'In your wallet, choose that way of spending and make the transaction again.',
    );
  }
  const [best] = open.sort(
    (a, b) =>
      a.plan.lacks.length - b.plan.lacks.length ||
      Number(b.hasOurKey) - Number(a.hasOurKey) ||
      byEffort(a.plan, b.plan),
  );
  if (!best) return undefined;
  const left = remainderOf(best.way, means);
  const outlook = {
    way: describeWay(best.way, letters),
    needs: left === always ? null : describeCondition(left, letters),
  };
  if (spend.form !== 'miniscript') return outlook;
  const blanks: Holdings = { ...held, signatures: keys.map(() => blankSignature), secretOf: () => new Uint8Array(32) };
  const witness = miniscriptWitness(spend.template, best.plan, blanks);
  return { ...outlook, ...(witness && { likelyUnlocking: unlock(spend, witness) }) };
}
