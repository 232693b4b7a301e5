// Reads the one key that a cosigner gives for a new native segwit wallet, in the forms that signers export.
import { AdvisedError } from '../../base/advice.js';
import { fromHex } from '../../base/bytes.js';
import { TapstackError } from '../../base/errors.js';
import { holdsPrivateKey } from '../../base/private-keys.js';
import { addressOfKey } from '../address.js';
import type { Chain } from '../chain.js';
import { formatPath, hardened, isForAnotherNetwork, type Path, purposeOf } from '../path.js';
import { checkMessage } from '../proofs/verify.js';
import type { Origin } from '../psbt/psbt.js';
import { singleKeyTypes } from '../script-type.js';
import { member, savedText, tidy } from './saved-text.js';
import { fitsOrigin, networkOf, parseKeyExpression, type WalletKey, writeWalletKey } from './wallet-key.js';

/** One signer's part in a wallet that is being made. */
export type CosignerKey = {
  /** `[fingerprint/path]xpub`, with nothing after it. */
  readonly expression: string;
  readonly fingerprint: string;
  readonly path: string;
  readonly publicKey: string;
  readonly warnings: readonly string[];
};

/** The largest key file that is read. */
export const MAX_KEY_FILE_BYTES = 64 * 1024;

const exportAgain = "Export the signer's native segwit multisig key (P2WSH) again, with its fingerprint and path.";
const usualEndings = ['', '*', '0/*', '<0;1>/*'];

type Bad = (reason: string, fix?: string) => TapstackError;

/** Reads and checks a key, judging its form by content. `name` is what an error calls it, such as `key 2`. */
export function readCosignerKey(source: Uint8Array | string, chain: Chain, name = 'the key'): CosignerKey {
  const bad: Bad = (reason, fix = exportAgain) =>
    new TapstackError('bad-input', `Cannot use ${name}: it ${reason}.`, fix);
  if (source.length > MAX_KEY_FILE_BYTES) throw bad('is larger than 64 KB, which is the limit');
  const saved = savedText(source, MAX_KEY_FILE_BYTES);
  const text = tidy(saved);
  if (holdsPrivateKey(text.replace(/["\][(),:/]/g, ' '))) {
    const message = `Cannot use ${name}: it holds a private key, and tapstack stores none.`;
    throw new TapstackError('refused', message, 'Give the public key, and keep that other one secret.');
  }
  const key = parseKeyExpression(expressionIn(text, bad), bad);
  const origin = checkedOrigin(key, bad);
  if (key.extended?.network !== networkOf(chain)) {
    const [theirs, other] = chain === 'main' ? (['a test', 'test'] as const) : (['the main', 'main'] as const);
    const message = `Cannot use ${name}: it is for ${theirs} network, and the chain in use is ${chain}.`;
    throw new AdvisedError('refused', message, 'Export it again for this network.', {
      code: 'use-network',
      chain: other,
    });
  }
  if (/^BSMS\b/i.test(text) && !hasSoundSignature(saved, key)) {
    const message = `Cannot use ${name}: the signature in its BSMS record is not its key's, so the record was changed.`;
    throw new TapstackError('bad-signature', message, 'Ask the cosigner for the record again.');
  }
  return {
    expression: writeWalletKey({ ...key, branches: [], ranged: false }),
    fingerprint: origin.fingerprint,
    path: formatPath(origin.path),
    publicKey: key.publicKey,
    warnings: originWarnings(origin, chain),
  };
}

function expressionIn(text: string, bad: Bad): string {
  if (text === '') throw bad('is empty');
  const lines = text.split('\n').map((line) => line.trim());
  const body = lines.filter((line) => !/^(#|\/\/)/.test(line)).join('\n');
  if (/^\s*\{/.test(body)) return expressionInJson(body, bad);
  if (/^BSMS\b/i.test(text) && !/^BSMS +1\.0 *$/im.test(text)) throw bad('is not version 1.0 of BSMS');
  if (/^[0-9a-f]{200,}$/i.test(body)) {
    throw bad('seems to be an encrypted BSMS record', 'Ask the cosigner for a record without encryption.');
  }
  // An xpub has 111 characters, which mail may wrap anywhere. Whatever stands around it is a title or a script.
  const unwrapped = body.replace(/\[[^\][]{8,200}\]\s*[a-z]pub(?:\s*[0-9a-z]){107}/gi, (key) => key.replace(/\s/g, ''));
  const found = new Set(unwrapped.match(/\[[^\][\n]{8,200}\][0-9a-z]{60,}(?:\/[\d/<;>*hH']*)?/gi));
  const xpubs = new Set(unwrapped.match(/[a-z]pub[0-9a-z]{20,}/gi));
  if (xpubs.size > 1) {
    throw bad('holds several keys', "Give one signer's key. A wallet that exists already is registered, not made.");
  }
  const [expression] = found;
  if (expression !== undefined) return expression;
  throw bad(xpubs.size > 0 ? 'lacks its fingerprint and path, by which its signer finds it' : 'holds no xpub');
}

function expressionInJson(text: string, bad: Bad): string {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw bad('is JSON that is damaged or cut short');
  }
  // The general export has an "xfp" beside each key too, but that one is the key's own and not the master's.
  const [fingerprint, general] = [member(json, 'xfp'), member(json, 'bip48_2')];
  const layouts = [
    // Coldcard's and Passport's multisig key file, and our own.
    { xpub: member(json, 'p2wsh'), path: member(json, 'p2wsh_deriv') },
    // Coldcard's general export.
    { xpub: member(general, 'xpub'), path: member(general, 'deriv') },
    // BlueWallet's, Cobo's and Keystone's.
    { xpub: member(json, 'xpub'), path: member(json, 'path') },
  ];
  for (const { xpub, path } of layouts) {
    if (typeof xpub !== 'string' || typeof path !== 'string') continue;
    if (typeof fingerprint !== 'string') throw bad('lacks its fingerprint, by which its signer finds it');
    const steps = path.replace(/\s/g, '').replace(/^m\/?/i, '');
    return `[${[fingerprint.trim(), steps].filter(Boolean).join('/')}]${xpub.trim()}`;
  }
  throw bad('holds no key for native segwit multisig');
}

function checkedOrigin(key: WalletKey, bad: Bad): Origin {
  const { origin, extended } = key;
  if (!extended || !origin) throw bad('is a single public key, and a wallet needs an xpub');
  const ending = writeWalletKey({ ...key, origin: undefined, encoded: '' }).slice(1);
  if (!usualEndings.includes(ending)) throw bad(`ends in /${ending}, and the wallet would use /0/* and /1/*`);
  // Its signer would look for the key at that path, and never find it.
  if (!fitsOrigin(key)) throw bad(`is said to be at ${formatPath(origin.path)}, but its xpub is from another path`);
  return origin;
}

/** A key record is four lines and their signature. Sparrow leaves that out, and it proves only that nothing changed. */
function hasSoundSignature(saved: string, { publicKey }: WalletKey): boolean {
  const lines = saved.trim().split(/\r\n?|\n/);
  // Mail may wrap the signature, and add more below it.
  const [signature = ''] = lines
    .slice(4)
    .join('\n')
    .trim()
    .split(/\n\s*\n/);
  if (signature === '') return true;
  const signed = lines.slice(0, 4);
  const texts = new Set([signed, signed.map((line) => line.trim())].map((record) => record.join('\n')));
  const addresses = singleKeyTypes.map((type) => addressOfKey(fromHex(publicKey), 'main', type));
  return [...texts].some((text) => addresses.some((address) => checkMessage({ address, signature, text }).valid));
}

function originWarnings({ fingerprint, path }: Origin, chain: Chain): string[] {
  const key = `The key of ${fingerprint} is at ${formatPath(path)}`;
  return [
    /^0+$/.test(fingerprint) && 'A key has zeros for a fingerprint, so its signer may not know it in a payment.',
    isForAnotherNetwork(path, chain) && `${key}, which is a path for another network than "${chain}".`,
    !isForSegwitMultisig(path) &&
      `${key}, which is not meant for native segwit multisig. Check that its signer will sign for this wallet.`,
  ].filter((warning) => warning !== false);
}

// BIP-48 names the type of script in its fourth step, and BIP-45 and BIP-87 keys are used with any.
function isForSegwitMultisig(path: Path): boolean {
  const purpose = purposeOf(path);
  return purpose === 48 ? (path[3] ?? hardened(2)) === hardened(2) : purpose === 45 || purpose === 87;
}
