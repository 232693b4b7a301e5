import { formatBtc, formatSats } from '../bitcoin/amount.js';
import { describeLocktime } from '../bitcoin/locktime.js';
import type { Review, ReviewedInput, ReviewedOutput } from '../bitcoin/review/review.js';
import { highFeeFix } from '../bitcoin/review/review-psbt.js';
import { fields } from './fields.js';

/** A review for people. What decides the answer comes last, where a long list cannot push it off the screen. */
export function reviewText(review: Review, { allowHighFee = false } = {}): string {
  const { inputs, outputs, feeSats, feeRate } = review;
  const rate = feeRate === null ? '' : `, about ${feeRate} sat/vB`;
  const findings = [
    ...review.warnings.map((finding) => ({ ...finding, label: 'Warning' })),
    ...review.refusals.map((finding) => {
      if (finding.code !== 'high-fee') return { ...finding, label: 'Refused' };
      return allowHighFee ? { ...finding, label: 'Warning' } : { ...finding, label: 'Refused', fix: highFeeFix };
    }),
  ];
  return [
    list('Inputs', inputs.map(inputLines)),
    list('Outputs', outputs.map(outputLines)),
    fields({
      Sent: amount(review.sentSats),
      Fee: feeSats === null ? 'unknown' : `${amount(feeSats)}${rate}`,
      Locktime: describeLocktime(review),
      Chain: review.chain,
      Card: review.fingerprint,
    }),
    findings.map(({ label, message, fix }) => [`${label}:`, message, fix].filter(Boolean).join(' ')).join('\n'),
  ]
    .join('\n\n')
    .trimEnd();
}

function inputLines({ txid, vout, sats, ours, unchecked, path, quorum }: ReviewedInput): string[] {
  const owner = ours ? `yours, ${path}` : unchecked ? 'may be yours' : 'not known to be yours';
  const multisig = quorum ? `, ${quorum.required}-of-${quorum.total} multisig` : '';
  return [`${txid}:${vout}`, `${sats === null ? 'unknown amount' : amount(sats)}  ${owner}${multisig}`];
}

function outputLines({ address, script, sats, change, ours, unchecked, path }: ReviewedOutput): string[] {
  const payment = unchecked ? 'PAYMENT (not proven to be change)' : 'PAYMENT';
  const role = change ? `change, ${path}` : ours ? `to your own address, ${path}` : payment;
  const shortScript = script.length > 200 ? `${script.slice(0, 200)}… (${script.length / 2} bytes)` : script;
  return [address ?? `script ${shortScript}`, `${amount(sats)}  ${role}`];
}

function list(title: string, items: readonly string[][]): string {
  const width = String(items.length).length + 2;
  const lines = items.flatMap((item, index) =>
    item.map((line, row) => `${(row === 0 ? String(index + 1) : '').padStart(width)}  ${line}`),
  );
  return [title, ...lines].join('\n');
}

function amount(sats: number): string {
  return `${formatBtc(sats)} (${formatSats(sats)})`;
}
