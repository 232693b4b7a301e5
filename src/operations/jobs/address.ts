import { accountAddress } from '../../bitcoin/address.js';
import { addressSubpath, formatPath } from '../../bitcoin/path.js';
import { requestedPath } from '../accounts/default-account.js';
import { type AccountRequest, type FoundAccount, findAccount, findRemembered } from '../accounts/find-account.js';
import { refuseUnsafeCard, release } from '../accounts/release.js';
import type { Context } from '../context.js';
import type { Warned } from '../job.js';
import { storedCard } from '../state/remembered-cards.js';

/** Which address to derive. */
export type AddressRequest = AccountRequest & {
  /** Default: 0. */
  readonly index?: number;
  /** A change address, in place of one for receiving. */
  readonly change?: boolean;
};

/** An address, and whose it is. */
export type Address = Warned & {
  readonly ident: string;
  readonly fingerprint: string;
  readonly address: string;
  /** The whole path of its key, such as `m/84h/0h/0h/0/5`. */
  readonly path: string;
};

/** Derives an address. The account's purpose (84h, 49h or 44h) decides its type. */
export async function getAddress(context: Context, request: AddressRequest = {}): Promise<Address> {
  // A bad index is refused before anyone is asked for a card.
  addressSubpath(request.index ?? 0);
  return addressOf(context, await findAccount(context, request, 'single-key'), request);
}

/** An address of a remembered account, at once. It is `undefined` if the account is not remembered. */
export function rememberedAddress(
  context: Context,
  request: Omit<AddressRequest, 'pin'> & { readonly ident: string },
): Address | undefined {
  refuseUnsafeCard(context, { ident: request.ident });
  const card = storedCard(context, request.ident);
  const found = card && findRemembered(context, card, { path: requestedPath(request.path), kind: 'single-key' });
  return found && addressOf(context, found, request);
}

function addressOf(context: Context, { ident, account, warnings }: FoundAccount, request: AddressRequest): Address {
  const { address, path } = accountAddress(account, context.chain, request);
  const keys = { ident, fingerprint: account.fingerprint, address, path: formatPath(path), warnings };
  return release(context, { ident, path: account.path }, keys);
}
