import { withWordedFixes } from '../../base/advice.js';
import { plainWording, type Wording } from '../../base/remedy.js';
import { counted, formatBtc, formatCount, formatSats } from '../../bitcoin/amount.js';
import { describeLocktime } from '../../bitcoin/locktime.js';
import type { InputOwner, Review, ReviewedInput, ReviewedOutput } from '../../bitcoin/review/review.js';
import { wordProof } from './proof-wording.js';
import { type Turns, wordSigners } from './signer-wording.js';

/** A refusal or a warning, as one piece of text. */
export type WordedFinding = { readonly isRefusal: boolean; readonly text: string };

/** An input or an output. */
export type WordedCoin = {
  /** Whose it is, or what it is for. */
  readonly role: string;
  /** Its address, its data, its script or its outpoint. */
  readonly place: string;
  readonly amount: string;
  readonly ours: boolean;
};

type SummaryRow = { readonly name: string; readonly value: string };

/** A review in words. The app and the command line differ only in how they lay it out. */
export type ReviewWording = {
  /** Refusals first. */
  readonly findings: readonly WordedFinding[];
  /** What decides the answer, the most important first. */
  readonly summary: readonly SummaryRow[];
  /** For a proof of ownership: the lines of its text. It then has no outputs, and its inputs are only further coins. */
  readonly message?: readonly string[];
  readonly outputs: readonly WordedCoin[];
  readonly inputs: readonly WordedCoin[];
};

export type WordingOptions = {
  /** The refusal of a high fee is overruled, so it reads as a warning. */
  readonly allowHighFee?: boolean;
  /** This shell's words for the remedies. */
  readonly wording?: Wording;
  /** A card that has signed all that it can. */
  readonly signedBy?: string | undefined;
  /** Set if any of several cards may sign, so that the review speaks of no single one. */
  readonly turns?: Turns | undefined;
  /** Room is short, so a first line with a worst case gives its amounts in BTC alone. */
  readonly isBrief?: boolean;
};

const MAX_SHOWN_CHARACTERS = 200;
const MOST_INPUTS_NAMED = 3;

/** Puts a review into the words that every shell shows. */
export function wordReview(
  review: Review,
  { allowHighFee, wording = plainWording, signedBy, turns, isBrief }: WordingOptions = {},
): ReviewWording {
  const finding = (isRefusal: boolean, ...parts: readonly (string | undefined)[]): WordedFinding => ({
    isRefusal,
    text: parts.filter(Boolean).join(' '),
  });
  const refusals = withWordedFixes(review.refusals, wording).map(({ code, message, fix }) =>
    code === 'high-fee' && allowHighFee ? finding(false, message) : finding(true, message, fix),
  );
  const othersPay = review.spentSats !== null && review.inputs.some(({ owner }) => owner === 'theirs');
  const payment = {
    findings: [
      ...refusals,
      ...withWordedFixes(review.warnings, wording).map(({ message, fix }) => finding(false, message, fix)),
      ...(signedBy
        ? [finding(false, `${signedBy} has signed already, and the transaction needs another signer.`)]
        : []),
    ],
    summary: [
      costOf(review, isBrief ? formatBtc : amount),
      { name: 'Fee', value: wordFee(review) },
      ...(othersPay ? [{ name: 'Others add', value: wordInputs(review, 'theirs') }] : []),
      ...(unknownInputsOf(review).length > 0 ? [{ name: 'Unknown', value: wordInputs(review, 'unknown') }] : []),
      ...spendingOf(review, turns),
      { name: 'Locktime', value: describeLocktime(review) },
      { name: 'Network', value: review.chain },
    ],
    outputs: review.outputs.map((output) => wordOutput(output, othersPay)),
    inputs: review.inputs.map(wordInput),
  };
  if (!review.proof) return payment;
  return { ...payment, ...wordProof(review, review.proof), outputs: [], inputs: payment.inputs.slice(1) };
}

/** The first line. With an input whose owner is unknown, it gives the worst case too. */
function costOf(review: Review, figure: (sats: number) => string): SummaryRow {
  const { spentSats, spentAtMostSats, sentSats } = review;
  if (spentSats === null) return { name: 'You spend', value: `not known; ${amount(sentSats)} is paid out` };
  const [name, sats] = spentSats < 0 ? ['You gain', -spentSats] : ['You spend', spentSats];
  const unknown = unknownInputsOf(review);
  if (unknown.length === 0) return { name, value: amount(sats) };

  const named =
    unknown.length > MOST_INPUTS_NAMED ? `${formatCount(unknown.length)} other inputs` : listedInputs(unknown);
  const condition = `if ${named} ${unknown.length === 1 ? 'is' : 'are'} yours too`;
  const worst =
    spentAtMostSats === null
      ? `more ${condition}; the most cannot be told`
      : `up to ${figure(spentAtMostSats)} ${condition}`;
  return { name, value: `${figure(sats)}, or ${spentSats < 0 ? 'spend ' : ''}${worst}` };
}

/** Their numbers, from 1, once it is known which inputs are the owner's. */
function unknownInputsOf({ spentSats, inputs }: Review): number[] {
  return spentSats === null ? [] : inputs.flatMap(({ owner }, at) => (owner === 'unknown' ? [at + 1] : []));
}

function listedInputs(numbers: readonly number[]): string {
  return numbers.length === 1
    ? `input ${numbers[0]}`
    : `inputs ${numbers.slice(0, -1).join(', ')} and ${numbers.at(-1)}`;
}

/** The fee as a share of what is spent, such as `0.16%`, or `null` if that is not known. */
export function wordFeeShare({ feeSats, feePercent }: Review): string | null {
  if (feeSats === null || feePercent === null) return null;
  return feePercent === 0 && feeSats > 0 ? 'under 0.01%' : `${feePercent}%`;
}

function wordFee(review: Review): string {
  const { feeSats, feeRate } = review;
  if (feeSats === null) return 'unknown';
  const share = wordFeeShare(review);
  return [amount(feeSats), feeRate !== null && `${feeRate} sat/vB`, share !== null && `${share} of what you spend`]
    .filter(Boolean)
    .join(', ');
}

function wordInputs({ inputs }: Review, whose: InputOwner): string {
  const coins = inputs.filter(({ owner }) => owner === whose);
  const total = coins.reduce((sum, { sats }) => sum + (sats ?? 0), 0);
  return `${coins.some(({ sats }) => sats === null) ? 'at least ' : ''}${amount(total)} in ${counted(coins.length, 'input')}`;
}

/** The wallets that pay, and how. It is rare for inputs to differ in that. */
function spendingOf({ inputs }: Review, turns: Turns | undefined): SummaryRow[] {
  const row = (name: string, values: readonly (string | null)[]): SummaryRow[] => {
    const distinct = [...new Set(values.filter((value) => value !== null))];
    return distinct.length > 0 ? [{ name, value: distinct.join('; for other inputs, ') }] : [];
  };
  const open = inputs.filter(({ way }) => way !== null);
  const needed = open.map(({ needs }) => needs ?? 'no other signature');
  return [
    ...row(
      'Wallet',
      inputs.map(({ wallet }) => wallet),
    ),
    ...row(
      'Spent by',
      open.map(({ way }) => way),
    ),
    ...(turns ? wordSigners(turns) : row('Then needs', needed)),
  ];
}

function wordOutput(output: ReviewedOutput, othersPay: boolean): WordedCoin {
  const { address, script, sats, data, returns } = output;
  // Quotes mark where a text begins and ends, and it cannot push its own words onto a new line with spaces.
  const content = data?.text ? JSON.stringify(shortened(data.text.replace(/\s+/g, ' '))) : shortened(data?.hex ?? '');
  const place = address ?? (data ? `Data: ${content || 'none'}` : script ? `Script ${shortened(script)}` : 'No script');
  return { role: roleOf(output, othersPay), place, amount: amount(sats), ours: returns };
}

function roleOf(
  { change, returns, unchecked, wallet, path, data, sats, slot }: ReviewedOutput,
  othersPay: boolean,
): string {
  if (data) return sats === 0 ? 'Data, not a payment' : 'Data, whose coins are destroyed';
  if (slot) return `${returns ? 'Back' : 'Payment'} to slot ${slot}, which is unsealed`;
  if (returns) return `${change ? 'Change' : 'Back to your own address'}, ${path}`;
  if (wallet !== null) return `Payment to your wallet "${wallet}", ${path}`;
  if (path !== null) return `Payment to your own key, ${path}`;
  if (unchecked) return 'Payment, not proven to be yours';
  return othersPay ? "Theirs: a payment, or another person's change" : 'Payment';
}

function wordInput(input: ReviewedInput): WordedCoin {
  const { txid, vout, sats, ours, unchecked, path, quorum, wallet, final, slot } = input;
  const other = input.owner === 'theirs' ? 'Theirs' : unchecked ? 'May be yours' : 'Owner unknown';
  const owner = ours ? `Yours, ${path ?? `slot ${slot}`}` : other;
  const source = wallet === null ? quorum && `${quorum.required}-of-${quorum.total} multisig` : `wallet "${wallet}"`;
  const role = [owner, source, final && 'final'].filter(Boolean).join(', ');
  return { role, place: `${txid}:${vout}`, amount: sats === null ? 'Unknown amount' : amount(sats), ours };
}

function shortened(text: string): string {
  const left = text.length - MAX_SHOWN_CHARACTERS;
  return left > 0 ? `${text.slice(0, MAX_SHOWN_CHARACTERS)}... and ${counted(left, 'more character')}` : text;
}

function amount(sats: number): string {
  return `${formatBtc(sats)} (${formatSats(sats)})`;
}
