import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A new folder. The runner points `TMPDIR` at one of its own, and removes that in the end. */
export function tempFolder(): string {
  return mkdtempSync(join(tmpdir(), 'part-'));
}
