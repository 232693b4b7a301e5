import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { destinations } from '../../src/app/shell/destinations.js';
import { NEW_PIN } from '../support/app-rig.js';
import { looks } from '../support/tour/looks.js';
import { screenOf, tours } from '../support/tour/tours.js';
import { underInk } from '../support/tour/under-ink.js';

const snapshots = fileURLToPath(new URL('snapshots', import.meta.url));

// The snapshots hold paths and advice for Linux.
it.runIf(process.platform === 'linux').each(Object.keys(tours))('%s tour', { timeout: 240_000 }, async (feature) => {
  const files = new Map();
  for (const [look, see] of Object.entries({ ...looks, 'ink-testing-library': underInk })) {
    await see(feature, (stop, text) => {
      expect(text, `"${stop}" (${look})`).not.toContain(NEW_PIN);
      const file = `${screenOf(stop)}.txt`;
      files.set(file, `${files.get(file) ?? ''}## ${stop} (${look})\n${text}\n\n`);
    });
  }
  expect(files.size).toBeGreaterThan(0);
  const folder = join(snapshots, feature);
  for (const [file, text] of files) await expect.soft(text).toMatchFileSnapshot(join(folder, file));
  const unvisited = existsSync(folder) ? readdirSync(folder).filter((file) => !files.has(file)) : [];
  expect(unvisited, `snapshots in ${folder} that the tour no longer visits`).toEqual([]);
});

it('every folder of snapshots has its tour', () => {
  expect(readdirSync(snapshots).filter((feature) => !(feature in tours))).toEqual([]);
});

it('every destination is drawn through ink-testing-library', () => {
  const stops = Object.values(tours).flatMap((tour) => tour.underInk?.map(({ stop }) => stop) ?? []);
  expect(stops).toEqual(expect.arrayContaining(destinations.map(({ id }) => id)));
});
