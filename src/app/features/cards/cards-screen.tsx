import { Box } from 'ink';
import { type ReactElement, useLayoutEffect } from 'react';
import { useLifecycleEffect, useNavigator, useSaveable, useWindowSize } from '../../../navigation/index.js';
import { Button, List, Screen, sizeClassOf, Text, useContentSize } from '../../../ui/index.js';
import { useKnownCards, useServices, useValue } from '../../services/services.js';
import { Scan } from '../tap/keys.js';
import { AddWallet, CreateWallet } from '../wallets/keys.js';
import { Preview } from './preview.js';
import { type Row, rowsOf } from './rows.js';
import { Welcome } from './welcome.js';

const ROW_PITCH = 3;
const PREVIEW_ROWS = 10;

export function CardsScreen(): ReactElement {
  const { open, refresh, selectedRow } = useServices();
  const known = useKnownCards();
  const rows = rowsOf(known);
  const { navigateTo } = useNavigator();
  const [savedId, saveId] = useSaveable('selected', '');
  const selectedId = useValue(selectedRow) || savedId;
  const sizeClass = sizeClassOf(useWindowSize().columns);
  const hasDetailPane = sizeClass === 'expanded';
  // Another process may have added a card meanwhile.
  useLifecycleEffect('resumed', () => void refresh());
  useLayoutEffect(() => {
    saveId(selectedId);
    // After a restart the saved row stands, unless a page that is open has named its own.
    if (selectedRow.get() === '') selectedRow.set(selectedId);
  }, [selectedRow, selectedId, saveId]);

  const selected = rows.find(({ id }) => id === selectedId) ?? rows[0];
  // Only at the medium width does it fit beside the primary action.
  const register = <Button action={{ label: 'Register a wallet', key: 'w', run: () => open(AddWallet()) }} />;
  // With one card, making a wallet is rare, and is offered where wallets are registered.
  const create = known.cards.length > 1 && (
    <Button action={{ label: 'Make a wallet', key: 'm', run: () => open(CreateWallet()) }} />
  );
  const empty = hasDetailPane ? (
    <Text variant="caption">Your TAPSIGNERs and wallets are listed here.</Text>
  ) : (
    <Welcome />
  );
  return (
    <Screen
      fixed
      primary={{ label: 'Scan a card', key: 's', run: () => navigateTo(Scan()) }}
      status={selected && sizeClass === 'medium' && register}
    >
      {selected ? (
        <>
          <List
            items={rows}
            selectedId={selectedId}
            onSelect={(id) => selectedRow.set(id)}
            onOpen={({ page }) => open(page)}
          />
          {sizeClass !== 'medium' && <Box flexShrink={0}>{register}</Box>}
          {create && <Box flexShrink={0}>{create}</Box>}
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
