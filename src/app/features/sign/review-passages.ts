import { formatBtc, formatSats } from '../../../bitcoin/amount.js';
import { describeLocktime } from '../../../bitcoin/locktime.js';
import type { Finding, Review, ReviewedInput, ReviewedOutput } from '../../../bitcoin/review/review.js';
import type { Glyphs, Passage } from '../../../ui/index.js';

const blank: Passage = { text: '' };
// Spaces that do not break, so that a number is never parted from its unit.
const amount = (sats: number): string =>
  [formatBtc(sats), `(${formatSats(sats)})`].map((part) => part.replace(' ', '\u00a0')).join(' ');
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A review from top to bottom: what decides the answer first, then every output and input in full. */
export function reviewPassages(review: Review, { cross, warning }: Glyphs, signedBy?: string): Passage[] {
  const { inputs, outputs, feeSats, feeRate, refusals, warnings } = review;
  const finding =
    (lead: string, color: 'error' | 'warning') =>
    ({ message, fix, code }: Finding<string>): Passage => ({
      lead,
      color,
      text: [color === 'error' && 'Refused:', message, code !== 'high-fee' && fix].filter(Boolean).join(' '),
    });
  const findings = [...refusals.map(finding(`${cross} `, 'error')), ...warnings.map(finding(`${warning} `, 'warning'))];
  if (signedBy) {
    findings.push({
      lead: `${warning} `,
      color: 'warning',
      text: `${signedBy} has signed already, and the transaction needs another signer.`,
    });
  }
  const numbered = <Item>(items: readonly Item[], passagesOf: (item: Item) => Passage[]): Passage[] => {
    const width = String(items.length).length + 1;
    return items.flatMap((item, at) =>
      passagesOf(item).map((passage, row) => ({ ...passage, lead: (row === 0 ? String(at + 1) : '').padEnd(width) })),
    );
  };
  return [
    ...findings,
    ...(findings.length > 0 ? [blank] : []),
    { lead: 'Sending  ', text: amount(review.sentSats), variant: 'title' },
    {
      lead: 'Fee      ',
      text: feeSats === null ? 'unknown' : `${amount(feeSats)}${feeRate === null ? '' : `, ${feeRate}\u00a0sat/vB`}`,
    },
    { lead: 'Locktime ', text: describeLocktime(review) },
    { lead: 'Network  ', text: review.chain },
    blank,
    { text: counted(outputs.length, 'output'), variant: 'headline' },
    ...numbered(outputs, outputPassages),
    blank,
    {
      text: `${counted(inputs.length, 'input')}, ${inputs.filter(({ ours }) => ours).length} yours`,
      variant: 'headline',
    },
    ...numbered(inputs, inputPassages),
  ];
}

function outputPassages({ address, script, sats, change, ours, unchecked, path }: ReviewedOutput): Passage[] {
  const payment = unchecked ? 'Payment, not proven to be change' : 'Payment';
  const role = change ? `Change, ${path}` : ours ? `To your own address, ${path}` : payment;
  return [
    { text: role, color: ours ? 'success' : 'tertiary' },
    { text: address ?? `Script ${script}`, variant: ours ? 'body' : 'title' },
    { text: amount(sats), variant: ours ? 'body' : 'title' },
  ];
}

function inputPassages({ txid, vout, sats, ours, unchecked, path, quorum }: ReviewedInput): Passage[] {
  const owner = ours ? `Yours, ${path}` : unchecked ? 'May be yours' : 'Not known to be yours';
  return [
    {
      text: quorum ? `${owner}, ${quorum.required}-of-${quorum.total} multisig` : owner,
      color: ours ? 'success' : undefined,
    },
    { text: sats === null ? 'Unknown amount' : amount(sats) },
    { text: `${txid}:${vout}`, variant: 'caption' },
  ];
}
