// A private key that lands in the wrong field is known by its shape alone, since it may be mistyped or only half typed.

const base58 = '[1-9A-HJ-NP-Za-km-z]';
const xprv = `[xyztuvYZUV]prv${base58}{16,}`;
// Hex and bech32 have only one letter case.
const wifStart = `(?=${base58}*[a-z])(?=${base58}*[A-Z])(?:5[HJK]|K[w-z]|L[1-5]|9[1-3]|c[M-W])`;
const wif = `${wifStart}${base58}{49,50}(?![0-9A-Za-z+=])`;

const wholeKey = new RegExp(`${xprv}|(?<![0-9A-Za-z+/])${wif}`);

const keyAsWord = new RegExp(`(?<![0-9A-Za-z])(?:${xprv}|${wif})`);

// This also finds a key that was pasted straight after a word, and the start of one. Its first 20 characters are too few
// to find the rest from.
const likelyKey = new RegExp(`${xprv}|(?<![0-9A-Za-z]{30})${wif}|(?<![0-9A-Za-z+/])${wifStart}${base58}{18,}`, 'g');

const seedWords = /(?<=^|")(?:[a-z]{3,8}\s+){11,23}[a-z]{1,8}(?=\s*$|")/g;

// Any shape turns up by chance in a long piece of base64.
const LONGEST_WORD = 400;

/** The text with a short note in the place of whatever may be a private key, or seed words. It errs towards hiding. */
export function hidePrivateKeys(text: string): string {
  return text
    .replace(/[0-9A-Za-z+/=]{20,}/g, (word) =>
      word.length > LONGEST_WORD ? word : word.replace(likelyKey, '[private key]'),
    )
    .replace(seedWords, '[seed words]');
}

/** Whether a text holds a private key, as an xprv or a WIF. It is sure enough to refuse the text for. */
export function holdsPrivateKey(text: string): boolean {
  return text.split(/\s+/).some((word) => word.length <= LONGEST_WORD && wholeKey.test(word));
}

/** Like {@link holdsPrivateKey}, for a text that may be a path or a short piece of base64: the key must start a word. */
export function hasPrivateKeyAsWord(text: string): boolean {
  return text.split(/\s+/).some((word) => word.length <= LONGEST_WORD && keyAsWord.test(word));
}
