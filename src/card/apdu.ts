// The ISO 7816 wrapping of the protocol.
import { concat, utf8 } from '../base/bytes.js';

export const appletId: Uint8Array = concat([Uint8Array.of(0xf0), utf8('CoinkiteCARDv1')]);

export const instructions = { select: 0xa4, cbor: 0xcb, getResponse: 0xc0 } as const;

export const statusWords = {
  ok: 0x9000,
  /** The low byte counts the bytes that wait for GET RESPONSE. 0 means 256 or more. */
  moreData: 0x6100,
  /** Some readers answer this for the card, once it has left. */
  failed: 0x6300,
  wrongLength: 0x6700,
  noSuchApplet: 0x6a82,
  unknownInstruction: 0x6d00,
} as const;

export const selectApdu: Uint8Array = concat([Uint8Array.of(0, instructions.select, 4, 0, appletId.length), appletId]);

export function getResponseApdu(length: number): Uint8Array {
  return Uint8Array.of(0, instructions.getResponse, 0, 0, length);
}

export function cborApdu(request: Uint8Array): Uint8Array {
  if (request.length > 255) throw new RangeError('A request holds at most 255 bytes.');
  return concat([Uint8Array.of(0, instructions.cbor, 0, 0, request.length), request]);
}
