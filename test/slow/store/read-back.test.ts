import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeUserFile } from '../../../src/store/write-user-file.js';
import { tempFolder } from '../../support/temp-folder.js';

// A disk that takes the data without complaint, and keeps something else.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, writeFileSync: (file, data) => fs.writeFileSync(file, Buffer.alloc(data.length)) };
});

test('a file that does not read back as it was written never takes its name', () => {
  const folder = tempFolder();
  expect(() => writeUserFile(join(folder, 'card.aes'), 'backup')).toThrow(/does not read back/);
  expect(readdirSync(folder)).toEqual([]);
});
