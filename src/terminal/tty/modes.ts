type Mode = { readonly on: string; readonly off: string };

const mode = (...codes: number[]): Mode => ({
  on: codes.map((code) => `\x1b[?${code}h`).join(''),
  off: codes.map((code) => `\x1b[?${code}l`).join(''),
});

/** The modes that we switch. */
export const modes = {
  alternateScreen: mode(1049),
  cursor: mode(25),
  autoWrap: mode(7),
  bracketedPaste: mode(2004),
  /** Reports of a new colour scheme; and of focus, after which we ask terminals that have no such report. */
  colorReports: mode(2031, 1004),
  mouse: mode(1002, 1006),
  /**
   * The kitty protocol's disambiguation of keys. The second sequence adds each key's place on a US keyboard, without
   * which Ctrl+C would be lost on other layouts. A terminal that lacks the protocol ignores them.
   */
  kittyKeyboard: { on: '\x1b[>1u\x1b[=4;2u', off: '\x1b[<u' },
  synchronizedUpdate: mode(2026),
} as const;
