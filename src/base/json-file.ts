import { closeSync, fsyncSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { decodeText } from './decode-text.js';
import { renameFile } from './durable-names.js';
import type { FileLock } from './file-lock.js';

/** The way that a JSON object gets from a file and back. */
export type JsonFileAccess = {
  read(path: string): Readonly<Record<string, unknown>>;
  /** Leaves the file as it was if it throws. It does so too, and returns false, if the lock was lost meanwhile. */
  write(path: string, content: Readonly<Record<string, unknown>>, lock: FileLock): boolean;
};

/** The text of every JSON file that we store. */
export const jsonText = (content: unknown): string => `${JSON.stringify(content, undefined, '\t')}\n`;

/** Writes a private copy, syncs it, and only then gives it the file's name. */
export const directAccess: JsonFileAccess = {
  read: (path) => JSON.parse(decodeText(readFileSync(path))),
  write(path, content, lock): boolean {
    const descriptor = openSync(lock.scratch, 'w', 0o600);
    try {
      // Unlike `writeSync`, this goes on after a short write, and so hears that the disk is full.
      writeFileSync(descriptor, jsonText(content));
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!lock.isHeld()) return false;
    renameFile(lock.scratch, path);
    return true;
  },
};
