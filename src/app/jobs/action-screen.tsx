import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { useWindowSize } from '../../navigation/index.js';
import { type Action, Button, Screen, sizeClassOf } from '../../ui/index.js';

type ActionScreenProps = {
  /** The first is the primary one. Those that are `false` or `undefined` are left out. */
  readonly actions: readonly (Action | false | undefined)[];
  readonly children: ReactNode;
};

/** A screen with several actions. They share its bottom row, or in a narrow window the lesser ones end its content. */
export function ActionScreen({ actions: [primary, ...others], children }: ActionScreenProps): ReactElement {
  const isNarrow = sizeClassOf(useWindowSize().columns) === 'compact';
  const lesser = others.filter((action) => typeof action === 'object');
  const buttons = lesser.length > 0 && <Buttons actions={lesser} />;
  return (
    <Screen primary={primary || undefined} status={!isNarrow && buttons}>
      {children}
      {isNarrow && buttons}
    </Screen>
  );
}

export function Buttons({ actions }: { readonly actions: readonly Action[] }): ReactElement {
  return (
    <Box flexWrap="wrap" columnGap={1}>
      {actions.map((action) => (
        <Button key={action.label} action={action} />
      ))}
    </Box>
  );
}
