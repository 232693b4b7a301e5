import { Box } from 'ink';
import type { ReactElement } from 'react';
import { useNavigator, useSaveable } from '../../../navigation/index.js';
import type { Address } from '../../../operations/facade.js';
import { Button, Chips, Facts, Notice, Paragraph, Screen, Slider, useContentSize } from '../../../ui/index.js';
import type { CardProps } from '../../jobs/about-card.js';
import { AddressCode } from '../../jobs/address-code.js';
import { useCopy } from '../../services/use-copy.js';
import { Import } from '../card-jobs/keys.js';
import { AddressQr, addressIndexSchema, LAST_ADDRESS_INDEX } from './keys.js';
import { useAddress } from './use-address.js';

/** Wallets stop looking after this many unused addresses in a row. */
const GAP_LIMIT = 20;
const CONTROLS_COLUMNS = 28;
const kinds = [
  { value: 'receive', label: 'Receive' },
  { value: 'change', label: 'Change' },
] as const;

export function ReceiveScreen({ card: { ident } }: CardProps): ReactElement {
  const { navigateTo, popAndNavigate } = useNavigator();
  const copy = useCopy();
  const [index, setIndex] = useSaveable('index', 0, addressIndexSchema);
  const [change, setChange] = useSaveable('change', false);
  const found = useAddress({ ident, index, change });
  if (typeof found === 'string') {
    return (
      <Screen primary={{ label: 'Read its keys', key: 'enter', run: () => popAndNavigate(Import({ ident })) }}>
        <Notice tone="info">{found}</Notice>
      </Screen>
    );
  }
  return (
    <Screen
      primary={{ label: 'Copy address', key: 'c', run: () => copy('address', found.address) }}
      status={
        <Button action={{ label: 'Large QR', key: 'v', run: () => navigateTo(AddressQr({ ident, index, change })) }} />
      }
    >
      <AddressPanel found={found}>
        <Slider label="Address number" value={index} min={0} max={LAST_ADDRESS_INDEX} onChange={setIndex} autoFocus />
        <Chips
          label="Kind"
          choices={kinds}
          value={change ? 'change' : 'receive'}
          onChange={(kind) => setChange(kind === 'change')}
        />
        <Box paddingLeft={2} flexDirection="column">
          <Facts facts={[{ name: 'Path', value: found.path }]} />
          {index >= GAP_LIMIT && (
            <Paragraph color="warning">{`Wallets may miss an address that follows ${GAP_LIMIT} unused ones.`}</Paragraph>
          )}
        </Box>
      </AddressPanel>
    </Screen>
  );
}

function AddressPanel({
  found,
  children,
}: {
  readonly found: Address;
  readonly children: readonly ReactElement[];
}): ReactElement {
  const { columns, rows } = useContentSize();
  return (
    <>
      {found.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <Paragraph variant="title">{found.address}</Paragraph>
      <Box columnGap={1}>
        <AddressCode
          address={found.address}
          room={{ columns: columns - CONTROLS_COLUMNS, rows: rows - 3 }}
          fallback={<Box display="none" />}
        />
        <Box flexDirection="column" flexGrow={1} flexBasis={0} rowGap={1}>
          {children}
        </Box>
      </Box>
    </>
  );
}
