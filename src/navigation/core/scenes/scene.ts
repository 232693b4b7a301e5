import type { ReactNode } from 'react';
import { entryId } from '../entries/entry-origin.js';
import type { Metadata } from '../entries/metadata.js';
import type { NavEntry } from '../entries/nav-entry.js';

/** A way to show one or more entries. */
export type Scene = {
  /** Scenes with the same type and key count as one scene, and no transition plays between them. */
  readonly type: string;
  readonly key: string;
  /** The entries that it draws. The last one hears the keyboard, until the keys are moved to another pane. */
  readonly entries: readonly NavEntry[];
  /** What is left of the stack after going back from it. */
  readonly previousEntries: readonly NavEntry[];
  /** The default is the metadata of its last entry. */
  readonly metadata?: Metadata;
  /** Whether transitions in its metadata beat those of its entries. */
  readonly overridesEntries?: boolean;
  /** Makes it an overlay, drawn over the scene of these entries. */
  readonly overlaidEntries?: readonly NavEntry[];
  /** For an overlay: it stays drawn after its pop until this ends. */
  onExit?(): Promise<void>;
  /** Draws it, with an `EntrySlot` for each entry. Called as the body of a component, so it may use hooks. */
  render(): ReactNode;
};

/** What a strategy knows besides the entries. */
export type SceneScope = {
  /** The size of the window. Scenes are worked out again when it changes. */
  readonly columns: number;
  readonly rows: number;
  /** Goes back by one entry. */
  onBack(): void;
};

/**
 * Wraps a scene that is not an overlay, typically as `{ ...scene, render: () => <Frame>{scene.render()}</Frame> }`. With
 * `overlaidEntries` it makes the scene an overlay.
 */
export type SceneDecorator = (scene: Scene, scope: SceneScope) => Scene;

/** Gives the scene for a stack of entries, or nothing to leave it to the next strategy. */
export type SceneCalculation = (entries: readonly NavEntry[], scope: SceneScope) => Scene | undefined;

/** Decides how a stack is shown. */
export type SceneStrategy = {
  readonly calculateScene: SceneCalculation;
  /** A strategy that asks this one first, and `next` if it declines. */
  then(next: SceneStrategy): SceneStrategy;
};

/** Makes a strategy from a function. */
export function sceneStrategy(calculateScene: SceneCalculation): SceneStrategy {
  return {
    calculateScene,
    // biome-ignore lint/suspicious/noThenProperty: the name is Navigation 3's, and a promise that calls it gets an error
    then(next: SceneStrategy): SceneStrategy {
      if (typeof next === 'function')
        throw new TypeError('A scene strategy is not a promise. Was one awaited, or returned from an async function?');
      return sceneStrategy((entries, scope) => calculateScene(entries, scope) ?? next.calculateScene(entries, scope));
    },
  };
}

/**
 * A scene that is keyed by one of its entries differs from that of an equal key in another stack. It also differs from
 * the overlay that a decorator makes of it.
 */
export function sceneId({ type, key, entries, overlaidEntries }: Scene): string {
  const namesake = entries.findLast((entry) => entry.contentKey === key);
  return JSON.stringify([type, namesake ? entryId(namesake) : key, overlaidEntries !== undefined]);
}
