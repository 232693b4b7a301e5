import { sameBytes } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { type Account, derivePublicKey } from '../../bitcoin/account.js';
import { addressOfKey } from '../../bitcoin/address.js';
import { accountDescriptors, parseAddressDescriptor } from '../../bitcoin/descriptor.js';
import { defaultAccountPath, formatPath, hardened, type Path, samePath, splitKeyPath } from '../../bitcoin/path.js';
import { purposes } from '../../bitcoin/script-type.js';
import type { Product } from '../../card/card-status.js';
import { defaultPathIn, findAccount } from '../accounts/find-account.js';
import { release } from '../accounts/release.js';
import { withPinSession } from '../contact/pin-session.js';
import { tapsignerKind, withCard } from '../contact/with-card.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Warned } from '../job.js';
import { refuseOtherFingerprint } from '../signing/check-review.js';
import { rememberCard, rememberedKeys } from '../state/remembered-cards.js';

export type SignerRequest = Job & {
  readonly pin: Pin;
  /** The master fingerprint by which Bitcoin Core names the card, in lower case. */
  readonly fingerprint?: string | undefined;
};

export type Signer = { readonly ident: string; readonly product: Product; readonly fingerprint: string };

/** The card on the reader. Only one that is not remembered needs its PIN, and it is remembered from then on. */
export async function findSigner(context: Context, request: SignerRequest): Promise<Signer> {
  const { ident, product } = await withCard(context, request, tapsignerKind, async (card) => card.status);
  const known = rememberedKeys(context).find((card) => card.ident === ident);
  const { fingerprint } =
    known ??
    (await withPinSession(
      context,
      { ...request, ident },
      {
        async work(session): Promise<Account> {
          const account = await session.provenAccount(defaultPathIn(context, session, 'single-key'));
          rememberCard(context, session.card, [account]);
          return account;
        },
      },
    ));
  return { ident, product, fingerprint };
}

/** The ident of the card that has the request's fingerprint, or of the one on the reader if it names none. */
async function identOfSigner(context: Context, request: SignerRequest): Promise<string> {
  const known = rememberedKeys(context).find(({ fingerprint }) => fingerprint === request.fingerprint);
  const { ident, fingerprint } = known ?? (await findSigner(context, request));
  refuseOtherFingerprint(ident, fingerprint, request.fingerprint);
  return ident;
}

/** The descriptors of a native segwit account, and of its BIP-49 and BIP-44 twins where those are remembered. */
export async function signerDescriptors(
  context: Context,
  request: SignerRequest & { readonly account: number },
): Promise<Warned & { readonly receive: string[]; readonly internal: string[] }> {
  const ident = await identOfSigner(context, request);
  const path = defaultAccountPath(context.chain, request.account);
  const native = await accountAt(context, { ...request, ident }, path);
  const twinPaths = [purposes['p2sh-p2wpkh'], purposes.p2pkh].map((purpose) => path.with(0, hardened(purpose)));
  const remembered = rememberedKeys(context).find((card) => card.ident === ident)?.accounts ?? [];
  const twins = remembered.filter((account) => twinPaths.some((twin) => samePath(twin, account.path)));
  const descriptors = [native, ...twins].map((account) => accountDescriptors(account, context.chain));
  const keys = {
    receive: descriptors.map(({ receive }) => receive),
    internal: descriptors.map(({ change }) => change),
  };
  return release(context, { ident, path, unattended: true }, keys);
}

/** The address of a descriptor, once its key has been derived afresh from the card's. */
export async function confirmAddress(
  context: Context,
  request: SignerRequest & { readonly descriptor: string },
): Promise<Warned & { readonly address: string }> {
  const { type, publicKey, fingerprint, path } = parseAddressDescriptor(request.descriptor);
  const notOurs = (reason: string): TapstackError =>
    new TapstackError('refused', `The address is not this card's: ${reason}.`, 'Do not send coins to it.');
  if (fingerprint !== (request.fingerprint ?? fingerprint)) throw notOurs(`its key comes from ${fingerprint}`);
  const split = splitKeyPath(path);
  if (!split) throw notOurs(`the card cannot sign at ${formatPath(path)}`);
  const ident = await identOfSigner(context, { ...request, fingerprint });
  const account = await accountAt(context, { ...request, ident }, split.account);
  if (!sameBytes(derivePublicKey(account, split.subpath), publicKey)) {
    throw notOurs(`the card has another key at ${formatPath(path)}`);
  }
  const address = addressOfKey(publicKey, context.chain, type);
  return release(context, { ident, path: split.account, unattended: true }, { address });
}

async function accountAt(context: Context, request: SignerRequest, path: Path): Promise<Account> {
  return (await findAccount(context, { ...request, path: formatPath(path) }, 'single-key')).account;
}
