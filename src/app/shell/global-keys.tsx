import { useApp } from 'ink';
import { type BackStack, useActiveKeys, useKeys } from '../../navigation/index.js';
import { Keys, Palette } from '../features/help/keys.js';
import { provider } from '../features.js';
import { overlay } from '../services/feature.js';
import { useServices } from '../services/services.js';
import { type DestinationId, destinations } from './destinations.js';

type GlobalKeysProps = {
  /** The selected destination's. */
  readonly stack: BackStack;
  readonly select: (id: DestinationId) => void;
  readonly toggleInspector: () => void;
};

/** The keys that every screen has. It must render before any screen, so that a screen's own keys and fields come first. */
export function GlobalKeys({ stack, select, toggleInspector }: GlobalKeysProps): undefined {
  const { exit } = useApp();
  const { goBack } = useServices();
  const { top, keys } = stack;
  const screen = useActiveKeys().map(({ keys: names, label }) => ({ keys: names, label }));
  const covering = top && overlay.read(provider(top).metadata);
  const isFree = covering === undefined;
  useKeys([
    isFree && {
      key: destinations.map((_destination, at) => String(at + 1)),
      label: 'Go to',
      rank: -2,
      run: (key) => select(destinations[Number(key) - 1]?.id ?? 'cards'),
    },
    isFree && { key: ['ctrl+k', ':'], label: 'Commands', rank: -3, run: () => stack.push(Palette({ screen })) },
    // A screen's parent always lies right beneath it. Unlike back, Up passes over the screen's steps.
    isFree && keys.length > 1 && { key: ['u', 'shift+up'], label: 'Up', rank: -9, run: goBack },
    { key: ['i', 'f2'], label: 'Inspector', rank: -8, run: toggleInspector },
    covering !== 'transient' &&
      !Keys.is(top) && { key: ['?', 'f1'], label: 'Keys', rank: -6, run: () => stack.push(Keys({ screen })) },
    { key: 'q', label: 'Quit', rank: -7, run: () => exit() },
  ]);
}
