import { memo, type NamedExoticComponent, type ReactNode } from 'react';
import type { Scene } from '../../core/scenes/scene.js';

/** Memoized, so that a frame of a transition renders no scene again. */
export const SceneContent: NamedExoticComponent<{ readonly scene: Scene }> = memo(function SceneContent({
  scene,
}): ReactNode {
  return scene.render();
});
