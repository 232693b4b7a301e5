import { plainText } from '../base/plain-text.js';
import type { MessageSink } from '../operations/facade.js';

type Stream = { readonly isTTY?: boolean; readonly columns?: number; write(text: string): unknown };

/** Progress as one line that is redrawn on a terminal, and as a line for each message elsewhere. */
export class ProgressLine implements MessageSink {
  readonly #stream: Stream | undefined;
  readonly #redraws: boolean;
  #shown = '';

  constructor(stream: Stream | undefined) {
    this.#stream = stream;
    this.#redraws = stream?.isTTY === true && process.env.TERM !== 'dumb';
  }

  setMessage(message: string): void {
    if (!this.#redraws) this.clear();
    this.#shown = '';
    this.appendMessage(message);
  }

  appendMessage(message: string): void {
    const added = plainText(message.replaceAll('\n', ' '));
    this.#shown += added;
    // Wrapping is off while the line is drawn, as a wrapped line could not be erased.
    this.#stream?.write(this.#redraws ? `\r\x1b[K\x1b[?7l${this.#shown}\x1b[?7h` : added);
  }

  /** Leaves the cursor at the start of an empty line. */
  clear(): void {
    if (this.#shown) this.#stream?.write(this.#redraws ? '\r\x1b[K' : '\n');
    this.#shown = '';
  }
}
