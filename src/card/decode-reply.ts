import { decodeSequence } from 'cbor2/decoder';

/** The CBOR value that some bytes start with, or `undefined`. What follows it is ignored, as other clients do. */
export function decodeReply(bytes: Uint8Array): { readonly value: unknown } | undefined {
  try {
    const first = decodeSequence(new Uint8Array(bytes), { maxDepth: 16, ignoreGlobalTags: true }).next();
    return first.done ? undefined : first;
  } catch {
    return undefined;
  }
}
