import { fromHex, sha256, toHex, utf8 } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { badReply } from './card-errors.js';
import { identOf, type Product } from './card-status.js';
import { recoverSigner } from './signatures.js';
import { slotAddress } from './slot-address.js';

/**
 * A tap URL whose signature is valid. That shows which key made it, but not that the key is in a genuine card,
 * nor that the URL is fresh.
 */
export type TapUrl = {
  /** With `https://` in front. Safe to print. Only the part after `#` is signed. */
  readonly url: string;
  /** In hex. A card never repeats one. */
  readonly nonce: string;
} & (
  | {
      /** Told apart by the host, which is not signed. */
      readonly product: Product;
      readonly ident: string;
      /** `sealed` is a card that has been set up. */
      readonly state: 'sealed' | 'unused' | 'tampered';
    }
  | {
      readonly product: 'SATSCARD';
      readonly address: string;
      /** Counted from 0. People count from 1. */
      readonly slot: number;
      readonly state: 'sealed' | 'unsealed' | 'tampered';
    }
);

const maxLength = 1024;
const shape = /^(?:(?:https?:\/\/)?(?<page>[\w./:?=%-]*)#)?(?<signed>(?:\w+=\w*&)+s=)(?<signature>[\da-f]{128})$/i;

/** Decodes a whole tap URL, or the part after `#`. Fails with `bad-input` or `bad-signature`. */
export function decodeTapUrl(text: string): TapUrl {
  const parts = text.length <= maxLength ? shape.exec(text.replace(/^[\s"'<]+|[\s"'>]+$|\s/g, ''))?.groups : undefined;
  if (!parts?.signed || !parts.signature) throw unreadable('it does not end in a signature');
  const { page, signed, signature } = parts;
  const fields = new URLSearchParams(signed);
  const field = (name: string, form: RegExp): string => {
    const [value, ...others] = fields.getAll(name);
    if (value === undefined || others.length > 0 || !form.test(value)) throw unreadable(`it has no valid "${name}"`);
    return value;
  };
  const flag = field('u', /^[SUE]$/);
  const state = flag === 'S' ? 'sealed' : flag === 'E' ? 'tampered' : undefined;
  const nonce = field('n', /^[\da-f]{16}$/i).toLowerCase();
  const digest = sha256(utf8(signed));
  const signers = [0, 1, 2, 3].flatMap((id) => recoverSigner(digest, fromHex(signature), id) ?? []);
  const urlAt = (home: string): string => `https://${page || home}#${signed}${signature}`;

  if (fields.has('t')) {
    const hashStart = field('c', /^[\da-f]{16}$/i).toLowerCase();
    const key = signers.find((signer) => toHex(sha256(signer)).startsWith(hashStart));
    if (!key) throw forged();
    const product = /^(www\.)?satschip\.com\b/i.test(page ?? '') ? 'SATSCHIP' : 'TAPSIGNER';
    return { url: urlAt('tapsigner.com/start'), nonce, product, ident: identOf(key), state: state ?? 'unused' };
  }
  const slot = Number(field('o', /^\d{1,3}$/));
  const ending = field('r', /^[\da-z]{8,}$/);
  const address = signers.flatMap(addressesOf).find((candidate) => candidate.endsWith(ending));
  if (!address) throw forged();
  return { url: urlAt('getsatscard.com/start'), nonce, product: 'SATSCARD', address, slot, state: state ?? 'unsealed' };
}

/** The URL that a card gave for `nfc`. Any fault in it is the card's, and fails with `bad-reply`. */
export function decodeNfcReply({ url }: { readonly url: string }): TapUrl {
  try {
    return decodeTapUrl(url);
  } catch {
    throw badReply('nfc', 'is not a validly signed tap URL');
  }
}

/** The URL does not name its network, but the checksum at the end of the address depends on it. */
function addressesOf(publicKey: Uint8Array): string[] {
  return [false, true].map((testnet) => slotAddress(publicKey, testnet));
}

function unreadable(reason: string): TapstackError {
  return new TapstackError(
    'bad-input',
    `This is not a tap URL: ${reason}.`,
    'Give the whole URL.',
    'Give the whole URL in quotes, as a shell cuts it at "&".',
  );
}

function forged(): TapstackError {
  return new TapstackError(
    'bad-signature',
    'The signature in this URL does not match the card that it names.',
    'Tap the card again. Do not trust this URL.',
  );
}
