// biome-ignore-all lint/suspicious/noControlCharactersInRegex: this file reads escape sequences

/** Terminals refuse a longer address. */
const MAX_ADDRESS_LENGTH = 2083;
const openings = /\x1b\]8;[^;\x07\x1b]*;([^\x07\x1b]*)(?:\x07|\x1b\\)/g;

/** The OSC 8 sequence that starts a link, or ends one if there is no address. */
export const linkTo = (address = ''): string => `\x1b]8;;${address}\x07`;

/** An address in printable ASCII, which cannot end the sequence around it. One that is empty or too long is no link. */
export function safeAddress(address: string): string | undefined {
  const safe = address.replace(/[^!-~]+/g, (text) =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
  return safe === '' || safe.length > MAX_ADDRESS_LENGTH ? undefined : safe;
}

/** Writes each link in the one form that the libraries which wrap and cut text can read. */
function normalizeLinks(text: string): string {
  return text.includes('\x1b]')
    ? text.replace(openings, (_all, address: string) => linkTo(safeAddress(address)))
    : text;
}

/** A sequence that is wrapped for tmux to pass on, as `ink-link` does there. Each ESC in it is doubled. */
const forTmux = /\x1bPtmux;((?:[^\x1b]|\x1b\x1b){0,8192})\x1b\\/g;
/** What is neither a CSI nor an OSC: a string such as a picture, or a short sequence such as `ESC ( B` from `tput`. */
const others = /\x1b(?:[PX^_][^\x1b]*\x1b\\|[ -/]+[0-~]|[0-Z^-~])/g;

/** Leaves in a text only the escape sequences that we can measure, wrap and read. */
export function readableSequences(text: string): string {
  if (!text.includes('\x1b')) return text;
  const unwrapped = text.replace(forTmux, (_all, inner: string) => inner.replaceAll('\x1b\x1b', '\x1b'));
  return normalizeLinks(unwrapped.replace(others, ''));
}
