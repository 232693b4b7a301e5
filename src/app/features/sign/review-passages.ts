import wrapAnsi from 'wrap-ansi';
import type { WindowSize } from '../../../navigation/index.js';
import { formatBtc, type Review, type Turns, type WordedCoin, wordReview } from '../../../operations/facade.js';
import type { Glyphs, Passage } from '../../../ui/index.js';
import type { DigitGroups } from '../../jobs/use-digit-groups.js';
import { appWording } from '../../services/app-wording.js';

/** So many payees come before the fee in any window. More do only while the fee and the warnings stay in sight. */
const ALWAYS_LEADING_PAYEES = 2;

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
  readonly turns: Turns | undefined;
  readonly room: WindowSize;
};

/** A review from top to bottom: how much leaves, to whom and for what fee; the warnings; and then the rest. */
export function reviewPassages(review: Review, { glyphs, groups, isUnfolded, signedBy, turns, room }: Look): Passage[] {
  const { summary, findings, message, ...coins } = wordReview(review, { wording: appWording, signedBy, turns });
  const amount = (text: string): string => unbrokenAmounts(groups.amounts(text));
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
  // That a payee is paid goes without saying, unless a warning may name its number.
  const leading = (payee: Numbered): Passage[] =>
    payee.role === 'Payment' && findings.length === 0
      ? outputPassages(payee).slice(0, -1)
      : outputPassages({ ...payee, role: `Output ${payee.number}: ${payee.role}` });
  const satsOf = ({ number }: Numbered): number => review.outputs[number - 1]?.sats ?? 0;
  // The largest lead, so that small payments cannot push a large one out of sight.
  const bySize = payees.toSorted((a, b) => satsOf(b) - satsOf(a));
  const inOrder = (coins: readonly Numbered[]): Numbered[] => coins.toSorted((a, b) => a.number - b.number);
  const others = (count: number): string => counted(payees.length - count, count > 0 ? 'more output' : 'output');
  function opening(count: number): Passage[] {
    const sats = bySize.slice(count).reduce((sum, payee) => sum + satsOf(payee), 0);
    const rest = `${count > 0 ? 'and ' : ''}${others(count)}, listed below: ${amount(formatBtc(sats))}`;
    const to = [
      ...inOrder(bySize.slice(0, count)).flatMap(leading),
      ...(count < payees.length ? [{ text: rest }] : []),
    ];
    const head = [...cost, ...named('To', to.length > 0 ? to : [{ text: 'nobody else' }]), ...fee];
    return joined([refusals, head, warnings]);
  }
  // The last row says how many lines are left.
  const fits = (count: number): boolean => rowsOf(opening(count), room.columns) < room.rows;
  let leadCount = payees.length <= ALWAYS_LEADING_PAYEES ? payees.length : 0;
  while (leadCount < payees.length && fits(leadCount + 1)) leadCount++;
  const returned = review.outputs.reduce((sum, { returns, sats }) => sum + (returns ? sats : 0), 0);
  const changeLine = `${amount(formatBtc(returned))} is proven to come back, in ${counted(change.length, 'output')}`;
  const folded = [
    ...named('Change', [{ text: change.length > 0 ? changeLine : 'none is proven' }]),
    ...named('From', [{ text: inputsLine }]),
  ];
  return joined([
    opening(leadCount),
    section(others(leadCount), inOrder(bySize.slice(leadCount)), outputPassages),
    [...terms.flat(), ...(isUnfolded ? [] : folded)],
    isUnfolded ? section('Back to you', change, outputPassages) : [],
    isUnfolded ? allInputs() : [],
  ]);
}

/** Gives amounts spaces that do not break, so that none is parted at the end of a line. */
export function unbrokenAmounts(text: string): string {
  return text.replace(/(?<=\d) (?=\d{3}\b|BTC|sat)/g, '\u00a0');
}

/** How many rows a `Document` of this width gives to the passages. */
function rowsOf(passages: readonly Passage[], columns: number): number {
  return passages.flatMap(({ text, lead = '' }) =>
    wrapAnsi(text, Math.max(1, columns - lead.length), { hard: true }).split('\n'),
  ).length;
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
