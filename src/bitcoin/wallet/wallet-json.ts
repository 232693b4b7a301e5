// The JSON in which Bitcoin Core, Specter, Liana, Caravan and Electrum save a wallet.
import type { MultisigType } from '../script-type.js';
import { multisigTypeNamed } from './coldcard-multisig.js';
import { badWallet } from './expression.js';
import { member } from './saved-text.js';
import { listedMultisig } from './wallet-descriptor.js';
import { privateKeyRefusal } from './wallet-key.js';

/** A descriptor in a file, with what Bitcoin Core says of it. */
export type Entry = { readonly text: string; readonly internal?: boolean | undefined; readonly active?: boolean };

export type JsonContents = {
  readonly entries: readonly Entry[];
  readonly name?: string | undefined;
  /** Bitcoin Core means exactly what it writes. Specter always leaves out the change branch. */
  readonly writer?: 'core' | 'specter';
};

// Electrum takes the script from the version of the first key (SLIP-132).
const typesByPrefix: readonly (readonly [RegExp, MultisigType])[] = [
  [/^[ZV]pub/, 'p2wsh'],
  [/^[YU]pub/, 'p2sh-p2wsh'],
  [/^[xt]pub/, 'p2sh'],
];

export function readWalletJson(text: string): JsonContents {
  const json = parsed(text);
  // The RPC server puts its answer under "result".
  const root = member(json, 'result') ?? json;
  if (isElectrum(root)) return { entries: [{ text: electrumDescriptor(root) }] };
  // Liana makes up a name, and keeps the owner's own as the alias.
  const name = textIn(root, 'label', 'alias', 'name', 'wallet_name');
  const signers = member(root, 'extendedPublicKeys');
  if (Array.isArray(signers)) return { entries: [{ text: caravanDescriptor(root, signers) }], name };
  const list = member(root, 'descriptors') ?? member(root, 'accounts') ?? root;
  if (!Array.isArray(list)) {
    const texts = [textIn(root, 'descriptor', 'recv_descriptor', 'desc'), textIn(root, 'change_descriptor')];
    return { entries: texts.flatMap((found) => (found ? [{ text: found }] : [])), name, writer: 'specter' };
  }
  const entries = list.flatMap((item: unknown) => {
    const found = typeof item === 'string' ? item.trim() : textIn(item, 'desc', 'descriptor');
    const internal = member(item, 'internal');
    const active = member(item, 'active') === true;
    return found ? [{ text: found, active, internal: typeof internal === 'boolean' ? internal : undefined }] : [];
  });
  return { entries, name, writer: 'core' };
}

function parsed(text: string): unknown {
  try {
    // Newer versions of Electrum append each change, such as a label or a transaction, after a comma.
    const [json, ...changes]: unknown[] = JSON.parse(`[${text}]`);
    if (changes.length === 0 || isElectrum(json)) return json;
  } catch {
    // The parser's own error would quote the file.
  }
  throw badWallet('its JSON is damaged or cut short');
}

function caravanDescriptor(root: unknown, signers: readonly unknown[]): string {
  const quorum = member(root, 'quorum');
  const [required, total] = ['requiredSigners', 'totalSigners'].map((name) => Number(member(quorum, name) ?? NaN));
  if (!required) throw badWallet('its "quorum" does not say how many keys must sign');
  if (total && total !== signers.length)
    throw badWallet(`its quorum has ${total} keys, but it lists ${signers.length}`);
  const keys = signers.map((signer) => {
    // For a key that was typed in, Caravan writes "Unknown" and a reminder.
    const [fingerprint, path] = ['xfp', 'bip32Path'].map((name) => textIn(signer, name)?.replace(/^unknown.*/i, ''));
    return keyText(textIn(signer, 'xpub'), fingerprint, path);
  });
  return listedMultisig(multisigTypeNamed(textIn(root, 'addressType') ?? '', 'addressType'), required, keys);
}

function isElectrum(root: unknown): boolean {
  return textIn(root, 'wallet_type') !== undefined;
}

function electrumDescriptor(root: unknown): string {
  // Newer versions leave out the slash.
  const cosigner = (number: number): unknown => member(root, `x${number}/`) ?? member(root, `x${number}`);
  const cosigners: unknown[] = [];
  for (let next = cosigner(1); next; next = cosigner(cosigners.length + 1)) cosigners.push(next);
  // A password turns these into text of no known shape, but they are private keys still.
  const holdsSecret = (store: unknown): boolean =>
    Boolean(textIn(store, 'xprv', 'seed')) || Object.keys(member(store, 'keypairs') ?? {}).length > 0;
  if ([root, member(root, 'keystore'), ...cosigners].some(holdsSecret)) throw privateKeyRefusal();

  const [, required, total] = /^(\d{1,2})of(\d{1,2})$/i.exec(textIn(root, 'wallet_type') ?? '') ?? [];
  if (!required) {
    throw badWallet('it is an Electrum wallet that is not multisig', 'A single-key wallet needs no registration.');
  }
  if (Number(total) !== cosigners.length)
    throw badWallet(`its policy has ${total} keys, but it lists ${cosigners.length}`);
  const [, type] = typesByPrefix.find(([prefix]) => prefix.test(textIn(cosigners[0], 'xpub') ?? '')) ?? [];
  if (!type) throw badWallet('key 1 is not an xpub for multisig');
  const keys = cosigners.map((store) =>
    keyText(textIn(store, 'xpub'), textIn(store, 'root_fingerprint'), textIn(store, 'derivation')),
  );
  return listedMultisig(type, Number(required), keys);
}

/** A path is worth keeping without its fingerprint, because it tells which of a card's accounts to read. */
function keyText(xpub = '', fingerprint = '', path = ''): string {
  const steps = path.replace(/\s|^m/gi, '').replace(/^(?=\d)/, '/');
  return path === '' ? xpub : `[${fingerprint || '00000000'}${steps}]${xpub}`;
}

function textIn(json: unknown, ...names: string[]): string | undefined {
  return names
    .map((name) => member(json, name))
    .find((found): found is string => typeof found === 'string' && found.trim() !== '')
    ?.trim();
}
