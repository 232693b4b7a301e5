import type { ReactElement } from 'react';
import { aboutSafeCard, givesKeys } from '../../jobs/about-card.js';
import { aboutWallet } from '../../jobs/about-wallet.js';
import { LargeAddressCode } from '../../jobs/address-code.js';
import { bare, detail, type Feature } from '../../services/feature.js';
import { AddressQr, Receive, WalletQr, WalletReceive } from './keys.js';
import { ReceiveScreen, WalletReceiveScreen } from './receive-screen.js';
import { type FoundAddress, useCardAddress, useWalletAddress } from './use-address.js';

const large = (found: FoundAddress | string): ReactElement =>
  typeof found === 'string' ? <LargeAddressCode otherwise={found} /> : <LargeAddressCode address={found.address} />;

export const receive: Feature = {
  entries(entry): void {
    entry(Receive, aboutSafeCard(ReceiveScreen), detail('Receive'));
    entry(AddressQr, (place) => large(useCardAddress(place)), { metadata: bare(true) });
    entry(WalletReceive, aboutWallet(WalletReceiveScreen), detail('Receive'));
    entry(WalletQr, (place) => large(useWalletAddress(place)), { metadata: bare(true) });
  },
  routes: [
    { path: 'cards/:ident/receive', title: 'Receive', key: (ident) => Receive({ ident }), suits: givesKeys },
    { path: 'wallets/:wallet/receive', title: 'Receive to wallet', key: (wallet) => WalletReceive({ wallet }) },
  ],
};
