import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeUserFile } from '../../../src/store/write-user-file.js';
import { tempFolder } from '../../support/temp-folder.js';

const disk = vi.hoisted(() => ({ hasLinks: true, whileSyncing() {} }));

vi.mock('node:fs', async (original) => {
  const fs = await original();
  const linkSync = (...names) => {
    if (!disk.hasLinks) throw Object.assign(new Error(), { code: 'EPERM' });
    fs.linkSync(...names);
  };
  return { ...fs, linkSync, fsyncSync: () => disk.whileSyncing() };
});

test.each([true, false])('a file that appears during the write is kept (the disk has hard links: %s)', (hasLinks) => {
  const folder = tempFolder();
  const file = join(folder, 'card.aes');
  Object.assign(disk, { hasLinks, whileSyncing: () => writeFileSync(file, 'theirs') });
  expect(() => writeUserFile(file, 'ours')).toThrow(/already exists/);
  expect({ content: readFileSync(file, 'utf8'), files: readdirSync(folder) }).toEqual({
    content: 'theirs',
    files: ['card.aes'],
  });
});
