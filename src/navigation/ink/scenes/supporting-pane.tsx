import { Box } from 'ink';
import { type Metadata, metadataKey } from '../../core/entries/metadata.js';
import { type SceneStrategy, sceneStrategy } from '../../core/scenes/scene.js';
import { EntrySlot } from '../display/entry-slot.js';
import { RightPane } from './right-pane.js';

/** Options of `supportingPaneStrategy`. */
export type SupportingPaneOptions = {
  /** The least window width for two panes. Default 80. */
  readonly minColumns?: number;
  /** The width of the supporting pane, with its dividing line. Default 32. */
  readonly supportingColumns?: number;
};

const mainKey = metadataKey<true>('pane.main');
const supportingKey = metadataKey<true>('pane.supporting');

/** Metadata that lets a supporting pane open beside an entry. */
export function mainPane(): Metadata {
  return mainKey(true);
}

/** Metadata that makes an entry a narrow pane beside the main pane beneath it. */
export function supportingPane(): Metadata {
  return supportingKey(true);
}

/** In a wide window, shows a main pane with the last supporting pane that was pushed on top of it at its right. */
export function supportingPaneStrategy({
  minColumns = 80,
  supportingColumns = 32,
}: SupportingPaneOptions = {}): SceneStrategy {
  return sceneStrategy((entries, { columns }) => {
    const main = entries.findLast((entry) => !supportingKey.read(entry.metadata));
    if (columns < minColumns || !main || !mainKey.read(main.metadata)) return undefined;
    // The main pane alone is the same scene, so that opening the side pane does not slide the whole window.
    const supporting = entries.at(-1) === main ? undefined : entries.at(-1);
    return {
      type: 'supporting-pane',
      key: main.contentKey,
      entries: supporting ? [main, supporting] : [main],
      previousEntries: entries.slice(0, -1),
      render: () => (
        <Box flexGrow={1}>
          <EntrySlot entry={main} flexBasis={0} overflow="hidden" />
          {supporting && (
            <RightPane width={supportingColumns} flexShrink={0}>
              <EntrySlot entry={supporting} />
            </RightPane>
          )}
        </Box>
      ),
    };
  });
}
