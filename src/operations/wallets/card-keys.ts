// Proves which keys of a wallet are our cards', before it is registered.
import { AdvisedError } from '../../base/advice.js';
import { TapstackError } from '../../base/errors.js';
import { type Account, createDeriver } from '../../bitcoin/account.js';
import { formatPath, type Path, samePath, splitKeyPath } from '../../bitcoin/path.js';
import { type CardKeys, cardCanSignWith, cardReach, Keyring, mayStandFor } from '../../bitcoin/review/keyring.js';
import { isTaprootPath } from '../../bitcoin/script-type.js';
import { keyLetters } from '../../bitcoin/wallet/policy-words.js';
import type { WalletDescriptor } from '../../bitcoin/wallet/wallet-descriptor.js';
import { publicKeyAt, stepsOf, type WalletKey } from '../../bitcoin/wallet/wallet-key.js';
import { type OwnKey, ownKeysOf } from '../../bitcoin/wallet/wallet-script.js';
import { refuseUnsafeCard } from '../accounts/release.js';
import { withPinSession } from '../contact/pin-session.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job } from '../job.js';
import { rememberCard, rememberedKeys } from '../state/remembered-cards.js';

/** The one refusal that a card and its PIN may yet overcome. */
export class UnprovenWalletError extends AdvisedError {}

/** An account that a wallet's file says a key comes from. */
type Label = { readonly key: number; readonly fingerprint: string; readonly account: Path };

/** The failures that mean only that no card or PIN was to be had. */
const withoutCard = new Set(['no-addon', 'no-service', 'no-reader', 'no-card', 'not-set-up', 'usage']);

/**
 * Fails unless a card is proven to hold a key of the wallet that it can sign with. If none that is remembered does,
 * and the file points to an account that is not, it reads that from the card. It returns warnings.
 */
export async function proveCardKeys(
  context: Context,
  descriptor: WalletDescriptor,
  request: Job & { readonly pin?: Pin | undefined },
): Promise<readonly string[]> {
  const labels = descriptor.keys.flatMap(({ origin, extended }, key) => {
    const account = origin && extended && splitKeyPath(origin.path)?.account;
    return account && !isTaprootPath(account) ? [{ key, fingerprint: origin.fingerprint, account }] : [];
  });
  const { pin } = request;
  const isProven = (): boolean => rememberedKeys(context).some(({ accounts }) => holdsKey(descriptor, accounts));
  const leads = unreadLabels(context, labels);
  const isWorthATap = rememberedKeys(context).length === 0 ? labels.length > 0 : leads.length > 0;
  const warnings =
    pin && isWorthATap && !isProven() ? await readFromCard(context, descriptor, labels, { ...request, pin }) : [];

  const notices = checkLabels(context, descriptor, labels);
  if (!isProven()) {
    const path = (leads[0] ?? labels[0])?.account;
    throw new UnprovenWalletError(
      'refused',
      "No key of this wallet is proven to be a card's: none derives from an account that is remembered.",
      { code: 'import-account', path: path && formatPath(path) },
    );
  }
  return [...warnings, ...notices];
}

function holdsKey(descriptor: WalletDescriptor, accounts: readonly Account[]): boolean {
  return ownKeysOf(descriptor, accounts, createDeriver()).length > 0;
}

/** The labels that may mean a remembered card, and an account of it that is not remembered. */
function unreadLabels(context: Context, labels: readonly Label[]): Label[] {
  return labels.filter(({ fingerprint, account }) =>
    rememberedKeys(context).some(
      (card) =>
        mayStandFor(fingerprint, card.fingerprint) && !card.accounts.some(({ path }) => samePath(path, account)),
    ),
  );
}

async function readFromCard(
  context: Context,
  descriptor: WalletDescriptor,
  labels: readonly Label[],
  request: Job & { readonly pin: Pin },
): Promise<readonly string[]> {
  try {
    const { warnings } = await withPinSession(context, request, {
      check: (card) => refuseUnsafeCard(context, card),
      async work(session): Promise<object> {
        const own = await session.fingerprint();
        const meant = labels.filter(({ fingerprint }) => mayStandFor(fingerprint, own));
        for (const path of new Map(meant.map(({ account }) => [formatPath(account), account])).values()) {
          const account = await session.provenAccount(path);
          if (holdsKey(descriptor, [account])) rememberCard(context, session.card, [account]);
        }
        return {};
      },
    });
    return warnings;
  } catch (error) {
    if (error instanceof TapstackError && withoutCard.has(error.code)) return [];
    throw error;
  }
}

/** Refuses a key that poses as a card's or is out of its reach, and tells of one that is untested or mislabelled. */
function checkLabels(context: Context, descriptor: WalletDescriptor, labels: readonly Label[]): string[] {
  const letters = keyLetters(descriptor);
  const notices = rememberedKeys(context).flatMap(({ ident, fingerprint, accounts }) => {
    const own = ownKeysOf(descriptor, accounts, createDeriver());
    for (const { key, account, branches } of own) {
      const deep = branches.find((steps) => !cardCanSignWith({ subpath: [...steps, 0] }));
      if (!deep) continue;
      const message = `Key ${letters[key]} of the wallet is used at ${formatPath([...account.path, ...deep])}/*, but ${cardReach}.`;
      throw new TapstackError('refused', message, 'Make the wallet on a standard path, such as m/48h/0h/0h/2h.');
    }
    const unproven = labels.filter(
      (label) =>
        label.fingerprint === fingerprint &&
        descriptor.keys[label.key]?.ranged &&
        !own.some(({ key }) => key === label.key),
    );
    const untested = unproven.map(({ key, account }) => {
      const claim = `Key ${letters[key]} is labelled as ${formatPath(account)} of ${ident}`;
      if (!accounts.some(({ path }) => samePath(path, account))) {
        return `${claim}, which is not proven until that account is imported.`;
      }
      const fix = 'Send the wallet no coins: its file is faulty or has been tampered with.';
      throw new TapstackError('refused', `${claim}, but that is not the card's key.`, fix);
    });
    const mislabelled = own
      .filter((key) => !wouldBeRecognised(descriptor, key, { fingerprint, accounts }))
      .map(
        ({ key, account }) =>
          `Key ${letters[key]} is ${fingerprint} ${formatPath(account.path)} of ${ident}, but the file gives it another path. Correct that in your coordinator before you use the wallet, or its transactions will be refused.`,
      );
    return [...untested, ...mislabelled];
  });
  return [...new Set(notices)];
}

/** A coordinator copies a key's label into each PSBT, where the review must find the key by it. */
function wouldBeRecognised({ keys }: WalletDescriptor, own: OwnKey, card: CardKeys): boolean {
  const key = keys[own.key] as WalletKey;
  if (!key.origin) return true;
  const derive = createDeriver();
  const path = [...key.origin.path, ...stepsOf(key, 0), 0];
  const claim = { ...key.origin, path, publicKey: publicKeyAt(key, 0, 0, derive) };
  return new Keyring([card], derive).claimsIn([claim])[0]?.kind === 'derived';
}
