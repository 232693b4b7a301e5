import {
  closeSync,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { AdvisedError } from '../base/advice.js';
import { renameFile, syncFolder } from '../base/durable-names.js';
import { systemCodeOf, TapstackError } from '../base/errors.js';
import { fileError } from '../base/file-error.js';
import { plainText } from '../base/plain-text.js';

/** How to write a file that the user named. */
export type WriteOptions = {
  /** Replaces a file that is already there. */
  readonly force?: boolean;
  /** Gives the file mode 600. */
  readonly secret?: boolean;
};

/** Writes a whole file or nothing: the data is synced and read back before it takes the name. Returns the full path. */
export function writeUserFile(path: string, data: Uint8Array | string, options: WriteOptions = {}): string {
  return withDraft(path, Buffer.from(data), options, (draft, target) => {
    if (options.force) renameFile(draft, target);
    else takeFreeName(draft, target);
    syncFolder(dirname(target));
  });
}

/** Fails as writing a small file to `path` would, but leaves nothing behind. Returns the full path. */
export function checkDestination(path: string, options: WriteOptions = {}): string {
  return withDraft(path, Buffer.alloc(512), options, () => {});
}

function withDraft(
  path: string,
  data: Buffer,
  options: WriteOptions,
  use: (draft: string, target: string) => void,
): string {
  if (path.trim() === '' || /[\\/]$/.test(path)) {
    throw new TapstackError('file-error', plainText(`"${path}" does not name a file.`), 'Give a file name.');
  }
  const fullPath = resolve(path);
  try {
    const target = targetOf(fullPath, options);
    const draft = join(dirname(target), `.tapstack-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const descriptor = openSync(draft, 'wx', options.secret ? 0o600 : 0o666);
    try {
      try {
        writeFileSync(descriptor, data);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      if (!readFileSync(draft).equals(data)) throw new Error('it does not read back as it was written');
      use(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (thrown) {
    throw fileError('write', fullPath, thrown);
  }
  return fullPath;
}

/** The name that gets the data. A link is followed, and a device or a pipe is never replaced. */
function targetOf(path: string, options: WriteOptions): string {
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  const stats = statSync(path);
  if (stats.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  if (!options.force) throw alreadyExists(path);
  return realpathSync(path);
}

/**
 * Unlike a rename, a hard link never replaces a file that appeared meanwhile. But FAT, which most memory sticks use,
 * has no hard links.
 */
function takeFreeName(draft: string, target: string): void {
  try {
    linkSync(draft, target);
  } catch (thrown) {
    if (systemCodeOf(thrown) === 'EEXIST' || lstatSync(target, { throwIfNoEntry: false })) throw alreadyExists(target);
    renameFile(draft, target);
  }
}

function alreadyExists(path: string): TapstackError {
  return new AdvisedError('file-exists', plainText(`${path} already exists.`), { code: 'rename-file' });
}
