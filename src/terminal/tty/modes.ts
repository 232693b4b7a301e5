type Mode = { readonly on: string; readonly off: string };

const mode = (...codes: number[]): Mode => ({
  on: codes.map((code) => `\x1b[?${code}h`).join(''),
  off: codes.map((code) => `\x1b[?${code}l`).join(''),
});

/** The DEC private modes that we switch. */
export const modes = {
  alternateScreen: mode(1049),
  cursor: mode(25),
  autoWrap: mode(7),
  bracketedPaste: mode(2004),
  /** Reports of a new colour scheme; and of focus, after which we ask terminals that have no such report. */
  colorReports: mode(2031, 1004),
  mouse: mode(1002, 1006),
  synchronizedUpdate: mode(2026),
} as const;
