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
export function normalizeLinks(text: string): string {
  return text.includes('\x1b]')
    ? text.replace(openings, (_all, address: string) => linkTo(safeAddress(address)))
    : text;
}
