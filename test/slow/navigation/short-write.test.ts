import { execFileSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { confStorage } from 'tapstack/navigation';
import { expect, test } from 'vitest';
import { bundleProgram } from '../../../scripts/bundle-program.js';
import { tempFolder } from '../../support/temp-folder.js';

const fixture: string = await bundleProgram(fileURLToPath(new URL('saving-fixture.tsx', import.meta.url)));

/** A limit on the size of files cuts a write short without an error, as a disk that fills up does. */
const saveTooMuch = (folder: string) =>
  execFileSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, fixture, folder, '9000'], {
    encoding: 'utf8',
  });

test.each([
  ['the old file', { note: 'old' }, ['navigation.json']],
  ['no file, if there was none', undefined, []],
])('a write that is cut short is reported, and leaves %s', (_name, saved, files) => {
  const folder = tempFolder();
  const storage = confStorage({ folder });
  if (saved) storage.save(saved);
  expect(saveTooMuch(folder)).toContain('Your place is not being saved.');
  expect({ saved: storage.load(), files: readdirSync(folder) }).toEqual({ saved, files });
});

test('a save removes what a killed one left behind', () => {
  const folder = tempFolder();
  writeFileSync(join(folder, 'navigation.json.tmp-1798130000a1b2c3'), '{"vers');
  confStorage({ folder }).save({});
  expect(readdirSync(folder)).toEqual(['navigation.json']);
});
