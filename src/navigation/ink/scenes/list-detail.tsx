import { Box } from 'ink';
import type { ReactNode } from 'react';
import { type Metadata, metadataKey } from '../../core/entries/metadata.js';
import { type SceneStrategy, sceneStrategy } from '../../core/scenes/scene.js';
import { EntrySlot } from '../display/entry-slot.js';
import { RightPane } from './right-pane.js';

/** Options of `listPane`. */
export type ListPaneOptions = {
  /** Fills the detail pane while no detail is open. Without it, the list has the whole width until then. */
  readonly placeholder?: ReactNode;
};

/** Options of `listDetailStrategy`. */
export type ListDetailOptions = {
  /** The least window width for two panes. Default 80. */
  readonly minColumns?: number;
  /** The width of the list pane. Default 32. */
  readonly listColumns?: number;
};

const listKey = metadataKey<ListPaneOptions>('pane.list');
const detailKey = metadataKey<true>('pane.detail');

/** Metadata that makes an entry the list of a list-detail scene. */
export function listPane(options: ListPaneOptions = {}): Metadata {
  return listKey(options);
}

/** Metadata that makes an entry a detail of the list beneath it. */
export function detailPane(): Metadata {
  return detailKey(true);
}

/** In a wide window, shows a list beside the last of the details pushed on top of it. */
export function listDetailStrategy({ minColumns = 80, listColumns = 32 }: ListDetailOptions = {}): SceneStrategy {
  return sceneStrategy((entries, { columns }) => {
    const list = entries.findLast((entry) => !detailKey.read(entry.metadata));
    const options = listKey.read(list?.metadata);
    const detail = entries.at(-1) === list ? undefined : entries.at(-1);
    if (columns < minColumns || !list || !options || (!detail && options.placeholder === undefined)) return undefined;
    return {
      type: 'list-detail',
      key: list.contentKey,
      entries: detail ? [list, detail] : [list],
      previousEntries: entries.slice(0, -1),
      render: () => (
        <Box flexGrow={1}>
          <EntrySlot entry={list} width={listColumns} flexGrow={0} flexShrink={0} overflow="hidden" />
          <RightPane flexGrow={1} flexBasis={0}>
            {detail ? <EntrySlot entry={detail} /> : options.placeholder}
          </RightPane>
        </Box>
      ),
    };
  });
}
