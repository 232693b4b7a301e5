import type { ReactElement } from 'react';
import { useNavigator } from '../../../navigation/index.js';
import { Notice, Screen } from '../../../ui/index.js';
import { useAccount } from '../../forms/use-account.js';
import type { CardProps } from '../../jobs/about-card.js';
import type { WalletProps } from '../../jobs/about-wallet.js';
import { Import } from '../card-jobs/keys.js';
import { AddressBrowser, useCursor } from './address-browser.js';
import { AddressQr, WalletQr } from './keys.js';
import { useCardAddress, useWalletAddress } from './use-address.js';

export function ReceiveScreen({ card }: CardProps): ReactElement {
  const { ident } = card;
  const { popAndNavigate } = useNavigator();
  const account = useAccount(card, 'single-key');
  const cursor = useCursor();
  const place = { ident, ...cursor.place, ...(account.path && { path: account.path }) };
  const found = useCardAddress(place);
  if (typeof found === 'string') {
    const read = { label: 'Read its keys', key: 'enter', run: () => popAndNavigate(Import({ ident })) };
    return (
      <Screen primary={account.remembered ? undefined : read}>
        <Notice tone={account.remembered ? 'error' : 'info'}>{found}</Notice>
        {account.draw()}
      </Screen>
    );
  }
  return (
    <AddressBrowser
      owner={{ name: 'Card', value: card.label ?? ident }}
      found={found}
      cursor={cursor}
      large={AddressQr(place)}
      action={{ label: 'Add account', key: 'a', run: account.add }}
    >
      {account.draw()}
    </AddressBrowser>
  );
}

export function WalletReceiveScreen({ wallet }: WalletProps): ReactElement {
  const cursor = useCursor();
  const place = { wallet: wallet.name, ...cursor.place };
  const found = useWalletAddress(place);
  if (typeof found !== 'string')
    return (
      <AddressBrowser
        owner={{ name: 'Wallet', value: wallet.name }}
        found={found}
        cursor={cursor}
        large={WalletQr(place)}
      />
    );
  // A wallet may have no change addresses.
  const back = { label: 'Show receive addresses', key: 'enter', run: () => cursor.setChange(false) };
  return (
    <Screen primary={place.change ? back : undefined}>
      <Notice tone="error">{found}</Notice>
    </Screen>
  );
}
