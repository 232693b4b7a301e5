// How an input will be spent, and how long it must wait.
import { sameBytes } from '../../base/bytes.js';
import { decodeSequence, describeWait, type RelativeTimelock, relativeTimelockOf } from '../locktime.js';
import type { PsbtInput, ScriptSigAndWitness } from '../psbt/psbt.js';
import { satisfierOf } from '../psbt/satisfier.js';
import { type Spend, scriptSigAndWitness } from '../psbt/spend.js';
import { paysOneKey } from '../script.js';
import type { TxOutput } from '../transaction.js';
import { miniscriptWitness } from '../wallet/miniscript.js';
import { always, keysIn, leavesOf } from '../wallet/policy.js';
import { describeCondition, describeSpendingPath, keyLetters } from '../wallet/policy-words.js';
import { assetsOf, planFor, planSpend, remainderOf, spendingPathsOf } from '../wallet/spending-path.js';
import type { Scope } from './scope.js';
import type { FoundScript } from './wallet-finder.js';

/** The spending path that an input takes, in words. */
export type SpendingPath = {
  readonly description: string;
  readonly needs: string | null;
  /** For miniscript: blanks of the size that the real ones will have. */
  readonly blanks?: ScriptSigAndWitness;
};

/** Stands in for a signature that is still to be made. */
export const blankSignature = new Uint8Array(72);

/** Finds the spending path that the finalizer will take for a registered wallet's input, once these keys have signed. */
export function checkSpendingPath(
  scope: Pick<Scope, 'psbt' | 'sighash' | 'warnings'>,
  index: number,
  { sats }: TxOutput,
  { wallet: { descriptor }, spend, keys }: FoundScript,
  signing: readonly { readonly publicKey: Uint8Array }[],
): SpendingPath | undefined {
  if (spend.form === 'single') return undefined;
  const isOurs = keys.map((key) => signing.some(({ publicKey }) => sameBytes(publicKey, key)));
  const satisfier = satisfierOf(scope.psbt, index, keys, () => scope.sighash(index, { ...spend, sats }));
  const signatures = satisfier.signatures.map((given, key) => (isOurs[key] ? blankSignature : given));
  const assets = assetsOf({ ...satisfier, signatures });
  const letters = keyLetters(descriptor);

  const ourPaths = spendingPathsOf(descriptor.policy).filter((path) => keysIn([path]).some((key) => isOurs[key]));
  if (ourPaths[0] && !ourPaths.some((path) => planFor(path, assets))) {
    scope.warnings.addAt(
      ['input', index],
      'timelock-not-set',
      `does not set the timelock of this card's spending path (${describeSpendingPath(ourPaths[0], letters)}), so the card's signature will not help`,
      'In your wallet, choose that spending path and make the transaction again.',
    );
  }

  const plan = planSpend(descriptor.policy, assets);
  if (!plan) return undefined;
  const left = remainderOf(plan.path, assets);
  const blank = { ...satisfier, signatures: keys.map(() => blankSignature), secretOf: () => new Uint8Array(32) };
  const witness = spend.form === 'miniscript' && miniscriptWitness(spend.template, plan, blank);
  return {
    description: describeSpendingPath(plan.path, letters),
    needs: left === always ? null : describeCondition(left, letters),
    ...(witness && { blanks: scriptSigAndWitness(spend, witness) }),
  };
}

/**
 * The wait that an input sets, with a warning if its script is known and asks for no such wait. Any other script may
 * need it, and Taproot wallets set one that is already over, against fee sniping (BIP-326).
 */
export function checkRelativeTimelock(
  { psbt, proofRequest, warnings }: Pick<Scope, 'psbt' | 'proofRequest' | 'warnings'>,
  index: number,
  coin: TxOutput | undefined,
  spend: Spend | undefined,
): RelativeTimelock | null {
  const { sequence } = psbt.inputs[index] as PsbtInput;
  const wait = relativeTimelockOf({ version: psbt.tx.version, sequence });
  if (!wait) return null;
  const isKnown = spend !== undefined || (coin !== undefined && paysOneKey(coin.script));
  const isAskedFor = (spend?.form === 'miniscript' ? leavesOf([spend.policy]) : [])
    .flatMap((leaf) => (leaf.kind === 'older' ? [decodeSequence(leaf.value)] : []))
    .some(({ unit, count }) => unit === wait.unit && count === wait.count);
  // A proof of ownership is never mined, so nothing waits.
  if (isKnown && !isAskedFor && !proofRequest) {
    warnings.addAt(
      ['input', index],
      'relative-timelock',
      `holds the transaction back until ${describeWait(wait, 'its coin')}, a wait that its wallet's policy does not ask for`,
      'Unless you mean to delay it, make the transaction again without a relative timelock.',
    );
  }
  return wait;
}
