import { execFileSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { readStream, readUserFile } from '../../src/store/read-user-file.js';
import { checkDestination, writeUserFile } from '../../src/store/write-user-file.js';
import { privateMode, tempFolder } from '../support/temp-folder.js';

const limits = { what: 'a backup', maxBytes: 1024 };

test('a file is replaced only with force, and a secret one is private even if the old one was not', () => {
  const folder = tempFolder();
  const path = writeUserFile(join(folder, 'a'), 'old');
  expect(() => writeUserFile(path, 'new')).toThrow(expect.objectContaining({ code: 'file-exists' }));
  expect(readFileSync(path, 'utf8')).toBe('old');
  writeUserFile(path, 'new', { force: true, secret: true });
  expect({
    content: readFileSync(path, 'utf8'),
    mode: statSync(path).mode & 0o777,
    files: readdirSync(folder),
  }).toEqual({ content: 'new', mode: privateMode, files: ['a'] });
});

test.skipIf(process.platform === 'win32')('force follows a link, and replaces neither a pipe nor a folder', () => {
  const folder = tempFolder();
  const [real, link, pipe] = ['real', 'link', 'pipe'].map((name) => join(folder, name));
  writeFileSync(real, 'old');
  symlinkSync(real, link);
  execFileSync('mkfifo', [pipe]);
  writeUserFile(link, 'new', { force: true });
  expect({ isLink: lstatSync(link).isSymbolicLink(), content: readFileSync(real, 'utf8') }).toEqual({
    isLink: true,
    content: 'new',
  });
  expect(() => writeUserFile(pipe, 'x', { force: true })).toThrow(/not an ordinary file/);
  expect(() => writeUserFile(folder, 'x', { force: true })).toThrow(/it is a folder/);
});

test('checking a destination leaves nothing behind, and finds a missing folder', () => {
  const folder = tempFolder();
  checkDestination(join(folder, 'a'));
  expect(readdirSync(folder)).toEqual([]);
  expect(() => checkDestination(join(folder, 'no', 'a'))).toThrow(/no such file or folder/);
  expect(() => checkDestination(`${folder}/new/`)).toThrow(/does not name a file/);
});

test('a huge file and an endless stream are refused at the limit', async () => {
  const path = join(tempFolder(), 'huge');
  writeFileSync(path, '');
  truncateSync(path, 2 ** 33);
  await expect(readUserFile(path, limits)).rejects.toThrow(/the limit is 1 KB/);
  const endless = new Readable({ read: () => endless.push('y\n') });
  await expect(readStream(endless, 'the pipe', limits)).rejects.toMatchObject({ code: 'bad-input' });
});

test('a missing file or a folder is bad input, and its name stays text', async () => {
  await expect(readUserFile(tempFolder(), limits)).rejects.toThrow(/it is a folder/);
  const message = expect.stringContaining('no\uFFFD[2J: there is no such file');
  await expect(readUserFile('no\x1b[2J', limits)).rejects.toMatchObject({ code: 'bad-input', message });
});
