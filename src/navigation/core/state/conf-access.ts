import { copyFileSync, existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Conf from 'conf';
import { renameFile } from '../../../base/durable-names.js';
import { directAccess, type JsonFileAccess, jsonText } from '../../../base/json-file.js';

const open = (path: string): Conf =>
  new Conf({
    cwd: dirname(path),
    configName: basename(path, '.json'),
    configFileMode: 0o600,
    serialize: jsonText,
    // conf takes every file for plain UTF-8, but an editor may have added a byte-order mark, or saved it as UTF-16.
    deserialize: (text) => (/^\uFEFF|\0/.test(text) ? directAccess.read(path) : JSON.parse(text)),
  });

/** Reads and writes a file through conf. conf misses a short write on a full disk, so we then put the old file back. */
export const confAccess: JsonFileAccess = {
  read: (path) => open(path).store,
  write(path, content, lock): boolean {
    const hadFile = existsSync(path);
    if (hadFile) copyFileSync(path, lock.scratch);
    if (!lock.isHeld()) return false;
    removeUnfinished(path);
    try {
      open(path).store = content;
      if (statSync(path).size < Buffer.byteLength(jsonText(content))) {
        throw Object.assign(new Error('The file was cut short.'), { code: 'ENOSPC' });
      }
      return true;
    } catch (error) {
      if (hadFile) renameFile(lock.scratch, path);
      else rmSync(path, { force: true });
      throw error;
    }
  },
};

/** conf writes under a temporary name first, and a process that is killed leaves that file behind. */
function removeUnfinished(path: string): void {
  for (const name of readdirSync(dirname(path)))
    if (name.startsWith(`${basename(path)}.tmp-`)) rmSync(join(dirname(path), name), { force: true });
}
