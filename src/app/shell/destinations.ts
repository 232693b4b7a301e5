import type { NavEntry, NavKey, Scene } from '../../navigation/index.js';
import { Cards } from '../features/cards/keys.js';
import { Settings } from '../features/settings/keys.js';
import { Sign } from '../features/sign/keys.js';
import { Tools } from '../features/tools/keys.js';

/** The top-level places. Each is named after the key at the bottom of its stack. */
export const destinations = [
  { id: Cards.type, label: 'Cards' },
  { id: Sign.type, label: 'Sign' },
  { id: Tools.type, label: 'Tools' },
  { id: Settings.type, label: 'Settings' },
] as const;

export type DestinationId = (typeof destinations)[number]['id'];

export function destinationOf(root: NavKey | undefined): DestinationId | undefined {
  return destinations.find(({ id }) => id === root?.type)?.id;
}

/** The entries of the destination that a scene shows, from its root to the scene's top. */
export function trailOf({ previousEntries, entries }: Scene): NavEntry[] {
  const all = [...previousEntries, ...entries.slice(-1)];
  return all.slice(all.findLastIndex(({ key }) => destinationOf(key)));
}
