import { useLayoutEffect, useMemo, useReducer, useState } from 'react';
import { Observable } from '../../../base/observable.js';
import { useStableList } from '../../../terminal/across-renders.js';
import { Portal } from '../../../terminal/paint/portal.js';
import { entryId, isSameEntry, origins } from '../../core/entries/entry-origin.js';
import type { LifecycleState } from '../../core/entries/lifecycle.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import type { Arrangement, Frame } from '../../core/transitions/arrange.js';
import type { Slots } from './entry-slot.js';

/** What stays with an entry for as long as it is mounted. */
export type MountedEntry = {
  readonly portal: Portal;
  readonly lifecycle: Observable<LifecycleState>;
  /** Keeps the entry mounted while it is on its stack, until the returned function is called. */
  keep(entry: NavEntry): () => void;
};

/** The mounted entries of one display. */
export class MountedEntries {
  readonly #byId = new Map<string, MountedEntry>();
  readonly #requests = new Set<{ readonly entry: NavEntry }>();
  readonly #onRelease: () => void;

  constructor(onRelease: () => void) {
    this.#onRelease = onRelease;
  }

  of(entry: NavEntry): MountedEntry {
    const mounted = this.#byId.get(entryId(entry)) ?? {
      portal: new Portal(),
      lifecycle: new Observable<LifecycleState>('created'),
      keep: this.#keep,
    };
    this.#byId.set(entryId(entry), mounted);
    return mounted;
  }

  /** The entries that asked to stay mounted and are still on a stack. That of another tab is not among `shown`. */
  kept(shown: readonly NavEntry[]): NavEntry[] {
    return [...this.#requests].flatMap(({ entry }) => {
      const isIt = (other: NavEntry): boolean => isSameEntry(other, entry);
      return shown.findLast(isIt) ?? origins.get(entry)?.siblings().findLast(isIt) ?? [];
    });
  }

  forgetAllBut(ids: readonly string[]): void {
    for (const id of this.#byId.keys()) if (!ids.includes(id)) this.#byId.delete(id);
  }

  readonly #keep = (entry: NavEntry): (() => void) => {
    const request = { entry };
    this.#requests.add(request);
    return () => {
      this.#requests.delete(request);
      this.#onRelease();
    };
  };
}

/** A display's record of its mounted entries, and those of them that stay mounted when no scene shows them. */
export function useKeptEntries(shown: readonly NavEntry[]): {
  readonly mounted: MountedEntries;
  readonly kept: readonly NavEntry[];
} {
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  const [mounted] = useState(() => new MountedEntries(renderAgain));
  const kept = useStableList(mounted.kept(shown));
  // A change to the stack of another tab changes nothing else that this display is given.
  useLayoutEffect(() => {
    const stops = kept.map((entry) => origins.get(entry)?.stack?.subscribe(renderAgain));
    return () => {
      for (const stop of stops) stop?.();
    };
  }, [kept]);
  return { mounted, kept };
}

/** Says which entries each frame draws. */
export function useSlots({ frames, entries }: Arrangement, mounted: MountedEntries): ReadonlyMap<Frame, Slots> {
  useLayoutEffect(() => mounted.forgetAllBut(entries.map(({ id }) => id)), [mounted, entries]);
  return useMemo(() => {
    const drawnIn = new Map(entries.map(({ id, frame }) => [id, frame]));
    const slotsOf = (frame: Frame): Slots =>
      new Map(
        frame.scene.entries.map((entry) => {
          const id = entryId(entry);
          return [id, drawnIn.get(id) === frame ? mounted.of(entry).portal : undefined];
        }),
      );
    return new Map(frames.map((frame) => [frame, slotsOf(frame)]));
  }, [mounted, frames, entries]);
}
