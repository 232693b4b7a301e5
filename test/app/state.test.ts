import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { renderScreen } from 'tapstack/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { provider } from '../../src/app/features.js';
import { listCards } from '../../src/operations/jobs/card-list.js';
import { privateMode } from '../support/temp-folder.js';
import { IDENT, otherCard, quickApp } from './quick-app.js';

const fixture = (name) => new URL(`../fixtures/stored/v1/${name}`, import.meta.url);
const dataOf = (file) => JSON.parse(readFileSync(file, 'utf8')).data;
const withFile = (name, text) => ({
  prepare({ folder }) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, name), text);
  },
});

it('comes back from a kill with each stack, its selection, an open dialog and what was typed there', async () => {
  const app = await quickApp({ isSetUp: true });
  await app.press('3', 'down', 'down', 'down', 'enter', '1', 'enter', 'n');
  await app.type('Holiday');
  const before = app.screen.text();
  await app.kill();
  expect(app.screen.text()).toBe(before);
  await app.press('enter', '3');
  expect(app.trail()).toBe('Tools › Unlock a card');
  await app.kill();
  await app.press('escape');
  expect(app.screen.text()).toMatch(/▌ Unlock a card/);
  expect(statSync(join(app.folder, 'navigation.json')).mode & 0o777).toBe(privateMode);
});

describe.each(['navigation', 'settings', 'cards', 'journal'])('%s.json', (name) => {
  it('is set aside when it is cut off, and the app says so until dismissed', async () => {
    const app = await quickApp(withFile(`${name}.json`, '{"version": 1, "da'));
    expect(app.words()).toContain(`${name}.json could not be read, and was set aside`);
    expect(readFileSync(join(app.folder, `${name}.json.damaged-1`), 'utf8')).toBe('{"version": 1, "da');
    await app.press('ctrl+x');
    expect(app.words()).not.toContain('set aside');
  });

  it('is left alone when a newer version wrote it, and the app says so', async () => {
    const newer = '{"version": 99, "data": {}}';
    const app = await quickApp(withFile(`${name}.json`, newer));
    expect(app.words()).toContain('written by a newer version');
    await app.press('s', '4', 'right');
    await app.stored();
    expect(readFileSync(join(app.folder, `${name}.json`), 'utf8')).toBe(newer);
  });
});

it('runs on when the state folder cannot be written, and says what is not kept', async () => {
  const app = await quickApp({
    prepare({ home, folder }) {
      mkdirSync(home, { recursive: true });
      writeFileSync(folder, 'in the way');
    },
  });
  await app.press('4');
  await app.screen.advance(200);
  expect(app.words()).toContain('Your place is not being saved.');
  await app.press('ctrl+x', 'right');
  expect(app.words()).toMatch(/holds only until you quit.*● Light/);
  await app.press('ctrl+x', '1', 's');
  await app.until(IDENT);
  expect(app.words()).toContain('Cannot write');
});

it('drops a saved key that it does not know, and those above it', async () => {
  const keys = [{ type: 'tools' }, { type: 'unlock' }, { type: 'teleport' }, { type: 'doctor' }];
  const values = { destination: 'tools', 'stack:tools': keys, 'stack:cards': [{ type: 'keys', args: 7 }] };
  const app = await quickApp(withFile('navigation.json', JSON.stringify({ version: 1, data: { values } })));
  expect(app.trail()).toBe('Tools › Unlock a card');
  await app.press('1');
  expect(app.trail()).toBe('Cards');
});

it('keeps settings over a restart, and those of the demo to itself', async () => {
  const app = await quickApp({
    prepare({ home }) {
      mkdirSync(home, { recursive: true });
      writeFileSync(join(home, 'settings.json'), '{"version": 1, "data": {"bell": true}}');
    },
  });
  const dark = app.screen.find('Cards').backgroundColor;
  await app.press('4', 'right');
  await app.kill();
  expect(app.words()).toContain('● Light');
  expect(app.screen.find('Cards').backgroundColor).not.toBe(dark);
  const settingsIn = (folder) => dataOf(join(folder, 'settings.json'));
  expect({ real: settingsIn(app.home), demo: settingsIn(app.folder) }).toEqual({
    real: { bell: true },
    demo: { theme: 'light' },
  });
  await app.press('1', 's');
  expect(app.screen.sent).toContain('\x07');
});

it('keeps a setting that only a later version knows', async () => {
  const app = await quickApp(withFile('settings.json', '{"version": 1, "data": {"later": 1}}'));
  await app.press('4', 'right');
  expect(dataOf(join(app.folder, 'settings.json'))).toEqual({ later: 1, theme: 'light' });
});

it('has a sample of every kind of key, from format 1 or since, and reads them all', () => {
  const modules = Object.values(import.meta.glob('../../src/app/features/*/keys.ts', { eager: true }));
  const defined = modules.flatMap(Object.values).filter((value) => typeof value.is === 'function');
  const since = JSON.parse(readFileSync(new URL('../fixtures/later-keys.json', import.meta.url), 'utf8'));
  const stacks = [...Object.values(dataOf(fixture('app/navigation.json')).values).filter(Array.isArray), since];
  const read = stacks.flatMap((stack) => provider.decode(stack));
  expect(read).toEqual(stacks.flat());
  expect(read.map(({ type }) => type).sort()).toEqual(defined.map(({ type }) => type).sort());
});

it('opens the place and the settings of format 1', async () => {
  const app = await quickApp({
    prepare({ folder }) {
      for (const name of ['cards.json', 'settings.json']) cpSync(fixture(name), join(folder, name));
      cpSync(fixture('app/navigation.json'), join(folder, 'navigation.json'));
    },
  });
  expect(app.words()).toMatch(/Verify a message.*A draft/);
  await app.command('settings');
  expect(app.words()).toMatch(/● Light.*High contrast On.*120 s/);
  await app.press('1');
  expect(app.words()).toContain('Find a command');
  await app.press('escape', 'escape');
  expect(app.words()).toContain('Holiday');
  await app.press('escape', 'enter', 'escape', 'escape', 'escape');
  expect(app.words()).toMatch(/Address number 3.*m\/84h\/1h\/0h\/1\/3/);
  expect(existsSync(join(app.folder, 'navigation.json.damaged-1'))).toBe(false);
});

it('loses nothing to a second instance', async () => {
  const other = otherCard();
  const app = await quickApp({ others: [other] });
  const second = await renderScreen(app.tree(), { clock: app.clock, reducedMotion: true });
  onTestFinished(() => second.unmount());
  await app.press('s');
  await app.until(IDENT);
  app.card.lift();
  other.layDown();
  await second.press('s');
  await second.waitFor(other.ident);
  await second.press('4', 'right');
  await app.press('escape');
  expect(app.words()).toContain(other.ident);
  await app.press('4', 'down', 'down', 'space');
  expect(listCards(app.context).map(({ ident }) => ident)).toEqual([IDENT, other.ident]);
  expect(dataOf(join(app.folder, 'settings.json'))).toEqual({ theme: 'light', highContrast: true });
});
