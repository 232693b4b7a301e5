import { Text } from 'ink';
import {
  BackStack,
  defineKey,
  entryProvider,
  hierarchyOf,
  isSameKey,
  keySerializer,
  NavDisplay,
  openKeySerializer,
  useBackStack,
} from 'tapstack/navigation';
import * as v from 'valibot';
import { describe, expect, it, vi } from 'vitest';
import { A, B, C, createPages, Page, show, showStack } from './harness.js';

const Home = defineKey('home');
const Note = defineKey('note', v.object({ id: v.number(), tags: v.optional(v.array(v.string()), []) }));
const throughText = (json) => JSON.parse(JSON.stringify(json));

describe('back stack and serialization', () => {
  it('1. Given a stack mixing several key types, then encoding and decoding it yields equal keys in the same order', () => {
    const serializer = keySerializer(Home, Note, Page);
    const keys = [Home(), Note({ id: 2, tags: ['猫'] }), A, Note({ id: 1 })];
    expect(serializer.decode(throughText(serializer.encode(keys)))).toEqual(keys);
  });

  it('2. Given an empty stack, then it round-trips to an empty stack', () => {
    const serializer = keySerializer(Home);
    expect(serializer.encode([])).toEqual([]);
    expect(serializer.decode(throughText(serializer.encode([])))).toEqual([]);
  });

  it('3. Given a key whose type has no serializer or was never registered, then saving throws instead of skipping it', async () => {
    expect(() => keySerializer(Home).encode([Home(), A])).toThrow(/"page".*not registered/);
    expect(() => openKeySerializer().encode([Home()])).toThrow(/"home".*not registered/);
    let stack: BackStack;
    function App() {
      stack = useBackStack([Home()], { serializer: keySerializer(Home) });
      return null;
    }
    await show(<App />);
    expect(() => stack.push(A)).toThrow(/"page"/);
    expect(stack.keys).toEqual([Home()]);
  });

  it('4. Given keys pushed after start-up, then a save and restore brings them back with the field values they held when saved', async () => {
    let stack: BackStack;
    function App() {
      stack = useBackStack([Home()], { serializer: keySerializer(Home, Note) });
      return null;
    }
    const screen = await show(<App />);
    const before = stack;
    stack.push(Note({ id: 7, tags: ['a', 'b'] }), Note({ id: 8 }));
    await screen.restart();
    expect(stack).not.toBe(before);
    expect(stack.keys).toEqual([Home(), Note({ id: 7, tags: ['a', 'b'] }), Note({ id: 8 })]);
  });

  it('5. Given a display whose stack is empty, at first render or later, then it throws', async () => {
    await expect(showStack([])).rejects.toThrow('empty stack');
    const app = await showStack([A]);
    await expect(app.go()).rejects.toThrow('empty stack');
  });

  it('6. Given the app swaps in a new list instead of mutating the old one, then pushes, pops and state clean-up behave the same', async () => {
    const pages = createPages();
    const screen = await show(<NavDisplay backStack={[A]} entryProvider={pages.provider} />);
    const swap = async (...keys) => {
      await screen.rerender(<NavDisplay backStack={keys} entryProvider={pages.provider} />);
      await screen.settle();
    };
    pages.count('A');
    await swap(Page('A'), B);
    expect(screen.text()).toBe('B:0:0');
    pages.count('B');
    await swap(A);
    expect(screen.text()).toBe('A:1:0');
    expect(pages.models.map((model) => model.cleared)).toEqual([0, 1]);
    await swap(A, B);
    expect(screen.text()).toBe('B:0:0');
  });

  it('7. Given the top key is removed and re-added within one update, then the same screen stays up and the one beneath is not shown', async () => {
    const app = await showStack([A, B]);
    app.count('B');
    app.stack.pop();
    app.stack.push(Page('B'));
    await app.screen.settle();
    expect(app.screen.text()).toBe('B:1:1');
    expect(app.models).toHaveLength(1);
  });
});

describe('keys', () => {
  it('checks arguments against the schema, and fills in its defaults', () => {
    expect(Note({ id: 1 })).toEqual({ type: 'note', args: { id: 1, tags: [] } });
    expect(() => Note({ id: 'one' })).toThrow(/"note" got wrong arguments: id: /);
  });

  it('accepts any Standard Schema', () => {
    const validate = (value) => (value % 2 === 0 ? { value } : { issues: [{ message: 'odd' }] });
    const Even = defineKey('even', { '~standard': { version: 1, vendor: 'test', validate } });
    expect(Even(2).args).toBe(2);
    expect(() => Even(3)).toThrow('odd');
  });

  it('compares keys by value, whatever the order of their fields', () => {
    const Any = defineKey('any', v.any());
    expect(isSameKey(Any({ a: 1, b: 2 }), Any({ b: 2, a: 1, c: undefined }))).toBe(true);
    expect(isSameKey(Any(1), Any('1'))).toBe(false);
    expect(Any.is(Any(1))).toBe(true);
    expect(Any.is(A)).toBe(false);
    expect(Any.is(undefined)).toBe(false);
  });

  it('lets modules add their types to an open serializer', () => {
    const serializer = openKeySerializer();
    serializer.register(Home);
    const saved = [{ type: 'home' }, { type: 'page', args: 'A' }];
    expect(serializer.decode(saved)).toEqual([Home()]);
    serializer.register(Page, Home);
    expect(serializer.decode(saved)).toEqual([Home(), A]);
  });

  it.each([[{ type: 'gone' }], [{ type: 'note', args: { id: 'x' } }], [{ type: 'home', args: 1 }], [null], ['home']])(
    'stops decoding at %j, and drops what lies above it',
    (bad) => {
      expect(keySerializer(Home, Note).decode([{ type: 'home' }, bad, { type: 'home' }])).toEqual([Home()]);
    },
  );

  it('saves through a provider the types and exact keys that it knows', () => {
    const provider = entryProvider((entry) => {
      entry(Home, () => <Text>home</Text>);
      entry(A, () => <Text>a</Text>);
    });
    expect(provider.decode(throughText(provider.encode([Home(), A])))).toEqual([Home(), A]);
    expect(provider.decode(throughText([Home(), B]))).toEqual([Home()]);
  });

  it('saves and restores a key whose arguments have a type but no schema', () => {
    const Draft = defineKey('draft').withArgs({ parent: () => A });
    const serializer = keySerializer(Draft);
    const [restored] = serializer.decode(throughText(serializer.encode([Draft({ id: 1 })])));
    expect(hierarchyOf(restored)).toEqual([A, Draft({ id: 1 })]);
    expect(() => Draft(new Date())).toThrow('holds Date');
  });

  it('tells subscribers of each change of a stack until they stop', () => {
    const stack = new BackStack([A]);
    const listener = vi.fn();
    const stop = stack.subscribe(listener);
    stack.push(B, C);
    expect(stack.pop()).toBe(C);
    stop();
    stack.pop();
    expect(listener).toHaveBeenCalledTimes(2);
    expect(stack.top).toBe(A);
  });
});
