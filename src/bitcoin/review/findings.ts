import { type Advice, fixFrom } from '../../base/advice.js';
import type { Finding, RefusalCode, WarningCode } from './review.js';

/** An input or an output, counted from 0. */
export type Place = readonly [kind: 'input' | 'output', index: number];

type Entry<Code> = Finding<Code> & { readonly kind?: Place[0]; readonly numbers: number[] };

const MOST_NUMBERS_LISTED = 5;

/** Collects findings. One that holds for many inputs is listed once, so that a flood cannot bury another. */
export class Findings<Code extends RefusalCode | WarningCode> {
  readonly #entries = new Map<string, Entry<Code>>();

  get isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  /** Notes something about the whole transaction. */
  add(code: Code, message: string, advice?: Advice): void {
    this.#entries.set(message, { code, message, ...(advice && fixFrom(advice)), numbers: [] });
  }

  /** Notes something about one input or output. `clause` follows "Input 3" or "Each of inputs 3 and 4". */
  addAt([kind, index]: Place, code: Code, clause: string, advice?: Advice): void {
    const entry = this.#entries.get(kind + clause) ?? {
      code,
      message: clause,
      ...(advice && fixFrom(advice)),
      kind,
      numbers: [],
    };
    if (entry.numbers.at(-1) !== index + 1) entry.numbers.push(index + 1);
    this.#entries.set(kind + clause, entry);
  }

  list(): Finding<Code>[] {
    return Array.from(this.#entries.values(), ({ kind, numbers, ...finding }) =>
      kind ? { ...finding, message: `${subject(kind, numbers)} ${finding.message}.` } : finding,
    );
  }
}

function subject(kind: Place[0], numbers: readonly number[]): string {
  if (numbers.length === 1) return `${kind === 'input' ? 'Input' : 'Output'} ${numbers[0]}`;
  const listed = numbers.slice(0, Math.min(numbers.length - 1, MOST_NUMBERS_LISTED));
  const left = numbers.length - listed.length;
  return `Each of ${kind}s ${listed.join(', ')} and ${left === 1 ? numbers.at(-1) : `${left} more`}`;
}
