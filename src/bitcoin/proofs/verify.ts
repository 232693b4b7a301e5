import { utf8 } from '../../base/bytes.js';
import { decodeText } from '../../base/decode-text.js';
import { TapstackError } from '../../base/errors.js';
import { bareAddress, scriptOfAddress } from '../address.js';
import { Malformed } from '../byte-reader.js';
import { type Proof, readArmored } from './armor.js';
import { checkBip322 } from './bip322.js';
import { checkElectrumSignature, isElectrumSignature } from './electrum.js';
import type { Verdict } from './verdict.js';
import { describeCheck } from './wording.js';

/** The largest message, or armored message, that is read from a file. */
export const MAX_MESSAGE_BYTES = 2 ** 20;

/** The verdict on a signed message, with the address and the text that it is about. */
export type MessageCheck = Verdict & {
  /** True only for the verdict `valid`. */
  readonly valid: boolean;
  readonly address: string;
  readonly text: string;
  /** The kind of signature. BIP-137 signatures count as `electrum`. */
  readonly format: 'electrum' | 'bip322';
  /** Sentences that the reader should see, whatever the verdict. */
  readonly warnings: readonly string[];
};

/** Judges a signature of any kind, for an address on any chain. It throws if either cannot be read at all. */
export function checkMessage(proof: Proof): MessageCheck {
  const check = judge(proof);
  const trimmed = proof.text.trim();
  if (check.valid || trimmed === proof.text || !judge({ ...proof, text: trimmed }).valid) return check;
  return { ...check, warnings: ['It is valid for the same text without the line break or spaces at its ends.'] };
}

function judge({ address, signature, text }: Proof): MessageCheck {
  const script = scriptOfAddress(address);
  const bare = signature.replace(/\s/g, '');
  const format = isElectrumSignature(bare) ? 'electrum' : 'bip322';
  try {
    const verdict =
      format === 'electrum'
        ? checkElectrumSignature(script, bare, text)
        : checkBip322({ script, message: utf8(text) }, bare);
    return {
      valid: verdict.verdict === 'valid',
      ...verdict,
      address: bareAddress(address),
      text,
      format,
      warnings: [],
    };
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    throw new TapstackError(
      'bad-input',
      `That is not a message signature: ${error.message}.`,
      'Check that all of it was copied. It is either 88 characters of base64 or a BIP-322 proof.',
    );
  }
}

/** Judges an armored message, given as text or as the bytes of its file. A valid one comes with the text as signed. */
export function checkArmoredMessage(source: Uint8Array | string): MessageCheck {
  if (source.length > MAX_MESSAGE_BYTES) {
    const message = 'That is over 1 MB, which is the limit for a signed message.';
    throw new TapstackError('bad-input', message, 'Check that it is the right file.');
  }
  const { texts, hasOtherText, ...proof } = readArmored(typeof source === 'string' ? source : decodeText(source));
  const check = judge({ ...proof, text: texts.find((text) => judge({ ...proof, text }).valid) ?? texts[0] });
  if (!check.valid && typeof source !== 'string') refuseUndecoded(check.text);
  const warning = 'There is text outside the BEGIN and END lines. The signature does not cover it.';
  return hasOtherText ? { ...check, warnings: [warning] } : check;
}

/** Whether the key behind an address signed this text. It throws if the input cannot be read, or if it cannot tell. */
export function verifyMessage(address: string, signature: string, text: string): boolean {
  const check = checkMessage({ address, signature, text });
  if (check.verdict !== 'inconclusive') return check.valid;
  const fix = 'Check it with the wallet that made it.';
  throw new TapstackError('bad-input', describeCheck(check), fix);
}

/** Throws if a file's text had bytes that are not Unicode. Guessing their code page would change the message. */
export function refuseUndecoded(text: string): void {
  if (!text.includes('\uFFFD')) return;
  throw new TapstackError('bad-input', 'The message is not Unicode text.', 'Save it as UTF-8.');
}
