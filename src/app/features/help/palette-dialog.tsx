import { useApp } from 'ink';
import { type ReactElement, useMemo } from 'react';
import { type KeyOf, useNavigator, useTerminalControls } from '../../../navigation/index.js';
import { CommandPalette, keyLabel, type ListItem, useGlyphs } from '../../../ui/index.js';
import { useKnownCards, useServices } from '../../services/services.js';
import type { Palette } from './keys.js';

type Command = ListItem & { readonly run: () => void };

/** A pair of arrows or a row of digits is no one command. Quit is offered even where its key is text. */
const notCommands = ['up', 'left', '1', 'ctrl+k', 'q'];

/** Offers each key of the screen beneath, each route, and each route for each card or wallet. */
export function PaletteDialog({ screen }: KeyOf<typeof Palette>['args']): ReactElement {
  const { routes, open } = useServices();
  const { cards, wallets } = useKnownCards();
  const { goBack } = useNavigator();
  const { press } = useTerminalControls();
  const glyphs = useGlyphs();
  const { exit } = useApp();
  const commands = useMemo(() => {
    const actions = screen
      .filter(({ keys }) => !notCommands.includes(keys[0] ?? ''))
      .map(
        ({ keys: [key = ''], label }): Command => ({
          id: `key ${key}`,
          title: label,
          trailing: keyLabel([key], glyphs),
          run: () => press(key),
        }),
      );
    const places = routes.flatMap(({ path, title, key, suits = () => true }): Command[] => {
      if (path.includes(':ident')) {
        return cards.filter(suits).map(({ ident, label }) => ({
          id: `${path} ${ident}`,
          title,
          trailing: label ?? ident,
          run: () => open(key(ident)),
        }));
      }
      if (path.includes(':wallet')) {
        return wallets.map(({ name }) => ({
          id: `${path} ${name}`,
          title,
          trailing: name,
          run: () => open(key(name)),
        }));
      }
      // The screen's own key does the same, and leaves the screen beneath.
      if (actions.some((action) => action.title === title)) return [];
      return [{ id: path, title, trailing: path, run: () => open(key('')) }];
    });
    const isGeneral = ({ title }: Command): boolean => ['Back', 'Up', 'Keys', 'Inspector'].includes(title);
    const quit = { id: 'quit', title: 'Quit', trailing: keyLabel(['ctrl+c'], glyphs), run: () => exit() };
    return [...actions.filter((action) => !isGeneral(action)), ...places, ...actions.filter(isGeneral), quit];
  }, [routes, cards, wallets, screen, open, press, exit, glyphs]);
  return (
    <CommandPalette
      commands={commands}
      onRun={({ run }) => {
        goBack();
        run();
      }}
    />
  );
}
