import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { expect, it } from 'vitest';
import { quickApp } from './quick-app.js';

const HOURS_OLD = { 'april.psbt': 50, 'Q2 rent.PSBT': 1, 'may.psbt': 3, 'a-note.txt': 0 };

const atPicker = () =>
  quickApp({
    demo: false,
    open: 'sign',
    prepare({ cwd }) {
      mkdirSync(join(cwd, 'stick'));
      writeFileSync(join(cwd, 'stick', 'far.psbt'), '');
      for (const [name, hours] of Object.entries(HOURS_OLD)) {
        const savedAt = new Date(Date.parse('2026-01-02T03:04:00Z') - hours * 3_600_000);
        writeFileSync(join(cwd, name), '');
        utimesSync(join(cwd, name), savedAt, savedAt);
      }
    },
  });

it('lists PSBTs first, the newest on top', async () => {
  const app = await atPicker();
  expect(app.words()).toContain(
    `Q2 rent.PSBT 1 hour ago may.psbt 3 hours ago april.psbt 2 days ago ..${sep} up stick${sep} a-note.txt`,
  );
});

it('filters as you type, takes every key as text from then on, and Esc clears the filter first', async () => {
  const app = await atPicker();
  await app.type('apri');
  expect(app.words()).toMatch(/Filter: apri_ april.psbt 2 days ago Ctrl\+R/);
  await app.type('q1?jk');
  expect(app.words()).toContain('Filter: apriq1?jk_ No name here matches.');
  await app.press('escape');
  expect({ trail: app.trail(), hasExited: app.screen.hasExited }).toEqual({ trail: 'Sign', hasExited: false });
  expect(app.words()).toContain('may.psbt');
  await app.type('/q2 R');
  expect(app.words()).toMatch(/_ Q2 rent.PSBT 1 hour ago Ctrl\+R/);
  await app.press(...Array(5).fill('backspace'));
  expect(app.words()).toContain(`In ${join('~', 'bitcoin')} Type to filter`);
});

it('keeps the keys of every screen until a filter begins', async () => {
  const app = await atPicker();
  await app.press('j');
  expect(app.screen.text()).toContain('▌ may.psbt');
  await app.press('?');
  expect(app.words()).toContain('Everywhere');
  await app.press('escape', '3');
  expect(app.trail()).toBe('Tools');
  await app.press('2', 'q');
  expect(app.screen.hasExited).toBe(true);
});

it('starts in the folder that a file was last picked from, even without a saved place', async () => {
  const app = await atPicker();
  await app.type('sti\r\r');
  await app.screen.unmount();
  rmSync(join(app.folder, 'navigation.json'));
  await app.screen.restart();
  expect(app.words()).toContain(`In ${join('~', 'bitcoin', 'stick')}`);
});
