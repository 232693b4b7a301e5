import { aboutWallet } from '../../jobs/about-wallet.js';
import { asDialog, detail, type Feature } from '../../services/feature.js';
import { AddWalletScreen } from './add-wallet-screen.js';
import { CreateWalletScreen } from './create-wallet-screen.js';
import { ExportWalletScreen } from './export-wallet-screen.js';
import { AddWallet, CreateWallet, ExportWallet, exportRoute, RemoveWallet, Wallet } from './keys.js';
import { RemoveDialog, WalletScreen } from './wallet-screen.js';

export const wallets: Feature = {
  entries(entry): void {
    entry(Wallet, aboutWallet(WalletScreen), detail('Wallet'));
    entry(RemoveWallet, ({ wallet }) => <RemoveDialog name={wallet} />, asDialog(72));
    entry(AddWallet, () => <AddWalletScreen />, detail('Register a wallet'));
    entry(CreateWallet, () => <CreateWalletScreen />, detail('Make a wallet'));
    entry(ExportWallet, aboutWallet(ExportWalletScreen), detail('Export the wallet'));
  },
  routes: [
    { path: 'add-wallet', title: 'Register a wallet', key: () => AddWallet() },
    { path: 'create-wallet', title: 'Make a wallet', key: () => CreateWallet() },
    { path: 'wallets/:wallet', title: 'Show wallet', key: (wallet) => Wallet({ wallet }) },
    { path: exportRoute, title: 'Export the wallet', key: (wallet) => ExportWallet({ wallet }) },
  ],
};
