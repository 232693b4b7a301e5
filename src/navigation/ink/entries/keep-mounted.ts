import { useEffect } from 'react';
import { type Metadata, metadataKey } from '../../core/entries/metadata.js';
import type { EnclosingEntry } from './entry-context.js';

export const keepMountedKey = metadataKey<true>('keep-mounted');

/**
 * Metadata that keeps an entry mounted while it is covered, with its `useState` and its effects. That holds from when
 * it is first shown, even in a hidden tab. While it is covered, it hears no keys and its animations hold still.
 */
export function keepMounted(): Metadata {
  return keepMountedKey(true);
}

/** An entry of a nested display can stay mounted only if those around it do, so this keeps them all. */
export function useKeepMounted(enclosing: readonly EnclosingEntry[], isEnabled: boolean): void {
  // Not a layout effect, which React would undo while the entry suspends.
  useEffect(() => {
    const releases = isEnabled ? enclosing.map(({ entry, keep }) => keep(entry)) : [];
    return () => {
      for (const release of releases) release();
    };
  }, [enclosing, isEnabled]);
}
