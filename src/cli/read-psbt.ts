import { MAX_PSBT_BYTES } from '../bitcoin/psbt/encoding.js';
import { readUserFile } from '../store/read-user-file.js';
import type { Invocation } from './command.js';

/** The bytes of a PSBT's file, or of standard input for `-`. */
export function readPsbt({ job }: Invocation, path: string): Promise<Uint8Array> {
  return readUserFile(path, { what: 'a PSBT', maxBytes: MAX_PSBT_BYTES, signal: job.signal });
}
