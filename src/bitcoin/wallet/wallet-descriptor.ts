import { descriptorChecksum } from '../descriptor-checksum.js';
import { SEQUENCE_IN_TIME, SEQUENCE_VALUE } from '../locktime.js';
import { HARDENED } from '../path.js';
import { type MultisigType, type SingleKeyType, taprootRefusal } from '../script-type.js';
import { badWallet, type Expression, MAX_DESCRIPTOR_LENGTH, overLimit, parseExpression } from './expression.js';
import { allOf, always, anyOf, type HashName, hashBytes, never, type Policy, threshold } from './policy.js';
import { type KeyNetwork, parseWalletKey, type WalletKey, writeWalletKey } from './wallet-key.js';

/** The script of a wallet. `template` is what stands inside its wrapping, with `@0`, `@1`… for the keys. */
type Shape = { readonly template: string; readonly policy: Policy } & (
  | { readonly form: 'single'; readonly type: SingleKeyType }
  | { readonly form: 'multisig'; readonly type: MultisigType; readonly required: number; readonly sorted: boolean }
  | { readonly form: 'miniscript'; readonly type: MultisigType }
);

/** A wallet's descriptor, read into plain data. */
export type WalletDescriptor = Shape & { readonly keys: readonly WalletKey[] };

// The longer of two that start alike comes first.
const openings: Readonly<Record<SingleKeyType | MultisigType, string>> = {
  'p2sh-p2wpkh': 'sh(wpkh(',
  'p2sh-p2wsh': 'sh(wsh(',
  p2wpkh: 'wpkh(',
  p2wsh: 'wsh(',
  p2pkh: 'pkh(',
  p2sh: 'sh(',
};

/** No standard script has room for many more. */
export const MAX_WALLET_KEYS = 100;

// The time that it takes to finish a thresh() doubles with each part.
const MAX_THRESH_PARTS = 15;

/** Reads one descriptor, with or without its checksum. What Core would refuse is left to `flawOf`. */
export function parseWalletDescriptor(text: string): WalletDescriptor {
  if (text.length > MAX_DESCRIPTOR_LENGTH) throw overLimit('its descriptor is longer than 32,768 characters');
  const [body = '', ...checksums] = text.split('#');
  if (isTaprootDescriptor(body)) throw taprootRefusal();
  let inner = parseExpression(body);
  if (checksums.length > 0 && checksums.join('#').toLowerCase() !== descriptorChecksum(body)) {
    throw badWallet("its descriptor's checksum does not match, so a character was changed or lost");
  }
  const type = (Object.keys(openings) as (keyof typeof openings)[]).find((kind) => body.startsWith(openings[kind]));
  if (!type) throw badWallet('its descriptor does not start with wsh(), sh(), wpkh() or pkh()');
  for (const _bracket of openings[type].matchAll(/\(/g)) [inner] = argumentsOf(inner, 1) as [Expression];

  const reader = new ScriptReader();
  return { ...reader.shapeOf(type, inner), keys: reader.keys };
}

export function isTaprootDescriptor(text: string): boolean {
  return /^(raw)?tr\(/.test(text);
}

/** The descriptor with its checksum, as Bitcoin Core reads it. */
export function writeWalletDescriptor({ type, template, keys }: WalletDescriptor): string {
  const inner = template.replace(/@(\d+)/g, (_name, place: string) => writeWalletKey(keys[Number(place)] as WalletKey));
  const body = wrapped(type, inner);
  return `${body}#${descriptorChecksum(body)}`;
}

/** Puts a key or a script inside the calls that give it its type of address. */
export function wrapped(type: keyof typeof openings, inner: string): string {
  return openings[type] + inner + openings[type].replace(/\w+\(/g, ')');
}

/** The descriptor of a multisig that a file gives as a list of keys, each of which has the usual two branches. */
export function listedMultisig(type: MultisigType, required: number, keys: readonly string[], sorted = true): string {
  // No key may end the call that it stands in, or add a key to it.
  if (keys.some((key) => /[(),#]/.test(key))) throw badWallet('one of its keys or paths is malformed');
  const parts = [required, ...keys.map((key) => `${key}/<0;1>/*`)];
  return wrapped(type, `${sorted ? 'sortedmulti' : 'multi'}(${parts.join(',')})`);
}

/** 2 if change has addresses of its own, and otherwise 1. */
export function branchCount({ keys }: WalletDescriptor): number {
  return Math.max(...keys.map(({ branches }) => branches.length));
}

/** Whether every xpub of the wallet is written for that network. */
export function isOnNetwork({ keys }: WalletDescriptor, network: KeyNetwork): boolean {
  return keys.every(({ extended }) => !extended || extended.network === network);
}

type Fragment = Pick<Shape, 'template' | 'policy'>;

/** Reads a script, and collects its keys in the order in which they stand. */
class ScriptReader {
  readonly keys: WalletKey[] = [];

  shapeOf(type: keyof typeof openings, inner: Expression): Shape {
    if (type === 'p2wpkh' || type === 'p2sh-p2wpkh' || type === 'p2pkh') {
      return { form: 'single', type, ...this.#key(inner) };
    }
    if (inner.wrappers === '' && ['multi', 'sortedmulti'].includes(inner.name)) {
      // A P2SH script holds at most 520 bytes.
      const multisig = this.#threshold(inner, type === 'p2sh' ? 15 : 20, (key) => this.#key(key));
      return { form: 'multisig', type, sorted: inner.name === 'sortedmulti', ...multisig };
    }
    if (type === 'p2sh') throw badWallet('miniscript must be inside wsh()');
    return { form: 'miniscript', type, ...this.#miniscript(inner) };
  }

  #miniscript(expression: Expression): Fragment {
    const { wrappers } = expression;
    if (/[^asctdvjnlu]/.test(wrappers)) throw badWallet('its miniscript has an unknown wrapper');
    // No wrapper changes who can spend.
    const { template, policy } = this.#fragment(expression);
    return { template: wrappers ? `${wrappers}:${template}` : template, policy };
  }

  #fragment(expression: Expression): Fragment {
    const { name, args } = expression;
    const call = (parts: readonly Fragment[], policy: Policy): Fragment => ({
      template: `${name}(${parts.map(({ template }) => template).join(',')})`,
      policy,
    });
    if ((name === '0' || name === '1') && args.length === 0)
      return { template: name, policy: name === '1' ? always : never };
    if (name === 'multi') return this.#threshold(expression, 20, (key) => this.#key(key));
    if (name === 'thresh') return this.#threshold(expression, MAX_THRESH_PARTS, (part) => this.#miniscript(part));
    if (/^(and_[vbn]|or_[bcdi]|andor)$/.test(name)) {
      const parts = argumentsOf(expression, name === 'andor' ? 3 : 2).map((part) => this.#miniscript(part));
      const policies = parts.map(({ policy }) => policy);
      if (name === 'andor') return call(parts, anyOf([allOf(policies.slice(0, 2)), ...policies.slice(2)]));
      return call(parts, name.startsWith('and') ? allOf(policies) : anyOf(policies));
    }
    if (!/^(pk|pkh|pk_k|pk_h|older|after)$/.test(name) && !Object.hasOwn(hashBytes, name)) {
      throw badWallet('its descriptor has a part that is not miniscript for wsh()');
    }
    const [argument] = argumentsOf(expression, 1) as [Expression];
    const leaf = name.startsWith('pk')
      ? this.#key(argument)
      : name === 'older' || name === 'after'
        ? timelock(name, argument)
        : secret(name as HashName, argument);
    return call([leaf], leaf.policy);
  }

  #threshold(
    { name, args: [count, ...rest] }: Expression,
    most: number,
    read: (part: Expression) => Fragment,
  ): Fragment & { readonly required: number } {
    if (rest.length > most) throw overLimit(`its ${name}() has more than ${most} parts`);
    const required = numberIn(
      count,
      rest.length,
      `its ${name}() must ask for at least one of its parts, and at most all`,
    );
    const parts = rest.map(read);
    const policies = parts.map(({ policy }) => policy);
    const template = `${name}(${[required, ...parts.map((part) => part.template)].join(',')})`;
    return { required, template, policy: threshold(required, policies) };
  }

  #key(expression: Expression): Fragment {
    const key = this.keys.length;
    if (key === MAX_WALLET_KEYS) throw overLimit(`it has more than ${MAX_WALLET_KEYS} keys`);
    this.keys.push(parseWalletKey(wordOf(expression), key + 1));
    return { template: `@${key}`, policy: { kind: 'key', key } };
  }
}

function timelock(kind: 'older' | 'after', argument: Expression): Fragment {
  const value = numberIn(argument, HARDENED - 1, `its ${kind}() does not hold a valid timelock`);
  // The network ignores the other bits, so older(65536) would be no wait at all.
  if (kind === 'older' && (value & ~(SEQUENCE_IN_TIME | SEQUENCE_VALUE)) !== 0) {
    throw badWallet(
      `the network would not enforce older(${value}) as it is written: the longest wait is 65,535 blocks`,
      'Make the wallet again with a shorter wait.',
    );
  }
  return { template: String(value), policy: { kind, value } };
}

function secret(hash: HashName, argument: Expression): Fragment {
  const digest = wordOf(argument).toLowerCase();
  if (digest.length !== 2 * hashBytes[hash] || /[^0-9a-f]/.test(digest)) throw badWallet(`its ${hash}() is malformed`);
  return { template: digest, policy: { kind: 'secret', hash, digest } };
}

function argumentsOf({ name, args }: Expression, count: number): readonly Expression[] {
  if (args.length !== count) throw badWallet(`its ${name}() has the wrong number of parts`);
  return args;
}

/** The text of a key, a number or a hash. A call has none. */
function wordOf(expression: Expression | undefined): string {
  return expression?.wrappers === '' && expression.args.length === 0 ? expression.name : '';
}

function numberIn(expression: Expression | undefined, most: number, otherwise: string): number {
  const word = wordOf(expression);
  if (!/^[1-9]\d*$/.test(word) || Number(word) > most) throw badWallet(otherwise);
  return Number(word);
}
