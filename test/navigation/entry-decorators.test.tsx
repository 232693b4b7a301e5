import { Text } from 'ink';
import {
  type EntryDecorator,
  entryProvider,
  NavDisplay,
  noTransition,
  useDecoratedEntries,
  useDefaultDecorators,
  useRedecoratedEntries,
} from 'tapstack/navigation';
import { beforeEach, describe, expect, it } from 'vitest';
import { A, B, C, createPages, Dialog, FRAME_MS, loggingDecorator, Page, show, showStack } from './harness.js';

const provider = entryProvider((entry) => {
  for (const type of [Page, Dialog]) entry(type, (name) => <Text>{name}</Text>, { contentKey: (name) => name });
});
let log: string[];
let X: EntryDecorator;
let Y: EntryDecorator;

beforeEach(() => {
  log = [];
  [X, Y] = ['X', 'Y'].map((name) => loggingDecorator(name, log));
});

const decorated = (keys, entryDecorators, options) =>
  showStack(keys, { entryProvider: provider, entryDecorators, ...options });

describe('entry decorators', () => {
  it('15. Given decorators [X, Y], then X wraps Y and Y wraps the content', async () => {
    expect((await decorated([A], [X, Y])).screen.text()).toBe('X(Y(A))');
  });

  it('16. Given one decorator instance listed twice, then it wraps the content once', async () => {
    const app = await decorated([A, B], [X, X]);
    expect(app.screen.text()).toBe('X(B)');
    await app.go(A);
    expect(log).toEqual(['X B']);
  });

  it("17. Given decorators [X, Y] and a pop, then Y's onPop runs before X's", async () => {
    await (await decorated([A, B], [X, Y])).go(A);
    expect(log).toEqual(['Y B', 'X B']);
  });

  it('18. Given an entry that is merely covered by a push, then it gets no onPop', async () => {
    const app = await decorated([A], [X]);
    await app.go(A, B);
    expect(app.screen.text()).toBe('X(B)');
    expect(log).toEqual([]);
  });

  it('19. Given a popped entry still animating out, then it stays decorated and onPop waits until its content unmounts', async () => {
    const app = await decorated([A, B], [X]);
    await app.start(A);
    await app.screen.advance(FRAME_MS);
    expect(app.screen.text()).toContain('X(B)');
    expect(log).toEqual([]);
    await app.screen.settle();
    expect(log).toEqual(['X B']);
  });

  it('20. Given [A, B, C] with only C ever drawn, cut to [A], then onPop fires for C and then for the never-drawn B', async () => {
    await (await decorated([A, B, C], [X], { transitions: { pop: noTransition } })).go(A);
    expect(log).toEqual(['X C', 'X B']);
  });

  it('does not make a never-drawn entry wait for one that is animating out', async () => {
    const app = await decorated([A, B, C], [X]);
    await app.start(A);
    expect(log).toEqual(['X B']);
    await app.screen.settle();
    expect(log).toEqual(['X B', 'X C']);
  });

  it('21. Given the decorator list gains or loses a member, then visible entries are re-wrapped and no onPop fires', async () => {
    const app = await decorated([A, B], [X]);
    await app.update({ entryDecorators: [X, Y] });
    expect(app.screen.text()).toBe('X(Y(B))');
    await app.update({ entryDecorators: [Y] });
    await app.screen.settle();
    expect(app.screen.text()).toBe('Y(B)');
    expect(log).toEqual([]);
  });

  it('22. Given a pop, then only decorators in the list at that moment hear it: late additions do, ones removed in the same update do not', async () => {
    const app = await decorated([A, B, C], [X]);
    await app.update({ entryDecorators: [X, Y] });
    await app.go(A, B);
    expect(log.splice(0)).toEqual(['Y C', 'X C']);
    await app.update({ entryDecorators: [Y], backStack: [A] });
    await app.screen.settle();
    expect(log).toEqual(['Y B']);
  });

  it("23. Given already decorated entries decorated again, then the new layer is outermost and its onPop runs before the original layer's", async () => {
    function App({ keys }) {
      return <NavDisplay entries={useRedecoratedEntries(useDecoratedEntries(keys, provider, [X]), [Y])} />;
    }
    const screen = await show(<App keys={[A, B]} />);
    expect(screen.text()).toBe('Y(X(B))');
    await screen.rerender(<App keys={[A]} />);
    await screen.settle();
    expect(log).toEqual(['Y B', 'X B']);
  });

  it('24. Given [A, B, B], then both Bs share one state, and popping one fires no onPop', async () => {
    const app = await showStack([A, B, Page('B')]);
    app.count('B');
    await app.go(A, B);
    expect(app.screen.text()).toBe('B:1:1');
    await (await decorated([A, B, B], [X])).go(A, B);
    expect(log).toEqual([]);
  });

  it("25. Given [A, B, B] cut to [A], then B's state is cleared", async () => {
    const app = await showStack([A, B, B]);
    app.count('B');
    await app.go(A);
    await app.go(A, B);
    expect(app.screen.text()).toBe('B:0:0');
    expect(app.models[0].cleared).toBe(1);
  });

  it('26. Given two different keys with one contentKey, then popping one fires no onPop while the other remains', async () => {
    const app = await decorated([A, B, C, Dialog('B')], [X]);
    await app.go(A, B, C);
    expect(log).toEqual([]);
    await app.go(A);
    expect(log.sort()).toEqual(['X B', 'X C']);
  });

  it('27. Given two stacks decorated separately, then switching between them or concatenating them clears no state in either', async () => {
    const pages = createPages();
    const [first, second] = [[A], [B]];
    function App({ shown }) {
      const stacks = [
        useDecoratedEntries(first, pages.provider, useDefaultDecorators('first')),
        useDecoratedEntries(second, pages.provider, useDefaultDecorators('second')),
      ];
      return <NavDisplay entries={shown.flatMap((at) => stacks[at])} />;
    }
    const screen = await show(<App shown={[0]} />);
    const switchTo = async (...shown) => {
      await screen.rerender(<App shown={shown} />);
      await screen.settle();
      return screen.text();
    };
    pages.count('A');
    await switchTo(1);
    pages.count('B');
    pages.count('B');
    expect([await switchTo(0), await switchTo(0, 1), await switchTo(0)]).toEqual(['A:1:0', 'B:2:0', 'A:1:0']);
    expect(pages.models.map((model) => model.cleared)).toEqual([0, 0]);
  });

  it('keeps saveable state and view models, but not live state, when the list of decorators changes', async () => {
    const pages = createPages();
    function App({ extra }) {
      return (
        <NavDisplay
          backStack={[A]}
          entryProvider={pages.provider}
          entryDecorators={[...extra, ...useDefaultDecorators()]}
        />
      );
    }
    const screen = await show(<App extra={[]} />);
    pages.count('A');
    await screen.rerender(<App extra={[X]} />);
    expect(screen.text()).toBe('X(A:1:0)');
    expect(pages.models).toHaveLength(1);
  });
});
