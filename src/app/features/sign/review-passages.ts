import type { Review, WordedCoin } from '../../../operations/facade.js';
import { wordReview } from '../../../operations/facade.js';
import type { Glyphs, Passage } from '../../../ui/index.js';

const blank: Passage = { text: '' };
// Spaces that do not break, so that a number is never parted from its unit.
const unbroken = (text: string): string => text.replace(/(?<=\d) (?=BTC|sat)/g, '\u00a0');
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A review from top to bottom: what decides the answer first, then every output and input in full. */
export function reviewPassages(review: Review, { cross, warning }: Glyphs, signedBy?: string): Passage[] {
  const { inputs, outputs, summary, message, findings } = wordReview(review, { signedBy });
  const alerts = findings.map(
    ({ isRefusal, text }): Passage =>
      isRefusal
        ? { lead: `${cross} `, color: 'error', text: `Refused: ${text}` }
        : { lead: `${warning} `, color: 'warning', text },
  );
  const numbered = <Item>(items: readonly Item[], passagesOf: (item: Item) => Passage[]): Passage[] => {
    const width = String(items.length).length + 1;
    return items.flatMap((item, at) =>
      passagesOf(item).map((passage, row) => ({ ...passage, lead: (row === 0 ? String(at + 1) : '').padEnd(width) })),
    );
  };
  const inputsHeading: Passage = {
    text: `${counted(inputs.length, 'input')}, ${inputs.filter(({ ours }) => ours).length} yours`,
    variant: 'headline',
  };
  return [
    ...alerts,
    ...(alerts.length > 0 ? [blank] : []),
    ...summary.map(
      ({ name, value }, row): Passage => ({
        lead: name.padEnd(Math.max(...summary.map((fact) => fact.name.length)) + 1),
        text: unbroken(value),
        variant: row === 0 ? 'title' : undefined,
      }),
    ),
    blank,
    { text: message ? 'Message' : counted(outputs.length, 'output'), variant: 'headline' },
    ...(message ? message.map((text) => ({ text })) : numbered(outputs, outputPassages)),
    ...(message && inputs.length === 0 ? [] : [blank, inputsHeading]),
    ...numbered(inputs, inputPassages),
  ];
}

function outputPassages({ role, place, amount, ours }: WordedCoin): Passage[] {
  const variant = ours ? 'body' : 'title';
  return [
    { text: role, color: ours ? 'success' : 'tertiary' },
    { text: place, variant },
    { text: unbroken(amount), variant },
  ];
}

function inputPassages({ role, place, amount, ours }: WordedCoin): Passage[] {
  return [
    { text: role, color: ours ? 'success' : undefined },
    { text: unbroken(amount) },
    { text: place, variant: 'caption' },
  ];
}
