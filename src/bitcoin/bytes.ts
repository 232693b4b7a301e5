export function toHex(bytes: Uint8Array): string {
  return view(bytes).toString('hex');
}

/** For hex that is known to be well formed. */
export function fromHex(hex: string): Uint8Array {
  return Buffer.from(hex, 'hex');
}

export function concat(parts: readonly Uint8Array[]): Uint8Array {
  return Buffer.concat(parts);
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return Buffer.compare(a, b) === 0;
}

/** The same memory, with Buffer's methods. */
export function view(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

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
