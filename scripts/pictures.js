// Draws the screens of one of the app's tours, to be looked at, and prints the paths of the pictures.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';

const features = readdirSync('test/app/tours').map((file) => parse(file).name);
const [name = '', ...looks] = process.argv.slice(2);
const [feature, screen] = name.split('/');
const sizes = looks.filter((look) => /^[1-9]\d*x[1-9]\d*$/.test(look));
const themes = looks.filter((look) => look === 'light' || look === 'dark');
if (!features.includes(feature) || sizes.length + themes.length < looks.length) {
  console.error('Usage: npm run pictures -- FEATURE[/SCREEN] [COLUMNSxROWS...] [light] [dark]');
  console.error(`The features are ${features.join(', ')}.`);
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), 'tapstack-pictures-'));
const request = {
  feature,
  screen,
  sizes: sizes.length > 0 ? sizes : ['80x24'],
  themes: themes.length > 0 ? themes : ['dark'],
  folder,
};
const { status } = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', '--project', 'pictures'], {
  stdio: ['ignore', 2, 2],
  env: { ...process.env, TAPSTACK_PICTURES: JSON.stringify(request) },
});
for (const file of readdirSync(folder)) console.log(join(folder, file));
process.exit(status ?? 1);
