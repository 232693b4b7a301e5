import type { WalletSigner, WalletSummary } from './registered.js';

const typeNames: Readonly<Record<WalletSummary['type'], string>> = {
  p2wsh: 'Native segwit (P2WSH)',
  'p2sh-p2wsh': 'Nested segwit (P2SH-P2WSH)',
  p2sh: 'Legacy (P2SH)',
  p2wpkh: 'Native segwit (P2WPKH)',
  'p2sh-p2wpkh': 'Nested segwit (P2SH-P2WPKH)',
  p2pkh: 'Legacy (P2PKH)',
};

/** A wallet in the words that every shell shows, as rows of a name and a value. */
export function wordWallet(
  wallet: WalletSummary & { readonly address: string | null },
): { readonly name: string; readonly value: string }[] {
  return [
    { name: 'Wallet', value: wallet.name },
    { name: 'Spent by', value: wallet.policy },
    ...wallet.keys.map((key) => ({ name: `Key ${key.letter}`, value: wordSigner(key) })),
    { name: 'Type', value: typeNames[wallet.type] },
    { name: 'First address', value: wallet.address ?? 'withheld' },
  ];
}

function wordSigner({ fingerprint, path, ident }: WalletSigner): string {
  const origin = [fingerprint, path].filter(Boolean).join(' ') || 'of unknown origin';
  return ident ? `${origin}, yours (${ident})` : origin;
}
