import { fromHex } from '../base/bytes.js';
import { TapstackError } from '../base/errors.js';
import { type Account, decodeXpub, derivePublicKey, encodeXpub, fingerprintOf, isPublicKey } from './account.js';
import type { Chain } from './chain.js';
import { descriptorChecksum } from './descriptor-checksum.js';
import { formatPath, isHardened, type Path, parsePath } from './path.js';
import { type SingleKeyType, singleKeyTypeOf, singleKeyTypes, taprootRefusal } from './script-type.js';

/** An account's two ranges of addresses, each with its checksum. */
export type Descriptors = { readonly receive: string; readonly change: string };

/** A descriptor of one address. */
export type AddressDescriptor = {
  readonly type: SingleKeyType;
  readonly publicKey: Uint8Array;
  /** The fingerprint and whole path that the descriptor claims for the key. */
  readonly fingerprint: string;
  readonly path: Path;
};

const wrappers: Readonly<Record<SingleKeyType, readonly [string, string]>> = {
  p2wpkh: ['wpkh(', ')'],
  'p2sh-p2wpkh': ['sh(wpkh(', '))'],
  p2pkh: ['pkh(', ')'],
};

const MAX_DESCRIPTOR_LENGTH = 4096;

/** `[fingerprint/path]xpub`. Pass `key` to write another encoding of the key, such as an xprv. */
export function keyExpression(account: Account, chain: Chain, key = encodeXpub(account, chain)): string {
  return `[${account.fingerprint}${formatPath(account.path).slice(1)}]${key}`;
}

/** The descriptor of one range of an account: `0`, `1`, or both as `<0;1>` (BIP-389). */
export function accountDescriptor(account: Account, chain: Chain, branch: '0' | '1' | '<0;1>', key?: string): string {
  const [open, close] = wrappers[singleKeyTypeOf(account.path)];
  const body = `${open}${keyExpression(account, chain, key)}/${branch}/*${close}`;
  return `${body}#${descriptorChecksum(body)}`;
}

/** An account's receive and change descriptors. `key` is as for {@link keyExpression}. */
export function accountDescriptors(account: Account, chain: Chain, key?: string): Descriptors {
  return { receive: accountDescriptor(account, chain, '0', key), change: accountDescriptor(account, chain, '1', key) };
}

/** Reads a single-key descriptor that names one address, by a bare public key or by an xpub and further steps. */
export function parseAddressDescriptor(text: string): AddressDescriptor {
  if (text.length > MAX_DESCRIPTOR_LENGTH) throw badDescriptor('it is too long');
  const [body = '', ...checksums] = text.trim().split('#');
  if (checksums.length > 0 && checksums.join('#') !== descriptorChecksum(body)) {
    throw badDescriptor('its checksum does not match');
  }
  if (/^(raw)?tr\(/.test(body)) throw taprootRefusal();
  const type = singleKeyTypes.find((kind) => body.startsWith(wrappers[kind][0]) && body.endsWith(wrappers[kind][1]));
  if (!type) throw badDescriptor('only wpkh(), sh(wpkh()) and pkh() are supported');

  const expression = body.slice(wrappers[type][0].length, -wrappers[type][1].length);
  const match = /^(?:\[([0-9a-fA-F]{8})((?:\/[^\]/]+)*)\])?(\w+)((?:\/[^/]+)*)$/.exec(expression);
  if (!match) throw badDescriptor('its key is malformed');
  const [, fingerprint, origin = '', key = '', steps = ''] = match;
  if (/[*<]/.test(steps)) throw badDescriptor('it names a range of addresses, not one');
  const subpath = parsePath(`m${steps}`);
  if (subpath.some(isHardened)) throw badDescriptor('no hardened step can follow a public key');

  const isBare = /^0[23][0-9a-f]{64}$/i.test(key);
  if (isBare && (subpath.length > 0 || !isPublicKey(fromHex(key)))) throw badDescriptor('its key is malformed');
  const extended = isBare ? undefined : decodeXpub(key);
  return {
    type,
    publicKey: extended ? derivePublicKey(extended, subpath) : fromHex(key),
    fingerprint: fingerprint?.toLowerCase() ?? fingerprintOf(extended?.publicKey ?? key),
    path: [...parsePath(`m${origin}`), ...subpath],
  };
}

function badDescriptor(reason: string): TapstackError {
  return new TapstackError(
    'bad-input',
    `Cannot use the descriptor: ${reason}.`,
    "Give one address's descriptor, as the wallet wrote it.",
  );
}
