import type { NavEntry } from '../entries/nav-entry.js';
import { type Scene, type SceneDecorator, type SceneScope, type SceneStrategy, sceneId } from './scene.js';

/** The scenes for one state of a stack. */
export type SceneState = {
  readonly entries: readonly NavEntry[];
  /** The scene beneath all overlays. */
  readonly current: Scene;
  /** Bottom to top. */
  readonly overlays: readonly Scene[];
  /** The state after going back from the current scene. It is worked out when first asked for. */
  previous(): SceneState | undefined;
};

export type SceneRules = {
  /** The last of them accepts every stack. */
  readonly strategies: readonly SceneStrategy[];
  readonly decorators: readonly SceneDecorator[];
  readonly scope: SceneScope;
};

export function calculateSceneState(entries: readonly NavEntry[], rules: SceneRules): SceneState {
  if (entries.length === 0) throw new Error('A NavDisplay cannot show an empty stack. Was its last key popped?');
  // Top first. An overlay that is on the stack twice is drawn once, at its higher place.
  const overlays = new Map<string, Scene>();
  let scene = decoratedSceneFor(entries, rules);
  for (let count = entries.length; scene.overlaidEntries; scene = decoratedSceneFor(scene.overlaidEntries, rules)) {
    if (scene.overlaidEntries.length === 0) {
      throw new Error(
        `The overlay "${scene.entries.at(-1)?.key.type}" has nothing beneath it. Push it on top of a screen.`,
      );
    }
    if (scene.overlaidEntries.length >= count)
      throw new Error(`The overlay scene "${scene.type}" lists itself among its overlaidEntries.`);
    count = scene.overlaidEntries.length;
    if (!overlays.has(sceneId(scene))) overlays.set(sceneId(scene), scene);
  }
  const current = scene;
  let previous: SceneState | undefined;
  return {
    entries,
    current,
    overlays: [...overlays.values()].reverse(),
    previous(): SceneState | undefined {
      if (current.previousEntries.length > 0) previous ??= calculateSceneState(current.previousEntries, rules);
      return previous;
    },
  };
}

/** An overlay is never decorated, whether a strategy or an earlier decorator made it. */
function decoratedSceneFor(entries: readonly NavEntry[], rules: SceneRules): Scene {
  return rules.decorators.reduce(
    (scene, decorate) => (scene.overlaidEntries ? scene : decorate(scene, rules.scope)),
    sceneFor(entries, rules),
  );
}

function sceneFor(entries: readonly NavEntry[], { strategies, scope }: SceneRules): Scene {
  for (const strategy of strategies) {
    if (typeof strategy.calculateScene !== 'function') {
      throw new TypeError(
        'This is not a scene strategy. Call a factory such as listDetailStrategy(), and wrap a function of your own in sceneStrategy().',
      );
    }
    const scene = strategy.calculateScene(entries, scope);
    if (scene) return scene.metadata ? scene : { ...scene, metadata: scene.entries.at(-1)?.metadata ?? {} };
  }
  throw new Error('No strategy gave a scene.');
}
