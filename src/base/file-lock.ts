import { existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pause } from './clock.js';
import { systemCodeOf } from './errors.js';

/** A save takes milliseconds, so a claim this old belongs to a stopped process or a reused process id. */
const staleAfterMs = 5000;

/** While this is held, no other process changes the file. */
export type FileLock = {
  /** A name for temporary files. Any file that starts with it is removed with the lock, even after a crash. */
  readonly scratch: string;
  /** False if this process stalled for so long that another took the lock over. */
  isHeld(): boolean;
  release(): void;
};

/**
 * Waits until no other process holds `path`. Each process writes a claim file with a name of its own, and then looks
 * for other claims. With one shared lock file, clearing a dead process's lock could remove a running process's lock.
 */
export function lockFile(path: string): FileLock {
  const folder = dirname(path);
  const prefix = `.${basename(path)}.lock-`;
  const related = (start: string): string[] => readdirSync(folder).filter((name) => name.startsWith(start));
  const remove = (name: string): void => rmSync(join(folder, name), { force: true });

  for (;;) {
    const own = `${prefix}${process.pid}-${Math.random().toString(36).slice(2)}-`;
    const claim = join(folder, own);
    writeFileSync(claim, '', { flag: 'wx', mode: 0o600 });
    let contested = false;
    for (const name of related(prefix)) {
      if (name === own) continue;
      if (isStale(join(folder, name), Number.parseInt(name.slice(prefix.length), 10))) remove(name);
      else contested = true;
    }
    if (!contested) {
      return { scratch: `${claim}next`, isHeld: () => existsSync(claim), release: () => related(own).forEach(remove) };
    }
    remove(own);
    pause(1 + Math.random() * 15);
  }
}

function isStale(claim: string, pid: number): boolean {
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    if (systemCodeOf(thrown) !== 'EPERM') return true;
  }
  const stats = statSync(claim, { throwIfNoEntry: false });
  return !stats || Math.abs(Date.now() - stats.mtimeMs) > staleAfterMs;
}
