import { type Context, createContext, useContext, useMemo, useState } from 'react';
import { useStableList } from '../../../terminal/across-renders.js';
import type { KeyBinding } from '../../../terminal/input/input-router.js';
import { useKeys } from '../../../terminal/input/use-keys.js';
import { entryId } from '../../core/entries/entry-origin.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import type { SceneState } from '../../core/scenes/scene-state.js';
import { EntryContext } from '../entries/entry-context.js';

/** The panes of the scene beneath all overlays, by entry id. */
type Panes = {
  readonly ids: readonly string[];
  readonly focusedId: string | undefined;
  focus(id: string): void;
  step(by: 1 | -1): void;
};

export const PanesContext: Context<Panes | undefined> = createContext<Panes | undefined>(undefined);

/** Tracks which pane hears keys. Whenever the scene gets other entries, that is the last of them again. */
export function usePanes(scenes: SceneState, nextPaneKey: KeyBinding['key'] | undefined): Panes {
  const ids = useStableList(scenes.current.entries.map(entryId));
  const [choice, choose] = useState<{ readonly among: readonly string[]; readonly id: string | undefined }>();
  const panes = useMemo((): Panes => {
    const chosen = (made: typeof choice): string | undefined => (made?.among === ids ? made.id : ids.at(-1));
    const after = (id: string | undefined, by: number): string | undefined =>
      ids.at((ids.indexOf(id ?? '') + by) % ids.length);
    return {
      ids,
      focusedId: chosen(choice),
      focus: (id) => void (ids.includes(id) && choose({ among: ids, id })),
      step: (by) => choose((made) => ({ among: ids, id: after(chosen(made), by) })),
    };
  }, [ids, choice]);
  const canMove = ids.length > 1 && scenes.overlays.length === 0;
  useKeys([canMove && nextPaneKey !== undefined && { key: nextPaneKey, label: 'Next pane', run: () => panes.step(1) }]);
  return panes;
}

/** Which pane of a scene hears keys, and the ways to change that. */
export type PaneFocus = {
  /** How many panes the scene has now. */
  readonly paneCount: number;
  /** Whether this entry's pane is the one that hears keys when no overlay is open. */
  readonly isFocused: boolean;
  /** Gives the keys to this entry's pane. */
  focus(): void;
  focusNext(): void;
  focusPrevious(): void;
};

/**
 * Moves the keyboard between the panes of a scene. Call it in an entry, or in a scene with the entry of one pane. When
 * a pane opens or closes, the keyboard returns to the last pane.
 */
export function usePaneFocus(entry?: NavEntry): PaneFocus {
  const panes = useContext(PanesContext);
  const own = useContext(EntryContext);
  if (!panes) throw new Error('usePaneFocus() was called outside a <NavDisplay>. Call it in a screen or a scene.');
  const subject = entry ?? own;
  const id = subject ? entryId(subject) : '';
  return useMemo(
    () => ({
      paneCount: panes.ids.length,
      isFocused: panes.focusedId === id,
      focus: () => panes.focus(id),
      focusNext: () => panes.step(1),
      focusPrevious: () => panes.step(-1),
    }),
    [panes, id],
  );
}
