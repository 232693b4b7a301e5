import { type ReactElement, useCallback, useContext, useMemo } from 'react';
import { useLatest, useStableList } from '../../../terminal/across-renders.js';
import { useWindowSize } from '../../../terminal/size-hooks.js';
import type { EntryProvider } from '../../core/entries/entry-provider.js';
import { canPop, goBackBy } from '../../core/entries/go-back.js';
import type { EntryDecorator, NavEntry } from '../../core/entries/nav-entry.js';
import type { BackStack } from '../../core/keys/back-stack.js';
import type { NavKey } from '../../core/keys/nav-key.js';
import type { SceneDecorator, SceneStrategy } from '../../core/scenes/scene.js';
import { calculateSceneState } from '../../core/scenes/scene-state.js';
import { DispatcherContext } from '../back/dispatcher-context.js';
import { useDecoratedEntries } from '../entries/use-decorated-entries.js';
import { NavigationRoot } from '../navigation-root.js';
import { bottomSheetStrategy } from '../scenes/bottom-sheet.js';
import { dialogStrategy } from '../scenes/dialog.js';
import { singlePaneStrategy } from '../scenes/single-pane.js';
import { type DisplayOptions, SceneHost } from './scene-host.js';

type CommonProps = DisplayOptions & {
  /** Asked in order; if all decline, the top entry is shown alone. The default shows dialogs and bottom sheets. */
  readonly sceneStrategies?: SceneStrategy | readonly SceneStrategy[];
  /** The first wraps the scene, and the last ends up outermost. */
  readonly sceneDecorators?: readonly SceneDecorator[];
  /** Called once for each entry that back removes. The default pops the entry's `BackStack`, but never its root. */
  readonly onBack?: () => void;
};

type StackProps = CommonProps & {
  /** A `BackStack`, or an array that you replace on each change. */
  readonly backStack: BackStack | readonly NavKey[];
  readonly entryProvider: EntryProvider;
  /** The first ends up outermost. The default is `useDefaultDecorators()`. */
  readonly entryDecorators?: readonly EntryDecorator[];
};

type EntriesProps = CommonProps & {
  /** From `useDecoratedEntries`: one stack's, or several concatenated. */
  readonly entries: readonly NavEntry[];
};

/** Props of `NavDisplay`. */
export type NavDisplayProps = StackProps | EntriesProps;

const defaultStrategies = [dialogStrategy, bottomSheetStrategy];

/**
 * Shows a back stack, and animates its changes. Its parent lays it out as it would the screen inside. In a column as
 * tall as the window, it also takes the spare rows. It takes the spare columns while it shows panes, a dialog, a sheet,
 * or components that have no width of their own, and it grows to the height of an open dialog. A screen that returns
 * several elements is always a column.
 */
export function NavDisplay(props: NavDisplayProps): ReactElement {
  const display = 'entries' in props ? <EntriesDisplay {...props} /> : <StackDisplay {...props} />;
  return useContext(DispatcherContext) ? display : <NavigationRoot>{display}</NavigationRoot>;
}

function StackDisplay({ backStack, entryProvider, entryDecorators, ...props }: StackProps): ReactElement {
  if (!backStack || !entryProvider)
    throw new TypeError('A <NavDisplay> needs a backStack and an entryProvider, or else entries.');
  return <EntriesDisplay {...props} entries={useDecoratedEntries(backStack, entryProvider, entryDecorators)} />;
}

function EntriesDisplay({
  sceneStrategies = defaultStrategies,
  sceneDecorators = [],
  onBack,
  ...props
}: EntriesProps): ReactElement {
  const entries = useStableList(props.entries);
  const strategies = useStableList([sceneStrategies, singlePaneStrategy].flat());
  const decorators = useStableList(sceneDecorators);
  const { columns, rows } = useWindowSize();
  const latest = useLatest({ onBack, entries });
  const goBack = useCallback(
    (count: number): void => goBackBy(count, latest.current.entries, () => latest.current.onBack),
    [latest],
  );
  const scenes = useMemo(
    () => calculateSceneState(entries, { strategies, decorators, scope: { columns, rows, onBack: () => goBack(1) } }),
    [entries, strategies, decorators, columns, rows, goBack],
  );
  return <SceneHost {...props} scenes={scenes} canGoBack={onBack !== undefined || canPop(entries)} onBack={goBack} />;
}
