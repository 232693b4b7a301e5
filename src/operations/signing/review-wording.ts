import { formatBtc, formatSats } from '../../bitcoin/amount.js';
import { describeLocktime } from '../../bitcoin/locktime.js';
import type { Review, ReviewedInput, ReviewedOutput } from '../../bitcoin/review/review.js';

/** A refusal or a warning, as one piece of text. */
export type WordedFinding = { readonly isRefusal: boolean; readonly text: string };

/** An input or an output. */
export type WordedCoin = {
  /** Whose it is, or what it is for. */
  readonly role: string;
  /** Its address, its script or its outpoint. */
  readonly place: string;
  readonly amount: string;
  readonly ours: boolean;
};

/** A review in words. The app and the command line differ only in how they lay it out. */
export type ReviewWording = {
  /** Refusals first. */
  readonly findings: readonly WordedFinding[];
  /** What decides the answer, the most important first. */
  readonly summary: readonly { readonly name: string; readonly value: string }[];
  readonly outputs: readonly WordedCoin[];
  readonly inputs: readonly WordedCoin[];
};

export type WordingOptions = {
  /** The refusal of a high fee is overruled, so it reads as a warning. */
  readonly allowHighFee?: boolean;
  /** How the user of this shell can overrule it. */
  readonly highFeeFix?: string;
  /** A card that has signed all that it can. */
  readonly signedBy?: string | undefined;
};

const MAX_SCRIPT_DIGITS = 200;

/** Puts a review into the words that every shell shows. */
export function wordReview(review: Review, { allowHighFee, highFeeFix, signedBy }: WordingOptions = {}): ReviewWording {
  const { feeSats, feeRate } = review;
  const finding = (isRefusal: boolean, ...parts: readonly (string | undefined)[]): WordedFinding => ({
    isRefusal,
    text: parts.filter(Boolean).join(' '),
  });
  const refusals = review.refusals.map(({ code, message, fix }) => {
    if (code !== 'high-fee') return finding(true, message, fix);
    return allowHighFee ? finding(false, message) : finding(true, message, highFeeFix ?? fix);
  });
  const rate = feeRate === null ? '' : `, ${feeRate} sat/vB`;
  return {
    findings: [
      ...refusals,
      ...review.warnings.map(({ message, fix }) => finding(false, message, fix)),
      ...(signedBy
        ? [finding(false, `${signedBy} has signed already, and the transaction needs another signer.`)]
        : []),
    ],
    summary: [
      { name: 'Sending', value: amount(review.sentSats) },
      { name: 'Fee', value: feeSats === null ? 'unknown' : `${amount(feeSats)}${rate}` },
      { name: 'Locktime', value: describeLocktime(review) },
      { name: 'Network', value: review.chain },
    ],
    outputs: review.outputs.map(wordOutput),
    inputs: review.inputs.map(wordInput),
  };
}

function wordOutput({ address, script, sats, change, ours, unchecked, path }: ReviewedOutput): WordedCoin {
  const payment = unchecked ? 'Payment, not proven to be change' : 'Payment';
  const role = change ? `Change, ${path}` : ours ? `To your own address, ${path}` : payment;
  const isLong = script.length > MAX_SCRIPT_DIGITS;
  const shortScript = isLong ? `${script.slice(0, MAX_SCRIPT_DIGITS)}... (${script.length / 2} bytes)` : script;
  return { role, place: address ?? `Script ${shortScript}`, amount: amount(sats), ours };
}

function wordInput({ txid, vout, sats, ours, unchecked, path, quorum }: ReviewedInput): WordedCoin {
  const owner = ours ? `Yours, ${path}` : unchecked ? 'May be yours' : 'Not known to be yours';
  const role = quorum ? `${owner}, ${quorum.required}-of-${quorum.total} multisig` : owner;
  return { role, place: `${txid}:${vout}`, amount: sats === null ? 'Unknown amount' : amount(sats), ours };
}

function amount(sats: number): string {
  return `${formatBtc(sats)} (${formatSats(sats)})`;
}
