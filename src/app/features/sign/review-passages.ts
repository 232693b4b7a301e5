import { formatBtc, type Review, type WordedCoin, wordReview } from '../../../operations/facade.js';
import type { Glyphs, Passage } from '../../../ui/index.js';
import type { DigitGroups } from '../../jobs/use-digit-groups.js';

/** More payees than this would push the fee and the warnings off an 80×24 screen, so they are listed below those. */
const MAX_LEADING_PAYEES = 2;

const blank: Passage = { text: '' };
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Warnings name an input or an output by its number in the transaction. */
type Numbered = WordedCoin & { readonly number: number };

type Look = {
  readonly glyphs: Glyphs;
  readonly groups: DigitGroups;
  /** Whether the change and the inputs are listed one by one. */
  readonly isUnfolded: boolean;
  readonly signedBy: string | undefined;
};

/** A review from top to bottom: how much leaves, to whom and for what fee; the warnings; and then the rest. */
export function reviewPassages(review: Review, { glyphs, groups, isUnfolded, signedBy }: Look): Passage[] {
  const { summary, findings, message, ...coins } = wordReview(review, { signedBy });
  // Spaces that do not break, so that an amount is never parted at the end of a line.
  const amount = (text: string): string => groups.amounts(text).replace(/(?<=\d) (?=\d{3}\b|BTC|sat)/g, '\u00a0');
  const inputs = coins.inputs.map((input, at) => ({ ...input, number: at + 1, amount: amount(input.amount) }));
  const outputs = coins.outputs.map((output, at) => ({
    ...output,
    number: at + 1,
    amount: amount(output.amount),
    place: review.outputs[at]?.address ? groups.address(output.place) : output.place,
  }));
  const [payees, change] = [outputs.filter(({ ours }) => !ours), outputs.filter(({ ours }) => ours)];

  const width = Math.max(...summary.map(({ name }) => name.length)) + 2;
  const named = (name: string, passages: readonly Passage[]): Passage[] => led(name, width, passages);
  const rows = summary.map(({ name, value }, at) =>
    named(name, [
      {
        text: value === review.proof?.address ? groups.address(value) : amount(value),
        variant: at === 0 ? 'title' : 'body',
      },
    ]),
  );
  const refusals = findings
    .filter(({ isRefusal }) => isRefusal)
    .map(({ text }): Passage => ({ lead: `${glyphs.cross} `, color: 'error', text: `Refused: ${text}` }));
  const warnings = findings
    .filter(({ isRefusal }) => !isRefusal)
    .map(({ text }): Passage => ({ lead: `${glyphs.warning} `, color: 'warning', text }));
  const inputsLine = `${counted(inputs.length, 'input')}, ${inputs.filter(({ ours }) => ours).length} yours`;
  const allInputs = (): Passage[] => section(inputsLine, inputs, inputPassages);
  if (message) {
    const quotation: Passage[] = [{ text: 'Message', variant: 'headline' }, ...message.map((text) => ({ text }))];
    return joined([refusals, rows.flat(), warnings, quotation, allInputs()]);
  }

  const [cost = [], , ...terms] = rows;
  // The rate and the share get a line of their own, beneath the amount.
  const fee = named('Fee', [{ text: amount(summary[1]?.value ?? '').replace('), ', ')\n') }]);
  const areLeading = payees.length <= MAX_LEADING_PAYEES;
  const instead = payees.length === 0 ? 'nobody else' : `${counted(payees.length, 'output')}, listed below`;
  // That a payee is paid goes without saying, unless a warning may name its number.
  const leading = (payee: Numbered): Passage[] =>
    payee.role === 'Payment' && findings.length === 0
      ? outputPassages(payee).slice(0, -1)
      : outputPassages({ ...payee, role: `Output ${payee.number}: ${payee.role}` });
  const to = areLeading && payees.length > 0 ? payees.flatMap(leading) : [{ text: instead }];
  const returned = review.outputs.reduce((sum, { returns, sats }) => sum + (returns ? sats : 0), 0);
  const changeLine = `${amount(formatBtc(returned))} is proven to come back, in ${counted(change.length, 'output')}`;
  const folded = [
    ...named('Change', [{ text: change.length > 0 ? changeLine : 'none is proven' }]),
    ...named('From', [{ text: inputsLine }]),
  ];
  return joined([
    refusals,
    [...cost, ...named('To', to), ...fee],
    warnings,
    areLeading ? [] : section(counted(payees.length, 'output'), payees, outputPassages),
    [...terms.flat(), ...(isUnfolded ? [] : folded)],
    isUnfolded ? section('Back to you', change, outputPassages) : [],
    isUnfolded ? allInputs() : [],
  ]);
}

/** Puts `lead` before the first passage, and indents the others to match. */
function led(lead: string, width: number, passages: readonly Passage[]): Passage[] {
  return passages.map((passage, row) => ({ ...passage, lead: (row === 0 ? lead : '').padEnd(width) }));
}

function section(heading: string, items: readonly Numbered[], passagesOf: (coin: WordedCoin) => Passage[]): Passage[] {
  const width = String(items.at(-1)?.number).length + 1;
  const numbered = items.flatMap((coin) => led(String(coin.number), width, passagesOf(coin)));
  return items.length === 0 ? [] : [{ text: heading, variant: 'headline' }, ...numbered];
}

function joined(blocks: readonly Passage[][]): Passage[] {
  return blocks.filter((block) => block.length > 0).flatMap((block, at) => (at === 0 ? block : [blank, ...block]));
}

function outputPassages({ role, place, amount, ours }: WordedCoin): Passage[] {
  return [
    { text: place, variant: ours ? 'body' : 'title' },
    { text: amount },
    { text: role, color: ours ? 'success' : 'tertiary' },
  ];
}

function inputPassages({ role, place, amount, ours }: WordedCoin): Passage[] {
  return [{ text: role, color: ours ? 'success' : undefined }, { text: amount }, { text: place, variant: 'caption' }];
}
