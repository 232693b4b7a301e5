import { type ReactElement, useMemo } from 'react';
import { type KeyOf, useNavigator, useTerminalControls } from '../../../navigation/index.js';
import { CommandPalette, keyLabel, type ListItem, useGlyphs } from '../../../ui/index.js';
import { useKnownCards, useServices } from '../../shared/services.js';
import type { Palette } from './keys.js';

type Command = ListItem & { readonly run: () => void };

/** Offers each key of the screen beneath, each route, and each route for each card. */
export function PaletteDialog({ screen }: KeyOf<typeof Palette>['args']): ReactElement {
  const { routes, open } = useServices();
  const { cards } = useKnownCards();
  const { goBack } = useNavigator();
  const { press } = useTerminalControls();
  const glyphs = useGlyphs();
  const commands = useMemo(() => {
    const places = routes.flatMap(({ path, title, key, suits = () => true }): Command[] =>
      path.includes(':ident')
        ? cards.filter(suits).map(({ ident, label }) => ({
            id: `${path} ${ident}`,
            title,
            trailing: label ?? ident,
            run: () => open(key(ident)),
          }))
        : [{ id: path, title, trailing: path, run: () => open(key('')) }],
    );
    // A pair of arrows or a row of digits is no one command.
    const actions = screen
      .filter(
        ({ keys, label }) =>
          !['up', 'left', '1', 'ctrl+k'].includes(keys[0] ?? '') &&
          !routes.some(({ path, title }) => title === label && !path.includes(':')),
      )
      .map(
        ({ keys, label }): Command => ({
          id: `key ${keys[0]}`,
          title: label,
          trailing: keyLabel(keys, glyphs),
          run: () => press(keys[0] ?? ''),
        }),
      );
    const isGeneral = ({ title }: Command): boolean => ['Back', 'Up', 'Inspector', 'Quit'].includes(title);
    return [...actions.filter((action) => !isGeneral(action)), ...places, ...actions.filter(isGeneral)];
  }, [routes, cards, screen, open, press, glyphs]);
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
