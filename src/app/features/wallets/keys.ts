import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { Cards } from '../cards/keys.js';

const aboutOne = v.object({ wallet: v.string() });

/** A registered wallet, by its name. */
export const Wallet = defineKey('wallet', aboutOne, { parent: () => Cards() });
export const RemoveWallet = defineKey('remove-wallet', aboutOne, { parent: (args) => Wallet(args) });
export const AddWallet = defineKey('add-wallet', { parent: () => Cards() });
export const CreateWallet = defineKey('create-wallet', { parent: () => Cards() });
export const ExportWallet = defineKey('export-wallet', aboutOne, { parent: (args) => Wallet(args) });

export const exportRoute = 'wallets/:wallet/export';
