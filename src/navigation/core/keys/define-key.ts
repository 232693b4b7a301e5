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

/** A key type that was defined without a schema. It takes no arguments until `withArgs` gives it some. */
export type PlainKeyType<Type extends string> = KeyType<Type, undefined> & {
  /** A key type of the same name whose arguments have this type. Only the compiler checks them. */
  withArgs<Args>(options?: KeyTypeOptions<Args>): KeyType<Type, Args> & { readonly isUnchecked: true };
};

const parents = new WeakMap<NavKey, () => NavKey>();
const schemas = new WeakMap<KeyDefinition, StandardSchemaV1>();

/** Defines a kind of destination. Call the result to make a key. */
export function defineKey<const Type extends string>(
  type: Type,
  options?: KeyTypeOptions<undefined>,
): PlainKeyType<Type>;
/** With a Standard Schema, the key takes arguments, which are checked when it is made or restored. */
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
  const refuse = (problem: string): never => {
    throw new TypeError(`The key "${type}" got wrong arguments: ${problem}.`);
  };
  if (second && '~standard' in second) {
    const checkedType = createKeyType(type, third ?? {}, (input) => {
      const checked = check(second, input);
      return 'problem' in checked ? refuse(checked.problem) : checked.value;
    });
    schemas.set(checkedType, second);
    return checkedType;
  }
  const options = second ?? third ?? {};
  const takeNone = (input: unknown): undefined =>
    input === undefined ? input : refuse('it has no schema, so it takes none. Give it a schema, or call withArgs()');
  return Object.assign(createKeyType(type, options, takeNone), {
    withArgs: (own = options) =>
      Object.assign(
        createKeyType(type, own, (input) => input),
        { isUnchecked: true },
      ),
  });
}

function createKeyType(
  type: string,
  { parent }: KeyTypeOptions<never>,
  toArgs: (input: unknown) => unknown,
): KeyDefinition {
  const parse = (input: unknown): NavKey => {
    const key = Object.freeze({ type, args: toArgs(input) });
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

export function schemaOf(type: KeyDefinition): StandardSchemaV1 | undefined {
  return schemas.get(type);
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
