import { Box } from 'ink';
import { type ReactElement, useLayoutEffect } from 'react';
import { useLifecycleEffect, useNavigator, useSaveable, useWindowSize } from '../../../navigation/index.js';
import { Button, List, Screen, sizeClassOf, Text, useContentSize } from '../../../ui/index.js';
import { useKnownCards, useServices } from '../../services/services.js';
import { Scan } from '../tap/keys.js';
import { AddWallet } from '../wallets/keys.js';
import { Preview } from './preview.js';
import { type Row, rowsOf } from './rows.js';
import { Welcome } from './welcome.js';

const ROW_PITCH = 3;
const PREVIEW_ROWS = 10;

export function CardsScreen(): ReactElement {
  const { open, refresh, previewed } = useServices();
  const rows = rowsOf(useKnownCards());
  const { navigateTo } = useNavigator();
  const [selectedId, setSelectedId] = useSaveable('selected', '');
  const sizeClass = sizeClassOf(useWindowSize().columns);
  const hasDetailPane = sizeClass === 'expanded';
  // Another process may have added a card meanwhile.
  useLifecycleEffect('resumed', () => void refresh());
  useLayoutEffect(() => previewed.set(selectedId), [previewed, selectedId]);

  const selected = rows.find(({ id }) => id === selectedId) ?? rows[0];
  const register = {
    label: sizeClass === 'medium' ? 'Register a wallet' : 'Register',
    key: 'w',
    run: () => open(AddWallet()),
  };
  const empty = hasDetailPane ? <Text variant="caption">Cards that you scan are listed here.</Text> : <Welcome />;
  return (
    <Screen
      fixed
      primary={{ label: 'Scan a card', key: 's', run: () => navigateTo(Scan()) }}
      status={selected && <Button action={register} />}
    >
      {selected ? (
        <>
          <List items={rows} selectedId={selectedId} onSelect={setSelectedId} onOpen={({ page }) => open(page)} />
          {!hasDetailPane && <PreviewBelow row={selected} listRows={rows.length * ROW_PITCH} />}
        </>
      ) : (
        empty
      )}
    </Screen>
  );
}

/** In a window too narrow for two panes, the preview takes the rows that the list leaves, if they are enough. */
function PreviewBelow({ row, listRows }: { readonly row: Row; readonly listRows: number }): ReactElement | undefined {
  if (useContentSize().rows - listRows < PREVIEW_ROWS) return undefined;
  return (
    <Box flexDirection="column" flexGrow={1} flexBasis={0} rowGap={1} paddingX={2} overflow="hidden" aria-hidden>
      <Preview row={row} hasPlate={false} />
    </Box>
  );
}
