import { createInterface } from 'node:readline';
import { messageOf } from '../base/errors.js';
import { describeMissingParts, isQrText, readPsbtFile, readQrText } from '../operations/facade.js';
import type { Invocation } from './command.js';

/** The PSBT that a command names. On a terminal, `-` may be a barcode scanner that types it. */
export async function readPsbt(invocation: Invocation, path: string): Promise<Uint8Array | string> {
  if (path !== '-' || !process.stdin.isTTY) return readPsbtFile(path, invocation.job.signal);
  return readScans(invocation);
}

/** Reads lines from the terminal until they hold every part of a QR code, or until the input ends. */
async function readScans(invocation: Invocation): Promise<string> {
  const { signal } = invocation.job;
  invocation.note("Scan the wallet's QR code until every part is read. Or paste a PSBT, then press Enter and Ctrl+D.");
  let text = '';
  const lines = createInterface({ input: process.stdin, terminal: false, signal });
  for await (const line of lines) {
    try {
      const progress = isQrText(line) ? readQrText(`${text}\n${line}`) : undefined;
      text += `\n${line}`;
      if (progress?.payload) break;
      if (progress) invocation.note(describeMissingParts(progress));
    } catch (error) {
      invocation.warn(`That scan was left out. ${messageOf(error)}`);
    }
  }
  lines.close();
  signal.throwIfAborted();
  return text;
}
