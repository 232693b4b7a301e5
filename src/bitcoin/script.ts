import { concat, view } from '../base/bytes.js';
import { hash160, sha256 } from './hashes.js';
import type { MultisigType, SingleKeyType } from './script-type.js';
import { draw } from './work-budget.js';

/** The instructions of standard scripts and of miniscript. */
export const OP = {
  0: 0x00,
  PUSHDATA1: 0x4c,
  PUSHDATA2: 0x4d,
  PUSHDATA4: 0x4e,
  1: 0x51,
  16: 0x60,
  IF: 0x63,
  NOTIF: 0x64,
  ELSE: 0x67,
  ENDIF: 0x68,
  VERIFY: 0x69,
  RETURN: 0x6a,
  TOALTSTACK: 0x6b,
  FROMALTSTACK: 0x6c,
  IFDUP: 0x73,
  DUP: 0x76,
  SWAP: 0x7c,
  SIZE: 0x82,
  EQUAL: 0x87,
  EQUALVERIFY: 0x88,
  '0NOTEQUAL': 0x92,
  ADD: 0x93,
  BOOLAND: 0x9a,
  BOOLOR: 0x9b,
  RIPEMD160: 0xa6,
  SHA256: 0xa8,
  HASH160: 0xa9,
  HASH256: 0xaa,
  CHECKSIG: 0xac,
  CHECKSIGVERIFY: 0xad,
  CHECKMULTISIG: 0xae,
  CHECKMULTISIGVERIFY: 0xaf,
  CHECKLOCKTIMEVERIFY: 0xb1,
  CHECKSEQUENCEVERIFY: 0xb2,
} as const;

/** An m-of-n script, with its keys in the script's order. */
export type Multisig = { readonly required: number; readonly keys: readonly Uint8Array[] };

/** The shortest instruction that pushes a key, a signature, a script or nothing. */
export function push(data: Uint8Array): Uint8Array {
  const { length } = data;
  if (length < OP.PUSHDATA1) return concat([Uint8Array.of(length), data]);
  if (length <= 0xff) return concat([Uint8Array.of(OP.PUSHDATA1, length), data]);
  return concat([Uint8Array.of(OP.PUSHDATA2, length & 0xff, length >> 8), data]);
}

export function p2pkhScript(keyHash: Uint8Array): Uint8Array {
  return Uint8Array.of(OP.DUP, OP.HASH160, 20, ...keyHash, OP.EQUALVERIFY, OP.CHECKSIG);
}

export function p2shScript(scriptHash: Uint8Array): Uint8Array {
  return Uint8Array.of(OP.HASH160, 20, ...scriptHash, OP.EQUAL);
}

export function witnessProgramScript(version: number, program: Uint8Array): Uint8Array {
  return Uint8Array.of(version === 0 ? OP[0] : OP[1] + version - 1, program.length, ...program);
}

/** The output script that pays to one key. */
export function singleKeyScript(type: SingleKeyType, publicKey: Uint8Array): Uint8Array {
  if (type === 'p2pkh') return p2pkhScript(hash160(publicKey));
  const segwit = witnessProgramScript(0, hash160(publicKey));
  return type === 'p2wpkh' ? segwit : p2shScript(hash160(segwit));
}

export function multisigScript({ required, keys }: Multisig): Uint8Array {
  const count = (value: number): Uint8Array =>
    value <= 16 ? Uint8Array.of(OP[1] + value - 1) : Uint8Array.of(1, value);
  return concat([count(required), ...keys.map(push), count(keys.length), Uint8Array.of(OP.CHECKMULTISIG)]);
}

/** Whether a script holds a key, or its hash. That says nothing of what the key can do there. */
export function mentionsKey(script: Uint8Array, publicKey: Uint8Array): boolean {
  draw('byte', 2 * script.length);
  return view(script).includes(view(push(publicKey))) || view(script).includes(view(push(hash160(publicKey))));
}

/** What a script pushes, or `undefined` if it does anything else. */
export function pushesOf(script: Uint8Array): Uint8Array[] | undefined {
  const bytes = view(script);
  const pushes: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; ) {
    const opcode = bytes.readUInt8(at++);
    const lengthBytes = opcode < OP.PUSHDATA1 ? 0 : 2 ** (opcode - OP.PUSHDATA1);
    if (opcode > OP.PUSHDATA4 || at + lengthBytes > bytes.length) return undefined;
    const start = at + lengthBytes;
    at = start + (lengthBytes === 0 ? opcode : bytes.readUIntLE(at, lengthBytes));
    if (at > bytes.length) return undefined;
    draw('item');
    pushes.push(bytes.subarray(start, at));
  }
  return pushes;
}

/** The output script that pays to another script. */
export function wrapScript(type: MultisigType, script: Uint8Array): Uint8Array {
  if (type === 'p2sh') return p2shScript(hash160(script));
  const segwit = witnessProgramScript(0, sha256(script));
  return type === 'p2wsh' ? segwit : p2shScript(hash160(segwit));
}

/** The hash that a P2PKH script pays to. */
export function keyHashOf(script: Uint8Array): Uint8Array | undefined {
  const starts = script[0] === OP.DUP && script[1] === OP.HASH160 && script[2] === 20;
  const ends = script[23] === OP.EQUALVERIFY && script[24] === OP.CHECKSIG;
  return script.length === 25 && starts && ends ? script.subarray(3, 23) : undefined;
}

/** The hash that a P2SH script pays to. */
export function scriptHashOf(script: Uint8Array): Uint8Array | undefined {
  const matches = script.length === 23 && script[0] === OP.HASH160 && script[1] === 20 && script[22] === OP.EQUAL;
  return matches ? script.subarray(2, 22) : undefined;
}

/** The version and program of a segwit script (BIP-141). */
export function witnessProgramOf(script: Uint8Array): { version: number; program: Uint8Array } | undefined {
  const version = script[0] === OP[0] ? 0 : smallNumber(script[0]);
  if (version === undefined || script.length < 4 || script.length > 42) return undefined;
  return script[1] === script.length - 2 ? { version, program: script.subarray(2) } : undefined;
}

/** Whether a script pays to the hash of a key or of a script, which whoever spends it must show. */
export function paysToHash(script: Uint8Array): boolean {
  return (keyHashOf(script) ?? scriptHashOf(script)) !== undefined || witnessProgramOf(script)?.version === 0;
}

/** Whether a script is P2PKH or P2WPKH. */
export function paysOneKey(script: Uint8Array): boolean {
  const segwit = witnessProgramOf(script);
  return segwit ? segwit.version === 0 && segwit.program.length === 20 : keyHashOf(script) !== undefined;
}

/** Reads `m <key>… n CHECKMULTISIG`, and nothing looser: any other instruction could be another way to spend. */
export function parseMultisig(script: Uint8Array): Multisig | undefined {
  const keys: Uint8Array[] = [];
  let at = 0;
  function readCount(): number | undefined {
    // 17 to 20 have no opcode, so they are pushed as one byte.
    const pushed = script[at] === 1 ? script[at + 1] : undefined;
    if (pushed === undefined) return smallNumber(script[at++]);
    at += 2;
    return pushed >= 17 && pushed <= 20 ? pushed : undefined;
  }
  const required = readCount();
  for (let size = script[at]; (size === 33 || size === 65) && keys.length <= 20; size = script[at]) {
    keys.push(script.subarray(at + 1, at + 1 + size));
    at += 1 + size;
  }
  const total = readCount();
  const ends = script[at] === OP.CHECKMULTISIG && at === script.length - 1;
  return ends && total === keys.length && required !== undefined && required <= total ? { required, keys } : undefined;
}

function smallNumber(opcode: number | undefined): number | undefined {
  return opcode !== undefined && opcode >= OP[1] && opcode <= OP[16] ? opcode - OP[1] + 1 : undefined;
}
