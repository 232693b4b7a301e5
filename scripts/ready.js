// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build, install, root } from './steps.js';

const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) install();

const sources = ['src', 'scripts'].flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
);
if (changedAt('dist/cli/main.js') < Math.max(...[...sources, 'package.json', 'package-lock.json'].map(changedAt))) {
  build('--cli');
}
