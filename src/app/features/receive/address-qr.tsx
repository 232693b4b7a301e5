import type { ReactElement } from 'react';
import { LargeAddressCode } from '../../jobs/address-code.js';
import { type AddressPlace, useAddress } from './use-address.js';

export function AddressQrScreen(place: AddressPlace): ReactElement {
  const found = useAddress(place);
  return typeof found === 'object' ? (
    <LargeAddressCode address={found.address} />
  ) : (
    <LargeAddressCode otherwise={found} />
  );
}
