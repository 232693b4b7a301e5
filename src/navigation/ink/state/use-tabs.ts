import { useContext, useLayoutEffect, useMemo, useState } from 'react';
import { useLatest, useStableList } from '../../../terminal/across-renders.js';
import type { EntryProvider } from '../../core/entries/entry-provider.js';
import type { EntryDecorator, NavEntry } from '../../core/entries/nav-entry.js';
import { type BackStack, backFromRoot } from '../../core/keys/back-stack.js';
import { hierarchyOf } from '../../core/keys/define-key.js';
import type { KeySerializer } from '../../core/keys/key-serializer.js';
import { isSameKey, type NavKey } from '../../core/keys/nav-key.js';
import { navigatorFor } from '../../core/keys/navigator.js';
import { useDecoratedEntries, useDefaultDecorators } from '../entries/use-decorated-entries.js';
import { WayBackContext } from './saved-state-context.js';
import { useBackStack } from './use-back-stack.js';
import { useSaveable } from './use-saveable.js';

/** Options of `useTabs`. */
export type TabsOptions<Name extends string> = {
  /** With it the stacks are saved, each under the name of its tab. An entry provider will do. */
  readonly serializer?: KeySerializer;
  /** The name under which the selected tab is saved. Default `tab`. */
  readonly id?: string;
  /** Starts from these keys, as after a deep link, in the tab whose root they begin with, or else in the first tab. */
  readonly open?: readonly NavKey[] | undefined;
  /** Picks what to keep of a tab's saved keys. */
  readonly restore?: (saved: readonly NavKey[], tab: Name) => readonly NavKey[];
  /** Wrap every entry, inside the default decorators. */
  readonly decorators?: readonly EntryDecorator[];
  /** Where back leads from the root of another tab. Default `first-tab`. */
  readonly backBehavior?: 'first-tab' | 'none';
};

/** Tabs with one back stack each. The functions never change, and may be passed around on their own. */
export type Tabs<Name extends string = string> = {
  readonly names: readonly Name[];
  readonly selected: Name;
  readonly stacks: Readonly<Record<Name, BackStack>>;
  /** Pass these to `<NavDisplay entries>`. */
  readonly entries: readonly NavEntry[];
  /** Shows a tab as the user left it. */
  select(tab: Name): void;
  /** Shows a key on top of its parents, in the tab that they begin in. A key of no tab is pushed on the selected one. */
  open(key: NavKey): void;
  /** Does what Esc does. False if there is no way back. */
  goBack(): boolean;
};

/** One back stack for each tab. `roots` gives each tab's name and first key; the names must not change. */
export function useTabs<const Name extends string>(
  roots: Readonly<Record<Name, NavKey>>,
  provider: EntryProvider,
  options: TabsOptions<NoInfer<Name>> = {},
): Tabs<Name> {
  const { id = 'tab', open, backBehavior = 'first-tab' } = options;
  const names = useFixedNames(roots);
  const [first] = names;
  const tabOf = ([root]: readonly NavKey[]): Name | undefined =>
    names.find((name) => root !== undefined && isSameKey(roots[name], root));
  const link = open?.length ? (tabOf(open) === undefined ? [roots[first], ...open] : open) : undefined;
  const linkedTab = link && tabOf(link);

  const tabs = names.map((name) =>
    // Hooks in a loop are safe here, because the names never change.
    useTab(name, roots[name], provider, { ...options, open: name === linkedTab ? link : undefined }),
  );
  const [saved, save] = useSaveable<string>(id, first);
  const [selected, setSelected] = useState(linkedTab ?? names.find((name) => name === saved) ?? first);
  useLayoutEffect(() => save(selected), [save, selected]);
  const wayBack = useContext(WayBackContext);
  if (!linkedTab && selected !== first) wayBack?.noteTab(() => save(first));

  const latest = useLatest({ tabOf, backBehavior });
  const [controls] = useState(() => {
    const stacks = Object.fromEntries(tabs.map(({ name, stack }) => [name, stack])) as Record<Name, BackStack>;
    // Not React's state, so that a move right after `select` already goes to the new tab.
    let current = selected;
    const select = (tab: Name): void => {
      if (!names.includes(tab)) throw new Error(`There is no tab "${tab}". The tabs are ${names.join(', ')}.`);
      current = tab;
      setSelected(tab);
    };
    return {
      stacks,
      select,
      open(key: NavKey): void {
        const keys = hierarchyOf(key);
        const tab = latest.current.tabOf(keys);
        // The tab is selected first, so that the question of a leave guard in it can be seen.
        select(tab ?? current);
        if (tab === undefined) stacks[current].push(key);
        else stacks[tab].replace(keys);
      },
      goBack(): boolean {
        if (navigatorFor(stacks[current]).goBack()) return true;
        if (current === first || latest.current.backBehavior === 'none') return false;
        select(first);
        return true;
      },
    };
  });

  useLayoutEffect(() => {
    for (const name of names.slice(1)) backFromRoot.set(controls.stacks[name], () => controls.select(first));
  }, [names, first, controls]);

  const shown = tabs.filter(({ name }) => name === selected || (name === first && backBehavior === 'first-tab'));
  const entries = useStableList(shown.flatMap((tab) => tab.entries));
  return useMemo(() => ({ ...controls, names, selected, entries }), [controls, names, selected, entries]);
}

function useFixedNames<Name extends string>(roots: Readonly<Record<Name, NavKey>>): readonly [Name, ...Name[]] {
  const given = Object.keys(roots) as [Name, ...Name[]];
  const [names] = useState(given);
  if (given.length === 0) throw new Error('useTabs() needs at least one tab.');
  if (given.length !== names.length || !names.every((name) => given.includes(name))) {
    throw new Error(
      'The tabs of useTabs() changed. To start again with other tabs, give the component a new React key.',
    );
  }
  return names;
}

function useTab<Name extends string>(
  name: Name,
  root: NavKey,
  provider: EntryProvider,
  { serializer, open, restore = (saved) => saved, decorators = [] }: TabsOptions<Name>,
): { readonly name: Name; readonly stack: BackStack; readonly entries: readonly NavEntry[] } {
  const stack = useBackStack([root], { id: name, serializer, open, restore: (saved) => restore(saved, name) });
  const entries = useDecoratedEntries(stack, provider, [...useDefaultDecorators(name), ...decorators]);
  return { name, stack, entries };
}
