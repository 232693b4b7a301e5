import { readPsbtFile } from '../operations/facade.js';
import type { Invocation } from './command.js';

/** The PSBT that a command names. On a terminal, `-` may be a barcode scanner that types it. */
export async function readPsbt(invocation: Invocation, path: string): Promise<Uint8Array | string> {
  if (path !== '-' || !process.stdin.isTTY) return readPsbtFile(path, invocation.job.signal);
  const { readScans } = await import('./read-scans.js');
  return readScans(invocation);
}
