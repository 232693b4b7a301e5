import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../base/file-error.js';
import { decodePsbt, writeUserFile } from '../../operations/facade.js';

/** Puts a pasted PSBT in a file like any other, so that its review comes back after a restart. Other text throws. */
export function savePasted(text: string, stateFolder: string, name = 'pasted'): string {
  decodePsbt(text);
  const file = join(stateFolder, `${name}.psbt`);
  try {
    mkdirSync(stateFolder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError('write', file, error);
  }
  return writeUserFile(file, text, { force: true, secret: true });
}
