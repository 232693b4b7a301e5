import type { Clock } from '../../base/clock.js';
import { judgeBurst, mayEndData } from './bursts.js';
import { cleanPaste } from './input-decoder.js';
import type { Burst, KeyPress, UserInput } from './input-event.js';
import type { InputRouter } from './input-router.js';
import { keyNamed } from './key-names.js';
import { keyFromSequence } from './key-sequences.js';

type Item = UserInput | Burst;

/** The shortest pause that ends a paste which arrives in pieces. */
const PASTE_PAUSE_MS = 250;
/** How late a link that stalled may still deliver the last piece. */
const LATE_PIECE_MS = 2000;

type QueueOptions = {
  readonly clock: Clock;
  readonly router: Pick<InputRouter, 'textReader' | 'wantsAlt' | 'binds'>;
  /** How far apart the pieces of one write may arrive. */
  readonly pauseMs: () => number;
  /** Called when text that was held back is ready. */
  readonly onReady: () => void;
};

/**
 * Input that waits for its turn. Some bytes can be read in two ways, and only the screen that gets them can settle
 * which: a burst is keys or a paste, and ESC with a key is Alt or two presses.
 */
export class InputQueue {
  readonly #options: QueueOptions;
  readonly #items: Item[] = [];
  /** Text that waits for its next piece. */
  #held: { readonly text: string; readonly isPaste: boolean } | undefined;
  /** When a paste without bracketing ended, if no other input has come since. */
  #pasteEndedAt: number | undefined;
  #cancelWait: (() => void) | undefined;

  constructor(options: QueueOptions) {
    this.#options = options;
  }

  get isEmpty(): boolean {
    return this.#items.length === 0;
  }

  push(item: Item): void {
    const text = textOf(item);
    if (this.#held && text !== undefined) this.#hold(this.#held.text + text, this.#held.isPaste);
    else if (item.type === 'burst' && this.#isLatePiece(item.text)) this.#hold(item.text, true);
    else {
      this.release();
      this.#pasteEndedAt = undefined;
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
    if (judgeBurst(item, router.textReader) === 'keys') return this.#firstKeyOf(item);
    // Whatever is held came after the items that wait, so it must stay behind them.
    this.release();
    const later = this.#items.splice(0);
    this.#hold(item.text, false);
    for (const each of later) this.push(each);
    return this.shift();
  }

  /** Stops waiting for more of the text that is held. */
  release(): void {
    this.#cancelWait?.();
    if (!this.#held) return;
    const { text, isPaste } = this.#held;
    this.#held = undefined;
    this.#items.push(isPaste ? { type: 'paste', text: cleanPaste(text) } : { type: 'burst', text, isTyped: true });
    if (isPaste) this.#pasteEndedAt = this.#options.clock.now();
  }

  #firstKeyOf(burst: Burst): KeyPress | undefined {
    const [first = ''] = burst.text;
    // Some terminals send both bytes for Enter.
    const rest = burst.text.slice(burst.text.startsWith('\r\n') ? 2 : first.length);
    if (rest !== '') this.#items.unshift({ ...burst, text: rest });
    // Scripts end a line this way, and so does a terminal for what was typed before the app started.
    return first === '\n' && !this.#options.router.binds('ctrl+j') ? keyNamed('enter') : keyFromSequence(first);
  }

  #isLatePiece(text: string): boolean {
    const endedAt = this.#pasteEndedAt;
    return endedAt !== undefined && this.#options.clock.now() - endedAt < LATE_PIECE_MS && mayEndData(text);
  }

  #hold(text: string, isKnownPaste: boolean): void {
    const { clock, router, pauseMs, onReady } = this.#options;
    const isPaste = isKnownPaste || judgeBurst({ type: 'burst', text }, router.textReader) === 'paste';
    this.#held = { text, isPaste };
    this.#cancelWait?.();
    this.#cancelWait = clock.after(Math.max(pauseMs(), isPaste ? PASTE_PAUSE_MS : 0), () => {
      this.release();
      onReady();
    });
  }
}

function textOf(item: Item): string | undefined {
  if (item.type === 'burst') return item.text;
  return item.type === 'key' && (item.isText || /^[\r\n\t]$/.test(item.sequence)) ? item.sequence : undefined;
}
