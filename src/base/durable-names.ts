// Giving a file its name, and making that name last, on every system.
import { closeSync, fsyncSync, openSync, renameSync } from 'node:fs';
import { pause } from './clock.js';
import { systemCodeOf } from './errors.js';

/** In all about two and a half seconds, which is well within the life of a file lock. */
const pausesMs = [10, 20, 40, 80, 160, 320, 640, 1280];

/** On Windows a virus scanner opens each new file for a moment, and until it lets go the file cannot be renamed. */
export function renameFile(from: string, to: string): void {
  for (const ms of process.platform === 'win32' ? pausesMs : []) {
    try {
      renameSync(from, to);
      return;
    } catch (thrown) {
      if (!['EPERM', 'EACCES', 'EBUSY'].includes(systemCodeOf(thrown) ?? '')) throw thrown;
      pause(ms);
    }
  }
  renameSync(from, to);
}

/** Makes a new name in a folder survive a power cut, on systems that can. */
export function syncFolder(folder: string): void {
  try {
    const descriptor = openSync(folder, 'r');
    try {
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch {
    // Windows and some network disks cannot sync a folder.
  }
}
