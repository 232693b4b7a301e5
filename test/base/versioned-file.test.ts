import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { userFolder, VersionedFile } from '../../src/base/versioned-file.js';
import { privateMode, tempFolder } from '../support/temp-folder.js';

function rig(options = {}) {
  const folder = tempFolder();
  const notices = [];
  const parse = v.parser(v.array(v.string()));
  const onNotice = (notice) => notices.push(notice);
  const file = new VersionedFile({ folder, name: 'names', version: 2, parse, defaults: [], onNotice, ...options });
  return { folder, notices, file };
}

test('a value comes back, from a private file that names its version', () => {
  const { folder, file } = rig();
  expect(file.read()).toEqual([]);
  expect(readdirSync(folder)).toEqual([]);
  file.write(['a']);
  expect(file.update((names) => [...names, 'b'])).toEqual(['a', 'b']);
  expect(JSON.parse(readFileSync(file.path, 'utf8'))).toEqual({ version: 2, data: ['a', 'b'] });
  expect(statSync(file.path).mode & 0o777).toBe(privateMode);
  expect(readdirSync(folder)).toEqual(['names.json']);
});

test.each(['utf8', 'utf16le'])('a file that an editor saved as %s with a byte-order mark opens', (encoding) => {
  const { file, notices } = rig();
  writeFileSync(file.path, '\uFEFF{"version":2,\r\n"data":["é"]}', encoding);
  expect({ read: file.read(), notices }).toEqual({ read: ['é'], notices: [] });
});

test.each(['', '{"version":2,"da', 'null', '{"data":[]}', '{"version":2,"data":[1]}', '{"version":1,"data":[]}'])(
  'the unusable file %j is set aside, and never over an earlier one',
  (text) => {
    const { file, notices } = rig();
    writeFileSync(file.path, text);
    expect(file.read()).toEqual([]);
    writeFileSync(file.path, 'again');
    file.write(['new']);
    expect(notices.map(({ kind, path }) => ({ kind, content: readFileSync(path, 'utf8') }))).toEqual([
      { kind: 'set-aside', content: text },
      { kind: 'set-aside', content: 'again' },
    ]);
    expect(file.read()).toEqual(['new']);
  },
);

test("a folder in the file's place is set aside", () => {
  const { file, notices } = rig();
  mkdirSync(file.path);
  file.write(['a']);
  expect(statSync(notices[0].path).isDirectory()).toBe(true);
});

test('a file from a newer version is reported once, and never changed', () => {
  const { file, notices } = rig();
  writeFileSync(file.path, '{"version":3,"data":{}}');
  expect({ firstRead: file.read(), secondRead: file.read() }).toEqual({ firstRead: [], secondRead: [] });
  expect(notices.map(({ kind }) => kind)).toEqual(['newer-version']);
  expect(() => file.write(['a'])).toThrow(expect.objectContaining({ code: 'newer-version' }));
  expect(readFileSync(file.path, 'utf8')).toBe('{"version":3,"data":{}}');
});

test('an older format goes through each migration in turn', () => {
  const { file } = rig({ version: 3, migrations: { 1: (name) => `${name}!`, 2: (name) => [name] } });
  writeFileSync(file.path, '{"version":1,"data":"a"}');
  expect(file.read()).toEqual(['a!']);
});

test('a change that throws leaves the value as it was, and the lock free', () => {
  const { folder, file } = rig();
  file.write(['a']);
  expect(() => file.update(() => JSON.parse('{'))).toThrow(SyntaxError);
  expect({ read: file.read(), files: readdirSync(folder) }).toEqual({ read: ['a'], files: ['names.json'] });
});

test("a lock that is old, even under a live process's id, is cleared away", () => {
  const { folder, file } = rig();
  const claim = join(folder, `.names.json.lock-${process.ppid}-x-`);
  writeFileSync(claim, '');
  utimesSync(claim, 1, 1);
  file.write(['a']);
  expect(readdirSync(folder)).toEqual(['names.json']);
});

test('a writer that stalled until its lock was taken over starts again from the newer value', () => {
  const { folder, file } = rig();
  let stalled = false;
  file.update((names) => {
    if (!stalled) {
      stalled = true;
      for (const name of readdirSync(folder)) utimesSync(join(folder, name), 1, 1);
      file.write(['other']);
    }
    return [...names, 'slow'];
  });
  expect(file.read()).toEqual(['other', 'slow']);
});

test('a folder that cannot be made reads as empty, and a write names the cause', () => {
  const blocker = join(tempFolder(), 'file');
  writeFileSync(blocker, '');
  const { file } = rig({ folder: join(blocker, 'state') });
  expect(file.read()).toEqual([]);
  expect(() => file.write([])).toThrow(/names\.json: part of the path is not a folder/);
});

test.runIf(process.platform === 'linux')("a project's folder is conf's, and asking does not create it", () => {
  const folder = tempFolder();
  vi.stubEnv('XDG_CONFIG_HOME', folder);
  expect({ userFolder: userFolder('shop'), created: readdirSync(folder) }).toEqual({
    userFolder: join(folder, 'shop'),
    created: [],
  });
  vi.unstubAllEnvs();
});
