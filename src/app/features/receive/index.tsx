import { aboutSetUpCard, isSetUp } from '../../jobs/about-card.js';
import { bare, detail, type Feature } from '../../services/feature.js';
import { AddressQrScreen } from './address-qr.js';
import { AddressQr, Receive } from './keys.js';
import { ReceiveScreen } from './receive-screen.js';

export const receive: Feature = {
  entries(entry): void {
    entry(Receive, aboutSetUpCard(ReceiveScreen), detail('Receive'));
    entry(AddressQr, (request) => <AddressQrScreen {...request} />, { metadata: bare(true) });
  },
  routes: [{ path: 'cards/:ident/receive', title: 'Receive', key: (ident) => Receive({ ident }), suits: isSetUp }],
};
