import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import type { KeyPress } from './input-event.js';

/** What the router hands input to when no binding takes it. */
export type Listener = {
  /** Whether it has a `useInput` hook or a reader of stdin, which may want any key at all. */
  readonly isListening: boolean;
  isWithin(scope: KeyScope): boolean;
  hearKey(key: KeyPress): void;
  hearPaste(text: string): void;
  /** A mouse report, or an answer to a question that the app put to the terminal itself. */
  hearReport(sequence: string): void;
};

/** A part of the tree that hears the keyboard, or does not, as a whole. */
export class KeyScope implements Listener {
  /** Ink's hooks listen for `input` and `paste`, and the focus for `key`. */
  readonly emitter: EventEmitter = new EventEmitter().setMaxListeners(0);
  /** What `useStdin` gives here. */
  readonly stream: Readable = new Readable({ encoding: 'utf8', read(): void {} });
  readonly #parent: KeyScope | undefined;
  #onError: ((thrown: unknown) => void) | undefined;

  constructor(parent: KeyScope | undefined, onReader: () => void) {
    this.#parent = parent;
    this.stream.on('newListener', (event) => (event === 'data' || event === 'readable') && onReader());
  }

  get isListening(): boolean {
    return this.emitter.listenerCount('input') > 0 || this.#hasReader;
  }

  isWithin(scope: KeyScope): boolean {
    return this === scope || (this.#parent?.isWithin(scope) ?? false);
  }

  /** Takes what the handlers in this scope throw, until the returned function is called. */
  catchErrors(onError: (thrown: unknown) => void): () => void {
    this.#onError = onError;
    return () => {
      this.#onError = undefined;
    };
  }

  /** Runs a handler of this scope. Its error goes to the nearest scope that catches errors, or else to the caller. */
  run(handler: () => unknown): void {
    const onError = this.#nearestOnError;
    try {
      handler();
    } catch (thrown) {
      if (!onError) throw thrown;
      onError(thrown);
    }
  }

  hearKey(key: KeyPress): void {
    this.emitter.emit('key', key);
    this.run(() => this.emitter.emit('input', key.sequence));
    this.hearReport(key.sequence);
  }

  hearPaste(text: string): void {
    // Ink 7's `usePaste` has a channel of its own.
    this.run(() => this.emitter.emit('paste', text) || this.emitter.emit('input', text));
    this.hearReport(text);
  }

  hearReport(sequence: string): void {
    // Without a reader the stream would keep everything that is typed, passwords too.
    if (this.#hasReader) this.run(() => this.stream.push(sequence));
  }

  get #nearestOnError(): ((thrown: unknown) => void) | undefined {
    return this.#onError ?? (this.#parent ? this.#parent.#nearestOnError : undefined);
  }

  get #hasReader(): boolean {
    return this.stream.listenerCount('data') + this.stream.listenerCount('readable') > 0;
  }
}
