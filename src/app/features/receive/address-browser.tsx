import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { type NavKey, useNavigator, useSaveable } from '../../../navigation/index.js';
import { type Action, Chips, type Fact, Facts, Paragraph, Slider } from '../../../ui/index.js';
import { ActionScreen } from '../../jobs/action-screen.js';
import { AddressPanel } from '../../jobs/address-panel.js';
import { Warnings } from '../../jobs/job-report.js';
import { useCopy } from '../../services/use-copy.js';
import { addressIndexSchema, LAST_ADDRESS_INDEX } from './keys.js';
import type { FoundAddress } from './use-address.js';

/** Wallets stop looking after this many unused addresses in a row. */
const GAP_LIMIT = 20;
const kinds = [
  { value: 'receive', label: 'Receive' },
  { value: 'change', label: 'Change' },
] as const;

/** Which of an account's or a wallet's addresses is shown. */
export type Cursor = {
  readonly place: { readonly index: number; readonly change: boolean };
  setIndex(index: number): void;
  setChange(change: boolean): void;
};

export function useCursor(): Cursor {
  const [index, setIndex] = useSaveable('index', 0, addressIndexSchema);
  const [change, setChange] = useSaveable('change', false);
  return { place: { index, change }, setIndex, setChange };
}

type AddressBrowserProps = {
  /** Whose addresses they are. */
  readonly owner: Fact;
  readonly found: FoundAddress;
  readonly cursor: Cursor;
  /** The screen with this address's large QR code. */
  readonly large: NavKey;
  readonly action?: Action;
  /** More controls. */
  readonly children?: ReactNode;
};

/** The Receive screen of an account or a wallet. */
export function AddressBrowser({ owner, found, cursor, large, action, children }: AddressBrowserProps): ReactElement {
  const { navigateTo } = useNavigator();
  const copy = useCopy();
  const { index, change } = cursor.place;
  return (
    <ActionScreen
      actions={[
        { label: 'Copy address', key: 'c', run: () => copy('address', found.address) },
        { label: 'Large QR', key: 'v', run: () => navigateTo(large) },
        action,
      ]}
    >
      <Warnings warnings={found.warnings} />
      <AddressPanel address={found.address}>
        <Slider
          label="Address number"
          value={index}
          min={0}
          max={LAST_ADDRESS_INDEX}
          onChange={cursor.setIndex}
          autoFocus
        />
        <Chips
          label="Kind"
          choices={kinds}
          value={change ? 'change' : 'receive'}
          onChange={(kind) => cursor.setChange(kind === 'change')}
        />
        {children}
        <Box paddingLeft={2} flexDirection="column">
          <Facts facts={[owner, { name: 'Path', value: found.path }]} />
          {index >= GAP_LIMIT && (
            <Paragraph color="warning">{`Wallets may miss an address that follows ${GAP_LIMIT} unused ones.`}</Paragraph>
          )}
        </Box>
      </AddressPanel>
    </ActionScreen>
  );
}
