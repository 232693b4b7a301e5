// The URs that hold neither a PSBT nor plain bytes. Each is named, with a way to get what tapstack does read.
import { TapstackError } from '../../base/errors.js';

/** Turns the CBOR of a UR into text, for each further type that a caller understands. Types are in upper case. */
export type UrReaders = ReadonlyMap<string, (cbor: Uint8Array) => string>;

const exports = 'Have the wallet show a transaction as a PSBT, or export a wallet as a descriptor in a file.';

const meanings: readonly (readonly [type: RegExp, what: string, fix: string])[] = [
  [
    /^(crypto-output|output-descriptor)$/,
    "It is a wallet's descriptor.",
    'To sign, have the wallet show a transaction as a PSBT. To register the wallet, export its descriptor as a file.',
  ],
  [
    /^(crypto-)?(account|account-descriptor|multi-accounts|hdkey)$/,
    "It is one signer's key.",
    'Export that key as a file, or as the text [fingerprint/path]xpub. For a whole wallet, export its descriptor.',
  ],
  [/^(crypto-)?(seed|bip39|sskr)$/, 'It is a secret, from which private keys follow.', `Keep it secret. ${exports}`],
  [/^(crypto-)?address$/, 'It is an address.', exports],
];

export function unreadUr(type: string): TapstackError {
  const name = type.toLowerCase();
  const [, what = '', fix = exports] = meanings.find(([pattern]) => pattern.test(name)) ?? [];
  const message = `That QR code holds a ur:${name}, which tapstack does not read here. ${what}`;
  return new TapstackError('bad-input', message.trim(), fix);
}

/** Throws for a part in the first version of UR. It counts as "1OF3", and has bech32's letters and digits. */
export function refuseFirstVersion(part: string): void {
  if (!/^UR:[A-Z0-9-]+\/(\d+OF\d+\/|(?=[A-Z]*\d)[02-9AC-HJ-NP-Z]{40,}$)/.test(part)) return;
  throw new TapstackError(
    'bad-input',
    'That QR code is in the first version of UR, which tapstack does not read.',
    'Turn off the legacy QR encoding in the wallet, or have it save a file.',
  );
}
