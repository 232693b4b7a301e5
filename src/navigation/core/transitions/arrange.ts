import { entryId } from '../entries/entry-origin.js';
import type { LifecycleState } from '../entries/lifecycle.js';
import type { NavEntry } from '../entries/nav-entry.js';
import { type Scene, sceneId } from '../scenes/scene.js';
import type { DisplayState } from './display-state.js';

/** A mounted scene. */
export type Frame = {
  readonly id: string;
  readonly scene: Scene;
  readonly role: 'settled' | 'from' | 'to' | 'hidden' | 'overlay' | 'leaving';
};

/** A mounted entry. */
export type PlacedEntry = {
  readonly id: string;
  readonly entry: NavEntry;
  /** The one frame that draws it. An entry that is kept mounted out of sight has none. */
  readonly frame: Frame | undefined;
  readonly lifecycle: LifecycleState;
  readonly hearsKeys: boolean;
};

export type Arrangement = {
  /** In drawing order. */
  readonly frames: readonly Frame[];
  /** In stack order, with popped entries last. */
  readonly entries: readonly PlacedEntry[];
};

/**
 * Works out which scenes and entries are mounted, where each entry is drawn, and its lifecycle. `kept` stay mounted even
 * if no scene shows them. `focusedId` names the pane that hears keys while no overlay is open.
 */
export function arrange(state: DisplayState, kept: readonly NavEntry[], focusedId: string | undefined): Arrangement {
  const { scenes, motion } = state;
  const frameOf = (scene: Scene, role: Frame['role']): Frame => ({ id: sceneId(scene), scene, role });
  const hidden = state.interrupted.map((scene) => frameOf(scene, 'hidden'));
  const overlays = state.overlays.map((scene) =>
    frameOf(scene, scenes.overlays.includes(scene) ? 'overlay' : 'leaving'),
  );
  let main = [frameOf(scenes.current, 'settled')];
  if (motion) {
    const [from, to] = [frameOf(motion.from, 'from'), frameOf(motion.to, 'to')];
    // A gesture may lead back within one scene, as from a detail pane to its list.
    main = [from, to.id === from.id ? { ...to, id: `${to.id} preview` } : to];
  }

  const claims = new Map<string, { readonly entry: NavEntry; readonly frame: Frame | undefined }>();
  for (const entry of kept) claims.set(entryId(entry), { entry, frame: undefined });
  const [leaving, open] = [
    overlays.filter(({ role }) => role === 'leaving'),
    overlays.filter(({ role }) => role === 'overlay'),
  ];
  for (const frame of [...hidden, ...leaving, ...main, ...open]) {
    for (const entry of frame.scene.entries) claims.set(entryId(entry), { entry, frame });
  }

  const topScene = scenes.overlays.at(-1) ?? scenes.current;
  const topIds = topScene.entries.map(entryId);
  const listenerId = topScene === scenes.current ? focusedId : topIds.at(-1);
  const entries = [...claims].map(([id, { entry, frame }]) => {
    const depth = scenes.entries.findLastIndex((other) => entryId(other) === id);
    const isResumed = topIds.includes(id) && (topScene !== scenes.current || !motion);
    const lifecycle: LifecycleState = depth < 0 || !frame ? 'created' : isResumed ? 'resumed' : 'started';
    return {
      id,
      entry,
      frame,
      lifecycle,
      hearsKeys: id === listenerId,
      depth: depth < 0 ? scenes.entries.length : depth,
    };
  });

  return {
    frames: [...hidden, ...(motion?.kind === 'push' ? main : main.toReversed()), ...overlays],
    entries: entries.sort((a, b) => a.depth - b.depth),
  };
}
