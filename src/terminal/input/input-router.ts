import { Observable } from '../../base/observable.js';
import type { KeyPress, UserInput } from './input-event.js';
import { keyNamed } from './key-names.js';
import type { KeyScope, Listener } from './key-scope.js';

/** Whether anything wants the keyboard. In plain Ink, a program in which nothing does is free to end. */
export class KeyDemand {
  readonly exists = new Observable(false);
  #rawModeUsers = 0;
  #isLasting = false;

  /** Counts the users of raw mode, such as `useInput` and `useFocus`, as Ink does. */
  countRawMode(isRaw: boolean): void {
    this.#rawModeUsers = Math.max(0, this.#rawModeUsers + (isRaw ? 1 : -1));
    this.exists.set(this.#isLasting || this.#rawModeUsers > 0);
  }

  /** Makes the demand last, so that going back to a screen without keys does not end the app. */
  keep(): void {
    this.#isLasting = true;
    this.exists.set(true);
  }
}

/**
 * A key and what it does. Names such as `esc`, `upArrow` and `meta+b` are understood, and an unknown name throws when
 * the component mounts. The keypad gives the same names as the main keys. Ctrl+H, Ctrl+I, Ctrl+M and Ctrl+[ are always
 * Backspace, Tab, Enter and Esc. Ctrl+J is not Enter, but a line feed that arrives with other text is, unless `ctrl+j`
 * is bound. `shift+enter` needs a terminal that sends CSI-u or modifyOtherKeys, which `renderFullScreen` asks for
 * through the kitty protocol. If nothing binds it, it acts as `enter`.
 */
export type KeyBinding = {
  /** A character or a name such as `enter`, `up`, `shift+tab` or `ctrl+k`; or several that do the same. */
  readonly key: string | readonly string[];
  /** What it does, in a word or two. Only labelled bindings are listed by `useActiveKeys`. */
  readonly label?: string | undefined;
  /** How it ranks in such a list, highest first. Default 0. */
  readonly rank?: number;
  /** Called with the name of the key that was pressed, as `key` spells it. */
  readonly run: (key: string) => void;
};

/** A labelled binding that would respond right now. */
export type ActiveKey = { readonly keys: readonly string[]; readonly label: string; readonly rank: number };

/** One component's claim on the keyboard. */
export type KeyClaim = {
  /** Higher claims are asked first. */
  readonly order: number;
  readonly scope: KeyScope;
  readonly bindings: () => readonly KeyBinding[];
  /** Printable keys stop here, and go on to the `useInput` hooks of its scope instead of to lower claims. */
  readonly takesText: boolean;
  /** Its bindings are off while the user may be typing. */
  readonly yieldsToText: boolean;
  readonly onPaste: ((text: string) => void) | undefined;
};

/** Who may be reading typed text: a text field, a `useInput` hook that could be one, or nobody. */
export type TextReader = 'field' | 'unknown' | 'none';

const spellingsOf = ({ key }: KeyBinding): readonly string[] => (typeof key === 'string' ? [key] : key);

/** The names of a binding's keys. It throws if one is not a key. */
export const keysOf = (binding: KeyBinding): string[] => spellingsOf(binding).map((each) => keyNamed(each).name);

/** What the first binding of a key would do, if there is one. */
export function actionFor(bindings: readonly KeyBinding[], name: string | undefined): (() => void) | undefined {
  for (const binding of bindings) {
    const spelling = spellingsOf(binding).find((each) => keyNamed(each).name === name);
    if (spelling !== undefined) return () => binding.run(spelling);
  }
  return undefined;
}

/** Gives each key to the innermost binding that wants it, or else to the `useInput` hooks that are not covered. */
export class InputRouter {
  readonly activeKeys = new Observable<readonly ActiveKey[]>([]);
  readonly demand = new KeyDemand();
  /** One for each scope that hears keys. */
  readonly listeners = new Set<Listener>();
  /** The scopes of the mounted screens. */
  readonly screens = new Set<KeyScope>();
  /** Whether ESC and a key together always mean Alt, or do so only in a text field. By default it depends on the screen. */
  altKeys: boolean | undefined;
  #claims: readonly KeyClaim[] = [];

  get textReader(): TextReader {
    if (this.#field) return 'field';
    return [...this.listeners].some((listener) => listener.isListening) ? 'unknown' : 'none';
  }

  /** Whether anyone could want a key with Alt. If not, its bytes are better read as a quick Esc and then the key. */
  wantsAlt(name: string): boolean {
    if (this.#field) return true;
    return this.altKeys ?? (this.textReader === 'unknown' || this.binds(name));
  }

  /** Whether a binding would take this key, which is not text. */
  binds(name: string): boolean {
    return this.#actionFor(name, false) !== undefined;
  }

  claim(claim: KeyClaim): () => void {
    this.#replace([...this.#claims, claim].sort((a, b) => b.order - a.order));
    return () => this.#replace(this.#claims.filter((other) => other !== claim));
  }

  route(input: Exclude<UserInput, { type: 'mouse' }>): void {
    if (input.type === 'key') this.#routeKey(input);
    else this.#routePaste(input.text);
  }

  get #field(): KeyClaim | undefined {
    return this.#claims.find((claim) => claim.takesText);
  }

  /** A screen's `useInput` may be a text input, as that of `ink-text-input` is. */
  get #mayBeTyping(): boolean {
    const isInScreen = (listener: Listener): boolean => [...this.screens].some((screen) => listener.isWithin(screen));
    return this.#field !== undefined || [...this.listeners].some((each) => each.isListening && isInScreen(each));
  }

  #actionFor(name: string | undefined, isText: boolean): (() => void) | undefined {
    for (const claim of this.#claims) {
      if (claim.yieldsToText && this.#mayBeTyping) continue;
      const action = actionFor(claim.bindings(), name);
      if (action) return () => claim.scope.run(action);
      if (claim.takesText && isText) return undefined;
    }
    return undefined;
  }

  #routeKey(key: KeyPress): void {
    const action =
      this.#actionFor(key.name, key.isText) ??
      (key.fallback === undefined ? undefined : this.#actionFor(key.fallback, keyNamed(key.fallback).isText));
    if (action) {
      action();
      return;
    }
    const field = this.#field?.scope;
    // Text is for the field alone. A chord such as Ctrl+S is for the others, as `ink-text-input` would type its letter.
    const isChord = /\+(.|space)$/u.test(key.name);
    for (const listener of [...this.listeners]) {
      if (!field || (listener.isWithin(field) ? !isChord : !key.isText)) listener.hearKey(key);
    }
  }

  #routePaste(text: string): void {
    const claim = this.#claims.find((each) => each.onPaste ?? each.takesText);
    if (claim?.onPaste) claim.scope.run(() => claim.onPaste?.(text));
    else
      for (const listener of [...this.listeners])
        if (!claim || listener.isWithin(claim.scope)) listener.hearPaste(text);
  }

  #replace(claims: readonly KeyClaim[]): void {
    this.#claims = claims;
    const taken = new Set<string>();
    const active: ActiveKey[] = [];
    let isTextTaken = false;
    for (const claim of claims) {
      const own: ActiveKey[] = [];
      for (const binding of claim.bindings()) {
        const keys = keysOf(binding).filter((name) => !taken.has(name) && !(isTextTaken && keyNamed(name).isText));
        for (const name of keys) taken.add(name);
        if (binding.label && keys.length > 0) own.push({ keys, label: binding.label, rank: binding.rank ?? 0 });
      }
      // Claims are asked last to first, but listed in reading order.
      active.unshift(...own);
      isTextTaken ||= claim.takesText;
    }
    if (taken.size > 0 || claims.some((claim) => claim.takesText || claim.onPaste)) this.demand.keep();
    active.sort((a, b) => b.rank - a.rank);
    if (JSON.stringify(active) !== JSON.stringify(this.activeKeys.get())) this.activeKeys.set(active);
  }
}
