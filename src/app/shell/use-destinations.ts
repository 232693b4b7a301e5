import { useMemo } from 'react';
import { isSameKey, type NavKey, type Tabs, useTabs } from '../../navigation/index.js';
import { Cards } from '../features/cards/keys.js';
import { Settings } from '../features/settings/keys.js';
import { Sign } from '../features/sign/keys.js';
import { Tools } from '../features/tools/keys.js';
import { provider } from '../features.js';
import { overlay } from '../services/feature.js';
import type { AppNavigator } from '../services/services.js';
import type { DestinationId } from './destinations.js';

const roots = { cards: Cards(), sign: Sign(), tools: Tools(), settings: Settings() };

function restore(saved: readonly NavKey[], id: DestinationId): readonly NavKey[] {
  const transient = saved.findIndex((key) => overlay.read(provider(key).metadata) === 'transient');
  return saved[0]?.type !== id ? [] : saved.slice(0, transient < 0 ? undefined : transient);
}

/** One tab for each destination. Cards is the first, so back always ends there. */
export function useDestinations(link: readonly NavKey[] | undefined): [Tabs<DestinationId>, AppNavigator] {
  const tabs = useTabs(roots, provider, {
    id: 'destination',
    serializer: provider,
    open: link,
    restore,
  });
  const { stacks, open, goBack } = tabs;
  const navigator = useMemo((): AppNavigator => {
    const close = (key: NavKey, ...next: readonly NavKey[]): boolean =>
      Object.values(stacks).some((stack) => {
        const at = stack.keys.findLastIndex((other) => isSameKey(other, key));
        if (at >= 0) stack.replace([...stack.keys.slice(0, at), ...next], { ignoreGuards: true });
        return at >= 0;
      });
    return { open, goBack, close };
  }, [stacks, open, goBack]);
  return [tabs, navigator];
}
