import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { qrContentSchema } from '../qr/keys.js';

const strings: v.GenericSchema<readonly string[]> = v.array(v.string());

/** Asks whether to throw typed input away. */
export const Discard = defineKey('discard');

/** The outcome of a job. Like every key it is saved, so it holds nothing secret. */
export const Report = defineKey(
  'report',
  v.object({
    message: v.string(),
    facts: v.array(v.object({ name: v.string(), value: v.string() })),
    warnings: strings,
    advice: v.optional(v.string()),
    /** What to do next, in order. */
    steps: v.optional(strings),
    /** Where the last step leads: a route's path, and the key that opens it. */
    next: v.optional(v.object({ route: v.string(), ident: v.string(), key: v.string() })),
    /** Addresses to compare with another screen. */
    addresses: v.optional(v.array(v.object({ name: v.string(), address: v.string() }))),
    copy: v.optional(v.object({ what: v.string(), text: v.string() })),
    qr: v.optional(qrContentSchema),
  }),
);
