/** One key press. */
export type KeyPress = {
  readonly type: 'key';
  /** The character, or a name such as `enter`, `space`, `shift+tab` or `ctrl+k`. Empty for what cannot be bound. */
  readonly name: string;
  /** The bytes that Ink's `useInput` is given for it. */
  readonly sequence: string;
  readonly isText: boolean;
  /** What older terminals send in its place, as `enter` for `shift+enter`. It is tried if nothing binds the name. */
  readonly fallback?: string | undefined;
  /** Set for Alt and a key when the same bytes could mean Esc and then this key. */
  readonly afterEscape?: KeyPress;
};

/** A mouse report; x and y count cells from 0. */
export type MouseReport = {
  readonly type: 'mouse';
  readonly action: 'press' | 'drag' | 'release' | 'scroll-up' | 'scroll-down';
  readonly x: number;
  readonly y: number;
};

/** Something that the user did. */
export type UserInput = KeyPress | MouseReport | { readonly type: 'paste'; readonly text: string };

/** Characters that arrived together: quick typing, or a paste that the terminal did not bracket. */
export type Burst = {
  readonly type: 'burst';
  readonly text: string;
  /** Set where it is known to be typing. Only long hex or base64, which nobody types, is then still a paste. */
  readonly isTyped?: boolean;
};

/** Something that the terminal said about itself. */
export type TerminalReport =
  | { readonly type: 'color'; readonly slot: 'background' | number; readonly color: string }
  /** Its colours may have changed. */
  | { readonly type: 'colors-stale' }
  /** Its device attributes, which it sends after every earlier answer. */
  | { readonly type: 'attributes' };

export type InputEvent = UserInput | Burst | TerminalReport;
