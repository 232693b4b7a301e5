// What every shell says about a signed message.
import { plainLines } from '../../base/plain-text.js';
import { isMessageRequest } from './message-request.js';
import type { Verdict } from './verdict.js';

export const emptyMessageWarning: string =
  'The message is empty. Its signature names no purpose and no date, so anyone who sees it can use it as their own proof.';

export const wholeRequestWarning: string =
  "The message is a wallet's request, and all of it is signed, its path too. That wallet will reject the signature.";

/** What to tell the owner before a text is signed. */
export function messageWarnings(text: string): string[] {
  if (text.trim() === '') return [emptyMessageWarning];
  if (isMessageRequest(text)) return [wholeRequestWarning];
  if (text.trim() === text) return [];
  const edge = /[\r\n]$/.test(text) ? 'ends with a line break' : 'starts or ends with white space';
  return [
    `The message ${edge}, which is part of what is signed. Electrum and Coldcard strip it, and then reject the signature.`,
  ];
}

/** A verdict as a sentence or two. */
export function describeCheck(check: Verdict): string {
  if (check.verdict === 'inconclusive') return `Cannot tell whether the signature is valid. ${check.reason}`;
  return check.verdict === 'valid'
    ? 'The signature is valid.'
    : 'The signature is NOT valid for this address and text. Spaces and line breaks count.';
}

/** The lines of someone else's text. Each is marked, so that none can pass for ours, and nothing in them is hidden. */
export function quoted(text: string): string[] {
  return plainLines(text.replaceAll('\t', '    '))
    .split('\n')
    .map((line) => `> ${line}`);
}
