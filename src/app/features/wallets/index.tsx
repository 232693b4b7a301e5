import { aboutWallet } from '../../jobs/about-wallet.js';
import { asDialog, detail, type Feature } from '../../services/feature.js';
import { AddWalletScreen } from './add-wallet-screen.js';
import { AddWallet, RemoveWallet, Wallet } from './keys.js';
import { RemoveDialog, WalletScreen } from './wallet-screen.js';

export const wallets: Feature = {
  entries(entry): void {
    entry(Wallet, aboutWallet(WalletScreen), detail('Wallet'));
    entry(RemoveWallet, ({ wallet }) => <RemoveDialog name={wallet} />, asDialog(72));
    entry(AddWallet, () => <AddWalletScreen />, detail('Register a wallet'));
  },
  routes: [
    { path: 'add-wallet', title: 'Register a wallet', key: () => AddWallet() },
    { path: 'wallets/:wallet', title: 'Show wallet', key: (wallet) => Wallet({ wallet }) },
  ],
};
