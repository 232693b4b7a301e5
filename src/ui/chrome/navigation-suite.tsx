import { useIsScreenReaderEnabled } from 'ink';
import type { ReactElement } from 'react';
import { useGlyphs } from '../../terminal/glyphs.js';
import type { SizeClass } from '../foundation/size-class.js';
import { Surface } from '../foundation/surface.js';
import { Text } from '../foundation/text.js';

/** A top-level place in an app. */
export type Destination<Id extends string> = { readonly id: Id; readonly label: string };

/** Props of `NavigationSuite`. */
export type NavigationSuiteProps<Id extends string> = {
  /** `compact` gives a bar for the bottom, `medium` a rail and `expanded` a drawer for the side. */
  readonly sizeClass: SizeClass;
  /** The drawer's heading. */
  readonly title: string;
  /** Three to five. Each is shown with its number, which the app should bind as its key. */
  readonly destinations: readonly Destination<Id>[];
  readonly selected: Id;
  readonly onSelect: (id: Id) => void;
};

const DRAWER_COLUMNS = 18;

/** The navigation bar, rail or drawer that suits a size class. */
export function NavigationSuite<Id extends string>({
  sizeClass,
  title,
  destinations,
  selected,
  onSelect,
}: NavigationSuiteProps<Id>): ReactElement {
  const { bar } = useGlyphs();
  if (useIsScreenReaderEnabled()) {
    const names = destinations.map(({ id, label }, at) => `${at + 1} ${label}${id === selected ? ' (selected)' : ''}`);
    // The line break keeps it apart from the screen, which Ink would read as the rest of its row.
    return <Text>{`Destinations: ${names.join(', ')}.\n`}</Text>;
  }
  const isBar = sizeClass === 'compact';
  const isDrawer = sizeClass === 'expanded';
  const items = destinations.map(({ id, label }, at) => (
    <Surface
      key={id}
      color={id === selected ? 'secondaryContainer' : undefined}
      onClick={() => onSelect(id)}
      flexShrink={0}
      paddingRight={1}
    >
      <Text variant={id === selected ? 'title' : 'body'}>
        <Text color="primary">{id === selected ? bar : ' '}</Text>
        <Text variant="caption">{isDrawer ? ` ${at + 1}  ` : `${at + 1} `}</Text>
        {label}
      </Text>
    </Surface>
  ));
  if (isBar) {
    return (
      <Surface color="surfaceContainer" flexDirection="row" justifyContent="space-between" flexShrink={0}>
        {items}
      </Surface>
    );
  }
  return (
    <Surface
      color="surfaceContainerLow"
      width={isDrawer ? DRAWER_COLUMNS : undefined}
      flexGrow={1}
      flexShrink={0}
      paddingTop={1}
      rowGap={1}
    >
      {isDrawer && <Text variant="headline">{`  ${title}`}</Text>}
      {items}
    </Surface>
  );
}
