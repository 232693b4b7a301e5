import { Box } from 'ink';
import { type ReactElement, useMemo } from 'react';
import { qrMatrix } from '../../base/qr-code.js';
import { useWindowSize, type WindowSize } from '../../navigation/index.js';
import { Paragraph, QrCode } from '../../ui/index.js';
import { useServices } from '../services/services.js';
import { useDigitGroups } from './use-digit-groups.js';

type AddressCodeProps = { readonly address: string; readonly room: WindowSize; readonly fallback: ReactElement };

export function AddressCode({ address, room, fallback }: AddressCodeProps): ReactElement {
  // BIP-173 asks for capitals in a QR code, which makes it a size smaller.
  const modules = useMemo(
    () => qrMatrix(/^(bc|tb|bcrt)1/.test(address) ? address.toUpperCase() : address, 0),
    [address],
  );
  return <QrCode modules={modules} room={room} fallback={fallback} />;
}

type LargeAddressCodeProps = { readonly address?: string | undefined; readonly otherwise?: string };

/** An address's QR code, as large as the window allows, or the reason that there is none. */
export function LargeAddressCode({ address, otherwise = '' }: LargeAddressCodeProps): ReactElement {
  const { columns, rows } = useWindowSize();
  const { customRoot } = useServices().context;
  const groups = useDigitGroups();
  // The footer and the banner stay.
  const room = { columns, rows: rows - (customRoot ? 2 : 1) };
  const tooSmall = <Paragraph centered>Make the window larger to see the QR code.</Paragraph>;
  return (
    <Box flexDirection="column" flexGrow={1} alignItems="center" justifyContent="center">
      {address ? (
        <AddressCode address={address} room={room} fallback={tooSmall} />
      ) : (
        <Paragraph centered>{otherwise}</Paragraph>
      )}
      {address && room.rows >= 20 && <Paragraph centered>{groups.address(address)}</Paragraph>}
    </Box>
  );
}
