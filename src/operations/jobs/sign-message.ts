import { refusePrivateKey, TapstackError } from '../../base/errors.js';
import { derivePublicKey } from '../../bitcoin/account.js';
import { addressOfKey } from '../../bitcoin/address.js';
import { networks } from '../../bitcoin/chain.js';
import { addressSubpath, formatPath, hardened, type Path } from '../../bitcoin/path.js';
import { refuseMarkers, writeArmored } from '../../bitcoin/proofs/armor.js';
import { bip322Signing } from '../../bitcoin/proofs/bip322.js';
import { electrumSigning } from '../../bitcoin/proofs/electrum.js';
import { type MessageFormat, parseMessageFormat } from '../../bitcoin/proofs/message-format.js';
import { addressTypeNamed, splitRequestedPath } from '../../bitcoin/proofs/message-request.js';
import { messageWarnings } from '../../bitcoin/proofs/wording.js';
import { purposes, type SingleKeyType, singleKeyTypeOf } from '../../bitcoin/script-type.js';
import { networkWarnings, requestedPath } from '../accounts/default-account.js';
import { alternativesTo, defaultPathIn, findRemembered } from '../accounts/find-account.js';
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
  /** Default: `electrum`. */
  readonly format?: MessageFormat;
  /** Default: 0. */
  readonly index?: number;
  /** A change address, in place of one for receiving. */
  readonly change?: boolean;
  /** The account. Default: the one that addresses come from. */
  readonly path?: string;
  /** The whole path of the key, in place of `path`, `change` and `index`. */
  readonly keyPath?: string;
  /** Default: the account's own. With no path, it chooses the first account of that type. */
  readonly addressType?: SingleKeyType;
};

/** A message's signature, and the address that verifies it. */
export type SignedMessage = Warned & {
  readonly ident: string;
  readonly address: string;
  /** The whole path of the address's key. */
  readonly path: string;
  readonly format: MessageFormat;
  /** In base64. One in BIP-322's form has the prefix `smp` or `ful`. */
  readonly signature: string;
  /** For the format `armored`: the text, the address and the signature, as one piece of text. */
  readonly armored?: string;
};

/** Signs a text with the key of one address. */
export async function signMessage(context: Context, request: MessageRequest): Promise<SignedMessage> {
  const { text } = request;
  refusePrivateKey(text, 'message');
  const format = parseMessageFormat(request.format ?? 'electrum');
  if (format === 'armored') refuseMarkers(text);
  const addressType = request.addressType && addressTypeNamed(request.addressType);
  const { account: wanted, subpath } = requestedKey(context, { ...request, addressType });
  if (wanted && !addressType) singleKeyTypeOf(wanted);
  return withPinSession(context, request, {
    async work(session): Promise<SignedMessage> {
      const { card } = session;
      const path = wanted ?? defaultPathIn(context, session, 'single-key');
      const known = storedCard(context, card.ident);
      const remembered = known && findRemembered(context, known, { path, kind: 'single-key' });
      request.messages?.setMessage('Signing the message.');
      const publicKey = derivePublicKey(remembered?.account ?? (await session.unprovenKey(path)), subpath);
      if (!session.holds(path)) await session.usePath(path);
      const type = addressType ?? singleKeyTypeOf(path);
      const { digest, finish } =
        format === 'bip322' ? bip322Signing(text, publicKey, type) : electrumSigning(text, publicKey);
      const signature = finish(await card.sign(session.pin, { digest, subpath, publicKey }));
      const address = addressOfKey(publicKey, context.chain, type);
      return {
        ident: card.ident,
        address,
        path: formatPath([...path, ...subpath]),
        format,
        signature,
        ...(format === 'armored' && { armored: writeArmored({ text, address, signature }) }),
        warnings: [
          ...messageWarnings(text),
          ...networkWarnings(context, path),
          ...(wanted ? [] : alternativesTo(context, path, session.originalPath)),
        ],
      };
    },
  });
}

/** It has no account if the request leaves that to the card. */
function requestedKey({ chain }: Context, request: MessageRequest): { account: Path | undefined; subpath: Path } {
  const { keyPath, path, index, change, addressType } = request;
  if (keyPath === undefined) {
    const first = addressType && [purposes[addressType], networks[chain].coinType, 0].map(hardened);
    return { account: requestedPath(path) ?? first, subpath: addressSubpath(index ?? 0, change) };
  }
  if (path === undefined && index === undefined && !change) return splitRequestedPath(keyPath);
  const message = "The request has its key's whole path, so no other account or address can be chosen.";
  throw new TapstackError('usage', message, 'Give the request alone.');
}
