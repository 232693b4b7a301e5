import { join, resolve } from 'node:path';
import { userFolder } from '../base/versioned-file.js';

/** Where state is kept: `home` or the per-user folder, and for the demo a folder of its own inside that. */
export function stateFolder({ home, demo }: { readonly home: string | undefined; readonly demo: boolean }): string {
  const folder = home === undefined ? userFolder('tapstack') : resolve(home);
  return demo ? join(folder, 'demo') : folder;
}
