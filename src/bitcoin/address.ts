import { bech32, bech32m } from '@scure/base';
import { base58check } from '../base/base58.js';
import { refusePrivateKey, TapstackError } from '../base/errors.js';
import { plainText } from '../base/plain-text.js';
import { hidePrivateKeys } from '../base/private-keys.js';
import { type Account, derivePublicKey } from './account.js';
import { type Chain, chains, networks } from './chain.js';
import { addressSubpath, type Path } from './path.js';
import {
  keyHashOf,
  p2pkhScript,
  p2shScript,
  scriptHashOf,
  singleKeyScript,
  witnessProgramOf,
  witnessProgramScript,
} from './script.js';
import { type SingleKeyType, singleKeyTypeOf } from './script-type.js';

/** The address of an output script, if it has one. */
export function addressOfScript(script: Uint8Array, chain: Chain): string | undefined {
  const network = networks[chain];
  const keyHash = keyHashOf(script);
  if (keyHash) return base58check.encode(Uint8Array.of(network.pubKeyHash, ...keyHash));
  const scriptHash = scriptHashOf(script);
  if (scriptHash) return base58check.encode(Uint8Array.of(network.scriptHash, ...scriptHash));
  const segwit = witnessProgramOf(script);
  if (!segwit || (segwit.version === 0 && ![20, 32].includes(segwit.program.length))) return undefined;
  const coder = segwit.version === 0 ? bech32 : bech32m;
  return coder.encode(network.bech32, [segwit.version, ...coder.toWords(segwit.program)]);
}

/** The address that pays to one key. */
export function addressOfKey(publicKey: Uint8Array, chain: Chain, type: SingleKeyType = 'p2wpkh'): string {
  return addressOfScript(singleKeyScript(type, publicKey), chain) as string;
}

/** One of an account's receive or change addresses, with the whole path of its key. */
export function accountAddress(
  account: Account,
  chain: Chain,
  { index = 0, change = false }: { readonly index?: number; readonly change?: boolean } = {},
): { readonly address: string; readonly path: Path } {
  const type = singleKeyTypeOf(account.path);
  const subpath = addressSubpath(index, change);
  return { address: addressOfKey(derivePublicKey(account, subpath), chain, type), path: [...account.path, ...subpath] };
}

/** The address in what was typed or pasted, which may be in groups as tapstack shows it, or a `bitcoin:` link. */
export function bareAddress(text: string): string {
  return text.replace(/[\s\p{Cf}]/gu, '').replace(/^bitcoin:(?:\/\/)?([^?]*).*/i, '$1');
}

/** The output script of an address on any chain, in any form that {@link bareAddress} takes. */
export function scriptOfAddress(text: string): Uint8Array {
  const address = bareAddress(text);
  const spellings = [address, address === address.toUpperCase() ? address.toLowerCase() : address];
  // Writing the script out again checks the prefix, the length and the kind of checksum in one go.
  const script = candidateScripts(address).find((candidate) =>
    chains.some((chain) => spellings.includes(addressOfScript(candidate, chain) ?? '')),
  );
  if (script) return script;
  refusePrivateKey(address, 'address');
  if (address === '' && text.includes(':')) {
    throw new TapstackError('bad-input', 'That link has no address after "bitcoin:".', 'Ask for the address itself.');
  }
  const what = mayBeAddress(text) ? `"${plainText(address)}"` : 'That';
  throw new TapstackError('bad-input', `${what} is not a Bitcoin address.`, 'Check it for a typing error.');
}

/** Whether a text could be a mistyped or unfinished address. Any other may be a secret, so it is not saved or repeated. */
export function mayBeAddress(text: string): boolean {
  const whole = text.replace(/\s/g, '');
  const bare = bareAddress(text);
  return (
    hidePrivateKeys(whole) === whole && (bare.length <= 20 || /^((bc|tb|bcrt)1.{0,90}|[123mn][^0]{0,35})$/i.test(bare))
  );
}

function candidateScripts(address: string): Uint8Array[] {
  const [version, ...words] = (bech32.decodeUnsafe(address) || bech32m.decodeUnsafe(address) || { words: [] }).words;
  try {
    if (version !== undefined) return [witnessProgramScript(version, bech32.fromWords(words))];
    const hash = base58check.decode(address).subarray(1);
    return [p2pkhScript(hash), p2shScript(hash)];
  } catch {
    return [];
  }
}
