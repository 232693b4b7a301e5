// The work of `npm run pictures`. It runs under vitest, as the tours do.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from 'vitest';
import { fileNameOf, screenOf, walk } from './tours.js';

const { feature, screen: wanted, sizes, themes, folder } = JSON.parse(process.env.TAPSTACK_PICTURES);

/** Saves a PNG if librsvg's converter is installed, and else the SVG. */
function save(path, svg) {
  if (spawnSync('rsvg-convert', ['--output', `${path}.png`], { input: svg }).status !== 0)
    writeFileSync(`${path}.svg`, svg);
}

it.each(sizes.flatMap((size) => themes.map((theme) => [size, theme])))('draws %s, %s', async (size, theme) => {
  const [columns, rows] = size.split('x').map(Number);
  const screens = new Set();
  await walk(feature, { columns, rows, theme }, (stop, screen) => {
    screens.add(screenOf(stop));
    if (!wanted || wanted === screenOf(stop)) save(join(folder, `${fileNameOf(stop)}-${size}-${theme}`), screen.svg());
  });
  if (wanted && !screens.has(wanted)) {
    throw new Error(`The ${feature} tour has no screen "${wanted}". Use one of ${[...screens].join(', ')}.`);
  }
});
