import { Text } from 'ink';
import { BackStack, memoryStorage, NavDisplay, useBackStack, useSaveable } from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { A, B, createPages, Page, show, showStack } from './harness.js';

describe('saved state', () => {
  it('28. Given A holds a saveable value and B covers it, then the value is intact on return, by a plain pop or by a gesture', async () => {
    const app = await showStack([A]);
    app.count('A');
    await app.go(A, B);
    await app.go(A);
    expect(app.screen.text()).toBe('A:1:0');
    await app.go(A, B);
    await app.screen.press(...Array(4).fill('shift+right'));
    expect(app.screen.text()).toMatch(/^A:1:0 +B/);
    await app.screen.press(...Array(4).fill('shift+right'));
    expect(app.screen.text()).toBe('A:1:0');
  });

  it('29. Given B is popped and later pushed again, then its saveable values start from their defaults', async () => {
    const app = await showStack([A, B]);
    app.count('B');
    await app.go(A);
    await app.go(A, B);
    expect(app.screen.text()).toBe('B:0:0');
  });

  it("30. Given two entries, then each has a saved-state registry separate from the other's and from the host's", async () => {
    const pages = createPages();
    const stack = new BackStack([A]);
    function Host() {
      const [count] = useSaveable('count', 50);
      return (
        <>
          <Text>host:{count}</Text>
          <NavDisplay backStack={stack} entryProvider={pages.provider} />
        </>
      );
    }
    const screen = await show(<Host />);
    pages.count('A');
    await screen.settle();
    expect(screen.text()).toBe('host:50\nA:1:1');
    stack.push(B);
    await screen.settle();
    expect(screen.text()).toBe('host:50\nB:0:0');
  });

  it('31. Given the top key is pushed a second time, then the copy shows the same saved value, which also survives popping the copy', async () => {
    const app = await showStack([A]);
    app.count('A');
    await app.go(A, Page('A'));
    expect(app.screen.text()).toMatch(/^A:1:/);
    await app.screen.press('escape');
    await app.screen.settle();
    expect({ stack: app.names(), text: app.screen.text() }).toEqual({ stack: 'A', text: 'A:1:1' });
  });

  it('32. Given a nested display that reuses a key of the outer one, then the two keep separate values', async () => {
    const inner = createPages();
    const Nested = () => <NavDisplay backStack={useBackStack([A])} entryProvider={inner.provider} />;
    const app = await showStack([A], { inside: { A: Nested } });
    app.count('A');
    inner.count('A');
    inner.count('A');
    await app.go(A, B);
    await app.go(A);
    expect(app.screen.text()).toBe('A:1:0\nA:2:0');
  });

  it('33. Given stack and state holder are swapped together for another pair and back, then each pair keeps its values', async () => {
    const [first, second] = [new BackStack([A, B], { id: 'first' }), new BackStack([A], { id: 'second' })];
    const app = await showStack([A], { backStack: first });
    const swapTo = async (backStack) => {
      await app.update({ backStack });
      await app.screen.settle();
      return app.screen.text();
    };
    app.count('B');
    expect(await swapTo(second)).toBe('A:0:0');
    app.count('A');
    expect([await swapTo(first), await swapTo(second), await swapTo(first)]).toEqual(['B:1:0', 'A:1:0', 'B:1:0']);
    first.pop();
    await app.screen.settle();
    expect(app.screen.text()).toBe('A:0:0');
    expect(await swapTo(second)).toBe('A:1:0');
  });

  it('gives way to the initial value when a stored one is of another kind or fails its schema', async () => {
    function App() {
      const values = [
        useSaveable('count', 0),
        useSaveable('list', []),
        useSaveable('mode', 'light', v.picklist(['light', 'dark'])),
        useSaveable('fine', ''),
        useSaveable('place', {}),
      ];
      return <Text>{JSON.stringify(values.map(([value]) => value))}</Text>;
    }
    const storage = memoryStorage({ values: { count: 'three', list: {}, mode: 'sepia', fine: 'kept', place: null } });
    expect((await show(<App />, { storage })).text()).toBe('[0,[],"light","kept",{}]');
  });

  it('holds whatever was set in this run, even of another kind than the initial value', async () => {
    let select: (value: unknown) => void;
    function App() {
      const [selected, setSelected] = useSaveable('selected', false);
      select = setSelected;
      return <Text>{String(selected)}</Text>;
    }
    const screen = await show(<App />);
    select('first');
    await screen.settle();
    expect(screen.text()).toBe('first');
  });
});
