import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/temp-folder.js';

const host = fileURLToPath(new URL('side-effects-host.js', import.meta.url));

test.each(['card', 'navigation', 'ui', 'testing'])(
  "tapstack/%s leaves the host's listeners and colours alone",
  (entry) => {
    const { stdout, stderr, signal } = spawnSync(process.execPath, [host, entry, tempFolder()], {
      encoding: 'utf8',
      env: {},
    });
    const facts = Object.assign({}, ...stdout.split('\n').map((line) => JSON.parse(line || '{}')));
    expect({ ...facts, stderr, signal }).toEqual({
      addedByImport: [],
      removed: [],
      calls: 1,
      levels: [0],
      cleanedUp: true,
      stderr: '',
      signal: 'SIGTERM',
    });
  },
);
