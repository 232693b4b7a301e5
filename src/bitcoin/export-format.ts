import { parseName } from '../base/errors.js';
import { taprootRefusal } from './script-type.js';

/** The wallet files that can be made from an account's public key. */
export const exportFormats = ['descriptors', 'core', 'coldcard', 'electrum', 'multisig'] as const;

/** The name of a kind of wallet file. */
export type ExportFormat = (typeof exportFormats)[number];

/** What to call each format in a menu, and the ending of its file. */
export const exportFormatInfo: Readonly<Record<ExportFormat, { readonly title: string; readonly extension: string }>> =
  {
    descriptors: { title: 'Output descriptors', extension: 'txt' },
    core: { title: 'Bitcoin Core (importdescriptors)', extension: 'json' },
    coldcard: { title: 'Sparrow (Coldcard-style JSON)', extension: 'json' },
    electrum: { title: 'Electrum wallet', extension: 'json' },
    multisig: { title: 'Multisig key (BIP-48)', extension: 'json' },
  };

const aliases = new Map<string, ExportFormat>([
  ['descriptor', 'descriptors'],
  ['bitcoin-core', 'core'],
  ['importdescriptors', 'core'],
  ['sparrow', 'coldcard'],
  ['bip48', 'multisig'],
]);

/** Reads a format's name, or the name of the program that it is for. */
export function parseExportFormat(text: string): ExportFormat {
  if (['taproot', 'tr', 'p2tr', 'bip86'].includes(text.trim().toLowerCase())) throw taprootRefusal();
  return parseName(text, 'export format', exportFormats, aliases);
}
