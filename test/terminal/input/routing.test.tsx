import { Text, useInput, useStdin } from 'ink';
import { type ReactNode, useEffect, useState } from 'react';
import {
  BackStack,
  defineKey,
  dialog,
  entryProvider,
  type KeyOptions,
  NavDisplay,
  NavigationRoot,
  type NavigationRootProps,
  useActiveKeys,
  useKeys,
} from 'tapstack/navigation';
import { renderScreen } from 'tapstack/testing';
import { TextField } from 'tapstack/ui';
import { describe, expect, onTestFinished, test } from 'vitest';
import { contextReadBy } from '../../../src/terminal/input/ink-contexts.js';

const [Home, Top, Popup] = [defineKey('home'), defineKey('top'), defineKey('popup')];
const PSBT = 'cHNidP8BAHECAAAAAfqq1Q+quit/QQ==';

/** Shows a screen above another, in an app whose `q` quits. What the app hears goes into `log`. */
async function show(top: (log: unknown[]) => ReactNode, root: NavigationRootProps = {}) {
  const log: unknown[] = [];
  const stack = new BackStack([Home(), Top()]);
  const screens = entryProvider((entry) => {
    entry(Home, () => <Text>home</Text>);
    entry(Top, () => top(log));
    entry(Popup, () => <Text>popup</Text>, { metadata: dialog() });
  });
  function App() {
    useKeys([{ key: 'q', run: () => log.push('quit') }]);
    return <NavDisplay backStack={stack} entryProvider={screens} />;
  }
  const tree = (
    <NavigationRoot {...root}>
      <App />
    </NavigationRoot>
  );
  const screen = await renderScreen(tree, { reducedMotion: true });
  onTestFinished(() => screen.unmount());
  return { screen, stack, log };
}

function Binds({ log, keys = [], ...options }: { log: unknown[]; keys?: string[] } & KeyOptions) {
  useKeys([{ key: keys, label: 'Do', run: (key) => log.push(key) }], options);
  return <Text>{useActiveKeys()[0]?.keys.join()}</Text>;
}

function Hears({ log }: { log: unknown[] }) {
  useInput((input, key) => void log.push(key.meta ? `meta ${input}` : key.ctrl ? `ctrl ${input}` : input));
  return null;
}

function Field({ log }: { log: unknown[] }) {
  const [value, setValue] = useState('');
  const onChange = (text: string) => {
    log.push(text);
    setValue(text);
  };
  return <TextField label="Name" value={value} onChange={onChange} autoFocus />;
}

describe('ESC and a key that arrive together', () => {
  test.each<[string, (log: unknown[]) => ReactNode, NavigationRootProps, unknown[]]>([
    ['in a text field', (log) => <Field log={log} />, { altKeys: false }, []],
    ['for useInput', (log) => <Hears log={log} />, {}, ['meta q']],
    ['for a binding', (log) => <Binds log={log} keys={['alt+q']} />, {}, ['alt+q']],
    ['with altKeys', () => null, { altKeys: true }, []],
  ])('are Alt %s', async (_name, top, root, heard) => {
    const { screen, stack, log } = await show(top, root);
    await screen.type('\x1bq');
    expect({ top: stack.top, heard: log }).toEqual({ top: Top(), heard });
  });

  test.each<[string, (log: unknown[]) => ReactNode, NavigationRootProps]>([
    ['where nothing could want Alt', () => null, {}],
    ['with altKeys off', (log) => <Hears log={log} />, { altKeys: false }],
  ])('are Esc and the key %s', async (_name, top, root) => {
    const { screen, stack, log } = await show(top, root);
    await screen.type('\x1bq');
    expect({ top: stack.top, heard: log }).toEqual({ top: Home(), heard: ['quit'] });
  });
});

test('The keypad types its digit, and a split arrow is an arrow', async () => {
  const { screen, stack, log } = await show((heard) => <Binds log={heard} keys={['1', 'up', 'A']} />);
  await screen.type('\x1bOq\x1b[');
  await screen.advance(500);
  await screen.type('A');
  expect({ top: stack.top, heard: log }).toEqual({ top: Top(), heard: ['1', 'up'] });
});

test('A lone ESC waits for escapeDelay, but the Esc of the kitty protocol does not', async () => {
  const { screen, stack } = await show(() => null, { escapeDelay: 400 });
  await screen.type('\x1b');
  await screen.advance(399);
  expect(stack.top).toEqual(Top());
  await screen.advance(1);
  expect(stack.top).toEqual(Home());
  stack.push(Top());
  await screen.type('\x1b[27u');
  expect(stack.top).toEqual(Home());
  await expect(show(() => null, { escapeDelay: -1 })).rejects.toThrow('escapeDelay must be');
});

test.each([
  [
    ['enter', 'shift+enter', 'ctrl+j'],
    ['enter', 'shift+enter', 'ctrl+j', 'enter'],
  ],
  [['enter'], ['enter', 'enter', 'enter']],
])('With %j bound, Enter, Shift+Enter, Ctrl+J and CR LF run %j', async (keys, ran) => {
  const { screen, log } = await show((heard) => <Binds log={heard} keys={keys} />);
  for (const bytes of ['\r', '\x1b[13;2u', '\n', '\r\n']) await screen.type(bytes);
  expect(log).toEqual(ran);
});

test('A binding may spell a key its own way, and a name that no key has is an error', async () => {
  const { screen, stack, log } = await show((heard) => <Binds log={heard} keys={['esc', 'Return']} />);
  await screen.press('escape', 'enter');
  expect({ top: stack.top, heard: log, text: screen.text() }).toEqual({
    top: Top(),
    heard: ['esc', 'Return'],
    text: 'escape,enter',
  });
  await expect(show(() => <Binds log={[]} keys={['escap']} enabled={false} />)).rejects.toThrow('"escap" is not a key');
});

describe('A paste without bracketing', () => {
  const takesPaste = (log: unknown[]) => <Binds log={log} keys={['enter']} onPaste={(text) => log.push(text)} />;

  test.each([PSBT, 'quit now and go home\r', `q\r${PSBT.repeat(4)}\r`])('such as %j runs no command', async (text) => {
    const { screen, log } = await show(takesPaste);
    await screen.paste(text, { bracketed: false });
    expect(log).toEqual([text.replaceAll('\r', '\n')]);
  });

  test('goes whole to useInput, and to a field without pressing Enter', async () => {
    const plain = await show((log) => <Hears log={log} />);
    await plain.screen.paste(`${PSBT}${PSBT}\rq`, { bracketed: false });
    expect(plain.log).toEqual([`${PSBT}${PSBT}\nq`]);
    const field = await show((log) => (
      <>
        <Binds log={log} keys={['enter']} />
        <Field log={log} />
      </>
    ));
    await field.screen.type(`${PSBT.repeat(4)}\r`);
    expect(field.log).toEqual([PSBT.repeat(4)]);
  });
});

describe("The kit's type()", () => {
  const sentence = 'Long text is still typed, one key after another. '.repeat(3);

  test('presses a key for each character, and Enter for a line break', async () => {
    const { screen, log } = await show((heard) => <Binds log={heard} keys={[...'abcdefghijklmnop', 'enter']} />);
    await screen.type('abcdefghijklmnop\na');
    expect(log).toEqual([...'abcdefghijklmnop', 'enter', 'a']);
    const plain = await show((heard) => <Hears log={heard} />);
    await plain.screen.type(`${sentence}\n`);
    expect(plain.log).toEqual([...sentence, '\r']);
  });

  test('leaves a line break to a binding of Ctrl+J', async () => {
    const { screen, log } = await show((heard) => <Binds log={heard} keys={['a', 'enter', 'ctrl+j']} />);
    await screen.type('a\n');
    expect(log).toEqual(['a', 'ctrl+j']);
  });

  test('takes long base64 for a paste, as nobody types that', async () => {
    const { screen, log } = await show((heard) => <Binds log={heard} onPaste={(text) => heard.push(text)} />);
    await screen.type(PSBT);
    expect(log).toEqual([PSBT]);
  });
});

test('What is typed into a field reaches no other useInput, but a chord does', async () => {
  const typed: unknown[] = [];
  const { screen, log } = await show((heard) => (
    <>
      <Hears log={heard} />
      <Field log={typed} />
    </>
  ));
  await screen.press('q', 'ctrl+s', 'x');
  expect({ heard: log, typed }).toEqual({ heard: ['ctrl s'], typed: ['q', 'qx'] });
});

test('The stream of useStdin gives data only while its screen is on top, and keeps none for later', async () => {
  function Reads({ log }: { log: unknown[] }) {
    const { stdin } = useStdin();
    const [isReading, setReading] = useState(false);
    useKeys([{ key: 'r', run: () => setReading(true) }]);
    useEffect(() => void (isReading && stdin.on('data', (data) => log.push(data))), [isReading, stdin, log]);
    return null;
  }
  const { screen, stack, log } = await show((heard) => <Reads log={heard} />);
  await screen.press('x', 'r', 'a');
  stack.push(Popup());
  await screen.press('b', 'escape', 'c');
  expect(log).toEqual(['a', 'c']);
});

test('A React or an Ink that has changed inside gets a clear error', () => {
  expect(() => contextReadBy(useStdin, {})).toThrow('has changed its hook dispatcher');
  expect(() => contextReadBy(() => {})).toThrow('npm ls react ink');
});
