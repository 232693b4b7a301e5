// Minimal Bytewords (BCR-2020-012): each byte is the first and last letter of its word, and a CRC-32 comes last.
import { view } from '../../base/bytes.js';
import { zlib } from './payload.js';

const PAIRS =
  'AEADAOAXAAAHAMATAYASBKBDBNBTBABSBEBYBGBWBBBZCMCHCSCFCYCWCECACKCT' +
  'CXCLCPCNDKDADSDIDEDTDRDNDWDPDMDLDYEHEYEOEEECENEMETESFTFRFNFSFMFH' +
  'FZFPFWFXFYFEFGFLFDGAGEGRGSGTGLGWGDGYGMGUGHGOHFHGHDHKHTHPHHHLHYHE' +
  'HNHSIDIAIEIHIYIOISINIMJEJZJNJTJLJOJSJPJKJYKPKOKTKSKKKNKGKEKIKBLB' +
  'LALYLFLSLRLPLNLTLOLDLELULKLGMNMYMHMEMOMUMWMDMTMSMKNLNYNDNSNTNNNE' +
  'NBOYOEOTOXONOLOSPDPTPKPYPSPMPLPEPFPAPRQDQZRERPRLRORHRDRKRFRYRNRS' +
  'RTSESASRSSSKSWSTSPSOSGSBSFSNTOTKTITTTDTETYTLTBTSTPTATNUYUOUTUEUR' +
  'VTVYVOVLVEVWVAVDVSWLWDWMWPWEWYWSWTWNWZWFWKYKYNYLYAYTZSZOZTZCZEZM';

const pairOf = (byte: number): string => PAIRS.slice(2 * byte, 2 * byte + 2);
let bytesByPair: ReadonlyMap<string, number> | undefined;

/** In upper case, which a QR code packs more tightly. */
export function toBytewords(bytes: Uint8Array): string {
  const checksum = Buffer.alloc(4);
  checksum.writeUInt32BE(zlib().crc32(bytes));
  return Array.from(Buffer.concat([bytes, checksum]), pairOf).join('');
}

/** The bytes of upper-case text, if every pair is a word and the checksum fits. */
export function fromBytewords(text: string): Uint8Array | undefined {
  if (text.length % 2 === 1 || text.length < 10) return undefined;
  bytesByPair ??= new Map(Array.from({ length: 256 }, (_, byte) => [pairOf(byte), byte]));
  const all = new Uint8Array(text.length / 2);
  for (let at = 0; at < all.length; at++) {
    const byte = bytesByPair.get(text.slice(2 * at, 2 * at + 2));
    if (byte === undefined) return undefined;
    all[at] = byte;
  }
  const bytes = all.subarray(0, -4);
  return zlib().crc32(bytes) === view(all).readUInt32BE(bytes.length) ? bytes : undefined;
}
