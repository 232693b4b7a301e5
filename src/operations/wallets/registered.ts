import { AdvisedError } from '../../base/advice.js';
import { plainText, sameName } from '../../base/plain-text.js';
import { createDeriver } from '../../bitcoin/account.js';
import { formatPath, parsePath } from '../../bitcoin/path.js';
import type { MultisigType, SingleKeyType } from '../../bitcoin/script-type.js';
import { describePolicy, keyLetters } from '../../bitcoin/wallet/policy-words.js';
import {
  isOnNetwork,
  parseWalletDescriptor,
  type WalletDescriptor,
  writeWalletDescriptor,
} from '../../bitcoin/wallet/wallet-descriptor.js';
import { networkOf } from '../../bitcoin/wallet/wallet-key.js';
import { ownKeysOf, walletAddress } from '../../bitcoin/wallet/wallet-script.js';
import { walletWarnings } from '../../bitcoin/wallet/wallet-warnings.js';
import type { StoredWallet } from '../../store/wallets-file.js';
import { release } from '../accounts/release.js';
import type { Context } from '../context.js';
import { type Warned, withWarnings } from '../job.js';
import { filesOf } from '../state/files.js';
import { faultsOf } from '../state/record.js';
import { accountsOf } from '../state/remembered-cards.js';

/** One holder of a wallet's keys. */
export type WalletSigner = {
  /** Its name in the policy: `A`, `B` and so on. */
  readonly letter: string;
  /** The master fingerprint that the wallet's file gave it, which proves nothing. */
  readonly fingerprint: string | null;
  /** The path of its account. */
  readonly path: string | null;
  /** The card that is proven to hold it, if it is yours. */
  readonly ident: string | null;
};

/** What can be said of a wallet without giving out its keys. */
export type WalletSummary = {
  readonly name: string;
  readonly type: SingleKeyType | MultisigType;
  /** Who can spend and when, in words. */
  readonly policy: string;
  readonly keys: readonly WalletSigner[];
};

/** A wallet that is registered, or about to be. */
export type Wallet = WalletSummary &
  Warned & {
    /** With both branches and its checksum. */
    readonly descriptor: string;
    /** The first address for receiving, to compare with the coordinator's. */
    readonly address: string;
  };

/** A wallet with its descriptor read. Nothing made from it may reach a caller except through {@link releaseOf}. */
export type KnownWallet = Pick<StoredWallet, 'name' | 'holders'> & { readonly descriptor: WalletDescriptor };

/** The registered wallets of the context's network. */
export function knownWallets(context: Context, stored = filesOf(context).wallets.read()): KnownWallet[] {
  return stored
    .map((wallet) => ({
      ...wallet,
      name: plainText(wallet.name),
      descriptor: parseWalletDescriptor(wallet.descriptor),
    }))
    .filter(({ descriptor }) => isOnNetwork(descriptor, networkOf(context.chain)));
}

/** A stored name may hold invisible characters, so a name as it is stored or shown comes before one that looks alike. */
function storedWalletNamed(stored: readonly StoredWallet[], name: string): StoredWallet | undefined {
  const typed = name.trim().normalize().toLowerCase();
  return (
    stored.find((wallet) => wallet.name.toLowerCase() === typed) ??
    stored.find((wallet) => plainText(wallet.name).toLowerCase() === typed) ??
    stored.find((wallet) => sameName(wallet.name, name))
  );
}

/** The wallet of that name, in any letter case. */
export function knownWallet(context: Context, name: string): KnownWallet {
  const named = storedWalletNamed(filesOf(context).wallets.read(), name);
  const [wallet] = knownWallets(context, named ? [named] : []);
  if (wallet) return wallet;
  const shown = `"${plainText(name.slice(0, 80))}"`;
  if (named) {
    const message = `The wallet ${shown} is for another network than ${context.chain}.`;
    throw new AdvisedError('bad-input', message, { code: 'use-network' });
  }
  throw new AdvisedError('bad-input', `No wallet is named ${shown}.`, { code: 'register-missing-wallet' });
}

/** The keys of a descriptor that derive from a remembered card's. `--card` hides no card here, since any may be unsafe. */
export function provenHolders(context: Context, descriptor: WalletDescriptor): StoredWallet['holders'] {
  const derive = createDeriver();
  return filesOf(context)
    .cards.read()
    .flatMap((card) =>
      ownKeysOf(descriptor, accountsOf(card), derive).map(({ key, account }) => ({
        key,
        ident: card.ident,
        path: formatPath(account.path),
      })),
    );
}

/** Our cards in a wallet: those that it was registered with, and any that were remembered since. */
function holdersOf(context: Context, { descriptor, holders }: KnownWallet): StoredWallet['holders'] {
  return [...holders, ...provenHolders(context, descriptor)];
}

/** Why no coins should be sent to our cards in a wallet. */
export function faultsIn(context: Context, wallet: KnownWallet): string[] {
  return holdersOf(context, wallet).flatMap(({ ident }) => faultsOf(context, ident));
}

/** Passes a wallet's address or descriptor through `release`, once for each of our cards in it. */
export function releaseOf<T extends object>(context: Context, wallet: KnownWallet, keys: T): T & Warned {
  const holders = holdersOf(context, wallet);
  return holders.reduce(
    (released, { ident, path }) => release(context, { ident, path: parsePath(path) }, released),
    withWarnings(keys, walletWarnings(wallet.descriptor, holders)),
  );
}

export function summaryOf(context: Context, wallet: KnownWallet): WalletSummary {
  const { name, descriptor } = wallet;
  const letters = keyLetters(descriptor);
  const holders = holdersOf(context, wallet);
  const keys = descriptor.keys.flatMap(({ origin }, key) => {
    const letter = letters[key] as string;
    if (letters.indexOf(letter) < key) return [];
    const holder = holders.find((candidate) => letters[candidate.key] === letter);
    const path = holder?.path ?? (origin ? formatPath(origin.path) : null);
    return [{ letter, fingerprint: origin?.fingerprint ?? null, path, ident: holder?.ident ?? null }];
  });
  return { name, type: descriptor.type, policy: describePolicy(descriptor), keys };
}

/** A wallet as a caller may see it. It fails if one of our cards in it is unsafe. */
export function releaseWallet(context: Context, wallet: KnownWallet): Wallet {
  const { descriptor } = wallet;
  const keys = { descriptor: writeWalletDescriptor(descriptor), address: walletAddress(descriptor, context.chain) };
  return releaseOf(context, wallet, { ...summaryOf(context, wallet), ...keys });
}
