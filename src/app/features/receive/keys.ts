import * as v from 'valibot';
import { defineKey } from '../../../navigation/index.js';
import { defineCardKey } from '../cards/keys.js';
import { Wallet } from '../wallets/keys.js';

/** The last address that the app's sliders reach. The command line reaches them all. */
export const LAST_ADDRESS_INDEX = 999;

export const addressIndexSchema = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(LAST_ADDRESS_INDEX));

export const Receive = defineCardKey('receive');

/** One address's QR code, as large as the window allows. It names the address by its place, so that it is always derived anew. */
export const AddressQr = defineKey(
  'address-qr',
  v.object({ ident: v.string(), path: v.optional(v.string()), index: addressIndexSchema, change: v.boolean() }),
);

const aboutWallet = { wallet: v.string() };

export const WalletReceive = defineKey('wallet-receive', v.object(aboutWallet), { parent: (args) => Wallet(args) });
export const WalletQr = defineKey(
  'wallet-qr',
  v.object({ ...aboutWallet, index: addressIndexSchema, change: v.boolean() }),
);
