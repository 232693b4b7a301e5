// Builds dist/cli, the executable, and unless --cli is given dist/lib, the library.
import { join } from 'node:path';
import { buildExecutable } from './build/executable.js';
import { buildLibrary } from './build/library.js';
import { manifest, root, writeFolder } from './build/project.js';

const worker = 'card/transports/pcsc/pcsc-worker';

writeFolder(join(root, 'dist/cli'), await buildExecutable(worker));
if (!process.argv.includes('--cli')) {
  const entries = Object.values(manifest.exports).flatMap(
    (target) => /^\.\/dist\/lib\/(.*)\.js$/.exec(target.default)?.[1] ?? [],
  );
  writeFolder(join(root, 'dist/lib'), (await buildLibrary([...entries, worker])).files);
}
