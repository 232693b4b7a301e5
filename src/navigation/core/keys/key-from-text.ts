import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isRecord } from '../json.js';
import { check } from '../schema.js';
import { type KeyDefinition, schemaOf } from './define-key.js';
import type { NavKey } from './nav-key.js';

type Pairs = readonly (readonly [name: string, value: string])[];
/** For each argument, the values that its text may stand for, most likely first. */
type Readings = Map<string, unknown[]>;

/**
 * Makes a key from the text of a link, or throws. A Standard Schema cannot be asked what type it wants, so each text is
 * offered as itself, as a number, as a boolean and as a list, until the schema takes it.
 */
export function keyFromText(type: KeyDefinition, named: Pairs, others: Pairs): NavKey {
  const schema = schemaOf(type);
  const pairs = [...others, ...named];
  if (!schema) return type.parse(named.length > 0 || 'isUnchecked' in type ? Object.fromEntries(pairs) : undefined);
  const texts = new Map<string, string[]>();
  for (const [name, text] of pairs) texts.set(name, [...(texts.get(name) ?? []), text]);
  const args = fitObject(schema, new Map([...texts].map(([name, values]) => [name, readingsOf(values)])));
  if (args) return type.parse(args);
  // The arguments may be one bare value, as in `defineKey('page', v.number())`, or may be optional as a whole.
  const bare = named.length === 1 ? readingsOf(named.map(([, text]) => text)) : pairs.length === 0 ? [undefined] : [];
  const at = bare.findIndex((value) => {
    const checked = check(schema, value);
    // A schema for an object may take a list as an object with no fields.
    return 'value' in checked && !(Array.isArray(value) && isRecord(checked.value));
  });
  if (at < 0) throw new TypeError(`The link does not fit the key "${type.type}".`);
  return type.parse(bare[at]);
}

function readingsOf(texts: readonly string[]): unknown[] {
  const lists = [texts, texts.map(asNumber), texts.map(asBoolean)].filter((list) =>
    list.every((value) => value !== undefined),
  );
  return texts.length === 1 ? [...lists.map(([value]) => value), ...lists] : lists;
}

function asNumber(text: string): number | undefined {
  const number = Number(text);
  return /^-?\d+(\.\d+)?$/.test(text) && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}

/** A bare `?draft` is true. */
function asBoolean(text: string): boolean | undefined {
  return /^(true|1|)$/i.test(text) ? true : /^(false|0)$/i.test(text) ? false : undefined;
}

/** Moves each argument that the schema complains of on to its next reading, until it complains of none. */
function fitObject(schema: StandardSchemaV1, readings: Readings): Record<string, unknown> | undefined {
  for (;;) {
    const args = Object.fromEntries([...readings].map(([name, values]) => [name, values[0]]));
    const checked = check(schema, args);
    if ('value' in checked)
      return isRecord(checked.value) ? avoidFallbacks(schema, args, checked.value, readings) : args;
    const suspects = checked.fields.length > 0 ? new Set(checked.fields) : readings.keys();
    const open = [...suspects].map((name) => readings.get(name) ?? []).filter((values) => values.length > 1);
    if (open.length === 0) return undefined;
    for (const values of open) values.shift();
  }
}

/** A field with a fallback takes `"2"` without complaint and then drops it, so prefer a reading that it keeps. */
function avoidFallbacks(
  schema: StandardSchemaV1,
  args: Record<string, unknown>,
  output: Readonly<Record<string, unknown>>,
  readings: Readings,
): Record<string, unknown> {
  const isKept = (name: string, value: unknown): boolean => {
    const checked = check(schema, { ...args, [name]: value });
    return 'value' in checked && isRecord(checked.value) && checked.value[name] === value;
  };
  const changed = Object.keys(output).filter((name) => readings.has(name) && output[name] !== args[name]);
  const kept = changed.map((name) => [name, readings.get(name)?.find((value) => isKept(name, value)) ?? args[name]]);
  return { ...args, ...Object.fromEntries(kept) };
}
