import { type BackStack, hierarchyOf, isSameKey, type NavKey } from '../../navigation/index.js';
import { Discard } from '../features/common/keys.js';
import { Drafts } from '../services/drafts.js';
import type { Moves } from '../services/services.js';
import { type DestinationId, destinationOf } from './destinations.js';

export function movesOn(
  stacks: Readonly<Record<DestinationId, BackStack>>,
  selected: () => DestinationId,
  select: (id: DestinationId) => void,
): Moves {
  const drafts = new Drafts();
  const move = (stack: BackStack, keys: readonly NavKey[]): void => {
    const dropped = stack.keys.filter((key) => !keys.some((kept) => isSameKey(kept, key)));
    if (dropped.some((key) => drafts.hasInput(key))) {
      drafts.onDiscard = () => stack.replace(keys);
      stack.push(Discard());
    } else stack.replace(keys);
  };
  return {
    drafts,
    open(key: NavKey): void {
      const keys = hierarchyOf(key);
      const id = destinationOf(keys[0]) ?? 'cards';
      move(stacks[id], keys);
      select(id);
    },
    goBack(): void {
      const stack = stacks[selected()];
      if (stack.keys.length > 1) move(stack, stack.keys.slice(0, -1));
      else select('cards');
    },
    close(key: NavKey, ...next: readonly NavKey[]): boolean {
      return Object.values(stacks).some((stack) => {
        const at = stack.keys.findLastIndex((other) => isSameKey(other, key));
        if (at >= 0) stack.replace([...stack.keys.slice(0, at), ...next]);
        return at >= 0;
      });
    },
  };
}
