import type { ReactNode } from 'react';
import { RecentCache } from '../../../base/caches.js';
import type { KeyDefinition } from '../keys/define-key.js';
import { type KeySerializer, openKeySerializer } from '../keys/key-serializer.js';
import { keyId, type NavKey } from '../keys/nav-key.js';
import type { Metadata } from './metadata.js';
import type { NavEntry } from './nav-entry.js';

/** Options of one registration. Each may also be a function of the key's arguments. */
export type EntryOptions<Args> = {
  readonly metadata?: Metadata | ((args: Args) => Metadata);
  /** The default differs for every different key. */
  readonly contentKey?: string | ((args: Args) => string);
};

/** Registers the content of every key of a type, or of one exact key. */
export type AddEntry = <Args>(
  target: KeyDefinition<NavKey<string, Args>> | NavKey<string, Args>,
  content: (args: Args) => ReactNode,
  options?: EntryOptions<Args>,
) => void;

/** What a feature module contributes to a provider. */
export type EntryBuilder = (entry: AddEntry) => void;

/** Gives the entry for a key. */
export type EntryProvider = (key: NavKey) => NavEntry;

/** Options of `entryProvider`. */
export type EntryProviderOptions = {
  /** Supplies the entry for a key that nothing registered. */
  readonly fallback?: EntryProvider;
};

// Bounded, so that visiting ever new keys holds no memory for good.
const REMEMBERED_ENTRIES = 256;

/**
 * Builds a provider. It is also the serializer for the key types that it knows, so a stack can be saved with it. A key
 * that nobody registered throws, unless there is a `fallback`. So that memory does not grow, it remembers only the
 * entries in use and the last 256 others, and may compute metadata again for older keys.
 */
export function entryProvider(
  builders: EntryBuilder | readonly EntryBuilder[],
  { fallback = unregistered }: EntryProviderOptions = {},
): EntryProvider & KeySerializer {
  const byType = new Map<string, EntryProvider>();
  const byValue = new Map<string, EntryProvider>();
  const exactKeys = new Map<string, NavKey>();
  const serializer = openKeySerializer();

  const add: AddEntry = (target, content, options = {}) => {
    if (typeof content !== 'function') {
      throw new TypeError(`The content of "${target.type}" is not a function. Write () => <Screen />, not <Screen />.`);
    }
    const [registrations, name] = 'parse' in target ? [byType, target.type] : [byValue, keyId(target)];
    if (registrations.has(name))
      throw new Error(`The key "${target.type}" has two entries. Is a builder listed twice?`);
    registrations.set(name, (key) => buildEntry(key as Parameters<typeof buildEntry<never>>[0], content, options));
    if ('parse' in target) serializer.register(target);
    else exactKeys.set(name, target);
  };
  for (const build of typeof builders === 'function' ? [builders] : builders) build(add);
  for (const type of new Set([...exactKeys.values()].map((key) => key.type))) {
    if (!byType.has(type)) serializer.register(exactKeysOf(type, exactKeys));
  }

  const recent = new RecentCache<NavEntry>(REMEMBERED_ENTRIES);
  const live = new WeakMap<NavKey, NavEntry>();
  const provide = (key: NavKey): NavEntry => {
    let entry = live.get(key);
    if (entry) return entry;
    const id = keyId(key);
    entry = recent.get(id, () => (byType.get(key.type) ?? byValue.get(id) ?? fallback)(key));
    live.set(key, entry);
    return entry;
  };
  return Object.assign(provide, { encode: serializer.encode, decode: serializer.decode });
}

function buildEntry<Args>(
  key: NavKey<string, Args>,
  content: (args: Args) => ReactNode,
  options: EntryOptions<Args>,
): NavEntry {
  const { metadata = {}, contentKey = keyId(key) } = options;
  return {
    key,
    contentKey: typeof contentKey === 'function' ? contentKey(key.args) : contentKey,
    metadata: typeof metadata === 'function' ? metadata(key.args) : metadata,
    render: () => content(key.args),
  };
}

function exactKeysOf(type: string, keys: ReadonlyMap<string, NavKey>): KeyDefinition {
  return {
    type,
    is: (key: NavKey | undefined): key is NavKey => key?.type === type,
    parse: (args: unknown): NavKey => keys.get(keyId({ type, args })) ?? unregistered({ type, args }),
  };
}

function unregistered(key: NavKey): never {
  throw new Error(
    `The key "${key.type}" has no entry. Register it in entryProvider(), or add its module's builder to the list.`,
  );
}
