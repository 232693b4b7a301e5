// What each reply must hold. Fields that we do not know are dropped, as later firmware may add some.
import { decodeSequence } from 'cbor2/decoder';
import * as v from 'valibot';
import { MAX_ACCOUNT_DEPTH } from '../bitcoin/path.js';
import { isPublicKey } from './signatures.js';

export function bytesOf(min: number, max: number = min): v.GenericSchema<Uint8Array> {
  return v.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length >= min && value.length <= max);
}

export const uint32 = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(0xffff_ffff));
export const publicKey = v.pipe(bytesOf(33), v.check(isPublicKey));
const signature = bytesOf(64);
const uint8 = v.pipe(uint32, v.maxValue(0xff));
const address = v.pipe(v.string(), v.maxLength(90));

export const nonceReply = v.object({ card_nonce: bytesOf(16) });
export const errorReply = v.object({ error: v.fallback(v.string(), ''), code: uint32 });

const status = v.object({
  proto: uint32,
  ver: v.pipe(v.string(), v.maxLength(32)),
  birth: uint32,
  pubkey: publicKey,
  card_nonce: bytesOf(16),
  tapsigner: v.optional(v.boolean(), false),
  satschip: v.optional(v.boolean(), false),
  tampered: v.optional(v.boolean(), false),
  testnet: v.optional(v.boolean(), false),
  // The current slot, and how many there are. `read` signs the number as one byte.
  slots: v.optional(v.tuple([uint8, uint8])),
  addr: v.optional(address),
  path: v.optional(v.pipe(v.array(uint32), v.maxLength(MAX_ACCOUNT_DEPTH))),
  num_backups: v.optional(uint32),
  auth_delay: v.optional(uint32, 0),
});

export const replies = {
  select: status,
  status,
  certs: v.object({ cert_chain: v.pipe(v.array(bytesOf(65)), v.minLength(1), v.maxLength(8)) }),
  check: v.object({ auth_sig: signature }),
  new: v.object({ slot: uint8 }),
  // A TAPSIGNER masks its key, so it is no point on the curve yet.
  read: v.object({ sig: signature, pubkey: bytesOf(33) }),
  derive: v.object({
    sig: signature,
    chain_code: bytesOf(32),
    master_pubkey: publicKey,
    pubkey: v.optional(publicKey),
  }),
  xpub: v.object({ xpub: bytesOf(78) }),
  sign: v.object({ sig: signature, pubkey: publicKey }),
  // An xprv alone has 111 characters.
  backup: v.object({ data: bytesOf(111, 1024) }),
  change: v.object({ success: v.literal(true) }),
  wait: v.object({ auth_delay: v.optional(uint32, 0) }),
  nfc: v.object({ url: v.string() }),
  // The slot's private keys come with this reply, and are dropped here unread.
  unseal: v.object({ slot: uint8, pubkey: publicKey }),
  dump: v.object({
    slot: uint8,
    used: v.optional(v.boolean()),
    sealed: v.optional(v.boolean()),
    tampered: v.optional(v.boolean(), false),
    addr: v.optional(address),
    pubkey: v.optional(publicKey),
    privkey: v.optional(bytesOf(32)),
  }),
};

export type Reply<Name extends keyof typeof replies> = v.InferOutput<(typeof replies)[Name]>;

/** The CBOR value that some bytes start with, or `undefined`. What follows it is ignored, as other clients do. */
export function decodeReply(bytes: Uint8Array): { readonly value: unknown } | undefined {
  try {
    const first = decodeSequence(new Uint8Array(bytes), { maxDepth: 16, ignoreGlobalTags: true }).next();
    return first.done ? undefined : first;
  } catch {
    return undefined;
  }
}
