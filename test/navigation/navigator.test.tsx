import { Box, Text, useFocus } from 'ink';
import { StrictMode } from 'react';
import {
  BackStack,
  deepLink,
  defineKey,
  NavDisplay,
  navigatorFor,
  resolveDeepLink,
  useBackStack,
  useDecoratedEntries,
  useKeys,
  useNavigator,
  useResult,
} from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { A, B, C, createPages, D, Dialog, loggingSpecs, namesOf, Page, show, showStack } from './harness.js';

const Home = defineKey('home');
const Folder = defineKey('folder', v.string(), { parent: () => Home() });
const Note = defineKey('note', v.object({ folder: v.string(), id: v.number() }), {
  parent: ({ folder }) => Folder(folder),
});
const note = Note({ folder: 'work', id: 1 });

function after(keys, move) {
  const stack = new BackStack(keys);
  const result = move(navigatorFor(stack));
  return { keys: stack.keys, result };
}

describe('the navigator', () => {
  it.each([
    ['navigateTo', 'A', 'A B C A'],
    ['popAndNavigate', 'D', 'A B D'],
    ['popAllAndNavigate', 'D', 'D'],
    ['navigateOrBringToTop', 'A', 'B C A'],
    ['navigateOrBringToTop', 'C', 'A B C'],
    ['navigateOrBringToTop', 'D', 'A B C D'],
  ])('turns A B C by %s(%s) into %s', (move, name, expected) => {
    expect(namesOf(after([A, B, C], (navigator) => navigator[move](Page(name))).keys)).toBe(expected);
  });

  it('keeps the state of an entry that it brings to the top', async () => {
    const app = await showStack([A]);
    app.count('A');
    await app.go(A, B);
    app.navigator.navigateOrBringToTop(Page('A'));
    await app.screen.settle();
    expect({ stack: app.names(), text: app.screen.text() }).toEqual({ stack: 'B A', text: 'A:1:0' });
  });

  it('follows the history for Back and the hierarchy for Up', () => {
    expect(after([Home(), A, note], ({ goBack }) => goBack()).keys).toEqual([Home(), A]);
    expect(after([Home(), A, note], ({ navigateUp }) => navigateUp()).keys).toEqual([Home(), Folder('work')]);
  });

  it('goes Up to a parent that is on the stack, keeping what lies beneath it', () => {
    expect(after([A, Folder('work'), B, note], ({ navigateUp }) => navigateUp()).keys).toEqual([A, Folder('work')]);
  });

  it('goes back for Up from a key without a parent, and stays at the root', () => {
    expect(after([A, B], ({ navigateUp }) => navigateUp())).toEqual({ keys: [A], result: true });
    expect(after([A], ({ navigateUp }) => navigateUp())).toEqual({ keys: [A], result: false });
    expect(after([A], ({ goBack }) => goBack())).toEqual({ keys: [A], result: false });
  });
});

describe('deep links', () => {
  const links = [
    deepLink('folders/:folder', ({ folder }) => Folder(folder)),
    deepLink('folders/:folder/notes/:id', ({ folder, id }) => Note({ folder, id: Number(id) })),
  ];

  it('builds the stack that a user would have built', () => {
    expect(resolveDeepLink(links, 'folders/work/notes/1')).toEqual([Home(), Folder('work'), note]);
    expect(resolveDeepLink(links, ' /Folders/My%20Work/ ')).toEqual([Home(), Folder('My Work')]);
  });

  it.each(['', 'folders', 'folders/work/notes', 'folders/work/notes/one', 'folders/%zz', 'other/work'])(
    'finds nothing for "%s"',
    (route) => {
      expect(resolveDeepLink(links, route)).toBeUndefined();
    },
  );

  it('opens in place of the saved stack, and is itself saved', async () => {
    const pages = createPages();
    const App = ({ open }) => (
      <NavDisplay backStack={useBackStack([A], { serializer: pages.provider, open })} entryProvider={pages.provider} />
    );
    const screen = await show(<App open={[A, B]} />);
    await screen.restart({ tree: <App open={[C, D]} /> });
    await screen.restart({ tree: <App /> });
    expect(screen.text()).toBe('D:0:0');
    await screen.press('escape');
    await screen.settle();
    expect(screen.text()).toBe('C:0:0');
  });
});

describe('results', () => {
  const calling = (log, name, type) => () =>
    useResult(type, (result, from) => log.push(`${name} got ${result} from ${from.args}`)) ?? null;

  it.each([
    ['dialog', Dialog],
    ['screen', Page],
  ])('gives the result of a %s to its caller, once', async (_kind, type) => {
    const log = [];
    const app = await showStack([A, type('Ask')], { inside: { A: calling(log, 'A', type) } });
    app.navigator.popWithResult(type, false);
    await app.screen.settle();
    await app.go(A, B);
    await app.go(A);
    expect(log).toEqual(['A got false from Ask']);
  });

  it('gives it to the entry just beneath and to no other, and gives nothing on a plain back', async () => {
    const log = [];
    const app = await showStack([A, Dialog('B'), Dialog('C')], {
      inside: { A: calling(log, 'A', Dialog), B: calling(log, 'B', Dialog) },
    });
    app.navigator.popWithResult(Dialog, 7);
    await app.screen.press('escape');
    await app.screen.settle();
    expect({ stack: app.names(), results: log }).toEqual({ stack: 'A', results: ['B got 7 from C'] });
  });

  it('reaches the caller after a restart, in Strict Mode too', async () => {
    const log = [];
    function Answer() {
      const { popWithResult } = useNavigator();
      useKeys([{ key: 'y', run: () => popWithResult(Page, 'yes') }]);
      return null;
    }
    const { provider } = createPages({ inside: { A: calling(log, 'A', Page), B: Answer } });
    const App = ({ open }) => (
      <NavDisplay backStack={useBackStack([A], { serializer: provider, open })} entryProvider={provider} />
    );
    const screen = await show(<App open={[A, B]} />);
    await screen.restart({
      tree: (
        <StrictMode>
          <App />
        </StrictMode>
      ),
    });
    await screen.press('y');
    expect(log).toEqual(['A got yes from B']);
  });
});

describe('focus', () => {
  const Item = ({ name, autoFocus }) => <Text>{useFocus({ autoFocus }).isFocused ? `[${name}]` : name}</Text>;
  const Form = () => (
    <Box gap={1}>
      <Item name="one" autoFocus />
      <Item name="two" />
      <Item name="three" />
    </Box>
  );

  it.each([
    ['screen', B],
    ['dialog', Dialog('B')],
  ])('returns to where it was after a %s, whose Tab order is its own', async (_kind, key) => {
    const app = await showStack([A], { inside: { A: Form, B: Form } });
    await app.screen.press('tab');
    await app.go(A, key);
    expect(app.screen.text().match(/\[\w+\]/g)).toEqual(['[one]']);
    await app.screen.press('tab', 'tab', 'escape');
    await app.screen.settle();
    expect(app.screen.text()).toContain('one [two] three');
  });

  it('returns after a restart', async () => {
    const app = await showStack([A], { inside: { A: Form } });
    await app.screen.press('tab', 'tab');
    await app.screen.restart();
    expect(app.screen.text()).toContain('one two [three]');
  });
});

describe('nested displays', () => {
  it('go back in the inner stack first, and keep it while covered and across a restart', async () => {
    const inner = createPages({
      inside: {
        C: () => {
          const { navigateTo } = useNavigator();
          useKeys([{ key: 'd', run: () => navigateTo(D) }]);
          return null;
        },
      },
    });
    const Nested = () => (
      <NavDisplay backStack={useBackStack([C], { serializer: inner.provider })} entryProvider={inner.provider} />
    );
    const app = await showStack([A, B], { inside: { B: Nested } });
    const back = async () => {
      await app.screen.press('escape');
      await app.screen.settle();
      return app.screen.text();
    };
    await app.screen.press('d');
    await app.go(A, B, Page('Cover'));
    await app.screen.restart();
    expect([await back(), await back(), await back()]).toEqual(['B:0:0\nD:0:0', 'B:0:0\nC:0:0', 'A:0:0']);
  });

  it('leave back to a dialog of the outer stack', async () => {
    const inner = createPages();
    const stack = new BackStack([C, D]);
    const app = await showStack([A, Dialog('Ask')], {
      inside: { A: () => <NavDisplay backStack={stack} entryProvider={inner.provider} /> },
    });
    await app.screen.press('escape');
    await app.screen.settle();
    expect({ outerStack: app.names(), innerStack: namesOf(stack.keys) }).toEqual({
      outerStack: 'A',
      innerStack: 'C D',
    });
  });
});

describe('several stacks', () => {
  async function showTabs() {
    const pages = createPages();
    const log = [];
    const stacks = {};
    function App({ shown }) {
      stacks.home = useBackStack([A], { id: 'home', serializer: pages.provider });
      stacks.search = useBackStack([A], { id: 'search', serializer: pages.provider });
      const entries = {
        home: useDecoratedEntries(stacks.home, pages.provider),
        search: useDecoratedEntries(stacks.search, pages.provider),
      };
      return <NavDisplay entries={shown.flatMap((name) => entries[name])} transitions={loggingSpecs(log)} />;
    }
    const screen = await show(<App shown={['home']} />);
    const switchTo = async (...shown) => {
      await screen.rerender(<App shown={shown} />);
      await screen.settle();
      return screen.text();
    };
    return { ...pages, stacks, screen, switchTo, log };
  }

  it('keeps the keys and the state of each tab, across a restart too', async () => {
    const app = await showTabs();
    app.count('A');
    app.stacks.search.push(B);
    await app.switchTo('search');
    app.count('B');
    await app.screen.restart();
    expect([await app.switchTo('home'), await app.switchTo('search')]).toEqual(['A:1:0', 'B:1:0']);
  });

  it('keeps equal keys of concatenated stacks apart, and plays a transition between them', async () => {
    const app = await showTabs();
    app.count('A');
    expect([await app.switchTo('home', 'search'), await app.switchTo('home')]).toEqual(['A:0:0', 'A:1:0']);
    expect(app.log).toEqual(['push', 'pop']);
  });

  it('pops the stack that the top entry is on', async () => {
    const app = await showTabs();
    app.stacks.home.push(B);
    app.stacks.search.push(B);
    await app.switchTo('home', 'search');
    await app.screen.press('escape');
    await app.screen.settle();
    expect({ home: namesOf(app.stacks.home.keys), search: namesOf(app.stacks.search.keys) }).toEqual({
      home: 'A B',
      search: 'A',
    });
  });
});
