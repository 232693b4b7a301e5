import { isRecord, type Json } from '../json.js';
import type { KeyDefinition, KeyOf } from './define-key.js';
import type { NavKey } from './nav-key.js';

/** Turns a stack into JSON and back. */
export type KeySerializer<Key extends NavKey = NavKey> = {
  /** Throws if a key's type is not registered. */
  encode(keys: readonly Key[]): Json;
  /** Stops at the first key that is unknown or whose arguments are invalid, so the result is a prefix of what was saved. */
  decode(saved: unknown): Key[];
};

/** A serializer that modules add their key types to. */
export type OpenKeySerializer = KeySerializer & {
  register(...types: readonly KeyDefinition[]): void;
};

/** A serializer for an open set of key types. */
export function openKeySerializer(): OpenKeySerializer {
  const types = new Map<string, KeyDefinition>();
  const decodeOne = (item: unknown): NavKey | undefined => {
    try {
      return isRecord(item) ? types.get(String(item.type))?.parse(item.args) : undefined;
    } catch {
      return undefined;
    }
  };
  return {
    register(...added: readonly KeyDefinition[]): void {
      for (const definition of added) {
        if ((types.get(definition.type) ?? definition) !== definition) {
          throw new Error(`Two key types are named "${definition.type}". Give each defineKey() a name of its own.`);
        }
        types.set(definition.type, definition);
      }
    },
    encode(keys: readonly NavKey[]): Json {
      const unknown = keys.find((key) => !types.has(key.type));
      if (unknown)
        throw new Error(
          `The key "${unknown.type}" cannot be saved, as its type is not registered with the stack's serializer.`,
        );
      // Arguments were checked to be plain data when each key was made.
      return keys as Json;
    },
    decode(saved: unknown): NavKey[] {
      const keys: NavKey[] = [];
      for (const item of Array.isArray(saved) ? saved : []) {
        const key = decodeOne(item);
        if (!key) break;
        keys.push(key);
      }
      return keys;
    },
  };
}

/** A serializer for a closed set of key types. A stack that uses it is typed to accept only those. */
export function keySerializer<const Types extends readonly KeyDefinition[]>(
  ...types: Types
): KeySerializer<KeyOf<Types[number]>> {
  const { register, encode, decode } = openKeySerializer();
  register(...types);
  return { encode, decode } as KeySerializer<KeyOf<Types[number]>>;
}
