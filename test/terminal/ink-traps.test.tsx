import { EventEmitter } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import * as ink from 'ink';
import { Box, render, Text, useFocus, useInput } from 'ink';
import TextInput from 'ink-text-input';
import { type ReactNode, useState } from 'react';
import {
  BackStack,
  defineKey,
  dialog,
  entryProvider,
  NavDisplay,
  NavigationRoot,
  ReducedMotionContext,
  useKeys,
} from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

// The traps that need a process of their own (scrollback, CI, no TTY) are in test/slow/terminal.

type Driver = {
  text(): string;
  type(chunk: string): Promise<void>;
  resize(columns: number, rows: number): Promise<void>;
};

async function owned(tree: ReactNode): Promise<Driver> {
  const screen = await renderScreen(tree, { columns: 30, rows: 7, reducedMotion: true });
  onTestFinished(() => screen.unmount());
  return screen;
}

/** Ink's own `render`, reading through its own input parser. */
async function hosted(tree: ReactNode): Promise<Driver> {
  let frame = '';
  const ignore = () => {};
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: ignore, ref: ignore, unref: ignore });
  const stdout = Object.assign(new EventEmitter(), {
    columns: 30,
    rows: 8,
    write(text: string) {
      frame = text;
    },
  });
  const root = (
    <ReducedMotionContext value>
      <NavigationRoot fullHeight>{tree}</NavigationRoot>
    </ReducedMotionContext>
  );
  const app = render(root, { stdin: stdin as never, stdout: stdout as never, debug: true, patchConsole: false });
  onTestFinished(() => app.unmount());
  const drawn = async () => {
    for (let turn = 0; turn < 150; turn++) await nextTurn();
  };
  await drawn();
  return {
    text: () => stripVTControlCharacters(frame).replace(/ +$/gm, '').trimEnd(),
    async type(chunk) {
      stdin.write(chunk);
      await drawn();
    },
    async resize(columns, rows) {
      Object.assign(stdout, { columns, rows: rows + 1 }).emit('resize');
      await drawn();
    },
  };
}

const [Home, Next, Popup] = [defineKey('home'), defineKey('next'), defineKey('popup')];

function app(home: ReactNode, over: ReactNode = <Text>over</Text>) {
  const stack = new BackStack<{ type: string; args: undefined }>([Home()]);
  const screens = entryProvider((entry) => {
    entry(Home, () => {
      useKeys([
        { key: 'enter', run: () => stack.push(Next()) },
        { key: 'ctrl+d', run: () => stack.push(Popup()) },
      ]);
      return home;
    });
    entry(Next, () => over);
    entry(
      Popup,
      () => {
        useKeys([{ key: 'ctrl+d', run: () => stack.pop() }]);
        return over;
      },
      { metadata: dialog({ width: 12 }) },
    );
  });
  return <NavDisplay backStack={stack} entryProvider={screens} />;
}

function Listener({ heard }: { heard: string[] }) {
  useInput((text, key) => void heard.push(key.downArrow ? 'down' : key.upArrow ? 'up' : key.escape ? 'escape' : text));
  return <Text>listening</Text>;
}

function Field() {
  const [value, setValue] = useState('');
  return (
    <Text>
      [<TextInput value={value} onChange={setValue} showCursor={false} />]
    </Text>
  );
}

function Item({ name, autoFocus = false }: { name: string; autoFocus?: boolean }) {
  return <Text>{useFocus({ autoFocus }).isFocused ? name.toUpperCase() : name}</Text>;
}

describe.each([
  ['On a terminal of our own', owned],
  ['Under the render() of Ink', hosted],
])('%s', (_mode, show) => {
  test('keys in one chunk arrive one by one, each at the screen that is current by then', async () => {
    const [home, next] = [[] as string[], [] as string[]];
    const screen = await show(app(<Listener heard={home} />, <Listener heard={next} />));
    await screen.type('jj\r\x1b[Bk');
    expect({ home, next }).toEqual({ home: ['j', 'j'], next: ['down', 'k'] });
  });

  test('a split arrow key is one key', async () => {
    // Held still, so that a busy machine cannot stretch the gap between the halves.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const heard: string[] = [];
    const screen = await show(app(<Listener heard={heard} />));
    await screen.type('\x1b');
    await screen.type('[A');
    expect(heard).toEqual(['up']);
  });

  test('paste markers, colour replies and mouse reports are not typed, and a pasted line break is not Enter', async () => {
    const screen = await show(app(<Field />));
    await screen.type('a\x1b]11;rgb:0000/0000/0000\x1b\\\x1b[<0;9;3M\x1b[<0;9;3m\x1b[200~b\rc\x1b[201~\x1b[?62cd');
    expect(screen.text()).toBe('[ab\ncd]');
  });

  test('useInput hears nothing while covered', async () => {
    const [home, popup] = [[] as string[], [] as string[]];
    const screen = await show(app(<Listener heard={home} />, <Listener heard={popup} />));
    await screen.type('a\x04b\x1b[200~p\x1b[201~\x04c');
    expect({ home, popup }).toEqual({ home: ['a', 'c'], popup: ['b', 'p'] });
  });

  test('ink-text-input edits, and hears nothing while covered', async () => {
    const screen = await show(app(<Field />, <Field />));
    await screen.type('abx\x7f\x04cd');
    expect(screen.text()).toMatch(/^\[ab\][\s\S]*│ \[cd\]/);
    await screen.type('\x04e');
    expect(screen.text()).toBe('[abe]');
  });

  test('useFocus follows Tab within the top screen, and returns to where it was', async () => {
    const items = (...names: string[]) => (
      <Box gap={1}>
        {names.map((name, index) => (
          <Item key={name} name={name} autoFocus={index === 0} />
        ))}
      </Box>
    );
    const screen = await show(app(items('a', 'b', 'c'), items('x', 'y')));
    expect(screen.text()).toBe('A b c');
    await screen.type('\t\x04\t\t\t');
    expect(screen.text()).toMatch(/^a b c[\s\S]*x Y/);
    await screen.type('\x04');
    expect(screen.text()).toBe('a B c');
    await screen.type('\x1b[Z\x1b[Z');
    expect(screen.text()).toBe('a b C');
  });

  test('a dialog hides what is beneath it, and a wide character cut by its edge shifts no row', async () => {
    const screen = await show(app(<Text>{Array(7).fill('漢'.repeat(15)).join('\n')}</Text>));
    await screen.type('\x04');
    expect(screen.text().split('\n').slice(2, 5)).toEqual([
      '漢漢漢漢 ╭──────────╮ 漢漢漢漢',
      '漢漢漢漢 │ over     │ 漢漢漢漢',
      '漢漢漢漢 ╰──────────╯ 漢漢漢漢',
    ]);
  });

  test('an inner clip does not override an outer one', async () => {
    const screen = await show(
      <Box width={4} height={1} overflow="hidden">
        <Box
          width={10}
          height={4}
          flexShrink={0}
          overflow="hidden"
          borderStyle="single"
          borderTop={false}
          borderLeft={false}
        >
          <Text>{'abcdefgh\nsecond'}</Text>
        </Box>
      </Box>,
    );
    expect(screen.text()).toBe('abcd');
  });

  test('a border that is cut off leaves nothing past the edge of the window', async () => {
    const screen = await show(
      <Box marginLeft={26} width={10} height={3} flexShrink={0} overflow="hidden">
        <Box width={10} flexShrink={0} borderStyle="classic" />
      </Box>,
    );
    expect(
      screen
        .text()
        .split('\n')
        .map((row) => row.slice(26)),
    ).toEqual(['+---', '|', '+---']);
  });

  test('a tree has columns and rows, and follows a resize', async () => {
    const screen = await show(<Box flexGrow={1} borderStyle="classic" />);
    await screen.resize(5, 3);
    expect(screen.text()).toBe('+---+\n|   |\n+---+');
  });

  test.runIf('usePaste' in ink)(
    'usePaste and useWindowSize of Ink 7 work, and the first rests while covered',
    async () => {
      const pasted: string[] = [];
      const { usePaste, useWindowSize } = ink as Record<string, CallableFunction>;
      function Paster() {
        usePaste((text: string) => pasted.push(text));
        return <Text>{useWindowSize().columns} wide</Text>;
      }
      const screen = await show(app(<Paster />));
      await screen.type('\x1b[200~a\rb\x1b[201~\x04\x1b[200~c\x1b[201~\x04');
      await screen.resize(20, 5);
      expect({ pasted, text: screen.text() }).toEqual({ pasted: ['a\nb'], text: '20 wide' });
    },
  );
});
