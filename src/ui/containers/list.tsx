import { Box } from 'ink';
import { type ReactElement, useRef } from 'react';
import { useHearsKeys } from '../../terminal/input/input-scope.js';
import { useKeys } from '../../terminal/input/use-keys.js';
import { Layer } from '../../terminal/paint/layer.js';
import { useViewport } from '../../terminal/size-hooks.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';
import { FocusMark } from '../foundation/use-control.js';
import { clampTop, Scrollbar, scrollKeys } from './scrollbar.js';

/** One row of a `List`. */
export type ListItem = {
  /** A string that stays with the item when others come and go, so that the selection can be saved. */
  readonly id: string;
  readonly title: string;
  /** A second line. If any item has one, all are two lines tall. */
  readonly detail?: string | undefined;
  /** At the end of the first line. */
  readonly trailing?: string | undefined;
};

/** Props of `List`. */
export type ListProps<Item extends ListItem> = {
  readonly items: readonly Item[];
  /** The selected item; the first if none has this id. */
  readonly selectedId: string | undefined;
  readonly onSelect: (id: string) => void;
  /** Called on Enter or a click. */
  readonly onOpen: (item: Item) => void;
  /** What the footer calls Enter. Default `Open`. */
  readonly openLabel?: string;
  /** In rows. By default it takes what its items need, within its room and the window. */
  readonly height?: number | undefined;
};

/** A list with a selection. It draws only the rows in sight, and takes the height that it needs or can get. */
export function List<Item extends ListItem>({
  items,
  selectedId,
  onSelect,
  onOpen,
  openLabel = 'Open',
  height: givenHeight,
}: ListProps<Item>): ReactElement {
  const { ref, height } = useViewport();
  const isActive = useHearsKeys();
  const rows = items.some((item) => item.detail !== undefined) ? 2 : 1;
  const gap = rows - 1;
  const pitch = rows + gap;
  const page = Math.max(1, Math.floor((height + gap) / pitch));
  const at = Math.max(
    0,
    items.findIndex((item) => item.id === selectedId),
  );
  const selected = items[at];
  const first = useRef(0);
  first.current = clampTop({
    top: Math.min(at, Math.max(first.current, at - page + 1)),
    visible: page,
    total: items.length,
  });

  const moveBy = (by: number): void => {
    const item = items[Math.min(items.length - 1, Math.max(0, at + by))];
    if (item) onSelect(item.id);
  };
  useKeys([
    selected && { key: 'enter', label: openLabel, rank: 8, run: () => onOpen(selected) },
    ...(items.length > 1 ? scrollKeys('Move', page, items.length, moveBy) : []),
  ]);

  const total = Math.max(0, items.length * pitch - gap);
  return (
    <Layer
      ref={ref}
      painting={{ onScroll: moveBy, fitsWindow: givenHeight === undefined }}
      flexDirection="row"
      height={givenHeight ?? total}
      overflow="hidden"
    >
      <Box flexDirection="column" flexGrow={1} flexBasis={0} rowGap={gap} aria-role="list">
        {items.slice(first.current, first.current + page).map((item) => (
          <Surface
            key={item.id}
            color={item !== selected ? undefined : isActive ? 'secondaryContainer' : 'surfaceContainerHigh'}
            flexDirection="row"
            flexShrink={0}
            height={rows}
            paddingRight={1}
            onClick={() => {
              onSelect(item.id);
              onOpen(item);
            }}
          >
            <FocusMark isOn={item === selected} rows={rows} />
            <Row item={item} isSelected={item === selected} />
          </Surface>
        ))}
      </Box>
      <Scrollbar
        top={clampTop({ top: first.current * pitch, visible: height, total })}
        visible={height}
        total={total}
      />
    </Layer>
  );
}

function Row({ item, isSelected }: { readonly item: ListItem; readonly isSelected: boolean }): ReactElement {
  const oneLine = (text: string): string => text.replaceAll('\n', '\uFFFD');
  return (
    <Box flexDirection="column" flexGrow={1} flexBasis={0} aria-role="listitem">
      <Box justifyContent="space-between" columnGap={1}>
        <Text variant={isSelected ? 'title' : 'body'} truncate>
          {oneLine(item.title)}
        </Text>
        {item.trailing !== undefined && (
          <Box flexShrink={0}>
            <Text variant="caption">{oneLine(item.trailing)}</Text>
          </Box>
        )}
      </Box>
      {item.detail !== undefined && (
        <Text variant="caption" truncate>
          {oneLine(item.detail)}
        </Text>
      )}
    </Box>
  );
}
