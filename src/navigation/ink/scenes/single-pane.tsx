import { type SceneStrategy, sceneStrategy } from '../../core/scenes/scene.js';
import { EntrySlot } from '../display/entry-slot.js';

/** Shows the top entry alone. A display falls back on it. */
export const singlePaneStrategy: SceneStrategy = sceneStrategy((entries) => {
  const top = entries.at(-1);
  return (
    top && {
      type: 'single-pane',
      key: top.contentKey,
      entries: [top],
      previousEntries: entries.slice(0, -1),
      render: () => <EntrySlot entry={top} />,
    }
  );
});
