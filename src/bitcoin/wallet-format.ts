import { parseName } from '../base/errors.js';

/** The files in which a registered wallet can be handed to another program. */
export const walletFormats = ['descriptor', 'bsms', 'coldcard', 'core', 'electrum'] as const;

/** The name of a kind of file that holds a whole wallet. */
export type WalletFormat = (typeof walletFormats)[number];

/** What to call each format in a menu, and the ending of its file. */
export const walletFormatInfo: Readonly<Record<WalletFormat, { readonly title: string; readonly extension: string }>> =
  {
    descriptor: { title: 'Descriptor', extension: 'txt' },
    bsms: { title: 'BSMS record', extension: 'bsms' },
    coldcard: { title: 'Coldcard multisig text', extension: 'txt' },
    core: { title: 'Bitcoin Core import', extension: 'json' },
    electrum: { title: 'Electrum wallet', extension: 'json' },
  };

const aliases = new Map<string, WalletFormat>([
  ['descriptors', 'descriptor'],
  ['sparrow', 'descriptor'],
  ['nunchuk', 'bsms'],
  ['bitcoin-core', 'core'],
  ['importdescriptors', 'core'],
]);

/** Reads a format's name, or the name of the program that it is for. */
export function parseWalletFormat(text: string): WalletFormat {
  return parseName(text, 'wallet format', walletFormats, aliases);
}

/** A name for a wallet's file that is safe on any disk. */
export function walletFileName(wallet: string, format: WalletFormat): string {
  const words = wallet.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['wallet'];
  return `${[...words, format].join('-')}.${walletFormatInfo[format].extension}`;
}
