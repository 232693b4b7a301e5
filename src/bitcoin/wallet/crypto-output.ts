// A descriptor in CBOR (BCR-2020-010), which is what Sparrow's QR code of a wallet holds.
import { decode } from 'cbor2/decoder';
import { Tag } from 'cbor2/tag';
import { base58check } from '../../base/base58.js';
import { toHex, view } from '../../base/bytes.js';
import type { TapstackError } from '../../base/errors.js';
import { encodeXpub } from '../account.js';
import { HARDENED, hardened } from '../path.js';
import { badWallet } from './expression.js';
import { privateKeyRefusal } from './wallet-key.js';

const calls: ReadonlyMap<number, string> = new Map([
  [400, 'sh'],
  [401, 'wsh'],
  [403, 'pkh'],
  [404, 'wpkh'],
  [406, 'multi'],
  [407, 'sortedmulti'],
  [409, 'tr'],
]);

const HD_KEY = 303;

// The numbers under which each map keeps its fields (BCR-2020-007).
const multisig = { required: 1, keys: 2 };
const hdKey = { isPrivate: 2, publicKey: 3, chainCode: 4, useInfo: 5, origin: 6, children: 7, parent: 8 };
const keyPath = { steps: 1, fingerprint: 2 };
const useInfo = { network: 2 };

/** The descriptor as text, which is then checked like any other. */
export function readCryptoOutput(cbor: Uint8Array): string {
  let script: unknown;
  try {
    script = decode(cbor, { maxDepth: 32, ignoreGlobalTags: true, preferMap: true });
  } catch {
    throw unreadable();
  }
  return scriptText(script);
}

function scriptText(item: unknown): string {
  if (!(item instanceof Tag)) throw unreadable();
  if (item.tag === HD_KEY) return keyText(item);
  const call = calls.get(Number(item.tag));
  if (!call) throw unreadable();
  if (!call.endsWith('multi')) return `${call}(${scriptText(item.contents)})`;
  const keys = listOf(field(item, multisig.keys)).map(scriptText);
  return `${call}(${[numberOf(field(item, multisig.required)), ...keys].join(',')})`;
}

function keyText(key: Tag): string {
  const [publicKey, chainCode] = [field(key, hdKey.publicKey), field(key, hdKey.chainCode)];
  if (!isBytes(publicKey, 33) || !isBytes(chainCode, 32)) throw unreadable();
  if (field(key, hdKey.isPrivate) === true || publicKey[0] === 0) throw privateKeyRefusal();
  const origin = field(key, hdKey.origin);
  const steps = stepsOf(origin);
  const path = steps.map((step) => (step.endsWith('h') ? hardened(Number.parseInt(step, 10)) : Number(step)));
  if (path.length > 255 || path.some(Number.isNaN)) throw unreadable();
  const fingerprint = numberOf(field(origin, keyPath.fingerprint) ?? 0)
    .toString(16)
    .padStart(8, '0');
  const chain = field(field(key, hdKey.useInfo), useInfo.network) ? 'test' : 'main';
  const extended = { publicKey: toHex(publicKey), chainCode: toHex(chainCode), path, fingerprint };
  const xpub = view(base58check.decode(encodeXpub(extended, chain)));
  // With its parent's fingerprint, the xpub is the very one that the coordinator shows.
  const parent = field(key, hdKey.parent);
  if (parent !== undefined && path.length > 0) xpub.writeUInt32BE(numberOf(parent), 5);
  const source = steps.length > 0 ? `[${[fingerprint, ...steps].join('/')}]` : '';
  return [source + base58check.encode(xpub), ...stepsOf(field(key, hdKey.children))].join('/');
}

/** A path lists each step and then whether it is hardened. An empty list in a step's place means any index. */
function stepsOf(path: unknown): string[] {
  const items = listOf(field(path, keyPath.steps) ?? []);
  return items.flatMap((step, at) => {
    if (at % 2 === 1) return [];
    const isAny = Array.isArray(step) && step.length === 0;
    if (typeof items[at + 1] !== 'boolean' || (!isAny && numberOf(step) >= HARDENED)) throw unreadable();
    return [`${isAny ? '*' : step}${items[at + 1] ? 'h' : ''}`];
  });
}

function field(item: unknown, number: number): unknown {
  return item instanceof Tag && item.contents instanceof Map ? item.contents.get(number) : undefined;
}

function isBytes(item: unknown, length: number): item is Uint8Array {
  return item instanceof Uint8Array && item.length === length;
}

function listOf(item: unknown): readonly unknown[] {
  if (!Array.isArray(item)) throw unreadable();
  return item;
}

function numberOf(item: unknown): number {
  if (typeof item !== 'number' || item !== item >>> 0) throw unreadable();
  return item;
}

function unreadable(): TapstackError {
  return badWallet(
    'its QR code is a ur:crypto-output with a kind of script or key that tapstack does not read',
    "Export the wallet's descriptor from your coordinator as a file instead.",
  );
}
