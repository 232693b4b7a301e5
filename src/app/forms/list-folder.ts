import { type Dirent, readdirSync, statSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileError } from '../../base/file-error.js';
import { plainText } from '../../base/plain-text.js';
import type { ListItem } from '../../ui/index.js';
import { problemText } from '../services/problem.js';

/** Its id is its full path. */
export type FolderItem = ListItem & { readonly isFolder: boolean };

type Listing = { readonly items: readonly FolderItem[]; readonly problem?: string };

const minutesIn = { day: 24 * 60, hour: 60, minute: 1 };

/**
 * The files whose names are `likely`, the newest on top. Then the way up, the folders, and all other files, because a
 * wallet may save under any name.
 */
export function listFolder(folder: string, likely: RegExp, now: Date): Listing {
  const up =
    dirname(folder) === folder ? [] : [{ id: dirname(folder), title: `..${sep}`, trailing: 'up', isFolder: true }];
  try {
    const items = readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1))
      .flatMap((entry) => itemOf(folder, entry) ?? []);
    const files = items.filter(({ isFolder }) => !isFolder);
    const newest = files
      .filter(({ title }) => likely.test(title))
      .map((item) => ({ item, savedAt: statSync(item.id, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.savedAt - a.savedAt)
      .map(({ item, savedAt }) => ({ ...item, trailing: ageInWords(now.getTime() - savedAt) }));
    const others = files.filter(({ title }) => !likely.test(title));
    return { items: [...newest, ...up, ...items.filter(({ isFolder }) => isFolder), ...others] };
  } catch (error) {
    return { items: up, problem: problemText(fileError('read', folder, error)) };
  }
}

function itemOf(folder: string, entry: Dirent): FolderItem | undefined {
  const id = join(folder, entry.name);
  try {
    const target = entry.isSymbolicLink() ? statSync(id) : entry;
    if (target.isDirectory()) return { id, title: plainText(entry.name) + sep, isFolder: true };
    return target.isFile() ? { id, title: plainText(entry.name), isFolder: false } : undefined;
  } catch {
    return undefined;
  }
}

function ageInWords(ms: number): string {
  for (const [unit, minutes] of Object.entries(minutesIn)) {
    const count = Math.floor(ms / 60_000 / minutes);
    if (count > 0) return `${count} ${unit}${count === 1 ? '' : 's'} ago`;
  }
  return 'just now';
}
