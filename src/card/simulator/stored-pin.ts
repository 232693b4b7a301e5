import { scryptSync } from 'node:crypto';
import { sameBytes, utf8 } from '../../base/bytes.js';

/** A simulated card's PIN. Only a slow hash leaves memory, as someone may try their real PIN on the demo card. */
export class StoredPin {
  readonly #salt: Uint8Array;
  #known: Uint8Array | undefined;
  #hash: string | undefined;
  #changed: boolean;

  constructor(salt: Uint8Array, printedPin: string, hash: string | undefined) {
    this.#salt = salt;
    this.#hash = hash;
    this.#changed = hash !== undefined;
    this.#known = this.#changed ? undefined : utf8(printedPin);
  }

  /** `undefined` while the card still has its printed PIN. */
  get hash(): string | undefined {
    if (this.#changed && this.#known) this.#hash ??= this.#hashOf(this.#known);
    return this.#hash;
  }

  matches(pin: Uint8Array): boolean {
    if (!this.#known && this.#hashOf(pin) === this.#hash) this.#known = pin;
    return this.#known !== undefined && sameBytes(pin, this.#known);
  }

  change(pin: Uint8Array): void {
    this.#known = pin;
    this.#hash = undefined;
    this.#changed = true;
  }

  #hashOf(pin: Uint8Array): string {
    return scryptSync(pin, this.#salt, 32).toString('hex');
  }
}
