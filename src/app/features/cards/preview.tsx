import { Box } from 'ink';
import type { ReactElement } from 'react';
import { InputScope } from '../../../navigation/index.js';
import { Screen } from '../../../ui/index.js';
import { WalletSummary } from '../../jobs/about-wallet.js';
import { useKnownCards, useServices, useValue } from '../../services/services.js';
import { CardSummary } from './card-summary.js';
import { type Row, rowsOf } from './rows.js';
import { Welcome } from './welcome.js';

/** What the selected row would open. */
export function Preview({ row, hasPlate }: { readonly row: Row; readonly hasPlate: boolean }): ReactElement {
  const { about } = row;
  return 'card' in about ? (
    <CardSummary {...about} hasPlate={hasPlate} />
  ) : (
    <WalletSummary {...about} hasPlate={hasPlate} />
  );
}

/** The pane beside the list, while nothing is open there. */
export function PreviewPane(): ReactElement {
  const selectedId = useValue(useServices().selectedRow);
  const rows = rowsOf(useKnownCards());
  const row = rows.find(({ id }) => id === selectedId) ?? rows[0];
  if (!row) return <Welcome />;
  // The arrows stay with the list, even if the preview is long enough to scroll.
  return (
    <InputScope active={false}>
      <Box flexDirection="column" flexGrow={1}>
        <Screen key={row.id}>
          <Preview row={row} hasPlate />
        </Screen>
      </Box>
    </InputScope>
  );
}
