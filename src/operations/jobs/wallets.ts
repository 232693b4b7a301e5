import { AdvisedError } from '../../base/advice.js';
import { refusePrivateKey, TapstackError } from '../../base/errors.js';
import { markControls, plainName, sameName } from '../../base/plain-text.js';
import { formatPath, parsePath } from '../../bitcoin/path.js';
import { MAX_WALLET_FILE_BYTES, readCoordinatorFile } from '../../bitcoin/wallet/coordinator-file.js';
import {
  branchCount,
  parseWalletDescriptor,
  type WalletDescriptor,
  writeWalletDescriptor,
} from '../../bitcoin/wallet/wallet-descriptor.js';
import { ownSteps, walletAddress } from '../../bitcoin/wallet/wallet-script.js';
import { canCount } from '../../bitcoin/wallet/wallet-warnings.js';
import { readUserFile } from '../../store/read-user-file.js';
import type { StoredWallet } from '../../store/wallets-file.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import { type Job, type Warned, withWarnings } from '../job.js';
import { filesOf } from '../state/files.js';
import { proveCardKeys } from '../wallets/card-keys.js';
import {
  type KnownWallet,
  knownWallet,
  knownWallets,
  provenHolders,
  releaseOf,
  releaseWallet,
  summaryOf,
  type Wallet,
  type WalletSummary,
} from '../wallets/registered.js';

// The jobs on registered wallets. Only registering can need a card.

/** Which wallet to register. */
export type WalletRequest = Job & {
  /** A coordinator's file or a paste: a descriptor, a BSMS record, Coldcard's text, a wallet's JSON, or a QR code's text. */
  readonly source: Uint8Array | string;
  /** Default: the name in the file, or one such as `2-of-3`. */
  readonly name?: string | undefined;
  /** Lets the job read the wallet's account from the card and remember it, if no remembered one is in the wallet. */
  readonly pin?: Pin | undefined;
};

/** A wallet that is added, or previewed. */
export type AddedWallet = Wallet & {
  /** Set only if it was there before, so that adding it changes nothing. */
  readonly alreadyRegistered?: true;
};

/** A wallet in a list. If one of your cards in it is unsafe, its descriptor and address are withheld. */
export type ListedWallet = WalletSummary &
  Warned & { readonly descriptor: string | null; readonly address: string | null };

/** Which address of a registered wallet to derive. */
export type WalletAddressRequest = {
  /** The wallet's name. */
  readonly wallet: string;
  /** Default: 0. */
  readonly index?: number | undefined;
  /** A change address, in place of one for receiving. */
  readonly change?: boolean | undefined;
};

/** An address of a registered wallet. */
export type WalletAddress = Warned & {
  readonly wallet: string;
  readonly address: string;
  /** The whole path of your first key in it. */
  readonly path: string;
};

const maxNameLength = 40;

/** The bytes of a wallet's file, or of standard input for `-`. A file past the size limit is refused unread. */
export function readWalletFile(path: string, signal?: AbortSignal): Promise<Uint8Array> {
  return readUserFile(path, { what: 'a wallet file', maxBytes: MAX_WALLET_FILE_BYTES, signal });
}

/** Reads and checks a wallet as {@link addWallet} does, but does not register it. Show the result to the owner first. */
export async function previewWallet(context: Context, request: WalletRequest): Promise<AddedWallet> {
  return (await prepare(context, request)).shown;
}

/** Registers a wallet, so that its change is proven and its miniscript can be signed. Doing so twice changes nothing. */
export async function addWallet(context: Context, request: WalletRequest): Promise<AddedWallet> {
  const { wallet, shown } = await prepare(context, request);
  filesOf(context).wallets.update((stored) => {
    // Another process may have registered one meanwhile.
    if (sameWalletIn(context, stored, wallet.descriptor, wallet.name)) return stored;
    refuseTakenName(stored, wallet.name);
    return [...stored, { ...wallet, descriptor: writeWalletDescriptor(wallet.descriptor) }];
  });
  return shown;
}

/** The registered wallets of the context's network, oldest first. */
export function listWallets(context: Context): ListedWallet[] {
  return knownWallets(context).map((wallet) => listed(context, wallet));
}

/** One registered wallet, by its name in any letter case. */
export function getWallet(context: Context, name: string): Wallet {
  return releaseWallet(context, knownWallet(context, name));
}

/** The wallet that {@link removeWallet} would drop. Show its descriptor to the owner first. */
export function previewRemoval(context: Context, name: string): Wallet {
  const wallet = knownWallet(context, name);
  try {
    return releaseWallet(context, wallet);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    const message = `"${wallet.name}" is kept, because its descriptor cannot be shown first. ${error.message}`;
    throw new AdvisedError('refused', message, { code: 'remove-unsafe-wallet' });
  }
}

/** Drops a registered wallet, and returns it with its descriptor. It fails if the descriptor is withheld. */
export function removeWallet(context: Context, name: string): Wallet {
  const wallet = previewRemoval(context, name);
  removeShownWallet(context, wallet);
  return wallet;
}

/** Drops the wallet with this very descriptor, and never another that has taken its name since it was shown. */
export function removeShownWallet(context: Context, shown: Wallet): void {
  const isShown = ({ descriptor }: StoredWallet): boolean =>
    writeWalletDescriptor(parseWalletDescriptor(descriptor)) === shown.descriptor;
  filesOf(context).wallets.update((stored) => {
    if (stored.some(isShown)) return stored.filter((wallet) => !isShown(wallet));
    const message = `"${shown.name}" has been removed or replaced since it was shown, so nothing was changed.`;
    throw new TapstackError('refused', message, 'Look at your wallets again.');
  });
}

/** Derives an address of a registered wallet. It needs no card. */
export function getWalletAddress(context: Context, request: WalletAddressRequest): WalletAddress {
  const { index = 0, change = false } = request;
  const wallet = knownWallet(context, request.wallet);
  const address = walletAddress(wallet.descriptor, context.chain, { index, change });
  const [{ key, path: account } = { key: 0, path: 'm' }] = wallet.holders;
  const path = formatPath([...parsePath(account), ...ownSteps(wallet.descriptor, key, Number(change)), index]);
  return releaseOf(context, wallet, { wallet: wallet.name, address, path });
}

async function prepare(context: Context, request: WalletRequest): Promise<{ wallet: KnownWallet; shown: AddedWallet }> {
  const chosen = request.name === undefined ? undefined : checkedName(request.name);
  const file = readCoordinatorFile(request.source, context.chain);
  const { descriptor } = file;
  const stored = filesOf(context).wallets.read();
  const same = sameWalletIn(context, stored, descriptor, chosen);
  if (!same && chosen) refuseTakenName(stored, chosen);

  const warnings = await proveCardKeys(context, descriptor, request);
  const holders = provenHolders(context, descriptor);
  if (!canCount(descriptor, holders)) {
    const message = "Your key is in this wallet's script, but in none of its spending paths, so it could never spend.";
    throw new TapstackError('refused', message, 'Send the wallet no coins, and make it again in your coordinator.');
  }
  const wallet = same ?? { name: chosen ?? freeName(stored, file.name, descriptor), descriptor, holders };
  const shown = withWarnings(releaseWallet(context, wallet), [...warnings, ...file.warnings]);
  return { wallet, shown: same ? { ...shown, alreadyRegistered: true } : shown };
}

function listed(context: Context, wallet: KnownWallet): ListedWallet {
  try {
    return releaseWallet(context, wallet);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    return { ...summaryOf(context, wallet), descriptor: null, address: null, warnings: [error.message] };
  }
}

function isRefusal(error: unknown): error is TapstackError {
  return error instanceof TapstackError && error.code === 'refused';
}

/** The same wallet, if it is registered already. One address never belongs to two, so any near copy is refused. */
function sameWalletIn(
  context: Context,
  stored: readonly StoredWallet[],
  descriptor: WalletDescriptor,
  name: string | undefined,
): KnownWallet | undefined {
  const firstAddresses = (of: WalletDescriptor): string[] =>
    [false, true].slice(0, branchCount(of)).map((change) => walletAddress(of, context.chain, { change }));
  const addresses = firstAddresses(descriptor);
  const other = knownWallets(context, stored).find((known) =>
    firstAddresses(known.descriptor).some((address) => addresses.includes(address)),
  );
  if (!other) return undefined;
  const isSame = firstAddresses(other.descriptor).join() === addresses.join();
  if (isSame && sameName(name ?? other.name, other.name)) return other;
  const message = `This wallet is registered already, as "${other.name}"${isSame ? '' : ', with other branches'}.`;
  throw new TapstackError('refused', message, 'To replace it, remove that one first.');
}

function refuseTakenName(stored: readonly StoredWallet[], name: string): void {
  if (!stored.some((wallet) => sameName(wallet.name, name))) return;
  const message = `Another wallet is named "${name}" already.`;
  throw new AdvisedError('refused', message, { code: 'rename-wallet' });
}

/** A wallet's name as it is kept. It fails for one that cannot be. */
export function checkedName(text: string): string {
  refusePrivateKey(text, 'name');
  const name = plainName(text);
  const isOneLine = markControls(text.trim()) === text.trim();
  if (name !== '' && isOneLine && [...name].length <= maxNameLength) return name;
  const message = `A wallet's name is 1 to ${maxNameLength} characters of plain text, on one line.`;
  throw new TapstackError('bad-input', message, 'Choose another name.');
}

function freeName(stored: readonly StoredWallet[], fromFile: string | undefined, descriptor: WalletDescriptor): string {
  // Room is left for a number.
  const tidied = plainName([...plainName(fromFile ?? '')].slice(0, maxNameLength - 4).join(''));
  const stem =
    tidied ||
    (descriptor.form === 'multisig' ? `${descriptor.required}-of-${descriptor.keys.length}` : descriptor.form);
  let name = stem;
  for (let count = 2; stored.some((wallet) => sameName(wallet.name, name)); count++) name = `${stem} ${count}`;
  return name;
}
