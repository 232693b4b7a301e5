import { TapstackError } from '../../base/errors.js';
import { plainText } from '../../base/plain-text.js';
import { keyExpression } from '../../bitcoin/descriptor.js';
import { type CosignerKey, MAX_KEY_FILE_BYTES, readCosignerKey } from '../../bitcoin/wallet/cosigner-key.js';
import type { StoredCard } from '../../store/cards-file.js';
import { readUserFile } from '../../store/read-user-file.js';
import { checkDestination, writeUserFile } from '../../store/write-user-file.js';
import { type AccountRequest, findAccount } from '../accounts/find-account.js';
import { refuseUnsafeCard } from '../accounts/release.js';
import type { AskForPin } from '../contact/with-pins.js';
import { type Context, identMatches } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';
import { filesOf } from '../state/files.js';
import { matchingCard, storedCards } from '../state/remembered-cards.js';
import { type AddedWallet, addWallet, checkedName, previewWallet } from './wallets.js';

// Making a wallet is writing its descriptor, and then registering that as if a coordinator had written it.

/** One signer of a new wallet. */
export type NewWalletKey =
  /** A remembered card, by all or part of its ident. Its default multisig account is used. */
  | { readonly card: string }
  /** A `[fingerprint/path]xpub`, a signer's key file or a BSMS key record. An error calls it by its `label`. */
  | { readonly source: Uint8Array | string; readonly label?: string | undefined };

/** Which wallet to make. */
export type NewWalletRequest = Job & {
  readonly name: string;
  /** How many of the keys must sign. */
  readonly threshold: number;
  readonly keys: readonly NewWalletKey[];
  /** Lets the job read a card whose multisig account is not remembered. It is called once for each such card. */
  readonly pin?: AskForPin | undefined;
  /** Saves the descriptor here, with mode 600, before the wallet is registered. */
  readonly file?: string | undefined;
  /** Replaces `file` if it exists. */
  readonly force?: boolean | undefined;
};

/** A wallet that was just made. */
export type CreatedWallet = AddedWallet & {
  /** The full path of its saved descriptor, or `null` if none was asked for. */
  readonly file: string | null;
};

/** Why the owner must save the descriptor, in the words of every shell. */
export const descriptorAdvice =
  "The cards' backups alone cannot find this wallet's coins, so keep a copy of its descriptor with each backup.";

const MAX_SIGNERS = 20;

type Signer = { readonly card: StoredCard } | { readonly key: CosignerKey };
type WalletPart = Pick<CosignerKey, 'expression' | 'warnings'>;

/** The bytes of a cosigner's key file, or of standard input for `-`. */
export function readKeyFile(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  return readUserFile(path, { what: 'a key file', maxBytes: MAX_KEY_FILE_BYTES, signal });
}

/** The wallet that {@link createWallet} would make. It may read cards, but registers and saves nothing. */
export async function previewNewWallet(context: Context, request: NewWalletRequest): Promise<AddedWallet> {
  const { name, threshold, pin, signal, messages, onProgress } = request;
  // All that can be refused without a card is, so that nobody types a PIN in vain.
  checkedName(name);
  checkThreshold(request);
  const signers = checkedSigners(context, request.keys);

  const job = { pin, signal, messages, onProgress };
  const parts: WalletPart[] = [];
  for (const signer of signers) {
    parts.push('key' in signer ? signer.key : await keyOfCard(context, { ...job, ident: signer.card.ident }));
  }
  // A card that was read just now has only now shown its fingerprint.
  checkedSigners(context, request.keys);
  const source = `wsh(sortedmulti(${[threshold, ...parts.map(({ expression }) => `${expression}/<0;1>/*`)]}))`;
  const wallet = await previewWallet(context, { ...job, source, name });
  // A fingerprint may be false, so this asks which cards the keys really derive from.
  refuseRepeats(wallet.keys.map(({ ident }) => ({ ident })));

  const needsAll = 'Every key must sign, so losing one key and its backup loses the coins.';
  return withWarnings(wallet, [
    ...(threshold === parts.length ? [needsAll] : []),
    ...parts.flatMap(({ warnings }) => warnings),
  ]);
}

/** Makes and registers a `wsh(sortedmulti(…))` wallet. Doing so twice changes nothing. */
export async function createWallet(context: Context, request: NewWalletRequest): Promise<CreatedWallet> {
  const writing = { force: request.force, secret: true };
  if (request.file !== undefined) checkDestination(request.file, writing);
  const wallet = await previewNewWallet(context, request);
  const file = request.file === undefined ? null : writeUserFile(request.file, `${wallet.descriptor}\n`, writing);
  await addWallet(context, { source: wallet.descriptor, name: wallet.name });
  return { ...wallet, file };
}

/** Fails if these keys cannot be in one wallet, as far as can be told without a card. */
export function checkNewWalletKeys(context: Context, keys: readonly NewWalletKey[]): void {
  checkedSigners(context, keys);
}

/** Reads and remembers the account that a card would bring to a new wallet. */
export async function readMultisigKey(context: Context, request: AccountRequest): Promise<Warned> {
  return { warnings: (await keyOfCard(context, request)).warnings };
}

function checkThreshold({ threshold, keys }: NewWalletRequest): void {
  if (keys.length < 2 || keys.length > MAX_SIGNERS) {
    const message = `A wallet is made of 2 to ${MAX_SIGNERS} keys, not of ${keys.length}.`;
    throw new TapstackError('usage', message, 'Give one key for each signer.');
  }
  if (!Number.isInteger(threshold) || threshold < 1 || threshold > keys.length) {
    const message = `With ${keys.length} keys, the threshold is from 1 to ${keys.length}, not ${threshold}.`;
    throw new TapstackError('usage', message, 'It is the number of keys that must sign.');
  }
}

function checkedSigners(context: Context, keys: readonly NewWalletKey[]): Signer[] {
  const signers = keys.map((key, at): Signer => {
    if ('card' in key) return { card: namedCard(context, key.card) };
    const name = key.label === undefined ? `key ${at + 1}` : `the key in ${plainText(key.label)}`;
    return { key: readCosignerKey(key.source, context.chain, name) };
  });
  const cards = filesOf(context).cards.read();
  const identities = signers.map((signer) => {
    if ('card' in signer) return { ident: signer.card.ident, fingerprint: signer.card.fingerprint };
    const { fingerprint, publicKey } = signer.key;
    const card = cards.find(
      (known) => known.fingerprint === fingerprint || known.accounts.some((own) => own.publicKey === publicKey),
    );
    return { ident: card?.ident, fingerprint: /^0+$/.test(fingerprint) ? null : fingerprint, publicKey };
  });
  refuseRepeats(identities);
  for (const { ident } of identities) if (ident) refuseUnsafeCard(context, { ident });
  return signers;
}

function namedCard(context: Context, text: string): StoredCard {
  // An empty text is part of every ident.
  if (!/[^\s-]/.test(text))
    throw new TapstackError('usage', 'One of the keys is empty.', 'Name a card, or give a key.');
  const idents = storedCards(context).flatMap(({ ident }) => (identMatches(ident, text) ? [ident] : []));
  if (idents.length <= 1) return matchingCard(context, text);
  const message = `"${plainText(text)}" could mean several cards: ${idents.join(', ')}.`;
  throw new TapstackError('usage', message, 'Give more of its ident.');
}

/** Two keys of one signer would let it sign twice, and the wallet would be weaker than it looks. */
function refuseRepeats(
  identities: readonly Partial<Record<'ident' | 'fingerprint' | 'publicKey', string | null>>[],
): void {
  for (const [at, { ident, fingerprint, publicKey }] of identities.entries()) {
    for (const other of identities.slice(0, at)) {
      const repeated =
        (ident && ident === other.ident && `The card ${ident}`) ||
        (fingerprint && fingerprint === other.fingerprint && `The signer ${fingerprint}`) ||
        (publicKey && publicKey === other.publicKey && 'One key');
      if (!repeated) continue;
      const message = `${repeated} is given twice, so it would count as two signers.`;
      throw new TapstackError('refused', message, 'Give each signer once.');
    }
  }
}

async function keyOfCard(context: Context, request: AccountRequest): Promise<WalletPart> {
  const { account, warnings } = await findAccount(context, request, 'multisig');
  return { expression: keyExpression(account, context.chain), warnings };
}
