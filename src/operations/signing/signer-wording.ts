import type { Signer } from './sitting.js';

/** Who has signed, and the idents of the owner's cards that may sign next. */
export type Turns = { readonly signers: readonly Signer[]; readonly next: readonly string[] };

type SignersRow = { readonly name: string; readonly value: string };

const MOST_SIGNERS_NAMED = 8;

/** Who has signed, which of the owner's cards may sign next, and which cosigners have not. Empty rows are left out. */
export function wordSigners({ signers, next }: Turns): SignersRow[] {
  const row = (name: string, belongs: (signer: Signer) => boolean): SignersRow[] => {
    const listed = signers.filter(belongs);
    const more = listed.length - MOST_SIGNERS_NAMED;
    const names = listed.slice(0, MOST_SIGNERS_NAMED).map(nameOfSigner).join(', ');
    return listed.length > 0 ? [{ name, value: more > 0 ? `${names} and ${more} more` : names }] : [];
  };
  return [
    ...row('Signed by', ({ hasSigned }) => hasSigned),
    ...row('May sign', ({ ident }) => ident !== null && next.includes(ident)),
    ...row('Not signed', ({ ident, hasSigned }) => ident === null && !hasSigned),
  ];
}

/** A card by its ident, or by its label and the start of that. A cosigner goes by its fingerprint. */
export function nameOfSigner({ ident, label, fingerprint }: Signer): string {
  if (ident === null) return `cosigner ${fingerprint}`;
  return label === null ? ident : `${label} (${ident.slice(0, 5)})`;
}
