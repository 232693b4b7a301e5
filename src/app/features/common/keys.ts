import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';

const strings: v.GenericSchema<readonly string[]> = v.array(v.string());

/** Asks whether to throw typed input away. It returns a result only for yes. */
export const Discard = defineKey('discard').returning<true>();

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

/** Rows for a report, without those that have no value. */
export function factsOf(
  values: Readonly<Record<string, string | null | undefined>>,
): { name: string; value: string }[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [{ name, value }] : []));
}
