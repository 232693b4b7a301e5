import {
  type ReactElement,
  type ReactNode,
  useContext,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { useStableList } from '../../../terminal/across-renders.js';
import { type FocusPlace, FocusScope } from '../../../terminal/input/focus-scope.js';
import { origins } from '../../core/entries/entry-origin.js';
import type { EntryProvider } from '../../core/entries/entry-provider.js';
import type { EntryDecorator, NavEntry } from '../../core/entries/nav-entry.js';
import { PopTracker } from '../../core/entries/pop-tracker.js';
import { isRecord } from '../../core/json.js';
import { BackStack } from '../../core/keys/back-stack.js';
import { guardsOf, LeaveGuards } from '../../core/keys/leave-guards.js';
import { assertKeyList, type NavKey } from '../../core/keys/nav-key.js';
import { SavedStateContext } from '../state/saved-state-context.js';
import { useSaveableStateDecorator } from '../state/use-saveable-state-decorator.js';
import { useViewModelDecorator } from '../state/view-models.js';
import { BackStackContext } from './use-navigator.js';

const inUse = new WeakSet<EntryDecorator>();
const noSubscription = () => (): void => {};

/** The usual decorators, saveable state and view models, to which you can add your own. */
export function useDefaultDecorators(id = 'main'): readonly EntryDecorator[] {
  return useStableList([useSaveableStateDecorator(id), useViewModelDecorator(id)]);
}

/**
 * The entries of one stack, decorated, for a `NavDisplay`. Call it once for each stack: their state is kept apart. If
 * you join two lists, back stops at the root of the upper stack, so give the display an `onBack` that switches to the
 * lower one.
 */
export function useDecoratedEntries(
  stack: BackStack | readonly NavKey[],
  provider: EntryProvider,
  decorators?: readonly EntryDecorator[],
): readonly NavEntry[] {
  const backStack = stack instanceof BackStack ? stack : undefined;
  if (!backStack) assertKeyList(stack);
  const keys = useStableList(
    useSyncExternalStore(backStack?.subscribe ?? noSubscription, () =>
      stack instanceof BackStack ? stack.keys : stack,
    ),
  );
  const defaults = useDefaultDecorators(backStack?.id);
  const entries = useMemo(() => keys.map((key) => provider(key)), [keys, provider]);
  return useDecoration(entries, decorators ?? defaults, backStack);
}

/** Entries with one more layer of decorators around those that they have. */
export function useRedecoratedEntries(
  entries: readonly NavEntry[],
  decorators: readonly EntryDecorator[],
): readonly NavEntry[] {
  return useDecoration(useStableList(entries), decorators, undefined);
}

function useDecoration(
  entries: readonly NavEntry[],
  listed: readonly EntryDecorator[],
  stack: BackStack | undefined,
): readonly NavEntry[] {
  const scope = useId();
  const [tracker] = useState(() => new PopTracker());
  const current = useRef<readonly NavEntry[]>([]);
  const [arrayGuards] = useState(() => new LeaveGuards(() => current.current.map((entry) => entry.key)));
  const guards = stack ? guardsOf(stack) : arrayGuards;
  const decorators = useStableList([...new Set(listed)]);
  const decorate = useMemo(() => {
    const siblings = (): readonly NavEntry[] => current.current;
    const done = new WeakMap<NavEntry, NavEntry>();
    return (entry: NavEntry): NavEntry => {
      const known = done.get(entry);
      if (known) return known;
      const inner = origins.get(entry);
      const render = (): ReactNode => {
        const body = inner ? <Body entry={entry} /> : <FocusedBody entry={entry} />;
        const content = decorators.reduceRight<ReactNode>(
          (wrapped, layer) => (layer.decorate ? layer.decorate(wrapped, entry) : wrapped),
          body,
        );
        return (
          <Tracked tracker={tracker} contentKey={entry.contentKey} stack={stack ?? inner?.stack}>
            {content}
          </Tracked>
        );
      };
      const decorated = { ...entry, render };
      origins.set(
        decorated,
        inner
          ? { ...inner, layer: inner.layer + 1, siblings }
          : { id: scope + entry.contentKey, layer: 0, stack, guards, siblings },
      );
      done.set(entry, decorated);
      return decorated;
    };
  }, [decorators, stack, guards, scope, tracker]);
  const decorated = useMemo(() => entries.map(decorate), [entries, decorate]);
  // Set while rendering, because the display and the entries read it later in this same render.
  current.current = decorated;

  useLayoutEffect(() => {
    tracker.layer = decorated[0] ? (origins.get(decorated[0])?.layer ?? 0) : tracker.layer;
    tracker.update(
      decorated.map((entry) => entry.contentKey),
      decorators,
    );
  }, [tracker, decorated, decorators]);
  useLayoutEffect(() => claim(decorators.filter((decorator) => decorator.heldKeys)), [decorators]);
  return decorated;
}

/** A decorator that holds state would drop one stack's state as strays of the other's. */
function claim(holders: readonly EntryDecorator[]): () => void {
  if (holders.some((holder) => inUse.has(holder))) {
    throw new Error(
      'Two stacks share one holder of entry state. Give each its own id: useBackStack(keys, { id }), or useDefaultDecorators(id) for an array.',
    );
  }
  for (const holder of holders) inUse.add(holder);
  return () => {
    for (const holder of holders) inUse.delete(holder);
  };
}

type TrackedProps = {
  readonly tracker: PopTracker;
  readonly contentKey: string;
  readonly stack: BackStack | undefined;
  readonly children: ReactNode;
};

function Tracked({ tracker, contentKey, stack, children }: TrackedProps): ReactElement {
  useLayoutEffect(() => tracker.mount(contentKey), [tracker, contentKey]);
  return <BackStackContext value={stack}>{children}</BackStackContext>;
}

function Body({ entry }: { readonly entry: NavEntry }): ReactNode {
  return entry.render();
}

const FOCUS = 'tapstack:focus';

function FocusedBody({ entry }: { readonly entry: NavEntry }): ReactElement {
  const owner = useContext(SavedStateContext);
  const state = owner?.contentKey === entry.contentKey ? owner.state : undefined;
  const saved = state?.get(FOCUS);
  const initial: FocusPlace | undefined = isRecord(saved)
    ? { id: String(saved.id), index: Number(saved.index) }
    : undefined;
  // Keyed by type, as two types that share a content key may use different hooks.
  return (
    <FocusScope initial={initial} onMove={(place) => state?.set(FOCUS, place)}>
      <Body key={entry.key.type} entry={entry} />
    </FocusScope>
  );
}
