import { derivePublicKey } from '../../bitcoin/account.js';
import { addressOfKey } from '../../bitcoin/address.js';
import { messageDigest, messageSignature } from '../../bitcoin/message.js';
import { addressSubpath, formatPath } from '../../bitcoin/path.js';
import { singleKeyTypeOf } from '../../bitcoin/script-type.js';
import { networkWarnings, requestedPath } from '../accounts/default-account.js';
import { defaultPathIn, findRemembered } from '../accounts/find-account.js';
import { withPinSession } from '../contact/pin-session.js';
import type { Pin } from '../contact/with-pins.js';
import type { Context } from '../context.js';
import type { Job, Warned } from '../job.js';
import { storedCard } from '../state/remembered-cards.js';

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
  return withPinSession(context, request, {
    async work(session): Promise<SignedMessage> {
      const { card } = session;
      const path = wanted ?? defaultPathIn(context, session, 'single-key');
      const known = storedCard(context, card.ident);
      const remembered = known && findRemembered(context, known, { path, kind: 'single-key' });
      request.messages?.setMessage('Signing the message.');
      const publicKey = derivePublicKey(remembered?.account ?? (await session.unprovenKey(path)), subpath);
      if (!session.holds(path)) await session.usePath(path);
      const compact = await card.sign(session.pin, { digest: messageDigest(request.text), subpath, publicKey });
      return {
        ident: card.ident,
        address: addressOfKey(publicKey, context.chain, singleKeyTypeOf(path)),
        path: formatPath([...path, ...subpath]),
        signature: messageSignature(compact, request.text, publicKey),
        warnings: networkWarnings(context, path),
      };
    },
  });
}
