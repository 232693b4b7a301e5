import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../../base/file-error.js';
import { decodePsbt, writeUserFile } from '../../../operations/facade.js';
import { resolveTyped } from '../../forms/file-paths.js';

const MAX_PATH_LENGTH = 1024;
/** How a path starts, or a file name ends. No encoding of a PSBT does either. */
const PATH_LIKE = /^["']?([~./\\]|file:|[a-z]:\\)|\.\w+["']?$/i;

/**
 * The path that pasted text leads to. A file dropped on a terminal arrives as its path. A PSBT is put in a file like
 * any other, so that its review comes back after a restart. Anything else throws.
 */
export function pathOfPaste(text: string, cwd: string, stateFolder: string): string {
  if (text.length < MAX_PATH_LENGTH && PATH_LIKE.test(text.trim())) return resolveTyped(cwd, text);
  decodePsbt(text);
  const file = join(stateFolder, 'pasted.psbt');
  try {
    mkdirSync(stateFolder, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw fileError('write', file, error);
  }
  return writeUserFile(file, text, { force: true, secret: true });
}
