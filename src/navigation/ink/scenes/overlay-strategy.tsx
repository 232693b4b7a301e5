import type { ComponentType } from 'react';
import type { MetadataKey } from '../../core/entries/metadata.js';
import type { NavEntry } from '../../core/entries/nav-entry.js';
import { type SceneStrategy, sceneStrategy } from '../../core/scenes/scene.js';

export type OverlayProps<Options> = {
  readonly entry: NavEntry;
  readonly options: Options;
  readonly onDismiss: () => void;
};

/** A strategy that draws a top entry with some metadata as an overlay. */
export function overlayStrategy<Options>(
  type: string,
  key: MetadataKey<Options>,
  Overlay: ComponentType<OverlayProps<Options>>,
): SceneStrategy {
  return sceneStrategy((entries, { onBack }) => {
    const entry = entries.at(-1);
    const options = key.read(entry?.metadata);
    if (!entry || !options) return undefined;
    const beneath = entries.slice(0, -1);
    return {
      type,
      key: entry.contentKey,
      entries: [entry],
      previousEntries: beneath,
      overlaidEntries: beneath,
      render: () => <Overlay entry={entry} options={options} onDismiss={onBack} />,
    };
  });
}

/** Takes a click, so that it does not reach what lies beneath. */
export function absorbClick(): void {}
