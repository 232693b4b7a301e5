import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  type BackStack,
  confStorage,
  memoryStorage,
  NavDisplay,
  NavigationRoot,
  useBackStack,
} from 'tapstack/navigation';
import { afterAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { privateMode } from '../support/temp-folder.js';
import { A, B, createPages, Dialog, namesOf, Page, show } from './harness.js';

const fixture = readFileSync(new URL('../fixtures/stored/v1/navigation.json', import.meta.url), 'utf8');
const SAVE_DELAY_MS = 100;
const root = mkdtempSync(join(tmpdir(), 'tapstack-navigation-'));
let folder: string;
let file: string;
let notices: string[];

beforeEach(() => {
  folder = mkdtempSync(join(root, 'home-'));
  file = join(folder, 'navigation.json');
  notices = [];
});
afterAll(() => rmSync(root, { recursive: true }));

const onDisk = () => confStorage({ folder, onNotice: (message) => notices.push(message) });

function Broken() {
  throw new Error('This screen is broken.');
}

async function start(storage = onDisk(), { restore, wrap = (app) => app } = {}) {
  const pages = createPages({ inside: { Broken } });
  let stack: BackStack;
  function App() {
    stack = useBackStack([A], { serializer: pages.provider, restore });
    return <NavDisplay backStack={stack} entryProvider={pages.provider} />;
  }
  const screen = await show(wrap(<App />), { storage });
  const push = async (key) => {
    stack.push(key);
    await screen.advance(1000);
  };
  return { ...pages, screen, push, names: () => namesOf(stack.keys) };
}

describe('restoring', () => {
  it('returns after a kill to the same screen, with its dialog open and its values', async () => {
    const app = await start();
    await app.push(B);
    await app.push(Dialog('Ask'));
    app.count('B');
    await app.screen.advance(SAVE_DELAY_MS);
    await app.screen.restart({ kill: true });
    expect(app.screen.text()).toMatch(/^B:1:0.*Ask:0:0/s);
    expect(app.names()).toBe('A B Ask');
  });

  it('saves changes that come together once, and writes nothing while idle', async () => {
    const storage = memoryStorage();
    const app = await start(storage);
    await app.screen.advance(SAVE_DELAY_MS);
    const save = vi.spyOn(storage, 'save');
    for (let times = 0; times < 5; times++) app.count('A');
    await app.screen.advance(60_000);
    expect(save).toHaveBeenCalledTimes(1);
  });

  it('saves on the way out what a kill would lose', async () => {
    const app = await start(memoryStorage());
    app.count('A');
    await app.screen.restart();
    app.count('A');
    await app.screen.restart({ kill: true });
    expect(app.screen.text()).toBe('A:1:0');
  });

  it('does not return to a screen that threw as it opened', async () => {
    const app = await start();
    await app.push(B);
    await expect(app.push(Page('Broken'))).rejects.toThrow('This screen is broken.');
    app.screen.clock.advance(1000);
    expect((await start()).names()).toBe('A B');
  });

  it('drops a key that is no longer known, those above it, and their state', async () => {
    writeFileSync(file, fixture.replace(/"page",(\s*"args": "B")/, '"retired",$1'));
    const app = await start();
    expect({ stack: app.names(), text: app.screen.text() }).toEqual({ stack: 'A', text: 'A:1:0' });
    await app.screen.advance(SAVE_DELAY_MS);
    expect(readFileSync(file, 'utf8')).not.toMatch(/Ask|retired|"B/);
  });

  it('leaves out the keys that must not come back', async () => {
    writeFileSync(file, fixture);
    const app = await start(onDisk(), { restore: (saved) => saved.filter((key) => !Dialog.is(key)) });
    expect(app.screen.text()).toBe('B:2:0');
  });

  it('starts as if nothing was saved when fresh', async () => {
    writeFileSync(file, fixture);
    const storage = onDisk();
    const app = await start(memoryStorage(), {
      wrap: (tree) => (
        <NavigationRoot storage={storage} fresh>
          {tree}
        </NavigationRoot>
      ),
    });
    expect(app.screen.text()).toBe('A:0:0');
  });

  it.each([
    [[]],
    [7],
    [{ values: [] }],
    [{ values: { 'stack:main': 'A' }, children: { main: { children: { x: null } } } }],
  ])('starts anew from the state %j', async (state) => {
    expect((await start(memoryStorage(state))).screen.text()).toBe('A:0:0');
  });
});

describe('confStorage', () => {
  it.each([
    ['as it was written', fixture],
    ['with a byte-order mark and CRLF', `\uFEFF${fixture.replaceAll('\n', '\r\n')}`],
    ['as UTF-16', Buffer.from(`\uFEFF${fixture}`, 'utf16le')],
  ])('opens a file of format 1 %s', async (_form, content) => {
    writeFileSync(file, content);
    const app = await start();
    expect(app.screen.text()).toMatch(/^B:2:0.*Ask:3:0/s);
    await app.screen.press('escape', 'escape');
    await app.screen.settle();
    expect({ text: app.screen.text(), notices }).toEqual({ text: 'A:1:0', notices: [] });
  });

  it('writes format 1, readable by its owner alone', async () => {
    const app = await start();
    app.count('A');
    await app.push(B);
    await app.push(Dialog('Ask'));
    for (const name of ['B', 'B', 'Ask', 'Ask', 'Ask']) app.count(name);
    await app.screen.unmount();
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(JSON.parse(fixture));
    expect(statSync(file).mode & 0o777).toBe(privateMode);
    expect(readdirSync(folder)).toEqual(['navigation.json']);
  });

  it.each([
    ['cut off', fixture.slice(0, 90)],
    ['empty', ''],
    ['of another shape', '{"version":1,"data":[]}'],
  ])('sets aside a file that is %s, and says so', async (_fault, content) => {
    writeFileSync(file, content);
    const app = await start();
    await app.push(B);
    expect(readFileSync(`${file}.damaged-1`, 'utf8')).toBe(content);
    expect(notices).toEqual([expect.stringContaining('set aside')]);
    await app.screen.restart();
    expect(app.names()).toBe('A B');
  });

  it.each(['before the start', 'while the app runs'])(
    'never overwrites a file that a newer version wrote %s',
    async (when) => {
      const newer = fixture.replace('"version": 1', '"version": 2');
      if (when === 'before the start') writeFileSync(file, newer);
      const app = await start();
      writeFileSync(file, newer);
      await app.push(B);
      await app.push(A);
      await app.screen.unmount();
      expect({ stack: app.names(), stored: readFileSync(file, 'utf8') }).toEqual({ stack: 'A B A', stored: newer });
      expect(notices).toEqual([expect.stringContaining('newer version')]);
    },
  );

  it('runs on, and says so once, when it cannot write', async () => {
    writeFileSync(join(folder, 'file'), '');
    folder = join(folder, 'file', 'beneath');
    const app = await start();
    await app.push(B);
    expect({ text: app.screen.text(), hasFolder: existsSync(folder) }).toEqual({ text: 'B:0:0', hasFolder: false });
    expect(notices).toEqual([expect.stringContaining('not being saved')]);
  });
});
