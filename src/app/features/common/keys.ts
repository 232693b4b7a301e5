import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';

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
    copy: v.optional(v.object({ what: v.string(), text: v.string() })),
  }),
);
