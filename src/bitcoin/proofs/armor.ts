// The armored form of a signed message: the text, the address and the signature, between marker lines.
import { TapstackError } from '../../base/errors.js';

/** A text, an address, and a signature that is said to bind them. */
export type Proof = { readonly text: string; readonly address: string; readonly signature: string };

/** What an armored file says. None of it has been verified. */
export type Armored = Omit<Proof, 'text'> & {
  /** The text as it stands, and then as it may have been before a mail program or an editor changed its white space. */
  readonly texts: readonly [string, ...string[]];
  /** Whether the file holds more than the armored message. The signature says nothing about that. */
  readonly hasOtherText: boolean;
};

const BEGIN_MESSAGE = '-----BEGIN BITCOIN SIGNED MESSAGE-----';
const BEGIN_SIGNATURE = '-----BEGIN BITCOIN SIGNATURE-----';
const END_SIGNATURE = '-----END BITCOIN SIGNATURE-----';

const markers = {
  [BEGIN_MESSAGE]: /-----BEGIN BITCOIN SIGNED MESSAGE-----[^\S\r\n]*(\r*\n|\r)?/gi,
  [BEGIN_SIGNATURE]: /-----BEGIN (?:BITCOIN )?SIGNATURE-----/gi,
  [END_SIGNATURE]: /-----END (?:BITCOIN SIGNED MESSAGE|(?:BITCOIN )?SIGNATURE)-----/gi,
} as const;

const copyAll = 'Copy the whole message, from its BEGIN line to its END line.';

/** Whether a text has the first line of an armored message in it. */
export function looksArmored(source: string): boolean {
  return source.search(markers[BEGIN_MESSAGE]) >= 0;
}

/** Throws if a text holds a marker line, since no reader could then tell where the text ends. */
export function refuseMarkers(text: string): void {
  if (Object.values(markers).every((marker) => text.search(marker) < 0)) return;
  throw new TapstackError(
    'bad-input',
    'The text holds a BEGIN or END line of the armored form, so it cannot be armored itself.',
    'Remove that line, or choose another format.',
  );
}

/** Writes the form that Coldcard writes, and that Coldcard and Sparrow read. */
export function writeArmored({ text, address, signature }: Proof): string {
  refuseMarkers(text);
  return [BEGIN_MESSAGE, text, BEGIN_SIGNATURE, address, signature, END_SIGNATURE, ''].join('\n');
}

/** Takes an armored message apart, whatever its markers and line ends. */
export function readArmored(source: string): Armored {
  const begin = findMarker(source, BEGIN_MESSAGE);
  const middle = findMarker(source, BEGIN_SIGNATURE);
  const end = findMarker(source, END_SIGNATURE);
  if (begin.end > middle.start || middle.end > end.start) {
    throw new TapstackError('bad-input', 'The BEGIN and END lines of the armored message are out of order.', copyAll);
  }
  // A reply quotes each line with ">", and a document may indent it.
  const before = source.slice(0, begin.start);
  const lineStart = before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  const quote = /[^\s>]/.test(lineStart) ? '' : lineStart;
  const body = unquote(source.slice(begin.end, middle.start), quote);
  const text = body.endsWith(begin.lineEnd) ? body.slice(0, body.length - begin.lineEnd.length) : body;
  const lines = text.split(/\r\r\n|\r\n|\r|\n/);
  const bare = lines.map((line) => line.trimEnd());
  // A web page turns spaces into ones that do not break.
  const spaced = bare.map((line) => line.replaceAll('\u00a0', ' '));
  const spellings = [lines, bare, spaced].flatMap((each) => [each.join('\n'), each.join('\r\n')]);
  const others = new Set([...spellings, ...spellings.map((spelling) => spelling.trim())]);
  others.delete(text);
  return {
    texts: [text, ...others],
    ...readSignatureBlock(unquote(source.slice(middle.end, end.start), quote)),
    hasOtherText: /[\p{L}\p{N}]/u.test(before + source.slice(end.end)),
  };
}

function findMarker(source: string, name: keyof typeof markers): { start: number; end: number; lineEnd: string } {
  const [found, another] = source.matchAll(markers[name]);
  if (another) {
    throw new TapstackError('bad-input', 'That holds more than one armored message.', 'Verify them one at a time.');
  }
  if (found) return { start: found.index, end: found.index + found[0].length, lineEnd: found[1] ?? '' };
  throw new TapstackError('bad-input', `That is not a whole armored message: it has no ${name} line.`, copyAll);
}

function unquote(text: string, quote: string): string {
  const forms = [quote, quote.trimEnd()];
  return text.replace(/[^\r\n]+/g, (line) => line.slice(forms.find((form) => line.startsWith(form))?.length));
}

// Either the address and then the signature, or headers as in PGP, of which one is "Address:".
function readSignatureBlock(block: string): Omit<Proof, 'text'> {
  const lines = block
    .replace(/\p{Cf}/gu, '')
    .split(/[\r\n]/)
    .map((line) => line.trim().replace(/^(address|signature):/i, ''));
  const [address, ...signature] = lines
    .filter((line) => !/^[\w-]+:/.test(line))
    .flatMap((line) => line.match(/\S+/g) ?? []);
  if (address !== undefined && signature.length > 0) return { address, signature: signature.join('') };
  throw new TapstackError('bad-input', 'The armored message lacks its address or its signature.', copyAll);
}
