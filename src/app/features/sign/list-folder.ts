import { type Dirent, readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileError } from '../../../base/file-error.js';
import type { ListItem } from '../../../ui/index.js';
import { problemText } from '../../services/problem.js';

/** Its id is its full path. */
export type FolderItem = ListItem & { readonly isFolder: boolean };

function kindOf(folder: string, entry: Dirent): 'folder' | 'file' | undefined {
  try {
    const target = entry.isSymbolicLink() ? statSync(join(folder, entry.name)) : entry;
    return target.isDirectory() ? 'folder' : target.isFile() ? 'file' : undefined;
  } catch {
    return undefined;
  }
}

/** Likely PSBTs, the way up, folders, then all other files: wallets save a PSBT under any name. */
export function listFolder(folder: string): { readonly items: readonly FolderItem[]; readonly problem?: string } {
  const up =
    dirname(folder) === folder ? [] : [{ id: dirname(folder), title: `..${sep}`, trailing: 'up', isFolder: true }];
  try {
    const items = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1))
      .flatMap((entry) => {
        const kind = kindOf(folder, entry);
        const isFolder = kind === 'folder';
        const trailing = !isFolder && /\.psbt$/i.test(entry.name) ? 'PSBT' : undefined;
        return kind
          ? [{ id: join(folder, entry.name), title: entry.name + (isFolder ? sep : ''), trailing, isFolder }]
          : [];
      });
    const [likely, folders] = [items.filter(({ trailing }) => trailing), items.filter(({ isFolder }) => isFolder)];
    return {
      items: [...likely, ...up, ...folders, ...items.filter(({ trailing, isFolder }) => !trailing && !isFolder)],
    };
  } catch (error) {
    return { items: up, problem: problemText(fileError('read', folder, error)) };
  }
}
