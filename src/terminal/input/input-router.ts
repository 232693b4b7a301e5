import type { EventEmitter } from 'node:events';
import { Observable } from '../../base/observable.js';
import type { KeyPress, UserInput } from './input-event.js';

/** A key and what it does. */
export type KeyBinding = {
  /** A character or a name such as `enter`, `up`, `shift+tab` or `ctrl+k`; or several that do the same. */
  readonly key: string | readonly string[];
  /** What it does, in a word or two. Only labelled bindings are listed by `useActiveKeys`. */
  readonly label?: string | undefined;
  /** How it ranks in such a list, highest first. Default 0. */
  readonly rank?: number;
  /** Called with the name of the key that was pressed. */
  readonly run: (key: string) => void;
};

/** A labelled binding that would respond right now. */
export type ActiveKey = { readonly keys: readonly string[]; readonly label: string; readonly rank: number };

/** One component's claim on the keyboard. */
export type KeyClaim = {
  /** Higher claims are asked first. */
  readonly order: number;
  readonly bindings: () => readonly KeyBinding[];
  /** Printable keys stop here, and go on to `useInput` instead of to lower claims. */
  readonly takesText: boolean;
  readonly onPaste: ((text: string) => void) | undefined;
};

export const keysOf = ({ key }: KeyBinding): readonly string[] => (typeof key === 'string' ? [key] : key);
const isTextKey = (name: string): boolean => name === 'space' || [...name].length === 1;

/** Gives each key to the innermost binding that wants it, or else to the `useInput` hooks that are not covered. */
export class InputRouter {
  readonly activeKeys = new Observable<readonly ActiveKey[]>([]);
  /** The event emitters that Ink's `useInput` listens to, one for each scope that hears keys. */
  readonly listeners = new Set<EventEmitter>();
  #claims: readonly KeyClaim[] = [];

  claim(claim: KeyClaim): () => void {
    this.#replace([...this.#claims, claim].sort((a, b) => b.order - a.order));
    return () => this.#replace(this.#claims.filter((other) => other !== claim));
  }

  route(input: Exclude<UserInput, { type: 'mouse' }>): void {
    if (input.type === 'key') this.#routeKey(input);
    else this.#routePaste(input.text);
  }

  #routeKey(key: KeyPress): void {
    for (const claim of this.#claims) {
      const binding = claim.bindings().find((candidate) => keysOf(candidate).includes(key.name));
      if (binding) {
        binding.run(key.name);
        return;
      }
      if (claim.takesText && key.isText) break;
    }
    // `ink-text-input` would type the letter of a chord such as Ctrl+A.
    if (/^(ctrl|alt)\+.$/.test(key.name) && this.#claims.some((claim) => claim.takesText)) return;
    for (const listener of [...this.listeners]) listener.emit('input', key.sequence);
  }

  #routePaste(text: string): void {
    const onPaste = this.#claims.find((claim) => claim.onPaste ?? claim.takesText)?.onPaste;
    if (onPaste) onPaste(text);
    // Ink 7's `usePaste` has a channel of its own. A text input has one line, so it gets no line breaks.
    else
      for (const listener of [...this.listeners])
        if (!listener.emit('paste', text)) listener.emit('input', oneLine(text));
  }

  #replace(claims: readonly KeyClaim[]): void {
    this.#claims = claims;
    const taken = new Set<string>();
    const active: ActiveKey[] = [];
    let isTextTaken = false;
    for (const claim of claims) {
      const own: ActiveKey[] = [];
      for (const binding of claim.bindings()) {
        const keys = keysOf(binding).filter((name) => !taken.has(name) && !(isTextTaken && isTextKey(name)));
        for (const name of keys) taken.add(name);
        if (binding.label && keys.length > 0) own.push({ keys, label: binding.label, rank: binding.rank ?? 0 });
      }
      // Claims are asked last to first, but listed in reading order.
      active.unshift(...own);
      isTextTaken ||= claim.takesText;
    }
    active.sort((a, b) => b.rank - a.rank);
    if (JSON.stringify(active) !== JSON.stringify(this.activeKeys.get())) this.activeKeys.set(active);
  }
}

function oneLine(text: string): string {
  return text.replace(/^\n+|\n+$/g, '').replace(/[\n\t]/g, ' ');
}
