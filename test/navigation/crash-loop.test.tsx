import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { useInput } from 'ink';
import { useEffect } from 'react';
import { confStorage, memoryStorage, NavDisplay, type Tabs, useBackStack, useTabs } from 'tapstack/navigation';
import { expect, test } from 'vitest';
import { tempFolder } from '../support/temp-folder.js';
import { A, B, C, createPages, D, Dialog, namesOf, show } from './harness.js';

/** An app with a tab at A and a tab at D. A screen throws while its name is in `broken`. */
function createApp(storage = memoryStorage()) {
  const broken = new Set();
  const check = (name) => {
    if (broken.has(name)) throw new Error(`${name} is broken.`);
  };
  const inside = Object.fromEntries(['A', 'B', 'D'].map((name) => [name, () => check(name)]));
  const pages = createPages({ inside: { ...inside, C: () => useEffect(() => check('C'), []) } });
  let tabs: Tabs;
  function App() {
    tabs = useTabs({ first: A, second: D }, pages.provider, { serializer: pages.provider });
    useInput((text) => tabs.select(text === '1' ? 'first' : 'second'));
    check(`the title of ${tabs.stacks[tabs.selected].top.args}`);
    return <NavDisplay entries={tabs.entries} />;
  }
  const start = () => show(<App />, { storage });
  return {
    broken,
    start,
    place: () => ({
      tab: tabs.selected,
      first: namesOf(tabs.stacks.first.keys),
      second: namesOf(tabs.stacks.second.keys),
    }),
    async leaveAt(tab, first, second) {
      const screen = await start();
      pages.count('A');
      tabs.stacks.first.replace(first);
      tabs.stacks.second.replace(second);
      tabs.select(tab);
      await screen.advance(1000);
      await screen.unmount();
    },
  };
}

const saved = { tab: 'first', first: 'A B C Ask', second: 'D B' };
const leave = (app, tab = 'first') => app.leaveAt(tab, [A, B, C, Dialog('Ask')], [D, B]);

test.each([
  [['C'], 'first', { first: 'A B' }],
  [['B', 'C'], 'first', { first: 'A' }],
  [['B', 'D'], 'second', { second: 'D' }],
])('with %j broken, one start reports it and the next opens the nearest place', async (names, tab, changes) => {
  const app = createApp();
  await leave(app, tab);
  for (const name of names) app.broken.add(name);
  await expect(app.start()).rejects.toThrow('is broken.');
  await app.start();
  expect(app.place()).toEqual({ ...saved, ...changes });
});

test('so it does when the fault is around the display', async () => {
  const app = createApp();
  await app.leaveAt('first', [A, B, C], [D]);
  app.broken.add('the title of C');
  await expect(app.start()).rejects.toThrow('is broken.');
  expect((await app.start()).text()).toBe('B:0:0');
});

test('nothing is lost if the fault has gone by the next start, and a later one is reported again', async () => {
  const app = createApp();
  await leave(app);
  app.broken.add('C');
  await expect(app.start()).rejects.toThrow('C is broken.');
  app.broken.clear();
  await (await app.start()).unmount();
  expect(app.place()).toEqual(saved);
  app.broken.add('C');
  await expect(app.start()).rejects.toThrow('C is broken.');
});

test('an error after the first key is reported, even in the run after a crash', async () => {
  const app = createApp();
  await leave(app);
  app.broken.add('C').add('B');
  await expect(app.start()).rejects.toThrow();
  await expect((await app.start()).press('2')).rejects.toThrow('B is broken.');
});

test('an app that can start from nowhere reports that each time, and keeps its place', async () => {
  const app = createApp();
  await leave(app);
  for (const name of 'ABC') app.broken.add(name);
  await expect(app.start()).rejects.toThrow('C is broken.');
  await expect(app.start()).rejects.toThrow('A is broken.');
  app.broken.clear();
  await app.start();
  expect(app.place()).toEqual(saved);
});

test('the screens beneath keep their values, and the old file is set aside whole', async () => {
  const [folder, notices] = [tempFolder(), []];
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const app = createApp(confStorage({ folder, onNotice: (notice) => notices.push(notice) }));
  await leave(app);
  const before = read('navigation.json');
  app.broken.add('B').add('C');
  await expect(app.start()).rejects.toThrow();
  const screen = await app.start();
  expect(screen.text()).toBe('A:1:0');
  await screen.restart();
  expect({ files: readdirSync(folder), copy: read('navigation.failed-1.json'), notices }).toEqual({
    files: ['navigation.failed-1.json', 'navigation.json'],
    copy: before,
    notices: [expect.stringContaining('navigation.failed-1.json')],
  });
});

test('only the ten newest copies are kept', () => {
  const folder = tempFolder();
  const storage = confStorage({ folder });
  for (let count = 1; count <= 12; count++) storage.setAside({ count });
  const countIn = (name) => JSON.parse(readFileSync(join(folder, name), 'utf8')).data.count;
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, countIn(name)]))).toEqual(
    Object.fromEntries([3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map((count) => [`navigation.failed-${count}.json`, count])),
  );
});

test('a stack that grows again after each step back starts fresh in the end', async () => {
  const { provider } = createPages({ inside: { B: () => JSON.parse('broken') } });
  const restore = (keys) => [...keys, B];
  const App = () => (
    <NavDisplay backStack={useBackStack([A], { serializer: provider, restore })} entryProvider={provider} />
  );
  const storage = memoryStorage({ values: { 'stack:main': [A] } });
  await expect(show(<App />, { storage })).rejects.toThrow(SyntaxError);
  expect((await show(<App />, { storage })).text()).toBe('A:0:0');
});

test('a stored file that tells of a crash opens, and gives the stored copy', async () => {
  const sample = (name) => new URL(`../fixtures/stored/navigation-failed-1/${name}`, import.meta.url);
  const folder = tempFolder();
  copyFileSync(sample('navigation.json'), join(folder, 'navigation.json'));
  const { provider } = createPages({ inside: { Ask: () => JSON.parse('broken') } });
  const App = () => <NavDisplay backStack={useBackStack([A], { serializer: provider })} entryProvider={provider} />;
  const screen = await show(<App />, { storage: confStorage({ folder }) });
  expect(screen.text()).toBe('B:2:0');
  await screen.unmount();
  const [copy, stored] = [join(folder, 'navigation.failed-1.json'), sample('navigation.failed-1.json')];
  expect(JSON.parse(readFileSync(copy, 'utf8'))).toEqual(JSON.parse(readFileSync(stored, 'utf8')));
});
