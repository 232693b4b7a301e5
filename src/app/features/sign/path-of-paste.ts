import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodePsbt } from '../../../bitcoin/psbt/encoding.js';
import { writeUserFile } from '../../../store/write-user-file.js';
import { resolveTyped } from '../../shared/paths.js';

const MAX_PATH_LENGTH = 1024;

/**
 * The path that pasted text leads to. A file dropped on a terminal arrives as its path. A PSBT is put in a file like
 * any other, so that its review comes back after a restart. Anything else throws.
 */
export function pathOfPaste(text: string, cwd: string, stateFolder: string): string {
  const dropped =
    text.length < MAX_PATH_LENGTH && text.trim() !== '' ? resolveTyped(cwd, text.replaceAll('\\ ', ' ')) : '';
  if (existsSync(dropped)) return dropped;
  decodePsbt(text);
  mkdirSync(stateFolder, { recursive: true, mode: 0o700 });
  return writeUserFile(join(stateFolder, 'pasted.psbt'), text, { force: true, secret: true });
}
