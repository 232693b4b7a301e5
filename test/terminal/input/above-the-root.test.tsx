// What a root under Ink's own `render` leaves of the keyboard to the program around it.
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { render, useFocus, useInput } from 'ink';
import TextInput from 'ink-text-input';
import { NavigationRoot, useHandOver, useKeys } from 'tapstack/navigation';
import { expect, onTestFinished, test, vi } from 'vitest';

async function idle() {
  for (let turn = 0; turn < 80; turn++) await nextTurn();
}

async function start(Inside, options = {}) {
  const ignore = () => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  const stdout = Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY: true, columns: 30, rows: 8 });
  const above = { heard: '', isFocused: false };
  function App() {
    above.isFocused = useFocus({ autoFocus: true }).isFocused;
    useInput((text) => {
      above.heard += text;
    });
    return (
      <NavigationRoot>
        <Inside />
      </NavigationRoot>
    );
  }
  const app = render(<App />, { stdin, stdout, debug: true, patchConsole: false, ...options });
  onTestFinished(() => app.unmount());
  await idle();
  const type = (bytes) => idle(stdin.write(bytes));
  return { stdin, stdout, above, type, unmount: () => idle(app.unmount()) };
}

test('a useInput above hears nothing that is typed into a field marked with takesText', async () => {
  let typed = '';
  const app = await start(() => {
    useKeys([], { takesText: true });
    return (
      <TextInput
        value=""
        onChange={(text) => {
          typed += text;
        }}
      />
    );
  });
  await app.type('add');
  expect({ typed, above: app.above.heard }).toEqual({ typed: 'add', above: '' });
});

test('Esc takes the focus from a useFocus above, and Tab gives it back', async () => {
  const app = await start(() => null);
  const focus = { atFirst: app.above.isFocused };
  for (const [name, bytes] of Object.entries({ escape: '\x1b[27u', tab: '\t' })) {
    await app.type(bytes);
    focus[name] = app.above.isFocused;
  }
  expect(focus).toEqual({ atFirst: true, escape: false, tab: true });
});

test("the stream keeps its own methods, and none of the root's listeners outlives it", async () => {
  const app = await start(() => null);
  expect(app.stdin.read).toBe(PassThrough.prototype.read);
  await app.unmount();
  expect(['readable', 'newListener', 'removeListener'].flatMap((name) => app.stdin.listeners(name))).toEqual([]);
});

test('a prompt that reads the stream during a hand-over gets its answer, and nobody else does', async () => {
  let answer = '';
  const app = await start(() => {
    const handOver = useHandOver();
    const ask = async () => {
      await once(app.stdin, 'readable');
      answer = app.stdin.read();
    };
    useKeys([{ key: 'e', run: () => handOver(ask) }]);
  });
  for (const bytes of ['e', 'secret', 'x']) await app.type(bytes);
  expect({ answer, above: app.above.heard }).toEqual({ answer: 'secret', above: 'x' });
});

test('Ink still hears that the terminal has the kitty keyboard', async ({ skip }) => {
  // Ink 6 asks only a terminal that it knows, and every Ink gives up after a while.
  vi.stubEnv('TERM', 'xterm-kitty');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const app = await start(() => null, { kittyKeyboard: { mode: 'auto' }, interactive: true });
  skip(!app.stdout.read().includes('\x1b[?u'), 'Ink 6 does not ask under CI.');
  await app.type('\x1b[?0u');
  expect({ isOn: app.stdout.read().includes('\x1b[>1u'), above: app.above.heard }).toEqual({ isOn: true, above: '' });
});
