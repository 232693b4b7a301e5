import * as v from 'valibot';
import { MAX_ACCOUNT_DEPTH } from '../../bitcoin/path.js';
import { uint32 } from '../replies.js';

const hex32 = v.pipe(v.string(), v.regex(/^[\da-f]{64}$/));
const slotState = v.picklist(['sealed', 'unsealed', 'tampered']);

/** A `tampered` slot is one that unsealed itself. */
export type SimulatedSlotState = v.InferOutput<typeof slotState>;

/** Checks a {@link SimulatorState} that was read from a file. */
export const simulatorStateSchema = v.object({
  version: v.literal(1),
  key: v.optional(v.object({ chainCode: hex32, path: v.pipe(v.array(uint32), v.maxLength(MAX_ACCOUNT_DEPTH)) })),
  /** The slots that a SATSCARD has used. */
  slots: v.optional(v.array(v.object({ chainCode: hex32, state: slotState }))),
  /** A salted scrypt hash, once the PIN has been changed. */
  pinHash: v.optional(hex32),
  backups: uint32,
  wrongPins: uint32,
  authDelay: uint32,
});

/** What a simulated card remembers, as JSON. It holds no private key and no PIN; the keys follow from the seed. */
export type SimulatorState = v.InferOutput<typeof simulatorStateSchema>;
