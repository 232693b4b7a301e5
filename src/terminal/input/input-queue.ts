import type { Clock } from '../../base/clock.js';
import { cleanPaste } from './input-decoder.js';
import type { Burst, UserInput } from './input-event.js';
import type { InputRouter, TextReader } from './input-router.js';
import { keyNamed } from './key-names.js';
import { keyFromSequence } from './key-sequences.js';

type Item = UserInput | Burst;

/** Nobody types this many characters at once. */
const PASTE_LENGTH = 128;
/** A line this long is a paste too. The likelier it is that someone is typing words, the longer it must be. */
const pastedLineLengths: Readonly<Record<TextReader, number>> = { none: 8, unknown: 32, field: PASTE_LENGTH };
/** Keys that are held down also pile up, but they are few. */
const MAX_HELD_KEYS = 3;

type QueueOptions = {
  readonly clock: Clock;
  readonly router: Pick<InputRouter, 'textReader' | 'wantsAlt'>;
  /** How long a pause ends a paste that arrives in pieces. */
  readonly pauseMs: () => number;
  /** Called when such a paste is complete. */
  readonly onReady: () => void;
};

/**
 * Input that waits for its turn. Some bytes can be read in two ways, and only the screen that gets them can settle
 * which: a burst is keys or a paste, and ESC with a key is Alt or two presses.
 */
export class InputQueue {
  readonly #options: QueueOptions;
  readonly #items: Item[] = [];
  #paste: string | undefined;
  #cancelWait: (() => void) | undefined;

  constructor(options: QueueOptions) {
    this.#options = options;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  push(item: Item): void {
    const text = textOf(item);
    if (this.#paste !== undefined && text !== undefined) this.#gather(text);
    else {
      this.endPaste();
      this.#items.push(item);
    }
  }

  /** The next input, as the screen that is current now would have it. */
  shift(): UserInput | undefined {
    const item = this.#items.shift();
    const { router } = this.#options;
    if (item?.type === 'key' && item.afterEscape && !router.wantsAlt(item.name)) {
      this.#items.unshift(item.afterEscape);
      return keyNamed('escape');
    }
    if (item?.type !== 'burst') return item;
    if (isPaste(item.text, router.textReader)) {
      this.#gather(item.text);
      for (const later of this.#items.splice(0)) this.push(later);
      return this.shift();
    }
    const [first = ''] = item.text;
    // Some terminals send both bytes for Enter.
    const rest = item.text.slice(item.text.startsWith('\r\n') ? 2 : first.length);
    if (rest !== '') this.#items.unshift({ type: 'burst', text: rest });
    return keyFromSequence(first);
  }

  /** Stops waiting for more of a paste. */
  endPaste(): void {
    this.#cancelWait?.();
    if (this.#paste !== undefined) this.#items.push({ type: 'paste', text: cleanPaste(this.#paste) });
    this.#paste = undefined;
  }

  #gather(text: string): void {
    const { clock, pauseMs, onReady } = this.#options;
    this.#paste = (this.#paste ?? '') + text;
    this.#cancelWait?.();
    this.#cancelWait = clock.after(pauseMs(), () => {
      this.endPaste();
      onReady();
    });
  }
}

function textOf(item: Item): string | undefined {
  if (item.type === 'burst') return item.text;
  return item.type === 'key' && (item.isText || /^[\r\n\t]$/.test(item.sequence)) ? item.sequence : undefined;
}

function isPaste(burst: string, reader: TextReader): boolean {
  const start = burst.slice(0, PASTE_LENGTH);
  const [line = ''] = start.split(/[\r\n\t]/);
  if (start.length === PASTE_LENGTH) return new Set(burst.slice(0, 8 * PASTE_LENGTH)).size > MAX_HELD_KEYS;
  return line.length >= pastedLineLengths[reader] && new Set(line).size > MAX_HELD_KEYS;
}
