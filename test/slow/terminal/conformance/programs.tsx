// Programs for plain Ink, which know nothing of tapstack.
import * as ui from '@inkjs/ui';
import { Box, Static, Text, useCursor, useFocus, useInput, useStdin, useStdout } from 'ink';
import Link from 'ink-link';
import SelectInput from 'ink-select-input';
import { UncontrolledTextInput } from 'ink-text-input';
import { type ComponentType, type ReactNode, useEffect, useState } from 'react';

/** Bytes to type, and some text that plain Ink shows once it has handled them. */
export type Step = readonly [bytes: string, shows: string];

type Case = { readonly Program: ComponentType; readonly steps: readonly Step[]; readonly isRoot?: boolean };

const [UP, DOWN, RIGHT, LEFT] = ['\x1b[A', '\x1b[B', '\x1b[C', '\x1b[D'];
const options = ['Red', 'Green', 'Blue'].map((label) => ({ label, value: label.toLowerCase() }));

/** Shows a component, and under it the last value that it reported. */
const reporting = (draw: (report: (value: unknown) => void) => ReactNode) => () => {
  const [value, setValue] = useState<unknown>('nothing');
  return (
    <Box flexDirection="column">
      {draw(setValue)}
      <Text>got {JSON.stringify(value)}</Text>
    </Box>
  );
};

function KeyLog() {
  const [log, setLog] = useState({ count: 0, last: '' });
  useInput((input, key) => {
    const held = Object.keys(key).filter((name) => key[name] === true);
    setLog(({ count }) => ({ count: count + 1, last: `${JSON.stringify(input)} ${held}` }));
  });
  return <Text>{`key ${log.count}. ${log.last}`}</Text>;
}

const keys = [
  ...['a', 'Z', 'é', '漢', ' ', '\r', '\n', '\t', '\x7f', '\b', '\x01', '\x03', '\0', '\x1f'],
  ...['b', 'B', '.', '\x7f', '\r', DOWN].map((key) => `\x1b${key}`),
  ...['A', 'B', 'H', 'F', 'Z', '1;5C', '1;3D', '2~', '3~', '5~', '6~', '15~', '13;2u', '13;5u'].map(
    (end) => `\x1b[${end}`,
  ),
  ...['\x1bOA', '\x1bOP'],
];

function Item({ name }: { name: string }) {
  return <Text>{useFocus().isFocused ? `[${name}]` : name}</Text>;
}

function StdinLog() {
  const { stdin, setRawMode } = useStdin();
  const [data, setData] = useState('');
  useEffect(() => {
    const onData = (chunk: unknown) => setData((before) => before + chunk);
    setRawMode(true);
    stdin.on('data', onData);
    return () => {
      stdin.off('data', onData);
      setRawMode(false);
    };
  }, [stdin, setRawMode]);
  const { stdout } = useStdout();
  return <Text>{`${stdin.isTTY} ${stdout.isTTY} ${stdout.columns} ${JSON.stringify(data)}`}</Text>;
}

function Composer() {
  const [text, setText] = useState('');
  useInput((input) => setText((before) => before + input));
  useCursor().setCursorPosition(text.endsWith('!') ? undefined : { x: 2 + text.length, y: 1 });
  return <Text>{`Type\n> ${text}`}</Text>;
}

function Chat() {
  const [said, setSaid] = useState(['hello']);
  useInput((input) => setSaid((before) => [...before, input]));
  return (
    <>
      <Static items={said}>
        {(line) => (
          <Text key={line} color="green">
            said {line}
          </Text>
        )}
      </Static>
      <Text>{said.length} so far</Text>
    </>
  );
}

function Listening({ children }: { children: ReactNode }) {
  useInput(() => {});
  return <Box flexDirection="column">{children}</Box>;
}

export const programs: Readonly<Record<string, Case>> = {
  useInput: { Program: KeyLog, steps: [['', 'key 0.'], ...keys.map((key, at): Step => [key, `key ${at + 1}.`])] },
  useFocus: {
    isRoot: true,
    Program: () => (
      <Box gap={1}>
        <Item name="one" />
        <Item name="two" />
      </Box>
    ),
    steps: [
      ['', 'one two'],
      ['\t', '[one]'],
      ['\t', '[two]'],
      ['\x1b[Z', '[one]'],
      ['\x1b', 'one two'],
    ],
  },
  'useStdin and useStdout': {
    Program: StdinLog,
    steps: [
      ['', 'true true 50 ""'],
      ['ab', '"ab"'],
      [UP, '[A"'],
      ['\x1b[<0;3;4M', '4M"'],
    ],
  },
  useCursor: {
    Program: Composer,
    steps: [
      ['', 'Type'],
      ['a', '> a'],
      ['b', '> ab'],
      ['!', '> ab!'],
    ],
  },
  Static: {
    Program: Chat,
    steps: [
      ['', '1 so far'],
      ['a', '2 so far'],
      ['b', '3 so far'],
    ],
  },
  'ink-link': {
    Program: () => (
      <Listening>
        <Link url="https://example.com/login">Sign in</Link>
        <Box width={16}>
          <Text>
            See <Link url="https://example.com/?a=1;b">a link that wraps twice over</Link> here
          </Text>
        </Box>
      </Listening>
    ),
    steps: [['', 'Sign in']],
  },
  'the sequences that other programs print': {
    Program: () => (
      <Listening>
        <Box borderStyle="single" alignSelf="flex-start">
          <Text>{'a\x1b(Bb\x1b7c\x1b=d\x1bPq#0~\x1b\\e\x1b_Ga=T;AA\x1b\\f\x1b[2Kg'}</Text>
        </Box>
      </Listening>
    ),
    steps: [['', '│abcdefg│']],
  },
  'ink-select-input': {
    Program: reporting((report) => <SelectInput items={options} onSelect={({ value }) => report(value)} />),
    steps: [
      ['', '❯ Red'],
      [DOWN, '❯ Green'],
      ['j', '❯ Blue'],
      ['\r', 'got "blue"'],
      ['1', 'got "red"'],
    ],
  },
  'ink-text-input': {
    Program: reporting((report) => <UncontrolledTextInput placeholder="Name" onSubmit={report} />),
    steps: [
      ['', 'Name'],
      ['ac', 'ac'],
      ['\x7f', 'a '],
      ['\x1bb', 'ab'],
      ['\r', 'got "ab"'],
    ],
  },
  '@inkjs/ui Select': {
    Program: reporting((report) => <ui.Select options={options} visibleOptionCount={2} onChange={report} />),
    steps: [
      ['', '❯ Red'],
      [DOWN, '❯ Green'],
      [DOWN, '❯ Blue'],
      ['\r', 'got "blue"'],
    ],
  },
  '@inkjs/ui MultiSelect': {
    Program: reporting((report) => <ui.MultiSelect options={options} onSubmit={report} />),
    steps: [
      ['', '❯ Red'],
      [' ', 'Red ✔'],
      [DOWN, '❯ Green'],
      [' ', 'Green ✔'],
      ['\r', 'got ["red","green"]'],
    ],
  },
  '@inkjs/ui TextInput': {
    Program: reporting((report) => <ui.TextInput suggestions={['lighthouse']} placeholder="Place" onSubmit={report} />),
    steps: [
      ['', 'Place'],
      ['li', 'lighthouse'],
      ['\r', 'got "lighthouse"'],
    ],
  },
  '@inkjs/ui EmailInput': {
    Program: reporting((report) => <ui.EmailInput domains={['example.com']} onSubmit={report} />),
    steps: [
      ['', 'got'],
      ['me', 'me'],
      ['@', 'me@example.com'],
      ['\r', 'got "me@example.com"'],
    ],
  },
  '@inkjs/ui PasswordInput': {
    Program: reporting((report) => <ui.PasswordInput onChange={report} />),
    steps: [
      ['', 'got'],
      ['a', 'got "a"'],
      [`${LEFT}b`, 'got "ba"'],
      [`${RIGHT}c`, 'got "bac"'],
    ],
  },
  '@inkjs/ui ConfirmInput': {
    Program: reporting((report) => <ui.ConfirmInput onConfirm={() => report(true)} onCancel={() => report(false)} />),
    steps: [
      ['', 'Y/n'],
      ['n', 'got false'],
      ['\r', 'got true'],
    ],
  },
  '@inkjs/ui feedback and lists': {
    Program: () => (
      <Listening>
        <ui.Alert variant="success" title="Saved">
          All is well.
        </ui.Alert>
        <ui.Badge color="blue">new</ui.Badge>
        <ui.StatusMessage variant="error">It broke.</ui.StatusMessage>
        <Box width={20}>
          <ui.ProgressBar value={40} />
        </Box>
        <ui.OrderedList>
          <ui.OrderedList.Item>
            <Text>First</Text>
            <ui.UnorderedList>
              <ui.UnorderedList.Item>
                <Text>Inner</Text>
              </ui.UnorderedList.Item>
            </ui.UnorderedList>
          </ui.OrderedList.Item>
        </ui.OrderedList>
      </Listening>
    ),
    steps: [['', '█░']],
  },
};
