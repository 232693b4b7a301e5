/** One key press. */
export type KeyPress = {
  readonly type: 'key';
  /** The character, or a name such as `enter`, `space`, `shift+tab` or `ctrl+k`. */
  readonly name: string;
  /** The bytes that the terminal sent. */
  readonly sequence: string;
  readonly isText: boolean;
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

/** Something that the terminal said about itself. */
export type TerminalReport =
  | { readonly type: 'color'; readonly slot: 'background' | number; readonly color: string }
  /** Its colours may have changed. */
  | { readonly type: 'colors-stale' }
  /** Its device attributes, which it sends after every earlier answer. */
  | { readonly type: 'attributes' };

export type InputEvent = UserInput | TerminalReport;
