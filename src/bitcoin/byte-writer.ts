// Bitcoin's wire format.
import { concat } from '../base/bytes.js';

export function uint32(value: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32LE(value);
  return bytes;
}

export function uint64(value: bigint): Uint8Array {
  const bytes = Buffer.allocUnsafe(8);
  bytes.writeBigUInt64LE(value);
  return bytes;
}

/** Bitcoin's variable-length integer. */
export function compactSize(value: number): Uint8Array {
  if (value < 0xfd) return Uint8Array.of(value);
  if (value <= 0xffff) return Uint8Array.of(0xfd, value & 0xff, value >> 8);
  if (value <= 0xffff_ffff) return concat([Uint8Array.of(0xfe), uint32(value)]);
  return concat([Uint8Array.of(0xff), uint64(BigInt(value))]);
}

export function withLength(bytes: Uint8Array): Uint8Array {
  return concat([compactSize(bytes.length), bytes]);
}
