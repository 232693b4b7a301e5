/** XORs `data` with the first bytes of `mask`. */
export function xor(data: Uint8Array, mask: Uint8Array): Uint8Array {
  if (mask.length < data.length) throw new RangeError('The mask is shorter than the data.');
  return Uint8Array.from(data, (byte, index) => byte ^ (mask[index] as number));
}
