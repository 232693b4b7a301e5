// What the readers of wallets and of cosigners' keys do first, since both come as people saved or pasted them.
import { decodeText } from '../../base/decode-text.js';
import { isQrText, joinQrText } from '../qr/join.js';
import { readCryptoOutput } from './crypto-output.js';

const urReaders = new Map([['CRYPTO-OUTPUT', readCryptoOutput]]);

/** The text of a file or a paste. If that is what a scanner read from QR codes, it is the text inside them. */
export function savedText(source: Uint8Array | string, maxBytes: number): string {
  const saved = typeof source === 'string' ? source : decodeText(source);
  return isQrText(saved) ? decodeText(joinQrText(saved, maxBytes, urReaders).bytes) : saved;
}

/** Undoes what mail, editors and shells do: invisible marks, odd spaces, curled quotes, any kind of line break. */
export function tidy(text: string): string {
  return text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[^\S\n]/g, (space) => (space === '\uFEFF' ? '' : ' '))
    .replace(/[‘’′]/g, "'")
    .replace(/(?!\n)[\p{Cf}\p{Cc}]/gu, '')
    .trim()
    .replace(/^```\w*\n|\n```$/g, '');
}

/** A member of parsed JSON, whatever that turned out to be. */
export function member(json: unknown, name: string): unknown {
  return typeof json === 'object' && json !== null ? Reflect.get(json, name) : undefined;
}
