import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';

export const messageFormats = ['electrum', 'armored', 'bip322'] as const;

/** The form of a signed message. `armored` is the `electrum` signature, between marker lines with its text. */
export type MessageFormat = (typeof messageFormats)[number];

/** The digest for the card to sign, and the way from its 64 bytes to a signature. `finish` throws unless they verify. */
export type MessageSigning = { readonly digest: Uint8Array; finish(compact: Uint8Array): string };

/** Reads a format's name, in any letter case. */
export function parseMessageFormat(text: string): MessageFormat {
  const name = text.toLowerCase().replace(/[\s-]/g, '').replace('armoured', 'armored');
  const format = messageFormats.find((known) => known === name);
  if (format) return format;
  const message = `There is no message format named "${plainText(text)}".`;
  throw new TapstackError('usage', message, `Use one of ${messageFormats.join(', ')}.`);
}
