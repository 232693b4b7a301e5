import { useEffect, useMemo, useRef, useState } from 'react';
import * as v from 'valibot';
import {
  type BackStack,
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
import { overlay } from '../services/feature.js';
import type { Moves } from '../services/services.js';
import { type DestinationId, destinationOf, destinations } from './destinations.js';
import { movesOn } from './moves-on.js';
import { errorDecorator } from './screen-error.js';

/** The app's stacks, and which of them is shown. */
export type Stacks = {
  readonly stacks: Readonly<Record<DestinationId, BackStack>>;
  readonly selected: DestinationId;
  select(id: DestinationId): void;
  readonly entries: readonly NavEntry[];
  /** The same object for the life of the app. */
  readonly moves: Moves;
};

const selectedSchema = v.picklist(destinations.map(({ id }) => id));

function restore(root: NavKey, saved: readonly NavKey[]): readonly NavKey[] {
  const transient = saved.findIndex((key) => overlay.read(provider(key).metadata) === 'transient');
  return saved[0]?.type !== root.type ? [] : saved.slice(0, transient < 0 ? undefined : transient);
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

  const stacks = useMemo(() => ({ cards, sign, tools, settings }), [cards, sign, tools, settings]);
  const shown = useRef(selected);
  shown.current = selected;
  const moves = useMemo(() => movesOn(stacks, () => shown.current, select), [stacks]);

  const above = { cards: undefined, sign: signEntries, tools: toolEntries, settings: settingEntries }[selected];
  const entries = useMemo(() => (above ? [...cardEntries, ...above] : cardEntries), [cardEntries, above]);
  return { stacks, selected, select, entries, moves };
}
