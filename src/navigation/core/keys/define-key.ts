import type { StandardSchemaV1 } from '@standard-schema/spec';
import { check } from '../schema.js';
import { keyId, type NavKey } from './nav-key.js';

declare const resultType: unique symbol;

/** What every key type has, whatever it is called with. */
export type KeyDefinition<Key extends NavKey = NavKey, Result = unknown> = {
  /** The name under which its keys are saved. */
  readonly type: Key['type'];
  /** Whether a key is of this type. */
  is(key: NavKey | undefined): key is Key;
  /** Makes a key from unchecked arguments, or throws. */
  parse(args: unknown): Key;
  readonly [resultType]?: Result;
};

/** A kind of destination. Call it to make a key. */
export type KeyType<Type extends string, Args, Input = Args, Result = never> = KeyDefinition<
  NavKey<Type, Args>,
  Result
> & {
  (...args: undefined extends Input ? [args?: Input] : [args: Input]): NavKey<Type, Args>;
  /** The same key type, for a screen that gives its caller a result of this type. */
  returning<NewResult>(): KeyType<Type, Args, Input, NewResult>;
};

/** The keys that a key type makes. */
export type KeyOf<Definition> = Definition extends KeyDefinition<infer Key> ? Key : never;

/** Options of `defineKey`. */
export type KeyTypeOptions<Args> = {
  /** The key above this one in the app's hierarchy. Up and deep links follow it. */
  readonly parent?: (args: Args) => NavKey;
};

const parents = new WeakMap<NavKey, () => NavKey>();

/** Defines a kind of destination without arguments. */
export function defineKey<const Type extends string>(
  type: Type,
  options?: KeyTypeOptions<undefined>,
): KeyType<Type, undefined>;
/** Defines a kind of destination. Its arguments are checked by any Standard Schema when a key is made or restored. */
export function defineKey<const Type extends string, Input, Args extends Input>(
  type: Type,
  schema: StandardSchemaV1<Input, Args>,
  options?: KeyTypeOptions<Args>,
): KeyType<Type, Args, Input>;
export function defineKey(
  type: string,
  second?: StandardSchemaV1 | KeyTypeOptions<never>,
  third?: KeyTypeOptions<never>,
): KeyDefinition {
  const schema = second && '~standard' in second ? second : undefined;
  const { parent } = (second && !('~standard' in second) ? second : third) ?? {};
  const parse = (input: unknown): NavKey => {
    const checked = schema
      ? check(schema, input)
      : input === undefined
        ? { value: undefined }
        : { problem: 'it has no schema, so it takes none' };
    if ('problem' in checked) throw new TypeError(`The key "${type}" got wrong arguments: ${checked.problem}.`);
    const key = Object.freeze({ type, args: checked.value });
    keyId(key);
    if (parent) parents.set(key, () => parent(key.args as never));
    return key;
  };
  const keyType: KeyDefinition = Object.assign((input: unknown) => parse(input), {
    type,
    parse,
    is: (key: NavKey | undefined): key is NavKey => key?.type === type,
    returning: () => keyType,
  });
  return keyType;
}

/** The way down the hierarchy to a key, ending in the key itself. */
export function hierarchyOf(key: NavKey): NavKey[] {
  const keys = [key];
  for (let above = parents.get(key)?.(); above; above = parents.get(above)?.()) {
    keys.unshift(above);
    if (keys.length > 1000)
      throw new Error(`The parents of the key "${key.type}" never end. Do two keys name each other as parent?`);
  }
  return keys;
}
