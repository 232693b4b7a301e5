import { useEffect, useMemo, useState } from 'react';
import * as v from 'valibot';
import {
  type BackStack,
  hierarchyOf,
  type NavEntry,
  type NavKey,
  useBackStack,
  useDecoratedEntries,
  useDefaultDecorators,
  useSaveable,
} from '../../navigation/index.js';
import { Cards } from '../features/cards/keys.js';
import { Settings } from '../features/settings/keys.js';
import { Sign } from '../features/sign/keys.js';
import { Tools } from '../features/tools/keys.js';
import { provider } from '../features.js';
import { overlay } from '../shared/feature.js';
import { type DestinationId, destinationOf, destinations } from './destinations.js';
import { errorDecorator } from './screen-error.js';

/** Moves between destinations. It is the same object for the life of the app. */
export type StackControls = {
  readonly stacks: Readonly<Record<DestinationId, BackStack>>;
  select(id: DestinationId): void;
  open(key: NavKey): void;
  dismiss(key: NavKey): void;
};

type Stacks = {
  readonly controls: StackControls;
  readonly selected: DestinationId;
  readonly entries: readonly NavEntry[];
  goBack(): void;
};

const selectedSchema = v.picklist(destinations.map(({ id }) => id));

function restore(root: NavKey, saved: readonly NavKey[]): readonly NavKey[] {
  const busy = saved.findIndex((key) => overlay.read(provider(key).metadata) === 'busy');
  return saved[0]?.type !== root.type ? [] : saved.slice(0, busy < 0 ? undefined : busy);
}

function useStack(root: NavKey, link: readonly NavKey[] | undefined): [BackStack, readonly NavEntry[]] {
  const open = link?.[0]?.type === root.type ? link : undefined;
  const stack = useBackStack([root], {
    id: root.type,
    serializer: provider,
    open,
    restore: (saved) => restore(root, saved),
  });
  return [stack, useDecoratedEntries(stack, provider, [...useDefaultDecorators(root.type), errorDecorator])];
}

/** One stack for each destination. The others lie on top of Cards, so that back always ends there. */
export function useStacks(link: readonly NavKey[] | undefined): Stacks {
  const [cards, cardEntries] = useStack(Cards(), link);
  const [sign, signEntries] = useStack(Sign(), link);
  const [tools, toolEntries] = useStack(Tools(), link);
  const [settings, settingEntries] = useStack(Settings(), link);
  const [saved, save] = useSaveable<DestinationId>('destination', 'cards', selectedSchema);
  const [selected, select] = useState(destinationOf(link?.[0]) ?? saved);
  useEffect(() => save(selected), [save, selected]);

  const controls = useMemo((): StackControls => {
    const stacks = { cards, sign, tools, settings };
    return {
      stacks,
      select,
      open(key: NavKey): void {
        const keys = hierarchyOf(key);
        const id = destinationOf(keys[0]) ?? 'cards';
        stacks[id].replace(keys);
        select(id);
      },
      dismiss(key: NavKey): void {
        for (const stack of Object.values(stacks)) if (stack.top?.type === key.type) stack.pop();
      },
    };
  }, [cards, sign, tools, settings]);

  const above = { cards: undefined, sign: signEntries, tools: toolEntries, settings: settingEntries }[selected];
  const entries = useMemo(() => (above ? [...cardEntries, ...above] : cardEntries), [cardEntries, above]);
  const current = controls.stacks[selected];
  return { controls, selected, entries, goBack: () => (current.keys.length > 1 ? current.pop() : select('cards')) };
}
