import { derivePublicKey } from '../bitcoin/account.js';
import { addressOfKey } from '../bitcoin/address.js';
import { messageDigest, messageSignature } from '../bitcoin/message.js';
import { addressSubpath, formatPath } from '../bitcoin/path.js';
import { singleKeyTypeOf } from '../bitcoin/script-type.js';
import { networkWarnings, requestedPath } from './account-key.js';
import type { Context } from './context.js';
import { rememberedAccount, usualPathOf } from './find-account.js';
import type { Job, Warned } from './job.js';
import { listCards } from './list.js';
import type { Pin } from './pin.js';
import { visitCard } from './visit.js';

/** What to sign, and with which address. */
export type MessageRequest = Job & {
  readonly pin: Pin;
  /** Signed exactly as it is, in UTF-8. */
  readonly text: string;
  /** Default: 0. */
  readonly index?: number;
  /** A change address, in place of one for receiving. */
  readonly change?: boolean;
  /** The account. Default: the one that addresses come from. */
  readonly path?: string;
};

/** A message's signature, and the address that verifies it. */
export type SignedMessage = Warned & {
  readonly ident: string;
  readonly address: string;
  /** The whole path of the address's key. */
  readonly path: string;
  /** In base64, in the form that Electrum and Sparrow use. */
  readonly signature: string;
};

/** Signs a text with the key of one address. */
export async function signMessage(context: Context, request: MessageRequest): Promise<SignedMessage> {
  const subpath = addressSubpath(request.index ?? 0, request.change);
  const wanted = requestedPath(request.path);
  if (wanted) singleKeyTypeOf(wanted);
  return visitCard(context, request, async (visit) => {
    const { ident } = visit.card;
    const card = listCards(context).find((known) => known.ident === ident);
    const remembered = card && rememberedAccount(card, { path: wanted });
    const path = remembered?.path ?? wanted ?? usualPathOf(context, visit, 'single-key');
    request.messages?.setMessage('Signing the message.');
    const publicKey = derivePublicKey(remembered ?? (await visit.unprovenKey(path)), subpath);
    if (!visit.holds(path)) await visit.usePath(path);
    const compact = await visit.card.sign(visit.pin, { digest: messageDigest(request.text), subpath, publicKey });
    return {
      ident,
      address: addressOfKey(publicKey, context.chain, singleKeyTypeOf(path)),
      path: formatPath([...path, ...subpath]),
      signature: messageSignature(compact, request.text, publicKey),
      warnings: networkWarnings(context, path),
    };
  });
}
