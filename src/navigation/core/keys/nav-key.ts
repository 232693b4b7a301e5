import { canonicalJson } from '../json.js';

/** A place in an app, as plain data. Make one by calling a key type from `defineKey`. */
export type NavKey<Type extends string = string, Args = unknown> = {
  readonly type: Type;
  readonly args: Args;
};

const ids = new WeakMap<NavKey, string>();

/** Text that is the same for equal keys and for no others. */
export function keyId(key: NavKey): string {
  let id = ids.get(key);
  if (id !== undefined) return id;
  if (typeof key !== 'object' || typeof key?.type !== 'string') {
    const hint = typeof key === 'function' ? 'Call the key type: Home(), not Home.' : 'Make keys with defineKey().';
    throw new TypeError(`A back stack holds keys, but got ${typeof key}. ${hint}`);
  }
  id =
    key.args === undefined
      ? JSON.stringify(key.type)
      : JSON.stringify(key.type) + canonicalJson(key.args, `The key "${key.type}"`);
  ids.set(key, id);
  return id;
}

export function assertKeyList(keys: unknown): void {
  if (!Array.isArray(keys)) throw new TypeError('A back stack is a list of keys. Write [Home()], not Home().');
  for (const key of keys) keyId(key);
}

/** Whether two keys have the same type and equal arguments. */
export function isSameKey(a: NavKey, b: NavKey): boolean {
  return keyId(a) === keyId(b);
}
