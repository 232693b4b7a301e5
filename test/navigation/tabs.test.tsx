import { memo, StrictMode } from 'react';
import {
  BackStack,
  defineKey,
  keepMounted,
  NavDisplay,
  NavigationRoot,
  useDecoratedEntries,
  useTabs,
} from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { A, B, C, createPages, D, Dialog, namesOf, show } from './harness.js';

const UnderB = defineKey('page', v.string(), { parent: () => B });
const Display = memo(NavDisplay);

async function showTabs(options = {}, metadata = {}) {
  const pages = createPages({ metadata });
  const app = { ...pages, onBackFallback: vi.fn() };
  function Tabs({ roots = { a: A, b: B }, ...more }) {
    app.tabs = useTabs(roots, pages.provider, { serializer: pages.provider, ...options, ...more });
    return <Display entries={app.tabs.entries} />;
  }
  app.tree = (props) => (
    <NavigationRoot appName="tabs" onBackFallback={app.onBackFallback}>
      <StrictMode>
        <Tabs {...props} />
      </StrictMode>
    </NavigationRoot>
  );
  app.screen = await show(app.tree());
  app.after = async (act) => {
    await act();
    await app.screen.settle();
    return app.screen.text();
  };
  app.back = () => app.after(() => app.screen.press('escape'));
  app.select = (name) => app.after(() => app.tabs.select(name));
  return app;
}

describe('useTabs', () => {
  it('keeps the stack and the state of each tab, and the selection, across a restart', async () => {
    const app = await showTabs();
    app.count('A');
    await app.select('b');
    await app.after(() => app.tabs.stacks.b.push(C));
    app.count('C');
    await app.screen.restart();
    expect(app.screen.text()).toBe('C:1:0');
    expect(await app.select('a')).toBe('A:1:0');
  });

  it('goes back through a tab and then to the first tab, and leaves every root in place', async () => {
    const app = await showTabs({ open: [B, C] });
    expect([await app.back(), await app.back(), await app.back()]).toEqual(['B:0:0', 'A:0:0', 'A:0:0']);
    expect(app.tabs.goBack()).toBe(false);
    expect(await app.select('b')).toBe('B:0:0');
    expect(app.onBackFallback).toHaveBeenCalledTimes(1);
    expect(app.tabs.goBack()).toBe(true);
    expect(app.tabs.goBack()).toBe(false);
  });

  it('stops at the root of a tab if told to', async () => {
    const app = await showTabs({ open: [B], backBehavior: 'none' });
    expect(await app.back()).toBe('B:0:0');
    expect(app.tabs.goBack()).toBe(false);
    expect(app.onBackFallback).toHaveBeenCalledTimes(1);
  });

  it('opens a key in its own tab, and a key of no tab in the selected one', async () => {
    const app = await showTabs();
    app.tabs.open(UnderB('C'));
    expect(await app.after(() => app.tabs.open(D))).toBe('D:0:0');
    expect({ selected: app.tabs.selected, stackB: namesOf(app.tabs.stacks.b.keys) }).toEqual({
      selected: 'b',
      stackB: 'B C D',
    });
  });

  it('starts from a link whatever was saved, and puts a link of no tab on the first', async () => {
    const app = await showTabs({ open: [B, C] });
    await app.screen.restart({ tree: app.tree({ open: [D] }) });
    expect({
      selected: app.tabs.selected,
      stackA: namesOf(app.tabs.stacks.a.keys),
      stackB: namesOf(app.tabs.stacks.b.keys),
    }).toEqual({ selected: 'a', stackA: 'A D', stackB: 'B C' });
  });

  it('starts in the first tab when the saved one is gone', async () => {
    const app = await showTabs();
    await app.select('b');
    await app.screen.restart({ tree: app.tree({ roots: { a: A, c: C } }) });
    expect(app.tabs.selected).toBe('a');
  });

  it('keeps an entry mounted in a hidden tab until it is popped there', async () => {
    const app = await showTabs({ open: [B, C] }, { C: keepMounted() });
    app.count('C');
    await app.select('a');
    expect(app.mounted()).toBe('A C');
    expect(await app.select('b')).toBe('C:1:1');
    await app.select('a');
    await app.after(() => app.tabs.stacks.b.pop());
    expect({ mounted: app.mounted(), timesCleared: app.models.find(({ owner }) => owner === 'C').cleared }).toEqual({
      mounted: 'A',
      timesCleared: 1,
    });
  });

  it('names a mistake', async () => {
    const app = await showTabs();
    expect(() => app.tabs.select('c')).toThrow('The tabs are a, b');
    await expect(app.screen.rerender(app.tree({ roots: { a: A } }))).rejects.toThrow('a new React key');
  });
});

describe('back over concatenated stacks', () => {
  async function backFrom(upper, prepare = () => {}) {
    const { provider } = createPages();
    const onBackFallback = vi.fn();
    const lower = new BackStack([A]);
    const App = () => (
      <NavDisplay
        entries={[...useDecoratedEntries(lower, provider, []), ...useDecoratedEntries(upper, provider, [])]}
      />
    );
    prepare();
    const screen = await show(
      <NavigationRoot onBackFallback={onBackFallback}>
        <App />
      </NavigationRoot>,
    );
    await screen.press('escape');
    await screen.settle();
    return { text: screen.text(), stack: namesOf(upper.keys), fallbacks: onBackFallback.mock.calls.length };
  }

  it('never empties a stack', async () => {
    expect(await backFrom(new BackStack([B]))).toEqual({ text: 'B:0:0', stack: 'B', fallbacks: 1 });
  });

  it('closes the last dialog of a stack that started empty', async () => {
    const dialogs = new BackStack([]);
    expect(await backFrom(dialogs, () => dialogs.push(Dialog('B')))).toEqual({
      text: 'A:0:0',
      stack: '',
      fallbacks: 0,
    });
  });
});
