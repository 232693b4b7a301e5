import type { StandardSchemaV1 } from '@standard-schema/spec';
import { useCallback, useMemo, useSyncExternalStore } from 'react';
import { useLatest } from '../../../terminal/across-renders.js';
import { canonicalJson, type Json } from '../../core/json.js';
import { check } from '../../core/schema.js';
import type { SavedState } from '../../core/state/saved-state.js';
import { useSavedState } from './saved-state-context.js';

/** Sets saveable state, to a value or by a function of the current one. */
export type SetSaveable<T> = (next: T | ((current: T) => T)) => void;

/**
 * Like `useState`, but the value lasts while the entry is on the stack, across restarts too. Never put a secret in it.
 * A value from storage that fails `schema`, or without one is of another kind than `initial`, gives way to `initial`.
 */
export function useSaveable<T>(name: string, initial: T, schema?: StandardSchemaV1<unknown, T>): [T, SetSaveable<T>] {
  const state = useSavedState();
  const saved = useSyncExternalStore(state.subscribe, () => state.get(name));
  // An `initial` or a schema written inline is new at each render, so neither is a dependency.
  const value = useMemo(() => read(state, name, initial, schema), [saved, state, name]);
  const latest = useLatest({ initial, schema });
  const setValue = useCallback<SetSaveable<T>>(
    (next) => {
      const current = (): T => read(state, name, latest.current.initial, latest.current.schema);
      const updated = typeof next === 'function' ? (next as (value: T) => T)(current()) : next;
      if (updated !== undefined) canonicalJson(updated, `The saveable value "${name}"`);
      state.set(name, updated as Json | undefined);
    },
    [state, name, latest],
  );
  return [value, setValue];
}

function read<T>(state: SavedState, name: string, initial: T, schema: StandardSchemaV1<unknown, T> | undefined): T {
  const saved = state.get(name);
  if (saved === undefined) return initial;
  if (!state.isRestored(name)) return saved as T;
  if (schema) {
    const checked = check(schema, saved);
    return 'value' in checked ? checked.value : initial;
  }
  return initial === null || initial === undefined || kindOf(saved) === kindOf(initial) ? (saved as T) : initial;
}

function kindOf(value: unknown): string {
  return value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
}
