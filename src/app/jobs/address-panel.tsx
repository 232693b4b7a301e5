import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { Paragraph, useContentSize } from '../../ui/index.js';
import { AddressCode } from './address-code.js';
import { useDigitGroups } from './use-digit-groups.js';

const SIDE_COLUMNS = 32;

/** An address three ways: in groups to compare, as a QR code to scan, and in one piece to select with the mouse. */
export function AddressPanel({
  address,
  children,
}: {
  readonly address: string;
  /** What stands beside the code. */
  readonly children: ReactNode;
}): ReactElement {
  const { columns, rows } = useContentSize();
  return (
    <Box flexDirection="column">
      <Box columnGap={1} alignItems="flex-start">
        <AddressCode
          address={address}
          room={{ columns: columns - SIDE_COLUMNS, rows: rows - 2 }}
          fallback={<Box display="none" />}
        />
        <Box flexDirection="column" flexGrow={1} flexBasis={0} rowGap={1}>
          <Box paddingLeft={2}>
            <Paragraph variant="title">{useDigitGroups().address(address)}</Paragraph>
          </Box>
          {children}
        </Box>
      </Box>
      <Box aria-hidden>
        <Paragraph variant="caption">{address}</Paragraph>
      </Box>
    </Box>
  );
}
